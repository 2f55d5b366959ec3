"""Hints for the first pass, which cannot see across a gap and would drop a word as rare as 機転."""

from collections.abc import Iterator, Sequence

import numpy as np

from kkc.dictionary.entry import Array, Column, Flag, Word
from kkc.dictionary.katakana import letter_codes, letter_mask
from kkc.dictionary.system import SystemDictionary
from kkc.lattice.lattice import GUESS, Lattice
from kkc.search.costs import Costs
from kkc.search.favourites import discounts_of_favourites

_FAVOURED_DISCOUNT = 3500
_IS_PARTICLE = letter_mask("をがにでともはのへか")
_KEY_BUCKETS = 1 << 14
_WINDOW = 256


def with_hints(lattice: Lattice, costs: Costs) -> Lattice:
    table = lattice.table.copy()
    if "fixed-link" in costs.weights.values:
        table[:, Column.FLAGS][_spotted(lattice, costs.dictionary)] |= Flag.SPOTTED
    if costs.favoured:
        is_favoured = _among(costs.favoured, lattice, costs.dictionary)
        table[is_favoured, Column.COST] -= _FAVOURED_DISCOUNT
    if costs.personal.author:
        table[:, Column.COST] -= discounts_of_favourites(lattice, costs)
    return lattice._replace(table=table)


def _spotted(lattice: Lattice, dictionary: SystemDictionary) -> Array:
    """The nouns and predicates of the expressions that the reading holds both halves of."""
    flags = lattice.table[:, Column.FLAGS]
    nodes = (
        (flags & (Flag.DEPENDENT | Flag.HEAD)).astype(bool) & (lattice.entries >= 0)
    ).nonzero()[0]
    flags, starts = flags[nodes], lattice.starts[nodes]
    ends = starts + lattice.table[:, Column.LENGTH][nodes]
    before_particle = _IS_PARTICLE[letter_codes(lattice.reading + " ")][ends]
    all_nouns = ((flags & Flag.DEPENDENT).astype(bool) & before_particle).nonzero()[0]
    if not len(all_nouns):
        return np.zeros(0, np.intp)
    keys, found = dictionary.keys(lattice.entries[nodes]), list[Array]()
    for nouns, heads in _windows(starts, all_nouns, (flags & Flag.HEAD).nonzero()[0]):
        # Buckets stand in for a set of keys. A collision only keeps a node too many.
        head_buckets = (keys[heads] & _KEY_BUCKETS - 1).astype(np.intp)
        latest_head = np.zeros(_KEY_BUCKETS, np.int16)
        latest_head[head_buckets] = starts[heads]
        owners, links = dictionary.links.starting_with(keys[nouns])
        wanted = (dictionary.links.heads[links] & _KEY_BUCKETS - 1).astype(np.intp)
        met = (latest_head[wanted] > ends[nouns][owners]).nonzero()[0]
        latest_head[wanted[met]] = -1
        found += nouns[owners[met]], heads[latest_head[head_buckets] < 0]
    return np.asarray(nodes[np.concatenate(found)])


def _windows(starts: Array, nouns: Array, heads: Array) -> Iterator[tuple[Array, Array]]:
    if starts[-1] < _WINDOW:
        yield nouns, heads
        return
    noun_starts, head_starts, step = starts[nouns], starts[heads], _WINDOW // 4
    for start in range(0, starts[-1] + 1, step):
        yield (
            nouns[slice(*noun_starts.searchsorted([start, start + step]))],
            heads[slice(*head_starts.searchsorted([start, start + 2 * step]))],
        )


def _among(words: Sequence[Word], lattice: Lattice, dictionary: SystemDictionary) -> Array:
    """Which nodes are one of the words, in any spelling."""
    keys = dictionary.keys(np.maximum(lattice.entries, 0))
    for node in (lattice.entries < GUESS).nonzero()[0].tolist():
        keys[node] = lattice.words(node, dictionary).words[0].key
    return np.asarray(np.isin(keys, [word.key for word in words]) & (lattice.entries != GUESS))
