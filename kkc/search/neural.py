"""The neural ranker's scores for the triples of a graph.

A triple's middle word is scored between the other two. What lies further off is taken from the best
path so far, and from the context.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from kkc.dictionary.entry import BOUNDARY, BOUNDARY_TOKEN, COST_PER_NAT, Array, Flag, Word
from kkc.dictionary.hashed_table import combine
from kkc.dictionary.network import Network
from kkc.dictionary.surroundings import FAR_LEFT, FAR_RIGHT, NEAR, SIGHTS
from kkc.dictionary.word_class import Role
from kkc.search.context import Context
from kkc.search.graph import Graph
from kkc.search.margins import disputed
from kkc.search.topic import HAS_VECTOR

NEURAL_FEATURES = "neural", "neural-word", "neural-kana", "neural-beside"
_FAR_WEIGHT = 2
"""The near words count for less, since the n-grams have already seen them."""
_USERS_SCORE = 3.5
"""What a word that fits usually gets. The ranker has never seen how the user uses a word."""
_LEAST_BONUS = 6 * COST_PER_NAT
"""Imported words have less, and are ranked like any other."""
_STEPS = np.arange(max(FAR_LEFT, FAR_RIGHT))
_NO_WORDS = [0] * FAR_LEFT


def contested(graph: Graph, triples: Array) -> Array:
    """Which of some triples to score. One that all their paths share would change no choice."""
    firsts, seconds = graph.first[triples], graph.second[triples]
    before, middle, after = graph.before[firsts], graph.after[firsts], graph.after[seconds]
    places, starts = graph.placed(graph.tokens), graph.starts[middle]
    identities = combine(combine(places[before], places[middle]), places[after])
    is_open: Array = disputed(graph, middle, identities)[np.maximum(starts, -1)]
    return is_open


def neural_features(
    graph: Graph, network: Network, triples: Array, best: Array, context: Context
) -> Array:
    """A row for each of `NEURAL_FEATURES`, which weights.tsv describes."""
    middle = graph.after[graph.first[triples]]
    values = np.zeros((len(NEURAL_FEATURES), len(triples)))
    scored = (HAS_VECTOR[graph.roles[middle]] & (graph.starts[middle] >= 0)).nonzero()[0]
    if not len(scored):
        return values
    triples, middle = triples[scored], middle[scored]
    before, after = graph.before[graph.first[triples]], graph.after[graph.second[triples]]
    beside = np.add(HAS_VECTOR[graph.roles[before]], HAS_VECTOR[graph.roles[after]], dtype=np.intp)
    places = graph.placed(graph.tokens)
    _, gaps, owners = np.unique(combine(places[before], places[after]), True, True)
    before, after = before[gaps], after[gaps]

    is_used = np.zeros(len(places), bool)
    is_used[best] = is_used[before] = is_used[middle] = is_used[after] = True
    is_used &= graph.tokens != BOUNDARY_TOKEN
    nodes, earlier = is_used.nonzero()[0].tolist(), context.topic[-FAR_LEFT:]
    # For each node, its vector's number. The earlier words' come after the nodes'.
    numbers = np.add.accumulate(is_used, dtype=np.intp) * is_used

    def describe(number: int) -> tuple[str, int]:
        if number > len(nodes):
            word = earlier[number - len(nodes) - 1]
            return word.spelling, word.role
        return graph.spelling(nodes[number - 1]), graph.roles.item(nodes[number - 1])

    tokens = [BOUNDARY_TOKEN, *graph.tokens[is_used].tolist(), *[word.token for word in earlier]]
    sights = _sights(graph, before, after, best, numbers, range(len(nodes) + 1, len(tokens)))
    vectors = network.vectors(tokens, describe)
    scores = network.scores(vectors, sights, owners, numbers[middle], _FAR_WEIGHT)
    # A word that is typed by itself need not be one that stands alone in a text.
    scores *= np.logical_or.reduce(sights, axis=1)[owners]
    flags = graph.flags[middle]
    if (is_users := flags & Flag.USER > 0).any():
        is_users &= graph.discounts[middle] <= -_LEAST_BONUS
        np.maximum(scores, _USERS_SCORE, out=scores, where=is_users)
    is_kana = flags & Flag.HIRAGANA > 0
    values[:, scored] = scores, np.ones(len(scores)), scores * is_kana, scores * beside
    return values


def scores_after(context: Context, network: Network, tokens: Sequence[int]) -> Array:
    """The scores of words that could come next, with nothing known of what follows them."""
    wanted = _wanted_after(tuple(context.words[-NEAR:]), tuple(context.topic), network)
    return network.fits(wanted, network.vectors(tokens, lambda _: ("", Role.NOUN)))


# The context stays the same from one keystroke to the next.
@lru_cache(maxsize=8)
def _wanted_after(near: tuple[Word, ...], topic: tuple[Word, ...], network: Network) -> Array:
    far = (topic[:-1] if near and HAS_VECTOR[near[-1].role] else topic)[-FAR_LEFT:]
    words, sights = [BOUNDARY, *near[::-1], *far[::-1]], np.zeros((1, SIGHTS), np.intp)
    sights[0, : len(near)] = range(1, 1 + len(near))
    sights[0, 2 * NEAR : 2 * NEAR + len(far)] = range(1 + len(near), len(words))
    vectors = network.vectors(
        [w.token for w in words], lambda n: (words[n].spelling, words[n].role)
    )
    return network.wanted(vectors, sights)


def _sights(
    graph: Graph, before: Array, after: Array, best: Array, numbers: Array, earlier: range
) -> Array:
    """For each pair of neighbours, the numbers of the words around them."""
    # The context's words have a length of one.
    ends, starts = graph.ends[best], graph.starts[best]
    lefts = ends.searchsorted(graph.starts[before], "right")[:, None]
    rights = starts.searchsorted(graph.ends[after])[:, None]
    row = np.array([*_NO_WORDS[:NEAR], *numbers[best].tolist(), *_NO_WORDS[:NEAR]])
    near = np.empty((len(before), 2, NEAR), np.intp)
    near[:, 0, 0], near[:, 0, 1:] = numbers[before], row[lefts + (NEAR - 1 - _STEPS[: NEAR - 1])]
    near[:, 1, 0], near[:, 1, 1:] = numbers[after], row[rights + (NEAR + _STEPS[: NEAR - 1])]
    near *= np.logical_and.accumulate(near, axis=2)

    is_topical = HAS_VECTOR[graph.roles[best]]
    own = numbers[best[is_topical & (starts >= 0)]].tolist()
    row = np.array([*_NO_WORDS, *earlier, *own, *_NO_WORDS])
    # How many of that row come before each word of the path. The context's are among the earlier.
    counts = np.add.accumulate(np.append(False, is_topical), dtype=np.intp)
    counts += FAR_LEFT + len(earlier) + len(own) - counts[-1]
    far_left = row.take(counts[lefts] - 1 - _STEPS[:FAR_LEFT], mode="clip")
    far_right = row[counts[rights] + _STEPS[:FAR_RIGHT]]
    return np.concatenate((near.reshape(len(before), -1), far_left, far_right), axis=1)
