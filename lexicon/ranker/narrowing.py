"""Splits the ranker's first layer into two thin ones, which halves the work of a score.

The layer's outputs vary in far fewer directions than there are outputs, so a trained network loses
no accuracy by it.
"""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array

RANK = 128
_NARROW_UNIT = 64
"""The spread of the numbers between the two layers, which are rounded."""


class Linear(NamedTuple):
    weights: Array
    """A row for each output."""
    bias: Array


def narrowed(layer: Linear, inputs: Array, rank: int = RANK) -> tuple[Linear, Linear]:
    """Two layers that together do nearly what one gated layer does to such `inputs`."""
    outputs = inputs @ layer.weights.T + layer.bias
    gates, values = np.split(outputs, 2, axis=1)
    # An error in a gate is multiplied by its value, and the other way round.
    slopes = np.concatenate((values * (gates > 0), gates.clip(0)), axis=1)
    stakes = np.sqrt(np.square(slopes).mean(axis=0))
    stakes += 0.05 * stakes.mean() + 1e-9
    means = outputs.mean(axis=0)
    spreads, directions = np.linalg.eigh(np.cov((outputs * stakes).T))
    kept = directions[:, -rank:]
    unit = np.sqrt(spreads[-rank:].mean() + 1e-12) / _NARROW_UNIT
    inward = kept.T * stakes / unit
    return (
        Linear(inward @ layer.weights, inward @ (layer.bias - means)),
        Linear(kept * unit / stakes[:, None], means),
    )
