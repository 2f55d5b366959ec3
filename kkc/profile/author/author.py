"""How the user writes, frozen at one moment: their documents and their commits together."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np

from kkc.dictionary.entry import Array, Chain, Flag, Word, new_word
from kkc.dictionary.numbers import number_spellings
from kkc.dictionary.word_class import NOUN_CLASS, SUFFIXES, Role
from kkc.profile.author import grams
from kkc.profile.author.tally import Tally
from kkc.profile.author.terms import KATAKANA, LATIN, PHRASE, TermList
from kkc.text.kana import to_katakana

_LOANWORD_COST, _SHORT_LOANWORD_COSTS = 5500, {3: 1500, 4: 500}
_USUAL_STYLES = np.array([1.0, 0.0, 0.0])
_DOUBT_OF_ALL_COUNTERS, _DOUBT_OF_A_COUNTER = 4.0, 1.5
"""How many uses it takes to outweigh what would be assumed without them."""
_TO_WIDE = str.maketrans("0123456789", "０１２３４５６７８９")
_WORD_KINDS = np.array([[grams.WORD], [grams.SPELLING], [grams.BLOCK]], np.uint64)
_JOINT_KINDS = np.array([[grams.PAIR], [grams.SPELLING_AFTER], [grams.BLOCK_AFTER]], np.uint64)
_NOTHING = np.zeros(1, np.uint64)


class Author:
    is_spelled = grams.IS_SPELLED

    def __init__(self, tallies: Sequence[Tally], terms: Mapping[str, TermList]) -> None:
        """No tally may be empty."""
        self._tallies = tallies
        self._loanwords, self.latin, self.phrases = terms[KATAKANA], terms[LATIN], terms[PHRASE]
        self.size = float(self._counts(grams.SIZE_KEY)[0])
        """How many words were counted."""

    def uses(self, tokens: Array) -> Array:
        return self._counts(grams.keys_of(grams.WORD, tokens, _NOTHING))

    def uses_after(self, token: int, tokens: Array) -> Array:
        return self._counts(grams.keys_of(grams.PAIR, np.array([token], np.uint64), tokens))

    def word_counts(self, words: Array) -> Array:
        """`words` has a row each of tokens, lemmas and blocks' keys, and so has the result."""
        return self._counts(grams.keys_of(_WORD_KINDS, words, _NOTHING))

    def joint_counts(self, words: Array, before: Array, after: Array) -> Array:
        """How often some of those words' tokens, lemmas and blocks followed some others."""
        firsts = words.take(before, axis=1)
        firsts[1] = firsts[2]
        return self._counts(grams.keys_of(_JOINT_KINDS, firsts, words.take(after, axis=1)))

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
        everywhere, here, chosen = self._counts(grams.keys_of(kinds, counters, forms))
        shares = everywhere + _DOUBT_OF_ALL_COUNTERS * _USUAL_STYLES
        shares = chosen if chosen.any() else here + _DOUBT_OF_A_COUNTER * shares / shares.sum()
        return grams.NUMBER_STYLES[int(shares.argmax())]

    def _counts(self, keys: Array) -> Array:
        first, *others = self._tallies
        counts = first.look_up(keys)
        for tally in others:
            counts += tally.look_up(keys)
        return counts


@lru_cache(maxsize=256)
def _loanword(reading: str) -> Word:
    cost = _LOANWORD_COST + _SHORT_LOANWORD_COSTS.get(len(reading), 0)
    return new_word(to_katakana(reading), len(reading), NOUN_CLASS, Role.NOUN, cost, Flag.KATAKANA)
