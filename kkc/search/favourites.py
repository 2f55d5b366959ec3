"""Rare words that the user writes often. The first pass would drop them before they are scored."""

from functools import lru_cache

import numpy as np

from kkc.dictionary.entry import COST_PER_NAT, Array, Column, Flag
from kkc.lattice.lattice import Lattice
from kkc.search.costs import Costs

WORD_RATIO = 20.0
_LEAST_WORDS = 3e3
_MOST_FOR_USES = 3.0
_HINT, _MOST_HINT = 1.5, 7.0
_STEP = 50


def may_be_favourites(flags: Array, widths: Array) -> Array:
    """A lone kanji or a word in hiragana is often counted by accident."""
    return np.asarray((flags & (Flag.HIRAGANA | Flag.PHRASE) == 0) & (widths > 1))


def favour(uses: Array, rarities: Array, size: float, ratio: float) -> Array:
    """Little, until the author's share is `ratio` times that which the model gives.

    One use says nothing, and two only a little, however rare the word is.
    """
    uses, scale = np.maximum(uses, 1), 1 / (ratio * (size + _LEAST_WORDS))
    gains = np.log1p((uses - 1) * np.exp(rarities) * scale)
    return np.asarray(np.minimum(gains, _MOST_FOR_USES * np.log(uses)))


def discounts_of_favourites(lattice: Lattice, costs: Costs) -> Array | int:
    """For each node. Only documents count: a word that was committed has been found already."""
    if not (author := costs.personal.author) or not (written := author.documents):
        return 0
    entries = np.maximum(lattice.entries, -1)
    known = _known_steps(written, costs.model, costs.dictionary.size)
    if not (steps := known[entries]).all():
        new = entries[steps == 0]
        rows = costs.dictionary.full_rows(new)
        tokens = rows[:, Column.TOKEN].view(np.uint64)
        uses = written.uses(tokens) * may_be_favourites(
            rows[:, Column.FLAGS], rows[:, Column.WIDTH]
        )
        gains = favour(uses, costs.model.unigrams(tokens).cost, written.size, WORD_RATIO)
        known[new] = 1 + np.minimum(_HINT * gains, _MOST_HINT) * (COST_PER_NAT / _STEP)
        steps = known[entries]
    return np.asarray((steps.astype(np.int32) - 1) * _STEP)


@lru_cache(maxsize=2)
def _known_steps(documents: object, model: object, size: int) -> Array:
    """By entry: one more than its discount, or 0 until it is met. The last is for made words."""
    steps = np.zeros(size + 1, np.uint8)
    steps[-1] = 1
    return steps
