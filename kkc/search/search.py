"""The cheapest paths through a pruned lattice, under every cost term."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from math import inf
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.search.beam import DECAY, FREE_AFFIXES, Step, finished_states
from kkc.search.context import Context
from kkc.search.costs import Costs
from kkc.search.dependencies import LINK_FEATURES, Parties
from kkc.search.enumeration import best_steps, distinct_paths
from kkc.search.features import Scores
from kkc.search.first_pass import Pruned
from kkc.search.graph import Graph
from kkc.search.margins import Margins
from kkc.search.neural import NEURAL_FEATURES, contested, neural_features
from kkc.search.path import Link, Path
from kkc.search.problem import affix_counts, beam_problem
from kkc.search.scoring import Scored, score
from kkc.search.topic import TOPIC_FEATURES, topic_features

_DOUBT_MARGIN = 4.5


class Effort(NamedTuple):
    margin: float = 4.25
    """How far behind a path may be before topic and dependencies are counted."""
    width: float = 4.0
    breadth: int = 12
    rivals: int = 0
    """In place of a margin: how many words take part besides those of the best path."""

    @classmethod
    def for_texts(cls, count: int) -> "Effort":
        return cls(inf, inf, cls().breadth + count, 3 * count // 2 + 2)


class Query(NamedTuple):
    """All that a search depends on."""

    pruned: Pruned
    context: Context
    costs: Costs


class Account(NamedTuple):
    """Why a path costs what it does."""

    features: dict[str, float]
    bunsetsu_starts: list[int]
    """The words that start an extended bunsetsu."""


class _SecondPass(NamedTuple):
    graph: Graph
    scored: Scored
    margins: Margins


def cheapest_paths(query: Query, count: int = 1) -> list[Path]:
    """Up to `count` paths with different texts. The first is the same for any `count`."""
    second = _second_pass(query)
    paths = _last_pass(query, second, Effort(), 1)
    if paths:
        paths[0] = paths[0]._replace(doubts=second.margins.doubts(_DOUBT_MARGIN).tobytes())
    if count > 1 and paths:
        others = _last_pass(query, second, Effort.for_texts(count), count)
        paths += [path for path in others if path.text != paths[0].text]
    return paths[:count]


def all_paths(query: Query, count: int) -> list[Path]:
    """For a lattice that holds only `count` texts: each one's best path, best first."""
    return _last_pass(query, _second_pass(query), Effort(inf, inf, 4 * count), count)


def whole_cost(query: Query, path: Path) -> float:
    """Unlike a path's own cost, this can be compared with that of a path of another query."""
    weights = query.costs.weights.values
    return sum(weights[name] * value for name, value in account(query, path).features.items())


def account(query: Query, path: Path) -> Account:
    """For a path that this query has given. The context's words cost the same on every path."""
    graph, scored, _ = second = _second_pass(query)
    triples = np.array(path.trail)
    joints = graph.second[triples]
    features: dict[str, float] = Counter()  # type: ignore[assignment]
    for scores in [*scored.words, *_topic_scores(query, second, joints)]:
        features.update(scores.summed(graph.after[joints]))
    for scores in [scored.joints, *scored.author]:
        features.update(scores.summed(joints))
    features.update(scored.triples.summed(triples))
    if _is_ranked(query.costs):
        features.update(_neural_scores(query, second, triples).summed(np.arange(len(triples))))
    affixes, weights = affix_counts(graph, scored, joints), query.costs.weights.values
    if "excess-affix" in weights:
        features["excess-affix"] = _excess(affixes)
    for link in path.links:
        values = zip(LINK_FEATURES, link.features, strict=True)
        features.update({name: value * link.share for name, value in values if name in weights})
    return Account(dict(features), [index for index, (opens, _) in enumerate(affixes) if opens])


def _second_pass(query: Query) -> _SecondPass:
    graph = Graph(query.pruned, query.context.words, query.costs.dictionary)
    scored = score(graph, query.costs)
    margins = Margins(graph, scored.costs)
    return _SecondPass(graph, scored, margins)


def _last_pass(query: Query, second: _SecondPass, effort: Effort, count: int) -> list[Path]:
    graph, scored, margins = second
    if not margins.has_path:
        return []
    triples = (
        margins.among_rivals(effort.rivals) if effort.rivals else margins.within(effort.margin)
    )
    is_alive, seconds = np.zeros(len(graph.before), bool), graph.second[triples]
    is_alive[graph.first[triples]] = is_alive[seconds] = True
    joints, costs = is_alive.nonzero()[0], scored.costs[triples]
    for topic in _topic_scores(query, second, joints):
        costs += topic.total[graph.after[seconds]]
    if _is_ranked(query.costs):
        costs += _neural_costs(query, second, triples)
    problem, parties = beam_problem(graph, scored, triples, joints, costs, query.costs)
    finished = finished_states(problem, effort.width, effort.breadth)
    nodes = graph.after[joints].tolist()
    if count == 1:
        state = next(finished)
        found = [(state[0][0], best_steps(state))]
    else:
        found = list(islice(distinct_paths(finished, lambda n: graph.spelling(nodes[n])), count))
    return _paths(found, graph, nodes, parties, len(query.context.words))


def _topic_scores(query: Query, second: _SecondPass, joints: Array) -> list[Scores]:
    """For the words that some joints lead to. It is too dear to work out for all."""
    graph, costs = second.graph, query.costs
    if "topic-pair" not in costs.weights.values:
        return []
    nodes = np.bincount(graph.after[joints]).nonzero()[0]
    values = topic_features(graph, costs.model, nodes, second.margins.best_nodes, query.context)
    return [Scores.of(TOPIC_FEATURES, values, costs.weights.values)]


def _is_ranked(costs: Costs) -> bool:
    return "neural" in costs.weights.values and costs.model.network is not None


def _neural_costs(query: Query, second: _SecondPass, triples: Array) -> Array:
    """Counted from the best path so far, as only the triples in dispute are worth scoring."""
    costs, unsettled = np.zeros(len(triples)), contested(second.graph, triples).nonzero()[0]
    if len(unsettled):
        costs[unsettled] = _neural_scores(query, second, triples[unsettled]).total
        costs[second.graph.first[triples] == 0] -= np.add.reduce(
            costs[triples.searchsorted(second.margins.best_triples)]
        )
    return costs


def _neural_scores(query: Query, second: _SecondPass, triples: Array) -> Scores:
    network, best = query.costs.model.network, second.margins.best_nodes
    assert network
    values = neural_features(second.graph, network, triples, best, query.context)
    return Scores.of(NEURAL_FEATURES, values, query.costs.weights.values)


def _paths(
    found: Sequence[tuple[float, Sequence[Step]]],
    graph: Graph,
    nodes: Sequence[int],
    parties: Parties,
    context_words: int,
) -> list[Path]:
    """`nodes` has the word that each of the beam's joints leads to."""
    first, starts = 1 + context_words, graph.starts.tolist()
    used = list({nodes[step[1]] for _, steps in found for step in steps[first:-1]})
    words = dict(zip(used, graph.words(used), strict=True))
    paths = []
    for cost, steps in found:
        own = [nodes[step[1]] for step in steps]
        # A word is linked when the next one follows it.
        taken = [link for step in steps[first + 1 :] if step[3] for link in reversed(step[3])]
        places = {starts[node]: index for index, node in enumerate(own, -first)} if taken else {}
        links = [
            Link(
                places[parties.dependents[offer.dependent].start],
                places[parties.heads[offer.head].start],
                offer.features,
                DECAY[skipped],
                offer.expression,
            )
            for offer, skipped in taken
        ]
        trail = tuple([step[2] for step in steps[first:]])
        paths.append(
            Path(tuple([words[node] for node in own[first:-1]]), tuple(links), cost, trail)
        )
    return paths


def _excess(affixes: Sequence[tuple[bool, int]]) -> int:
    counts = [0]
    for opens, count in affixes:
        counts += [0] * opens
        counts[-1] += count
    return sum(max(0, count - FREE_AFFIXES) for count in counts)
