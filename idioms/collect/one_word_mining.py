"""Lists strings that look fixed in the corpus, as candidates for sources/one_word_mined.tsv.

python -m idioms.collect.one_word_mining CORPUS_FOLDER

Association cannot tell 苦渋の決断 from a film's title, so each candidate is read before it enters.
"""

import argparse
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from idioms.collect.one_word_counts import corpus_files, read_lines
from kkc.errors import KkcError

_KANJI = "[一-鿿々]"
_START = f"(?<!{_KANJI})"
# Each shape captures two halves, whose association ranks the whole.
SHAPES = {
    "four characters": re.compile(f"{_START}({_KANJI}{{2}})({_KANJI}{{2}})(?!{_KANJI})"),
    "noun の noun": re.compile(f"{_START}({_KANJI}{{1,4}}の)({_KANJI}{{1,3}})(?!{_KANJI})"),
    "three parts": re.compile(
        f"{_START}({_KANJI}{{1,2}}[のをにもはで])({_KANJI}{{1,2}}[をにがも]{_KANJI})(?=[ぁ-ゖ])"
    ),
    "adverb": re.compile(f"{_START}({_KANJI}[然々乎]|(?<![ァ-ー])[ァ-ー]{{2,8}}(?<=[ッリン]))(と)"),
    "light verb": re.compile(
        f"{_START}({_KANJI}{{1,2}}[ぁ-ゖ]?{_KANJI}[きけしちてびみりれえ])(に[しすな])"
    ),
    "も も": re.compile(f"{_START}({_KANJI}{{1,2}}も)({_KANJI}{{1,2}}もな)[いくか]"),
    "adjective": re.compile(
        f"{_START}({_KANJI}{{1,3}}[ぁ-ゖ]?)(っぽい|[臭深強]い|くさい|がましい|難い|がたい)"
    ),
}
# A string that one author repeats is jargon, or a name.
MIN_FILES = 3


class Find(NamedTuple):
    association: float
    text: str


def mine(texts: Iterable[str]) -> dict[str, list[Find]]:
    """Each shape's strings that enough of the texts share, the most tightly bound first."""
    counts: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    spread: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for text in texts:
        for name, shape in SHAPES.items():
            found = Counter(shape.findall(text))
            counts[name].update(found)
            spread[name].update(found.keys())
    return {name: sorted(_ranked(counts[name], spread[name]), reverse=True) for name in SHAPES}


def _ranked(counts: Counter[tuple[str, str]], spread: Counter[tuple[str, str]]) -> Iterator[Find]:
    """Dice's coefficient: high only if each half seldom occurs without the other."""
    heads: Counter[str] = Counter()
    tails: Counter[str] = Counter()
    for (head, tail), count in counts.items():
        heads[head] += count
        tails[tail] += count
    for (head, tail), count in counts.items():
        if spread[head, tail] >= MIN_FILES:
            yield Find(2 * count / (heads[head] + tails[tail]), head + tail)


def main() -> None:
    parser = argparse.ArgumentParser(description="List candidate one-word expressions.")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    try:
        files = corpus_files(parser.parse_args().corpus)
        found = mine("".join(dict.fromkeys(read_lines(path))) for path in files)
    except KkcError as error:
        sys.exit(str(error))
    for name, finds in found.items():
        for association, text in finds:
            print(name, f"{association:.3f}", text, sep="\t")


if __name__ == "__main__":
    main()
