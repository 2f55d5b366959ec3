"""Rare words that the user writes often. The first pass would drop them before they are scored."""

import numpy as np

from kkc.dictionary.entry import COST_PER_NAT, Array, Column, Flag
from kkc.lattice.lattice import Lattice
from kkc.search.costs import Costs

_RATIO, _LEAST_WORDS = 20.0, 3e4
_ONE_OFF = 1.0
_HINT, _MOST_HINT = 2.0, 6.0


def favour(uses: Array, rarities: Array, size: float) -> Array:
    """It is nothing unless the author uses a word many times as often as the corpus does."""
    share = np.maximum(uses - _ONE_OFF, 0) / (size + _LEAST_WORDS)
    return np.asarray(np.log1p(share * np.exp(rarities) / _RATIO))


def favourites(lattice: Lattice, costs: Costs) -> tuple[Array, Array]:
    """The nodes that the first pass should think cheaper, and by how much."""
    author, flags = costs.personal.author, lattice.table[:, Column.FLAGS]
    assert author
    nodes = ((lattice.entries >= 0) & (flags & Flag.PHRASE == 0)).nonzero()[0]
    tokens = costs.dictionary.full_rows(lattice.entries[nodes])[:, Column.TOKEN].view(np.uint64)
    uses = author.uses(tokens)
    used = (uses > _ONE_OFF).nonzero()[0]
    gains = favour(uses[used], costs.model.unigrams(tokens[used]).cost, author.size)
    return nodes[used], (np.minimum(_HINT * gains, _MOST_HINT) * COST_PER_NAT).astype(np.int32)
