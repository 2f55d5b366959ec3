"""The first pass: the dictionary's own costs pick the nodes that deserve richer ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array, Column, Flag
from kkc.dictionary.system import SystemDictionary
from kkc.lattice.constraints import Span, agreeing, constrain
from kkc.lattice.lattice import GUESS, Lattice
from kkc.search.class_sweep import UNREACHABLE, ClassSweep, Progress
from kkc.search.context import Context
from kkc.search.costs import Costs
from kkc.search.spotting import with_hints

NODES_PER_LETTER = 3
SPARE_NODES = 45
WIDEST_MARGIN = 7500
_SPOTTED_DISCOUNT = 1200
# The paper's costs count bunsetsu and little else. With a dictionary this large they would string
# rare suffixes together (大一階帯海に), so they choose among fewer words.
_PAPER_SCALE = 0.25


class Pruned(NamedTuple):
    """Two nodes may be joined if the first's arrival, their connection and the second's
    departure add up to no more than nothing."""

    lattice: Lattice
    arrivals: Array
    departures: Array

    def held_to(self, spans: Sequence[Span], dictionary: SystemDictionary) -> "Pruned":
        """For spans whose edges the nodes already keep to. Chosen words join any neighbour."""
        kept, chosen = agreeing(self.lattice, spans, dictionary)
        nodes = kept.nonzero()[0]
        lattice = self.lattice.only(nodes).with_chains(chosen, dictionary)
        is_old = lattice.entries >= GUESS - len(self.lattice.chains)
        held = unpruned(lattice)
        held.arrivals[is_old], held.departures[is_old] = (
            self.arrivals[nodes],
            self.departures[nodes],
        )
        return held


def first_pass(
    lattice: Lattice,
    context: Context,
    costs: Costs,
    spans: Sequence[Span] = (),
    scale: float = 1.0,
    earlier: Progress | None = None,
) -> tuple[Pruned, Progress]:
    """Keep the nodes and joints whose best path is nearly the best, and `scale` times as many.

    All of such a path is kept with it, so what is left holds no dead ends.
    """
    lattice = with_hints(lattice, costs)
    if spans:
        lattice = constrain(lattice, spans, costs.dictionary)
    if costs.weights.is_paper:
        scale *= _PAPER_SCALE
    own = _own_costs(lattice)
    sweep = ClassSweep(costs.dictionary.connections, context.last_class)
    forward, onward, progress = sweep.over(lattice, own, earlier)
    through = forward + onward
    budget = int(scale * (SPARE_NODES + NODES_PER_LETTER * len(lattice.reading)))
    limit = through.min() + int(WIDEST_MARGIN * scale)
    if budget < len(through):
        limit = min(limit, np.partition(through, budget)[budget])
    kept = (through <= limit).nonzero()[0]
    return Pruned(lattice.only(kept), forward[kept] - limit, onward[kept] + own[kept]), progress


def head_start(
    lattice: Lattice, context: Context, costs: Costs, earlier: Progress | None
) -> Progress:
    """The part of the first pass that will still hold when the reading has grown."""
    lattice = with_hints(lattice, costs)
    sweep = ClassSweep(costs.dictionary.connections, context.last_class)
    return sweep.ahead(lattice, _own_costs(lattice), earlier)


def unpruned(lattice: Lattice) -> Pruned:
    return Pruned(lattice, *np.full((2, len(lattice.starts)), -UNREACHABLE))


def _own_costs(lattice: Lattice) -> Array:
    costs: Array = lattice.table[:, Column.COST].astype(np.intp)
    costs[(lattice.table[:, Column.FLAGS] & Flag.SPOTTED).nonzero()] -= _SPOTTED_DISCOUNT
    return costs
