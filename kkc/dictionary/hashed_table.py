"""Small numbers looked up by 64-bit hashes, without storing the hashes.

A hash picks three cells, whose exclusive or is its value and a few check bits (an xor filter).
An absent hash passes the check by chance, once in two to the number of check bits.
"""

import numpy as np

from kkc.dictionary.entry import Array

_COMBINE = np.uint64(0x9E3779B97F4A7C15)
_MIX = np.uint64(0xD6E8FEB86659FD93)
_PICK = np.array([[0xFF51AFD7ED558CCD], [0xC4CEB9FE1A85EC53], [0x94D049BB133111EB]], np.uint64)
_HALF = np.uint64(32)


def combine(first: Array, second: Array) -> Array:
    """One hash for two, in order. Both are unsigned 64-bit arrays."""
    mixed: Array = (first * _COMBINE + second) * _MIX
    mixed ^= mixed >> _HALF
    return mixed


def cells_of(hashes: Array, size: int) -> Array:
    """Three rows of indexes, one in each third of a table."""
    third = size // 3
    cells: Array = ((hashes * _PICK >> _HALF) * np.uint64(third) >> _HALF).view(np.int64)
    cells[1] += third
    cells[2] += 2 * third
    return cells


class HashedTable:
    def __init__(self, cells: Array, value_bits: int) -> None:
        self._cells = cells
        self._limit = 1 << value_bits

    def look_up(self, hashes: Array) -> Array:
        """Each hash's value, or 0 where it has none."""
        first, second, third = self._cells.take(cells_of(hashes, len(self._cells)))
        values: Array = first ^ second ^ third ^ hashes.astype(self._cells.dtype)
        return np.multiply(values, values < self._limit, dtype=np.intp)
