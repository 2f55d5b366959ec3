"""The cost term `author`: how much likelier the user is than others to write each word there.

Every gain starts at nothing and grows with the logarithm of its counts, so the bundled model gives
way only as far as there is evidence.
"""

from collections.abc import Sequence

import numpy as np

from kkc.dictionary.entry import BOUNDARY_TOKEN, Array, Flag
from kkc.dictionary.word_class import Role
from kkc.search.costs import Costs
from kkc.search.favourites import WORD_RATIO, favour, may_be_favourites
from kkc.search.features import Scores
from kkc.search.graph import Graph

# The weights of the parts, which docs/writing.md describes.
_WORD, _SPELLING, _FAVOURITE, _NAME, _NEVER_WRITTEN = 0.2, 0.1, 1.0, 0.8, 0.3
_PAIR, _SPELLING_AFTER, _FAVOURITE_PAIR = 0.1, 0.33, 0.3
_WORDS_PER_USE, _WORDS_PER_PAIR = 3e3, 1e5
"""What the author uses less often than once in so many words counts against itself."""
_PAIR_RATIO = 1000.0
_DOUBT_AFTER = 3.0
_LENGTHS = 16


def author_scores(
    graph: Graph, costs: Costs, unigrams: Array, bigrams: Array, learned: Sequence[Scores]
) -> list[Scores]:
    """For each joint, with its second word. The n-grams are the bundled model's costs."""
    if not (author := costs.personal.author):
        return []
    words, after, size = (
        np.array([graph.tokens, graph.lemmas, graph.keys]),
        graph.after,
        author.size,
    )
    uses, in_spelling, in_block = author.word_counts(words)
    pairs, spelling_after, block_after = author.joint_counts(words, graph.before, after)

    share = (in_spelling + 1) / (in_block + 1)
    own = _SPELLING * np.log(share) + _word_gains(graph, uses, in_block, unigrams, size)
    own = own[after]
    if not author.documents:
        # A few commits of 水を下さい say nothing of お待ちください.
        own *= ~_may_be_auxiliaries(graph)
    in_place = (spelling_after / share[after] + _DOUBT_AFTER) / (block_after + _DOUBT_AFTER)
    gains = (own + _SPELLING_AFTER * np.log(in_place)) * author.is_spelled[graph.roles][after]
    gains += _PAIR * np.log((1 + pairs) / (1 + size / _WORDS_PER_PAIR))
    gains += _FAVOURITE_PAIR * favour(pairs, unigrams[graph.before] + bigrams, size, _PAIR_RATIO)
    gains *= ((graph.starts >= 0) & (graph.tokens != BOUNDARY_TOKEN))[after]
    if (chosen := _chosen(graph, learned)).any():
        gains = _yielding(gains, graph, chosen)
    return [Scores.of(["author"], gains[None], costs.weights.values)]


def _may_be_auxiliaries(graph: Graph) -> Array:
    """For each joint's second word, which may be classed as a main verb all the same."""
    is_auxiliary, firsts = graph.roles == Role.SUBSIDIARY, graph.roles[graph.before]
    has_such_a_use = np.isin(graph.keys, graph.keys[is_auxiliary])
    is_led = (firsts == Role.PARTICLE) | (firsts == Role.VERBAL_NOUN)
    return np.asarray(is_auxiliary[graph.after] | is_led & has_such_a_use[graph.after])


def _word_gains(graph: Graph, uses: Array, in_block: Array, rarities: Array, size: float) -> Array:
    sure = uses * may_be_favourites(graph.flags, graph.widths)
    is_name = (graph.roles == Role.NAME) & (graph.flags & Flag.KATAKANA == 0)
    gains: Array = _WORD * np.log((1 + uses) / (1 + size / _WORDS_PER_USE))
    gains += _FAVOURITE * favour(sure, rarities, size, WORD_RATIO)
    gains += _NAME * np.log(np.maximum(sure * is_name, 1))
    gains -= _NEVER_WRITTEN * np.log1p(_of_homophones(in_block, graph) * (in_block == 0))
    return gains


def _chosen(graph: Graph, learned: Sequence[Scores]) -> Array:
    is_added = (graph.flags & Flag.USER > 0) & (graph.discounts < 0)
    chosen: Array = is_added | (graph.flags & Flag.FAVOURED > 0)
    for scores in learned:
        chosen |= scores.total < 0
    return chosen


def _of_homophones(counts: Array, graph: Graph) -> Array:
    """For each word, the largest count among those that cover the same letters."""
    spans = (graph.starts - graph.starts[0]) * _LENGTHS + graph.lengths % _LENGTHS
    most = np.zeros(spans[-1] + _LENGTHS, counts.dtype)
    np.maximum.at(most, spans, counts)
    return np.asarray(most[spans])


def _yielding(gains: Array, graph: Graph, chosen: Array) -> Array:
    """Habit never speaks against a word that the user has chosen or added, nor for its rivals."""
    starts, ends = np.maximum(graph.starts, 0), np.maximum(graph.ends, 0)
    size = len(graph.reading) + 2
    covers = np.bincount(starts[chosen], minlength=size) - np.bincount(ends[chosen], minlength=size)
    covered_before = np.append(0, (covers.cumsum() > 0).cumsum())
    is_rival = (covered_before[ends] > covered_before[starts]) & ~chosen
    before, after = graph.before, graph.after
    gains = np.where(is_rival[before] | is_rival[after], np.minimum(gains, 0), gains)
    return np.where(chosen[before] | chosen[after], np.maximum(gains, 0), gains)
