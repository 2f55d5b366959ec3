"""The cost term `author`: how much likelier the user is than others to write each word there.

Every gain starts at nothing and grows with the logarithm of its counts, so the bundled model gives
way only as far as there is evidence.
"""

from collections.abc import Sequence

import numpy as np

from kkc.dictionary.entry import BOUNDARY_TOKEN, Array, Flag
from kkc.search.costs import Costs
from kkc.search.favourites import favour
from kkc.search.features import Scores
from kkc.search.graph import Graph

_WORD, _PAIR, _SPELLING, _SPELLING_AFTER = 0.42, 0.2, 0.3, 0.25
_WORDS_PER_USE, _WORDS_PER_PAIR = 3e3, 1e5
"""What the author uses less often than once in so many words counts against itself."""
_DOUBT_AFTER = 3.0
_FAVOURITE = 0.5


def author_scores(
    graph: Graph, costs: Costs, rarities: Array, learned: Sequence[Scores]
) -> list[Scores]:
    """For each joint, with its second word. The words have `rarities` in the model."""
    if not (author := costs.personal.author):
        return []
    words, before, after = (
        np.array([graph.tokens, graph.lemmas, graph.keys]),
        graph.before,
        graph.after,
    )
    uses, in_spelling, in_block = author.word_counts(words)
    pairs, spelling_after, block_after = author.joint_counts(words, before, after)
    is_spelled = author.is_spelled[graph.roles]

    share = (in_spelling + 1) / (in_block + 1)
    own = _WORD * np.log((1 + uses) / (1 + author.size / _WORDS_PER_USE)) + _SPELLING * np.log(
        share
    )
    own += _FAVOURITE * favour(uses, rarities, author.size)
    in_place = (spelling_after / share[after] + _DOUBT_AFTER) / (block_after + _DOUBT_AFTER)
    gains = (own[after] + _SPELLING_AFTER * np.log(in_place)) * is_spelled[after]
    gains += _PAIR * np.log((1 + pairs) / (1 + author.size / _WORDS_PER_PAIR))
    gains *= ((graph.starts >= 0) & (graph.tokens != BOUNDARY_TOKEN))[after]
    chosen = (graph.flags & Flag.FAVOURED > 0) | (graph.flags & Flag.USER > 0) & (
        graph.discounts < 0
    )
    for scores in learned:
        chosen |= scores.total < 0
    if chosen.any():
        gains = _yielding(gains, graph, chosen)
    return [Scores.of(["author"], gains[None], costs.weights.values)]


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
