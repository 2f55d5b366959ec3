"""Picks the short texts to keep of some sources. Each must be repeated, in one or among them."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence

import numpy as np

from kkc.dictionary.entry import Array
from kkc.profile.author.terms import KATAKANA, LATIN, MOST_TERMS, PHRASE, UNKNOWN, Term
from kkc.writing.cutting import Found
from kkc.writing.new_words import latin_words, new_katakana, unknown_kanji
from kkc.writing.phrases import repeated_phrases
from kkc.writing.readings import guessed_reading, reading_of
from kkc.writing.runs import Runs, Text

_SHORTEST_PREDICTED = 4
"""In kana."""


def _predicted_reading(words: Sequence[Found]) -> str:
    return reading if len(reading := reading_of(words)) >= _SHORTEST_PREDICTED else ""


_KINDS: dict[str, tuple[Callable[[Text, Array], list[Runs]], Callable[[Sequence[Found]], str]]] = {
    PHRASE: (repeated_phrases, _predicted_reading),
    KATAKANA: (new_katakana, reading_of),
    LATIN: (latin_words, lambda words: words[0][1].spelling.lower()),
    UNKNOWN: (unknown_kanji, guessed_reading),
}


def terms_of(
    sources: Sequence[Array], vocabulary: Sequence[Found], known: Collection[Term]
) -> list[Counter[Term]]:
    """For each source, given as its words' numbers. `known` terms count even if used once."""
    text = Text(np.concatenate(sources), vocabulary)
    edges = np.cumsum([len(numbers) for numbers in sources])
    found = [Counter[Term]() for _ in sources]
    for kind in _KINDS:
        earlier = {term.mark: term for term in known if term.kind == kind}
        for runs, terms in _named(text, kind, earlier):
            owners = edges.searchsorted(runs.starts, "right").tolist()
            for owner, mark in zip(owners, runs.marks.tolist(), strict=True):
                if term := terms.get(mark):
                    found[owner][term] += 1
    return found


def _named(text: Text, kind: str, known: dict[int, Term]) -> Iterator[tuple[Runs, dict[int, Term]]]:
    find, read = _KINDS[kind]
    found = find(text, np.array(list(known), np.uint64))
    firsts = [runs.only(np.unique(runs.marks, return_index=True)[1]) for runs in found]
    uses = np.sort(np.concatenate([np.zeros(1, np.intp), *(each.uses for each in firsts)]))
    least = uses[-2 * MOST_TERMS[kind] :][0]
    for runs, first in zip(found, firsts, strict=True):
        terms, kept = dict(known), first.only(first.uses > least)
        for start, mark in zip(kept.starts.tolist(), kept.marks.tolist(), strict=True):
            words = [text.vocabulary[n] for n in text.numbers[start : start + runs.length].tolist()]
            if mark not in known and (reading := read(words)):
                spelling, head = "".join(word.spelling for _, word in words), words[0][1]
                traits = head.token, head.lemma, head.left, len(words)
                terms[mark] = Term(kind, reading, spelling, *traits, mark)
        yield runs, terms
