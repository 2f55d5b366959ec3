"""The cheapest paths through a pruned lattice, under every cost term."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array, Flag, Form, Word
from kkc.dictionary.links import LinkColumn
from kkc.dictionary.word_class import Role
from kkc.search import beam
from kkc.search.dependencies import Dependencies
from kkc.search.engine import Engine
from kkc.search.features import (
    JOINT_FEATURES,
    TRIPLE_FEATURES,
    WORD_FEATURES,
    Evidence,
    Scores,
    score,
)
from kkc.search.graph import Graph
from kkc.search.pruning import Pruned
from kkc.search.relations import PREDICATE_HEAD
from kkc.search.topic import topic_features

# The margins are taken before any link is counted, so words that may have a strong one get credit.
_SPOTTED_CREDIT, _FAVOURED_CREDIT = 2.0, 5.5
_ROUNDING = 1e-6


class Context(NamedTuple):
    """What stands left of the reading."""

    words: Sequence[Word] = ()
    """The last few words of an unfinished sentence."""
    topic: Sequence[Word] = ()
    """Its words that tell of topic and style, from earlier sentences too."""


class Effort(NamedTuple):
    margin: float = 5.0
    """How far behind a path may be before topic and dependencies are counted."""
    width: float = 4.0
    breadth: int = 12


class Link(NamedTuple):
    dependent: int
    head: int
    """Both index the path's words; negative numbers count back into the context."""
    features: dict[str, float]
    expression: tuple[int, str] | None
    """Its kind and its text as listed."""


class Account(NamedTuple):
    """Why a path costs what it does."""

    features: dict[str, float]
    links: list[Link]
    bunsetsu_starts: list[int]


class Search:
    def __init__(self, pruned: Pruned, context: Context, engine: Engine, effort: Effort) -> None:
        dictionary, model, weights = engine[:3]
        kinds = Flag.EXPRESSION & ~weights.dropped_kinds
        self._weights, self._effort = weights.values, effort
        self.graph = graph = Graph(pruned, context.words, dictionary)
        self._evidence = evidence = Evidence(graph, dictionary, model, kinds)
        self._word_scores = [score(WORD_FEATURES, evidence, weights.values, len(graph.starts))]
        self._joint_scores = score(JOINT_FEATURES, evidence, weights.values, len(graph.before))
        self._triple_scores = score(TRIPLE_FEATURES, evidence, weights.values, len(graph.first))
        word_costs = self._word_scores[0].total
        if engine.favoured:
            is_favoured = np.isin(
                graph.lemmas, np.array([w.lemma for w in engine.favoured], np.uint64)
            )
            graph.flags[is_favoured] |= Flag.FAVOURED
        if recall := engine.recall:
            words = zip(
                graph.starts.tolist(), graph.ends.tolist(), graph.lemmas.tolist(), strict=True
            )
            learned = {"learned": np.array(recall.strengths(list(words)))}
            self._word_scores.append(Scores(learned, weights.values, len(graph.starts)))
            graph.flags[learned["learned"] > 0] |= Flag.LEARNED
            word_costs = word_costs + self._word_scores[-1].total
        joint_costs = self._joint_scores.total + word_costs[graph.after]
        costs = self._triple_scores.total + joint_costs[graph.second]

        thirds = graph.after[graph.second]
        credit = evidence.flagged(Flag.SPOTTED) * _SPOTTED_CREDIT
        if engine.favoured:
            credit += (graph.flags & Flag.FAVOURED > 0) * _FAVOURED_CREDIT
        margins, best_joints = _margins(graph, costs - credit[thirds])
        self._triples = (margins <= effort.margin + _ROUNDING).nonzero()[0]
        alive = np.zeros(len(graph.before), bool)
        alive[0] = alive[graph.second[self._triples]] = True
        self._joints = alive.nonzero()[0]
        self._costs = costs[self._triples]
        if "topic-vector" in weights.values:
            nodes = np.bincount(graph.after[self._joints]).nonzero()[0]
            values = topic_features(
                graph, model, nodes, graph.after[best_joints], context.topic, bool(context.words)
            )
            self._word_scores.append(Scores(values, weights.values, len(graph.starts)))
            self._costs += self._word_scores[-1].total[thirds[self._triples]]
        self._dependencies = Dependencies(evidence, self._joints, weights.values, kinds)

    def cheapest(self, count: int = 1) -> list[beam.Step]:
        """The best paths with different texts, each as its last step."""
        problem = self.problem(with_texts=count > 1)
        return beam.cheapest_paths(problem, count, self._effort.width, self._effort.breadth)

    def problem(self, with_texts: bool = False) -> beam.Problem:
        graph, found = self.graph, self._dependencies
        steps: list[list[tuple[int, float, int]]] = [[] for _ in self._joints]
        for first, *step in zip(
            self._joints.searchsorted(graph.first[self._triples]).tolist(),
            self._joints.searchsorted(graph.second[self._triples]).tolist(),
            self._costs.tolist(),
            self._triples.tolist(),
            strict=True,
        ):
            steps[first].append((step[0], step[1], step[2]))
        links: dict[int, dict[int, tuple[float, int]]] = defaultdict(dict)
        prospects = defaultdict(list)
        heads = found.heads[found.useful]
        for pair, dependent, head, start, key, cost in zip(
            found.useful.tolist(),
            found.dependents[found.useful].tolist(),
            heads.tolist(),
            graph.starts[found.head_nodes[heads]].tolist(),
            graph.keys[found.head_nodes[heads]].tolist(),
            found.scores.total[found.useful].tolist(),
            strict=True,
        ):
            links[head][dependent] = cost, pair
            prospects[dependent].append((cost, start, key))
        for offers in prospects.values():
            offers.sort()
        excess = self._weights.get("excess-affix", 0.0)
        joints = self._beam_joints(with_texts)
        return beam.Problem(joints, steps, links, found.slots.tolist(), prospects, excess)

    def _beam_joints(self, with_texts: bool) -> list[beam.Joint]:
        graph, evidence, found = self.graph, self._evidence, self._dependencies
        after, roles = graph.after[self._joints], evidence.roles_before[self._joints]
        # Neither the する of 勉強する nor the 大きく of 大きく変える is a predicate to skip.
        adverbial = (roles == Role.ADJECTIVE) & (
            evidence.forms_before[self._joints] == Form.CONTINUATIVE
        )
        is_predicate = np.append(found.head_kinds, 0)[found.head_of] == PREDICATE_HEAD
        columns = (
            graph.starts[after],
            graph.keys[after],
            found.dependent_of,
            found.head_of,
            np.append(found.slots, 0)[found.dependent_of],
            found.carries,
            is_predicate & (roles != Role.LIGHT_VERB) & ~adverbial,
            roles == Role.FULL_STOP,
            evidence.opens[self._joints],
            evidence.affixes[after] | evidence.functional_starts[after],
        )
        texts = map(graph.spelling, after.tolist()) if with_texts else [""] * len(after)
        rows = zip(*(column.tolist() for column in columns), texts, strict=True)
        return list(map(beam.Joint._make, rows))

    def nodes(self, last: beam.Step) -> list[int]:
        """The nodes of a path, from the context's boundary to the reading's."""
        joints = [step.joint for step in _steps(last)]
        return list(self.graph.after[self._joints[joints]].tolist())

    def words(self, last: beam.Step) -> list[Word]:
        starts = self.graph.starts
        return self.graph.words([node for node in self.nodes(last)[:-1] if starts[node] >= 0])

    def expression_starts(self, last: beam.Step) -> list[int]:
        """Where the words start that a path links as a fixed expression."""
        found = self._dependencies
        pairs = [pair for step in _steps(last) for pair, _ in step.links if pair in found.links]
        nodes = [
            *found.dependent_nodes[found.dependents[pairs]],
            *found.head_nodes[found.heads[pairs]],
        ]
        return [self.graph.starts.item(node) for node in nodes]

    def account(self, last: beam.Step) -> Account:
        graph, steps, nodes = self.graph, _steps(last), self.nodes(last)
        # The context's own words cost the same on every path, so they are left out.
        first = sum(graph.starts[nodes] < 0)
        joints = self._joints[[step.joint for step in steps[first:]]].tolist()
        features: dict[str, float] = Counter()  # type: ignore[assignment]
        for scores in self._word_scores:
            features.update(scores.summed(nodes[first:]))
        features.update(self._joint_scores.summed(joints))
        features.update(self._triple_scores.summed([step.triple for step in steps[first:]]))
        if "excess-affix" in self._weights:
            features["excess-affix"] = sum(step.excess for step in steps[first:])
        places = {graph.starts.item(node): index - first for index, node in enumerate(nodes)}
        links = [
            self._link(pair, skipped, places)
            for step in steps[first + 1 :]
            for pair, skipped in reversed(step.links)
        ]
        for link in links:
            features.update(link.features)
        return Account(dict(features), links, self._evidence.opens[joints].nonzero()[0].tolist())

    def _link(self, pair: int, skipped: int, places: dict[int, int]) -> Link:
        found, links = self._dependencies, self._evidence.dictionary.links
        dependent = self.graph.starts[found.dependent_nodes[found.dependents[pair]]]
        head = self.graph.starts[found.head_nodes[found.heads[pair]]]
        values = {k: v * beam.DECAY[skipped] for k, v in found.scores.summed([pair]).items()}
        expression = None
        if (link := found.links.get(pair)) is not None:
            expression = links.table.item(link, LinkColumn.KIND), links.describe(link)[0]
        return Link(places[dependent], places[head], values, expression)


def _steps(last: beam.Step) -> list[beam.Step]:
    steps = [last]
    while previous := steps[-1].previous:
        steps.append(previous)
    return steps[::-1]


def _margins(graph: Graph, costs: Array) -> tuple[Array, list[int]]:
    """How far the best path through each triple is behind the best, and the best's joints."""
    first, second = graph.first, graph.second
    positions = graph.starts[graph.before[first]]
    bounds = [0, *((positions[1:] != positions[:-1]).nonzero()[0] + 1).tolist(), len(first)]
    layers = [(first[a:b], second[a:b], costs[a:b]) for a, b in pairwise(bounds)]
    forward, backward = np.full((2, len(graph.before)), np.inf)
    forward[0] = backward[graph.after == len(graph.starts) - 1] = 0
    lower = np.minimum.at
    for firsts, seconds, layer in layers:
        lower(forward, seconds, forward[firsts] + layer)
    for firsts, seconds, layer in reversed(layers):
        lower(backward, firsts, backward[seconds] + layer)
    margins = forward[first] + costs + backward[second] - backward[0]
    tied = (margins < _ROUNDING).nonzero()[0]
    following = dict(zip(first[tied].tolist(), second[tied].tolist(), strict=True))
    best = [0]
    while best[-1] in following:
        best.append(following[best[-1]])
    return margins, best
