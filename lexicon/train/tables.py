"""Builds the tables that kkc.dictionary.hashed_table reads."""

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.hashed_table import cells_of
from kkc.dictionary.model import STRENGTHS
from lexicon.train.compiled import compiled

_CELLS_PER_ITEM = 1.23


def hashed_table(hashes: Array, values: Array, dtype: type[np.unsignedinteger]) -> Array:
    hashes, firsts = np.unique(hashes[values > 0], return_index=True)
    targets = values[values > 0][firsts].astype(dtype) ^ hashes.astype(dtype)
    size = int(len(hashes) * _CELLS_PER_ITEM) // 3 * 3 + 48
    while True:
        cells = np.zeros(size, dtype)
        if _fill(cells, np.ascontiguousarray(cells_of(hashes, size).T), targets):
            return cells
        size += size // 600 * 3 + 3


def strength_codes(strengths: Array) -> Array:
    """The nearest of the sixteen strengths."""
    order = STRENGTHS.argsort()
    levels = STRENGTHS[order]
    return np.asarray(order[((levels[1:] + levels[:-1]) / 2).searchsorted(strengths)])


@compiled
def _fill(cells: Array, picks: Array, targets: Array) -> bool:
    """Peel off items that have a cell to themselves, then set those cells in reverse order."""
    degrees, owners = np.zeros(len(cells), np.int32), np.zeros(len(cells), np.int64)
    for item in range(len(picks)):
        for cell in picks[item]:
            degrees[cell] += 1
            owners[cell] ^= item
    ready = list(np.flatnonzero(degrees == 1))
    peeled, size = np.empty((len(picks), 2), np.int64), 0
    while ready:
        own = ready.pop()
        if degrees[own] != 1:
            continue
        item = owners[own]
        peeled[size, 0], peeled[size, 1], size = item, own, size + 1
        for cell in picks[item]:
            degrees[cell] -= 1
            owners[cell] ^= item
            if degrees[cell] == 1:
                ready.append(cell)
    for index in range(size - 1, -1, -1):
        item, own = peeled[index]
        first, second, third = picks[item]
        cells[own] = targets[item] ^ cells[first] ^ cells[second] ^ cells[third]
    return size == len(picks)
