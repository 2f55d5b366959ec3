"""Finds the runs of words that a text repeats, by their hashes, in linear time."""

import zlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.hashed_table import combine
from kkc.writing.cutting import Found


class Text:
    """Words in a row, as arrays. The first and the last are boundaries."""

    def __init__(self, numbers: Array, vocabulary: Sequence[Found]) -> None:
        self.numbers, self.vocabulary = numbers, vocabulary
        self.words = [word for _, word in vocabulary]
        self.roles = self.spread([word.role for word in self.words], np.uint8)
        self.widths = self.spread([word.width for word in self.words], np.uint16)
        self.hashes = self.spread([zlib.crc32(w.spelling.encode()) for w in self.words], np.uint32)

    def spread(self, values: Sequence[int], kind: type = np.bool_) -> Array:
        """From a value for each kind of word to one for each word."""
        spread: Array = np.array(values, kind)[self.numbers]
        return spread


class Runs(NamedTuple):
    """Runs of one length, wherever they occur."""

    length: int
    starts: Array
    marks: Array
    uses: Array

    def only(self, kept: Array) -> "Runs":
        return Runs(self.length, self.starts[kept], self.marks[kept], self.uses[kept])

    def repeated(self, least: Array | int, known: Array) -> "Runs":
        """Those with `known` marks were repeated in earlier texts."""
        return self.only((self.uses >= least) | np.isin(self.marks, known))


def runs_from(text: Text, starts: Array, usable: Array, ends: Array, widest: int) -> Iterator[Runs]:
    """Ever longer runs of `usable` words that stop at one of the `ends`."""
    marks, widths = np.zeros(len(starts), np.uint64), np.zeros(len(starts), np.uint16)
    for length in range(1, widest + 1):
        lasts = starts + (length - 1)
        widths = widths + text.widths[lasts]
        alive = usable[lasts] & (widths <= widest)
        starts, widths, lasts = starts[alive], widths[alive], lasts[alive]
        marks = combine(marks[alive], text.hashes[lasts].astype(np.uint64))
        if not len(starts):
            return
        stopped = marks[ends[lasts]]
        _, owners, uses = np.unique(stopped, return_inverse=True, return_counts=True)
        yield Runs(length, starts[ends[lasts]], stopped, uses[owners])
