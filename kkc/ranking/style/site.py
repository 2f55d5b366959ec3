"""A word among its neighbours, as the style's rules see it."""

from collections.abc import Sequence
from typing import NamedTuple

from kkc.dictionary.entry import BOUNDARY, Word, text_of

_REACH = 4


class Site(NamedTuple):
    words: Sequence[Word]
    at: int
    reading: str

    @property
    def word(self) -> Word:
        return self.words[self.at]

    def neighbour(self, step: int) -> Word:
        return self.words[self.at + step] if 0 <= self.at + step < len(self.words) else BOUNDARY

    @property
    def before(self) -> str:
        """The text of the few words before."""
        return text_of(self.words[max(0, self.at - _REACH) : self.at])

    @property
    def after(self) -> str:
        return text_of(self.words[self.at + 1 : self.at + 1 + _REACH])
