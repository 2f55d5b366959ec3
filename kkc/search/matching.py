"""Finds the words that spell a known text with a known reading."""

from kkc.dictionary.entry import Word
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import BOUNDARY_CLASS
from kkc.search.lattice import Lattice, chain_cost


def words_for(lattice: Lattice, text: str, dictionary: SystemDictionary) -> tuple[Word, ...]:
    """The lattice's cheapest path with this text, or nothing."""
    connect, size = dictionary.connections.item, len(lattice.reading)
    # By place in the reading, then by place in the text and last word class.
    chart: list[dict[tuple[int, int], tuple[int, tuple[Word, ...]]]] = [{} for _ in range(size + 1)]
    chart[0][0, BOUNDARY_CLASS] = 0, ()
    for node, (start, end) in enumerate(
        zip(lattice.starts.tolist(), lattice.ends.tolist(), strict=True)
    ):
        if not chart[start]:
            continue
        chain = lattice.chain(node, dictionary)
        spelling = "".join(word.spelling for word in chain.words)
        for (offset, right), (cost, words) in chart[start].items():
            if text.startswith(spelling, offset):
                cost += connect(right, chain.words[0].left) + chain_cost(chain, dictionary)
                key = offset + len(spelling), chain.words[-1].right
                if key not in chart[end] or cost < chart[end][key][0]:
                    chart[end][key] = cost, words + chain.words
    whole = [
        (cost + connect(right, BOUNDARY_CLASS), words)
        for (offset, right), (cost, words) in chart[size].items()
        if offset == len(text)
    ]
    return min(whole)[1] if whole else ()
