"""How far each triple's best path is behind the best of all, before topic and links are counted."""

from functools import cached_property

import numpy as np

from kkc.dictionary.entry import Array, Flag
from kkc.search.graph import Graph
from kkc.search.sweep import layers_of, sweep_backward, sweep_forward

# Words that may have a strong link get credit for it.
_SPOTTED_CREDIT, _FAVOURED_CREDIT = 2.0, 5.5
_KANJI_CREDIT = 1.0
"""More for an expression's word in kanji, which will outdo the same word in kana."""
_ROUNDING = 1e-6
_BEYOND_ANY_PATH = 1e12


def disputed(graph: Graph, nodes: Array, identities: Array) -> Array:
    """For each letter and the reading's end, whether nodes of different identities cover it."""
    nodes, size = nodes[np.unique(identities, return_index=True)[1]], len(graph.reading) + 1
    changes = np.bincount(np.maximum(graph.starts[nodes], 0), minlength=size)
    changes -= np.bincount(np.maximum(graph.ends[nodes], 0), minlength=size)
    return np.add.accumulate(changes) > 1


class Margins:
    def __init__(self, graph: Graph, costs: Array) -> None:
        self._graph, first, second = graph, graph.first, graph.second
        credit = (graph.flags & Flag.SPOTTED) * (_SPOTTED_CREDIT / Flag.SPOTTED)
        credit += (graph.flags & (Flag.SPOTTED | Flag.HIRAGANA) == Flag.SPOTTED) * _KANJI_CREDIT
        credit += (graph.flags & Flag.FAVOURED) * (_FAVOURED_CREDIT / Flag.FAVOURED)
        costs = costs - credit[graph.after][second]
        positions = graph.starts[graph.before][first]
        bounds = [0, *((positions[1:] != positions[:-1]).nonzero()[0] + 1).tolist(), len(first)]
        layers = layers_of(first, second, costs, bounds)
        forward, backward = np.full((2, len(graph.before)), np.inf)
        forward[0] = backward[graph.after == len(graph.starts) - 1] = 0
        sweep_forward(forward, layers)
        sweep_backward(backward, layers)
        self.has_path = backward.item(0) < _BEYOND_ANY_PATH
        best = backward.item(0) if self.has_path else 0.0
        self._behind = forward[first] + costs + backward[second] - (best + _ROUNDING)

    def within(self, margin: float) -> Array:
        """The triples of every path that is no further behind."""
        triples: Array = (self._behind <= min(margin, _BEYOND_ANY_PATH)).nonzero()[0]
        return triples

    @cached_property
    def best_triples(self) -> Array:
        graph, tied = self._graph, self.within(0)
        onward = zip(tied.tolist(), graph.second[tied].tolist(), strict=True)
        following = dict(zip(graph.first[tied].tolist(), onward, strict=True))
        triples, joint = [], 0
        while joint in following:
            triple, joint = following[joint]
            triples.append(triple)
        return np.array(triples, np.intp)

    @cached_property
    def best_nodes(self) -> Array:
        nodes: Array = self._graph.after[[0, *self._graph.second[self.best_triples].tolist()]]
        return nodes

    def doubts(self, margin: float) -> Array:
        """For each letter, whether paths within a margin have different words there."""
        graph = self._graph
        nodes = graph.after[graph.first[self.within(margin)]]
        return disputed(graph, nodes, graph.placed(graph.keys)[nodes])

    def among_rivals(self, count: int) -> Array:
        """The triples among the words of the best path and of the best through `count` others.

        A wide margin would add little but the same words again in other classes.
        """
        graph, order = self._graph, self.within(_BEYOND_ANY_PATH)
        order = order[self._behind[order].argsort(kind="stable")]
        words = (graph.starts << 48) + (graph.lengths << 32) + graph.tokens.view(np.int64)
        thirds = graph.after[graph.second]
        _, firsts = np.unique(words[thirds[order]], return_index=True)
        firsts.sort()
        rivals = order[firsts[: len(self.best_nodes) + count]]
        is_kept = np.zeros(len(graph.starts), bool)
        is_kept[:2] = is_kept[self.best_nodes] = True
        # A joint's best way in, or out, is the first of its triples in that order.
        for leading, led_to in ((graph.second, graph.first), (graph.first, graph.second)):
            best = np.full(len(graph.before), len(order))
            np.minimum.at(best, leading[order], np.arange(len(order)))
            onward, taken = np.append(order, -1)[best][led_to], rivals
            is_done = np.append(self._behind <= 0, True)
            while len(taken := taken[~is_done[taken]]):
                is_done[taken] = is_kept[thirds[taken]] = True
                taken = onward[taken]
        joins_kept = is_kept[graph.before] & is_kept[graph.after]
        return np.sort(order[joins_kept[graph.first[order]] & joins_kept[graph.second[order]]])
