"""The first pass: the dictionary's own costs pick the nodes that deserve richer ones."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array, Column, Flag, KeyColumn
from kkc.dictionary.katakana import letter_codes, letter_mask
from kkc.dictionary.system import SystemDictionary
from kkc.search.lattice import GUESS, Lattice
from kkc.search.sweep import UNREACHABLE, Sweep

NODES_PER_LETTER = 3
SPARE_NODES = 45
WIDEST_MARGIN = 7500
_SPOTTED_DISCOUNT, _FAVOURED_DISCOUNT = 1200, 3500
_IS_PARTICLE = letter_mask("をがにでともはのへか")
_KEY_BUCKETS = 1 << 14
_SPOTTING_WINDOW = 256


class Pruned(NamedTuple):
    """Two nodes may be joined if the first's arrival, their connection and the second's
    departure add up to no more than nothing."""

    lattice: Lattice
    arrivals: Array
    departures: Array


def prune(lattice: Lattice, dictionary: SystemDictionary, before: int, scale: float = 1) -> Pruned:
    """Keep the nodes and joints whose best path is nearly the best, after the class `before`.

    All of such a path is kept with it, so what is left holds no dead ends.
    """
    spotted = lattice.table[:, Column.FLAGS] & Flag.SPOTTED > 0
    costs = lattice.table[:, Column.COST] - spotted * _SPOTTED_DISCOUNT
    sweep = Sweep(lattice, costs, dictionary.connections, before)
    forward, backward = sweep.forward(), sweep.backward()
    through = forward + backward - costs
    budget = int(scale * (SPARE_NODES + NODES_PER_LETTER * len(lattice.reading)))
    limit = through.min() + int(WIDEST_MARGIN * scale)
    if budget < len(through):
        limit = min(limit, np.partition(through, budget)[budget])
    kept = (through <= limit).nonzero()[0]
    return Pruned(lattice.only(kept), forward[kept] - limit, backward[kept])


def unpruned(lattice: Lattice) -> Pruned:
    return Pruned(lattice, *np.full((2, len(lattice.starts)), -UNREACHABLE))


def spot_expressions(lattice: Lattice, dictionary: SystemDictionary) -> None:
    """Flag the nouns and predicates of expressions that the reading holds both halves of.

    The first pass cannot see across a gap, and would drop a rare word such as 機転.
    """
    flags, ends = lattice.table[:, Column.FLAGS], lattice.ends
    before_particle = _IS_PARTICLE[letter_codes(lattice.reading + " ")][ends]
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


def favour(lattice: Lattice, dictionary: SystemDictionary, keys: Sequence[int]) -> None:
    """Carry the words of the user's expressions through the first pass, however rare they are."""
    own = dictionary.keys[np.maximum(lattice.entries, 0), KeyColumn.KEY]
    for node in (lattice.entries < GUESS).nonzero()[0].tolist():
        own[node] = lattice.chain(node, dictionary).words[0].key
    lattice.table[np.isin(own, keys) & (lattice.entries != GUESS), Column.COST] -= (
        _FAVOURED_DISCOUNT
    )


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
