"""The neural ranker: how much likelier a word is among its surroundings than anywhere.

Every number that meets a matrix is whole, and small enough for float32 to add without rounding.
So a score is the same on every machine, whatever else is scored with it.
"""

import re
import zlib
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

import numpy as np

from kkc.dictionary.arrays import FileArray, Tables
from kkc.dictionary.entry import Array
from kkc.dictionary.hashed_table import HashedTable, combine_one
from kkc.dictionary.surroundings import MIXING, NEAR, SLOTS, TOPIC_SHARES

ROW_BITS = 18
LAYERS = "narrow", "first", "inner", "outer", "last"
_KANJI = re.compile("[㐀-鿿々]")
# BLAS starts threads for larger products, and is slower for copying their operands.
_ROWS_AT_ONCE, COLUMNS_AT_ONCE = 16, 16
_MOST_AT_ONCE = 256
_CACHED_WORDS = 4096


def trait_keys(spelling: str, role: int) -> list[int]:
    """A word without a vector gets the sum of those for its role and its first and last kanji."""
    letters = _KANJI.findall(spelling) or spelling or " "
    traits = f"role {role}", f"first {letters[0]}", f"last {letters[-1]}"
    return [1 << 32 | zlib.crc32(trait.encode(errors="replace")) for trait in traits]


class _Layer:
    def __init__(self, weights: Array, terms: Array) -> None:
        self._blocks = np.array(weights, np.float32)
        self._scale, self._bias = np.array(terms)

    def __call__(self, values: Array) -> Array:
        blocks, count = self._blocks, len(values)
        sums = np.empty((count, len(blocks), COLUMNS_AT_ONCE), np.float32)
        for first in range(0, count, _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            np.matmul(values[rows], blocks, out=sums[rows].transpose(1, 0, 2))
        flat = sums.reshape(count, -1)
        flat *= self._scale
        flat += self._bias
        return flat


class Network:
    def __init__(self, table: Tables, score_scale: float) -> None:
        self._rows = HashedTable(np.asarray(table("ranker_rows.npy")), ROW_BITS)
        self._vectors = FileArray(table("ranker_vectors.npy"))
        self._stored = [
            (table(f"ranker_{name}.npy"), table(f"ranker_{name}_terms.npy")) for name in LAYERS
        ]
        self._width = self._stored[0][0].shape[1] // SLOTS
        """A vector's first so many numbers describe it as a sight, and its last as a choice."""
        self._score_scale = score_scale
        self._known: dict[int, bytes] = {}
        self._guessed = lru_cache(_CACHED_WORDS // 4)(self._guess)

    @cached_property
    def _layers(self) -> list[_Layer]:
        return [_Layer(*stored) for stored in self._stored]

    def vectors(self, tokens: Sequence[int], describe: Callable[[int], tuple[str, int]]) -> Array:
        """`describe` gives the spelling and role at an index, and is asked only for rare words."""
        found = list(map(self._known.get, tokens))
        for index in [index for index, vector in enumerate(found) if not vector]:
            found[index] = self._vector(tokens[index]) or self._guessed(*describe(index))
        cells = np.frombuffer(b"".join(found), np.int8)  # type: ignore[arg-type]
        return cells.reshape(len(tokens), -1).astype(np.float32)

    def scores(
        self, vectors: Array, sights: Array, places: Array, choices: Array, far_weight: float = 1
    ) -> Array:
        """In nats, for each choice in its place, which is a row of `sights`.

        Sights and choices index the vectors. The first vector is that of no word.
        """
        parts = [sights[n : n + _MOST_AT_ONCE] for n in range(0, len(sights), _MOST_AT_ONCE)]
        wanted = np.concatenate([self.wanted(vectors, part, far_weight) for part in parts])
        return self.fits(wanted.take(places, axis=0), vectors.take(choices, axis=0))

    def fits(self, wanted: Array, vectors: Array) -> Array:
        products = wanted * vectors[:, -self._width :]
        scores: Array = np.add.reduce(products, axis=1, dtype=np.float64) * self._score_scale
        return scores

    def wanted(self, vectors: Array, sights: Array, far_weight: float = 1) -> Array:
        """For each row of sights, the vector that a fitting word would have."""
        narrow, first, inner, outer, last = self._layers
        slots = MIXING @ vectors[:, : self._width].take(sights, axis=0)
        slots[:, -1] *= TOPIC_SHARES[np.add.reduce(sights[:, 2 * NEAR :] > 0, axis=1), None]
        slots[:, 2 * NEAR :] *= far_weight
        inputs = np.rint(slots, out=slots).reshape(len(sights), -1)
        hidden = _gated(first(np.rint(narrow(inputs))))
        hidden += np.rint(outer(_gated(inner(hidden))))
        wanted: Array = np.rint(last(np.concatenate((hidden, slots[:, -1]), axis=1)))
        return wanted

    def _vector(self, key: int) -> bytes:
        """Empty for a key that has none."""
        if (vector := self._known.get(key)) is None:
            row, (rows, size) = self._rows.look_up_one(combine_one(key, key)), self._vectors.shape
            vector = self._vectors.read((row - 1) * size, size) if 0 < row <= rows else b""
            if len(self._known) >= _CACHED_WORDS:
                self._known = {}
            self._known[key] = vector
        return vector

    def _guess(self, spelling: str, role: int) -> bytes:
        parts = np.frombuffer(b"".join(map(self._vector, trait_keys(spelling, role))), np.int8)
        total = parts.reshape(-1, self._vectors.shape[1]).sum(axis=0)
        return bytes(total.clip(-127, 127).astype(np.int8).tobytes())


def _gated(values: Array) -> Array:
    half = values.shape[1] // 2
    gated: Array = np.maximum(values[:, :half], 0)
    gated *= values[:, half:]
    np.rint(gated, out=gated)
    return gated
