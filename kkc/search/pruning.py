"""The first pass: the dictionary's own costs pick the nodes that deserve richer ones."""

from collections.abc import Iterator

import numpy as np

from kkc.dictionary.entry import Array, Column, Flag, KeyColumn
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import BOUNDARY_CLASS
from kkc.search.lattice import Lattice

NODES_PER_LETTER = 5
SPARE_NODES = 40
WIDEST_MARGIN = 7500
_SPOTTED_DISCOUNT = 1200
_UNREACHABLE = 1 << 40
_PARTICLE_INITIALS = [ord(kana) for kana in "をがにでともはのへか"]
_IS_PARTICLE = np.isin(np.arange(ord("ー") + 2), _PARTICLE_INITIALS)
_KEY_BUCKETS = 1 << 14
_SPOTTING_WINDOW = 256


def prune(lattice: Lattice, dictionary: SystemDictionary, before: int, scale: float = 1) -> Lattice:
    """Keep the nodes whose best path is nearly the best, after a word of class `before`.

    Every node of such a path is kept with it, so what is left holds no dead ends.
    """
    margins = _margins(lattice, dictionary.connections, before)
    budget = int(scale * (SPARE_NODES + NODES_PER_LETTER * len(lattice.reading)))
    limit = WIDEST_MARGIN * scale
    if budget < len(margins):
        limit = min(limit, np.partition(margins, budget)[budget])
    return lattice.only((margins <= limit).nonzero()[0])


def cheapest_nodes(lattice: Lattice, connections: Array) -> list[int]:
    """The best path by the dictionary's costs alone, wherever it would go on."""
    costs = lattice.table[:, Column.COST]
    sweep = _Sweep(lattice, connections, BOUNDARY_CLASS)
    forward = sweep.forward(costs)
    joints = {nodes.start: (ending, matrix) for ending, nodes, matrix in sweep.joints}
    path = [int(sweep.last[forward[sweep.last].argmin()])]
    while start := lattice.starts.item(path[-1]):
        first = int(lattice.starts.searchsorted(start))
        ending, matrix = joints[first]
        path.append(int(ending[(forward[ending] + matrix[:, path[-1] - first]).argmin()]))
    return path[::-1]


def spot_expressions(lattice: Lattice, dictionary: SystemDictionary) -> None:
    """Flag the nouns and predicates of expressions that the reading holds both halves of.

    The first pass cannot see across a gap, and would drop a rare word such as 機転.
    """
    flags, ends = lattice.table[:, Column.FLAGS], lattice.ends
    points = np.frombuffer((lattice.reading + " ").encode("utf-32-le"), np.uint32)
    before_particle = _IS_PARTICLE.take(points, mode="clip")[ends]
    stored = lattice.entries >= 0
    all_nouns = ((flags & Flag.DEPENDENT > 0) & before_particle & stored).nonzero()[0]
    all_heads = ((flags & Flag.HEAD > 0) & stored).nonzero()[0]
    for nouns, heads in _windows(lattice, all_nouns, all_heads):
        # Buckets stand in for a set of keys. A collision only keeps a node too many.
        head_buckets = dictionary.keys[lattice.entries[heads], KeyColumn.KEY] % _KEY_BUCKETS
        latest_head = np.zeros(_KEY_BUCKETS, np.int16)
        latest_head[head_buckets] = lattice.starts[heads]
        noun_keys = dictionary.keys[lattice.entries[nouns], KeyColumn.KEY]
        owners, links = dictionary.links.starting_with(noun_keys)
        wanted = dictionary.links.heads[links] % _KEY_BUCKETS
        met = latest_head[wanted] > ends[nouns[owners]]
        flags[nouns[owners[met]]] |= Flag.SPOTTED
        latest_head[wanted[met]] = -1
        flags[heads[latest_head[head_buckets] < 0]] |= Flag.SPOTTED


def _windows(lattice: Lattice, nouns: Array, heads: Array) -> Iterator[tuple[Array, Array]]:
    if len(lattice.reading) <= _SPOTTING_WINDOW:
        yield nouns, heads
        return
    noun_starts, head_starts = lattice.starts[nouns], lattice.starts[heads]
    step = _SPOTTING_WINDOW // 4
    for start in range(0, len(lattice.reading), step):
        yield (
            nouns[slice(*noun_starts.searchsorted([start, start + step]))],
            heads[slice(*head_starts.searchsorted([start, start + 2 * step]))],
        )


def _margins(lattice: Lattice, connections: Array, before: int) -> Array:
    """How much dearer the best path through each node is than the best of all."""
    spotted = lattice.table[:, Column.FLAGS] & Flag.SPOTTED > 0
    costs = lattice.table[:, Column.COST] - spotted * _SPOTTED_DISCOUNT
    sweep = _Sweep(lattice, connections, before)
    through = sweep.forward(costs) + sweep.backward(costs) - costs
    return np.asarray(through - through.min())


class _Sweep:
    """The connection costs at each position, between the nodes that end and start there."""

    def __init__(self, lattice: Lattice, connections: Array, before: int) -> None:
        lefts = lattice.table[:, Column.LEFT].copy()
        rights, ends = lattice.table[:, Column.RIGHT], lattice.ends
        by_end = ends.argsort(kind="stable")
        positions = np.arange(len(lattice.reading) + 2)
        starting = lattice.starts.searchsorted(positions).tolist()
        ending = ends[by_end].searchsorted(positions).tolist()
        rows = (rights[by_end] * len(connections))[:, None]
        take = connections.reshape(-1).take
        self.joints = [
            (by_end[low:high], slice(first, after), take(rows[low:high] + lefts[first:after]))
            for low, high, first, after in zip(
                ending, ending[1:], starting, starting[1:], strict=False
            )
            if low < high and first < after
        ]
        self.last = by_end[ending[-2] :]
        self._opening = connections[before].take(lefts[: starting[1]])
        self._closing = connections[rights[self.last], BOUNDARY_CLASS]

    def forward(self, costs: Array) -> Array:
        best = np.full(len(costs), _UNREACHABLE)
        opening = slice(len(self._opening))
        best[opening] = costs[opening] + self._opening
        minimum = np.minimum.reduce
        for ending, nodes, matrix in self.joints:
            best[nodes] = minimum(matrix + best[ending][:, None], 0) + costs[nodes]
        return best

    def backward(self, costs: Array) -> Array:
        best = np.full(len(costs), _UNREACHABLE)
        best[self.last] = costs[self.last] + self._closing
        minimum = np.minimum.reduce
        for ending, nodes, matrix in reversed(self.joints):
            best[ending] = minimum(matrix + best[nodes], 1) + costs[ending]
        return best
