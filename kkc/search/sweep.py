"""Cheapest paths through a whole lattice, by the dictionary's word and connection costs."""

import numpy as np

from kkc.dictionary.entry import Array, Column
from kkc.dictionary.word_class import BOUNDARY_CLASS
from kkc.search.lattice import Lattice

UNREACHABLE = 1 << 40


class Sweep:
    """Neighbouring nodes of one span and class connect alike, so each run of them is one group."""

    def __init__(self, lattice: Lattice, costs: Array, connections: Array, before: int) -> None:
        table, size = lattice.table, len(connections)
        lefts, rights, ends = table[:, Column.LEFT], table[:, Column.RIGHT], lattice.ends
        kinds = ((lattice.starts * (1 << 16) + ends) * size + lefts) * size + rights
        is_first = np.empty(len(kinds), bool)
        is_first[0] = True
        np.not_equal(kinds[1:], kinds[:-1], out=is_first[1:])
        firsts = is_first.nonzero()[0]
        self._groups = is_first.cumsum() - 1
        self._costs = np.minimum.reduceat(costs, firsts)
        self._extra = costs - self._costs[self._groups]
        starts, lefts, rights, ends = (a[firsts] for a in (lattice.starts, lefts, rights, ends))

        by_end = ends.argsort(kind="stable")
        positions = np.arange(len(lattice.reading) + 2)
        starting = starts.searchsorted(positions).tolist()
        ending = ends[by_end].searchsorted(positions).tolist()
        rows = (rights[by_end] * size)[:, None]
        take = connections.reshape(-1).take
        self._joints = [
            (by_end[low:high], slice(first, after), take(rows[low:high] + lefts[first:after]))
            for low, high, first, after in zip(
                ending, ending[1:], starting, starting[1:], strict=False
            )
            if low < high and first < after
        ]
        """At each position: the groups that end, those that start, and the costs between."""
        self._last = by_end[ending[-2] :]
        self._opening = connections[before].take(lefts[: starting[1]])
        self._closing = connections[rights[self._last], BOUNDARY_CLASS]

    def forward(self) -> Array:
        """The cost of the best path up to each node, itself included."""
        best = self._costs + UNREACHABLE
        costs, opening, minimum = self._costs, slice(len(self._opening)), np.minimum.reduce
        best[opening] = costs[opening] + self._opening
        column = best[:, None]
        for ending, groups, matrix in self._joints:
            np.add(minimum(matrix + column.take(ending, 0), 0), costs[groups], best[groups])
        return np.asarray(best[self._groups] + self._extra)

    def backward(self) -> Array:
        """The cost of the best path on from each node, itself included."""
        best = self._costs + UNREACHABLE
        costs, minimum = self._costs, np.minimum.reduce
        best[self._last] = costs[self._last] + self._closing
        for ending, groups, matrix in reversed(self._joints):
            best[ending] = minimum(matrix + best[groups], 1) + costs[ending]
        return np.asarray(best[self._groups] + self._extra)
