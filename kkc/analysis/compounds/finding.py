"""Finds the compounds among a sentence's words."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kkc.analysis.compounds.attachment import RELATIONS
from kkc.analysis.compounds.corrections import Corrections
from kkc.analysis.compounds.cutting import SUFFIXES, Piece
from kkc.analysis.compounds.elements import LIST_MARKS
from kkc.analysis.compounds.linking import Linker, shifted
from kkc.analysis.compounds.pieces import NOMINALS, classify, cut_words
from kkc.analysis.compounds.statistics import Statistics
from kkc.analysis.compounds.tree import Link
from kkc.written.morpheme import Morpheme

# A longer run of nouns is a list. Taking it in stretches keeps the time linear.
_MOST_WORDS = 10
# A shorter word by itself is just a word: 弁護士.
_SHORTEST_ALONE = 4
# A verb stem that can be a noun: 問い合わせ, 読み.
_STEM = re.compile(".+[いきぎしちびみりえけげせてねべめれ]")


class Found(NamedTuple):
    start: int
    pieces: list[Piece]
    links: list[Link]


class Finder:
    def __init__(self, linker: Linker, corrections: Corrections, statistics: Statistics) -> None:
        self._linker = linker
        self._corrections = corrections
        self._statistics = statistics

    def find(self, words: Sequence[Morpheme]) -> list[Found]:
        found: list[Found] = []
        before = range(0)
        for run in self._runs(words):
            text = words[run.start].text
            if len(run) > 1 or len(text) >= _SHORTEST_ALONE or self._corrections.matches([text]):
                pieces = self.cut(words[run.start : run.stop])
                if len(pieces) > 1:
                    found.append(Found(words[run.start].start, pieces, self._linker.link(pieces)))
                    if before and before.stop + 1 == run.start:
                        self._take_in_alpha(words[before.start : run.start], found)
            before = run
        return found

    def cut(self, words: Sequence[Morpheme]) -> list[Piece]:
        """Into short words, except where the user has cut the text otherwise."""
        pieces = cut_words(words)
        texts = [piece.text for piece in pieces]
        for first, after, correction in reversed(self._corrections.matches(texts)):
            *leading, _ = correction.parts
            parts = [*leading, "".join(texts[first:after]).removeprefix("".join(leading))]
            if texts[first:after] != parts:
                pieces[first:after] = classify(parts)
        return pieces

    def _take_in_alpha(self, words: Sequence[Morpheme], found: list[Found]) -> None:
        """Join a noun and its particle to the last compound, if they belong inside that."""
        *nouns, particle = words
        if particle.text not in RELATIONS:
            return
        last = found[-1]
        # α is a compound too, or a single word.
        is_compound = len(found) > 1 and _end(found[-2]) == particle.start
        alpha = found[-2] if is_compound else Found(nouns[0].start, cut_words(nouns), [])
        if not is_compound:
            alpha = alpha._replace(links=self._linker.link(alpha.pieces))
        text, word_class = alpha.pieces[-1]
        pieces = [*alpha.pieces[:-1], Piece(text + particle.text, word_class)]
        link = self._linker.attach(pieces, last.pieces, last.links)
        is_inside = link.head < len(pieces) + len(last.pieces) - 1
        if is_inside and len(pieces) <= _MOST_WORDS:
            links = [*alpha.links, link, *shifted(last.links, len(pieces))]
            found[-1 - is_compound :] = [Found(alpha.start, pieces + last.pieces, links)]

    def _runs(self, words: Sequence[Morpheme]) -> Iterator[range]:
        """The stretches of words that could be compounds. A corrected one is never divided."""
        matches = self._corrections.matches([word.text for word in words])
        starts = {match.first for match in matches}
        bound = {index for first, after, _ in matches for index in range(first + 1, after)}
        first = 0
        for index, word in enumerate(words):
            if index in bound:
                continue
            if word.word_class in NOMINALS or index in starts:
                if index > first and (index - first >= _MOST_WORDS or self._is_break(words, index)):
                    yield range(first, index)
                    first = index
            elif not (index > first and _is_inner(words, index)):
                if index > first:
                    yield range(first, index)
                first = index + 1
        if first < len(words):
            yield range(first, len(words))

    def _is_break(self, words: Sequence[Morpheme], index: int) -> bool:
        """今日 is an adverb in 今日東京駅で, and 現在 a part in 現在位置."""
        previous, word = words[index - 1], words[index]
        if previous.word_class != "adverbial-noun" or word.word_class in SUFFIXES:
            return False
        return not self._statistics.counts(previous.text + word.text).last


def _end(found: Found) -> int:
    return found.start + sum(len(piece.text) for piece in found.pieces)


def _is_inner(words: Sequence[Morpheme], index: int) -> bool:
    """Between two nouns, ・ and a verb stem do not end the compound."""
    if index + 1 == len(words) or words[index + 1].word_class not in NOMINALS:
        return False
    word = words[index]
    if word.word_class == "verb" and words[index - 1].word_class != "adverbial-noun":
        return bool(_STEM.fullmatch(word.text))
    return word.text in LIST_MARKS
