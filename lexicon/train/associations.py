"""The strengths of dependencies. Each level holds what the coarser ones leave unexplained."""

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.model import CLASS_PAIR_STEP, pair_hash
from kkc.dictionary.slots import Slot
from lexicon.train.counting import Vocabulary, best, totals
from lexicon.train.dependencies import Pairs
from lexicon.train.meaning_classes import CLASSES
from lexicon.train.tables import hashed_table, strength_codes

MOST_ASSOCIATIONS = 2_600_000
CLASS_PRIOR, CLASS_WORD_PRIOR, WORD_PRIOR = 3.0, 1.0, 0.15
"""Counts added to both the seen and the expected, which pull a strength towards none."""
DISCOUNT = 0.6
LEAST_RISK = 0.1
_BITS = 20


def strength(counts: Array, expected: Array, prior: float) -> Array:
    """Smoothed pointwise mutual information. One sighting proves little, so it is discounted."""
    return np.asarray(np.log((counts - DISCOUNT * counts.clip(max=1) + prior) / (expected + prior)))


def train_associations(pairs: Pairs, keys: Vocabulary, classes: Array) -> dict[str, Array]:
    slots, dependents, heads, counts = pairs
    classes = classes.astype(np.int64)
    risks = LEAST_RISK + np.sqrt(keys.rivalry)
    table = np.zeros((len(Slot), CLASSES, CLASSES))
    np.add.at(table, (slots, classes[dependents], classes[heads]), counts)
    total = table.sum(axis=(1, 2), keepdims=True) + 1e-9
    expected = table.sum(axis=2, keepdims=True) * table.sum(axis=1, keepdims=True) / total
    class_pairs = np.log((table + CLASS_PRIOR) / (expected + CLASS_PRIOR))
    class_pairs[:, 0], class_pairs[:, :, 0] = 0, 0
    explained = class_pairs[slots, classes[dependents], classes[heads]]

    hashes, strengths, worths = [], [], []

    def level(
        firsts: Array,
        seconds: Array,
        names: tuple[Array, Array],
        known: Array,
        prior: float,
        risk: Array,
    ) -> Array:
        items = (slots << _BITS | firsts) << _BITS | seconds
        _, one, inverse = np.unique(items, return_index=True, return_inverse=True)
        seen = np.bincount(inverse, counts)
        chance = totals(slots << _BITS | firsts, counts) * totals(slots << _BITS | seconds, counts)
        chance *= np.exp(known) / total.ravel()[slots]
        found = strength(seen, chance[one], prior) * ((firsts > 0) & (seconds > 0))[one]
        hashes.append(pair_hash(slots[one], names[0][one], names[1][one]))
        strengths.append(found)
        worths.append((seen + chance[one]) * abs(found) * risk[one] * (strength_codes(found) > 0))
        return np.asarray(found[inverse])

    sides = keys.hashes[dependents], keys.hashes[heads]
    groups = classes[dependents].astype(np.uint64), classes[heads].astype(np.uint64)
    by_head = level(
        classes[dependents], heads, (groups[0], sides[1]), explained, CLASS_WORD_PRIOR, risks[heads]
    )
    by_dependent = level(
        dependents,
        classes[heads],
        (sides[0], groups[1]),
        explained,
        CLASS_WORD_PRIOR,
        risks[dependents],
    )
    explained = explained + (by_head + by_dependent) / 2
    level(dependents, heads, sides, explained, WORD_PRIOR, risks[dependents] + risks[heads])

    kept = best(np.concatenate(worths), MOST_ASSOCIATIONS)
    codes = strength_codes(np.concatenate(strengths)[kept])
    return {
        "associations": hashed_table(np.concatenate(hashes)[kept], codes, np.uint16),
        "class_pairs": np.rint(class_pairs / CLASS_PAIR_STEP).astype(np.int8),
    }
