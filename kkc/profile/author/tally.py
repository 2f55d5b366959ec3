"""Counts by hash, as two arrays, so that thousands can be looked up at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array

KEY, COUNT = np.dtype("<u4"), np.dtype("<f4")
QUARTERS = 4
_HALF = np.uint64(32)


class Tally(NamedTuple):
    keys: Array = np.zeros(0, KEY)
    """Sorted and distinct."""
    counts: Array = np.zeros(0, COUNT)
    """Multiples of a quarter, which add up exactly."""

    @classmethod
    def of(cls, keys: Array, weights: Array) -> "Tally":
        """No weight may be negative."""
        # Sorting plain numbers is many times as fast as sorting indexes.
        pairs = keys.astype(np.uint64) << _HALF | (weights * QUARTERS).astype(np.uint64)
        pairs = np.sort(pairs[weights > 0])
        if not len(pairs):
            return cls()
        keys = (pairs >> _HALF).astype(KEY)
        firsts = np.append(True, keys[1:] != keys[:-1]).nonzero()[0]
        quarters = np.add.reduceat(pairs.astype(np.uint32), firsts, dtype=np.uint64)
        return cls(keys[firsts], (quarters / QUARTERS).astype(COUNT))

    def look_up(self, keys: Array) -> Array:
        """The tally must not be empty."""
        places = self.keys[:-1].searchsorted(keys)
        counts: Array = self.counts[places] * (self.keys[places] == keys)
        return counts

    def plus(self, other: "Tally") -> "Tally":
        """It sorts nothing again, so it is quick however large this one is."""
        if not len(self.keys) or not len(other.keys):
            return self if len(self.keys) else other
        places = self.keys.searchsorted(other.keys)
        is_new = self.keys.take(places, mode="clip") != other.keys
        counts = self.counts.copy()
        counts[places[~is_new]] += other.counts[~is_new]
        keys = np.insert(self.keys, places[is_new], other.keys[is_new])
        counts = np.insert(counts, places[is_new], other.counts[is_new])
        return (
            Tally(keys, counts) if counts.all() else Tally(keys[counts != 0], counts[counts != 0])
        )

    def negated(self) -> "Tally":
        return Tally(self.keys, -self.counts)

    def commonest(self, most: int) -> "Tally":
        if len(self.keys) <= most:
            return self
        kept = np.sort((-self.counts).argsort(kind="stable")[:most])
        return Tally(self.keys[kept], self.counts[kept])

    def packed(self) -> list[bytes]:
        return [self.keys.tobytes(), self.counts.tobytes()]

    @classmethod
    def unpacked(cls, fields: Sequence[bytes]) -> "Tally":
        return cls(np.frombuffer(fields[0], KEY), np.frombuffer(fields[1], COUNT))


_SUMMED_AT_ONCE = 1 << 20


def summed(tallies: Sequence[Tally]) -> Tally:
    """A batch at a time, which bounds the memory that sorting takes."""
    total, batch, size = Tally(), [], 0
    for number, tally in enumerate(tallies, 1):
        batch.append(tally)
        size += len(tally.keys)
        if size >= _SUMMED_AT_ONCE or number == len(tallies):
            total = total.plus(Tally.of(*map(np.concatenate, zip(*batch, strict=True))))
            batch, size = [], 0
    return total
