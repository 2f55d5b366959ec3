"""How the user writes, frozen at one moment: their documents and their commits together."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from kkc.dictionary.entry import Chain, Flag, Word, new_word
from kkc.dictionary.numbers import number_spellings
from kkc.dictionary.word_class import NOUN_CLASS, SUFFIXES, Role
from kkc.profile.author import grams
from kkc.profile.author.counts import Counts
from kkc.profile.author.sources import Summary
from kkc.profile.author.tally import Tally
from kkc.profile.author.terms import KATAKANA, LATIN, PHRASE
from kkc.text.kana import to_katakana

_LOANWORD_COST, _SHORT_LOANWORD_COSTS = 5500, {3: 1500, 4: 500}
_USUAL_STYLES = np.array([1.0, 0.0, 0.0])
_DOUBT_OF_ALL_COUNTERS, _DOUBT_OF_A_COUNTER = 4.0, 1.5
"""How many uses it takes to outweigh what would be assumed without them."""
_LEAST_HABIT, _EXCEPTIONS, _MOSTLY = 3, 0.05, 0.8
_TO_WIDE = str.maketrans("0123456789", "０１２３４５６７８９")


class Author(Counts):
    def __init__(self, tallies: Sequence[Tally], summary: Summary) -> None:
        """The `tallies` include that of the documents, which the `summary` also has."""
        super().__init__(tallies)
        self.documents, terms = summary.counts, summary.terms
        self._loanwords, self.latin, self.phrases = terms[KATAKANA], terms[LATIN], terms[PHRASE]

    def avoids(self, words: Sequence[Word]) -> Sequence[bool]:
        """Whether the documents have each word often, but hardly ever in this spelling.

        Commits have no say, or a spelling that was merely accepted would shut the others out.
        """
        if not self.documents:
            return [False] * len(words)
        hashes = np.array([(word.token, word.lemma, word.key) for word in words], np.uint64).T
        _, own, total = self.documents.word_counts(hashes)
        if (avoided := (total >= _LEAST_HABIT) & (own <= _EXCEPTIONS * total)).any():
            avoided &= self.counts(grams.CHOSEN_SPELLING, hashes[1]) == 0
        return list(avoided.tolist())

    def usual_among(self, spellings: Sequence[Word], before: Word | None) -> Word | None:
        """The one that the documents keep to: anywhere, or if a word is given, after that."""
        if not spellings or not self.documents:
            return None
        words = [before or spellings[0], *spellings]
        hashes = np.array([(word.token, word.lemma, word.key) for word in words], np.uint64).T
        after = np.arange(1, len(words))
        _, own, total = (
            self.documents.joint_counts(hashes, 0 * after, after)
            if before
            else self.documents.word_counts(hashes[:, 1:])
        )
        best = int(own.argmax())
        return spellings[best] if own[best] >= max(_LEAST_HABIT, _MOSTLY * total[best]) else None

    def chains(self, reading: str) -> Iterator[Chain]:
        """The author's katakana words that the dictionary lacks."""
        for start, found in self._loanwords.occurrences(reading):
            yield Chain(start, (_loanword(found),))

    def stretches(self, typed: str) -> list[tuple[int, int]]:
        """From where to where some kana or keys hold a katakana or Latin word of the author's."""
        found = [*self._loanwords.occurrences(typed)]
        if typed.isascii():
            found += self.latin.occurrences(typed.lower())
        return [(start, start + len(word)) for start, word in found]

    def restyled(self, word: Word, following: Word | None) -> Word:
        """A number that was typed in kana, as the author writes those before its counter."""
        if not (word.flags & Flag.SPELLED_NUMBER and following and following.role in SUFFIXES):
            return word
        style = self._number_style(word.token, following.token)
        if style == grams.NARROW or not word.spelling[0].isascii():
            return word
        is_wide = style == grams.WIDE
        text = word.spelling.translate(_TO_WIDE) if is_wide else number_spellings(word.spelling)[0]
        return word._replace(spelling=text, width=len(text))

    def _number_style(self, number: int, counter: int) -> int:
        forms = np.array([grams.number_form(number, s) for s in grams.NUMBER_STYLES], np.uint64)
        kinds = np.array([[grams.NUMERAL], [grams.NUMERAL], [grams.CHOSEN_NUMERAL]], np.uint64)
        counters = np.array([[grams.ANY_COUNTER], [counter], [counter]], np.uint64)
        everywhere, here, chosen = self.counts(kinds, counters, forms)
        shares = everywhere + _DOUBT_OF_ALL_COUNTERS * _USUAL_STYLES
        shares = chosen if chosen.any() else here + _DOUBT_OF_A_COUNTER * shares / shares.sum()
        return grams.NUMBER_STYLES[int(shares.argmax())]


@lru_cache(maxsize=256)
def _loanword(reading: str) -> Word:
    cost = _LOANWORD_COST + _SHORT_LOANWORD_COSTS.get(len(reading), 0)
    return new_word(to_katakana(reading), len(reading), NOUN_CLASS, Role.NOUN, cost, Flag.KATAKANA)
