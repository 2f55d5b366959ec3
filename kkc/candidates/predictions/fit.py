"""How well each of some completions suits the words before it."""

from collections.abc import Sequence

import numpy as np

from kkc.candidates.predictions.table import CompletionTable
from kkc.candidates.predictions.weights import prediction_weights
from kkc.dictionary.entry import BOUNDARY_TOKEN, COST_PER_NAT, Array
from kkc.dictionary.hashed_table import combine, combine_one
from kkc.dictionary.model import NEAR, PREVIOUS, TARGET, Model
from kkc.search.context import Context
from kkc.search.costs import Costs
from kkc.search.neural import scores_after
from kkc.search.topic import WINDOW


def costs_in_context(table: CompletionTable, rows: Array, context: Context, costs: Costs) -> Array:
    """In nats. Their probabilities add up to 1."""
    weights, found, off = prediction_weights(), table.fields(rows), costs.weights.without
    joints = costs.dictionary.connections[context.last_class][found["left"]] / COST_PER_NAT
    total = weights["rarity"] * table.costs(rows) + weights["phrase"] * (found["words"] > 1)
    total += weights["class-fit"] * (joints - table.class_costs[found["left"]])
    if "ngram" not in off:
        total += weights["ngram-fit"] * _ngram_fit(found["token"], context, costs.model)
    if (author := costs.personal.author) and context.words:
        uses = author.uses_after(context.words[-1].token, found["token"].astype(np.uint64))
        total += weights["author-pair"] * np.log1p(uses)
    if "topic" not in off and context.topic:
        total += _topic_costs(found["lemma"].tolist(), context, costs.model)
    if "neural" not in off and costs.model.network and (context.words or context.topic):
        tokens = found["token"].tolist()
        total += weights["neural"] * scores_after(context, costs.model.network, tokens)
    return np.asarray(total - cost_of_any(total))


def cost_of_any(costs: Array | Sequence[float]) -> float:
    return -float(np.logaddexp.reduce(np.negative(costs)))


def _ngram_fit(tokens: Array, context: Context, model: Model) -> Array:
    first, second = [BOUNDARY_TOKEN] * 2, [word.token for word in context.words[-2:]]
    before = (first + second)[-2:]
    # The words before are looked up in the same batch, as its last row.
    tokens = np.append(tokens, before[1]).astype(np.uint64)
    alone, pair = model.unigrams(tokens), np.array([combine_one(*before)], np.uint64)
    hashes = combine(tokens[-1:], tokens)
    hashes[-1] = pair[0]
    seen, found, backoff = model.bigrams(hashes)
    costs = backoff[-1] + np.where(seen, found, alone.backoff[-1] + alone.cost)
    if seen[-1]:
        trigrams = model.trigrams(combine(pair, tokens))
        costs = np.where(seen & (trigrams > 0), trigrams, costs)
    return np.asarray(costs - alone.cost)[:-1]


def _topic_costs(lemmas: list[int], context: Context, model: Model) -> Array:
    weights, earlier = prediction_weights(), [word.lemma for word in context.topic]
    repeated = weights["repeated"] * np.array(list(map(set(earlier).__contains__, lemmas)))
    if not model.topic_scale:
        return np.asarray(repeated)
    near = model.topic_vectors(earlier[-WINDOW:]).astype(np.int32)
    targets = model.topic_vectors(lemmas)[:, TARGET].astype(np.int32)
    costs = weights["topic-vector"] / np.sqrt(len(near) + 1) * (targets @ near[:, NEAR].sum(axis=0))
    if context.words:
        costs += weights["beside-vector"] * (targets @ near[-1, PREVIOUS])
    return np.asarray(costs * model.topic_scale + repeated)
