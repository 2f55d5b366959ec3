"""Looks up how often a user has written words and pairs of words."""

from collections.abc import Sequence

import numpy as np

from kkc.dictionary.entry import Array
from kkc.profile.author import grams
from kkc.profile.author.tally import Tally

_WORD_KINDS = np.array([[grams.WORD], [grams.SPELLING], [grams.BLOCK]], np.uint64)
_JOINT_KINDS = np.array([[grams.PAIR], [grams.SPELLING_AFTER], [grams.BLOCK_AFTER]], np.uint64)
_NOTHING = np.zeros(1, np.uint64)


class Counts:
    is_spelled = grams.IS_SPELLED

    def __init__(self, tallies: Sequence[Tally]) -> None:
        """The sum of some tallies, of which none may be empty."""
        self._tallies = tallies
        self.size = float(self.counts(grams.SIZE, _NOTHING)[0])
        """How many words were counted."""

    def uses(self, tokens: Array) -> Array:
        return self.counts(grams.WORD, tokens)

    def uses_after(self, token: int, tokens: Array) -> Array:
        return self.counts(grams.PAIR, np.array([token], np.uint64), tokens)

    def word_counts(self, words: Array) -> Array:
        """`words` has a row each of tokens, lemmas and blocks' keys, and so has the result."""
        return self.counts(_WORD_KINDS, words)

    def joint_counts(self, words: Array, before: Array, after: Array) -> Array:
        """How often some of those words' tokens, lemmas and blocks followed some others."""
        firsts = words.take(before, axis=1)
        firsts[1] = firsts[2]
        return self.counts(_JOINT_KINDS, firsts, words.take(after, axis=1))

    def counts(self, kinds: Array | int, firsts: Array, seconds: Array = _NOTHING) -> Array:
        keys = grams.keys_of(kinds, firsts, seconds)
        counts = self._tallies[0].look_up(keys)
        for tally in self._tallies[1:]:
            counts += tally.look_up(keys)
        return counts
