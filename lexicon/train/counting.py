"""Weighted counting of large arrays, and the rivalry between homophones."""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from lexicon.train.corpus import Corpus
from lexicon.train.sources import WEIGHT_STEPS

_WEIGHT_BITS = 4
RIVALS = 6


def count(items: Array, weights: Array) -> tuple[Array, Array]:
    """The distinct items of 60 bits, sorted, with their summed weights. Overwrites `items`."""
    if not len(items):
        return items, np.zeros(0, np.float32)
    packed = items.view(np.uint64)
    packed <<= np.uint64(_WEIGHT_BITS)
    packed |= weights
    packed.sort()
    weights = packed.astype(np.uint8) & (1 << _WEIGHT_BITS) - 1
    packed >>= np.uint64(_WEIGHT_BITS)
    firsts = np.concatenate(([True], items[1:] != items[:-1])).nonzero()[0]
    return items[firsts], np.add.reduceat(weights, firsts, dtype=np.uint32) / np.float32(
        WEIGHT_STEPS
    )


def totals(groups: Array, counts: Array) -> Array:
    """For each count, the sum of its group's."""
    return np.asarray(np.bincount(groups, counts)[groups], np.float64)


def find(items: Array, wanted: Array) -> tuple[Array, Array]:
    """Where each wanted item is among sorted items, and whether it is there."""
    if not len(items):
        return np.zeros(len(wanted), np.intp), np.zeros(len(wanted), bool)
    # Sorted look-ups stay in the cache, which more than pays for sorting.
    order = wanted.argsort()
    places = np.empty(len(wanted), np.intp)
    places[order] = items.searchsorted(wanted[order]).clip(max=len(items) - 1)
    return places, items[places] == wanted


def best(scores: Array, most: int) -> Array:
    """Which scores are positive and among the highest `most`."""
    floor = np.partition(scores, -most - 1)[-most - 1] if len(scores) > most else 0
    return np.asarray(scores > max(floor, 0))


class Vocabulary(NamedTuple):
    """Tokens or keys, numbered from the commonest. Number 0 is every other."""

    hashes: Array
    counts: Array
    numbers: Array
    """For each of the corpus's kinds of word."""
    rivals: Array
    """For each kind of word, the commonest numbers with its reading, padded with 0."""
    rival_counts: Array
    rivalry: Array
    """For each number, from 0 to 1: how often a homophone would be written in its place."""


def vocabulary(corpus: Corpus, hashes: Array, most: int, eligible: Array) -> Vocabulary:
    uses = np.bincount(corpus.words, corpus.weights, len(hashes)) / WEIGHT_STEPS * eligible
    distinct, inverse = np.unique(hashes, return_inverse=True)
    counts = np.bincount(inverse, uses)
    ranked = (-counts).argsort(kind="stable")[: min(most - 1, np.count_nonzero(counts))]
    ranks = np.zeros(len(distinct), np.int32)
    ranks[ranked] = np.arange(1, len(ranked) + 1)
    numbers = ranks[inverse] * eligible

    read = (numbers > 0) & (corpus.readings >= 0) & (uses > 0)
    pairs, inverse = np.unique(
        corpus.readings[read].astype(np.int64) << 32 | numbers[read], return_inverse=True
    )
    pair_counts = np.bincount(inverse, uses[read])
    order = np.lexsort((-pair_counts, pairs >> 32))
    readings, members, pair_counts = (
        pairs[order] >> 32,
        pairs[order] & 0xFFFFFFFF,
        pair_counts[order],
    )
    places = np.arange(len(readings)) - readings.searchsorted(readings)
    top = places < RIVALS
    rivals = np.zeros((corpus.readings.max() + 2, RIVALS), np.int32)
    rival_counts = np.zeros(rivals.shape, np.float32)
    rivals[readings[top], places[top]] = members[top]
    rival_counts[readings[top], places[top]] = pair_counts[top]
    size = len(ranked) + 1
    lost = np.bincount(
        members, pair_counts * (1 - pair_counts / totals(readings, pair_counts)), size
    )
    return Vocabulary(
        np.append(np.uint64(0), distinct[ranked]),
        np.append(0, counts[ranked]),
        numbers,
        rivals[corpus.readings],
        rival_counts[corpus.readings],
        lost / (np.bincount(members, pair_counts, size) + 1e-9),
    )
