"""How well each content word suits the others in the sentence and its context."""

import numpy as np

from kkc.dictionary.arrays import spread
from kkc.dictionary.entry import Array
from kkc.dictionary.word_class import CONTENT_WORDS, Role, role_mask
from kkc.search.features import Evidence

IS_TOPICAL = role_mask(CONTENT_WORDS | {Role.SUFFIX})
WINDOW = 14
"""How many words on each side count."""


def topic_features(
    evidence: Evidence, nodes: Array, best: Array, context: Array
) -> dict[str, Array]:
    """Score `nodes` against the words of the `best` path so far and the keys of the `context`.

    A word is never scored against the words that it would replace.
    """
    graph, model = evidence.graph, evidence.model
    topical = IS_TOPICAL[graph.roles] & (graph.starts >= 0)
    nodes, best = nodes[topical[nodes]], best[topical[best]]
    anchors = np.concatenate((context, graph.keys[best]))
    keys = graph.keys[nodes]
    numbers = model.word_numbers(np.concatenate((anchors, keys)))
    numbers *= numbers < len(model.topic_sources)
    left_end = len(context) + graph.ends[best].searchsorted(graph.starts[nodes], "right")
    right_start = len(context) + graph.starts[best].searchsorted(graph.ends[nodes])
    left_start = np.maximum(left_end - WINDOW, 0)
    right_end = np.minimum(right_start + WINDOW, len(anchors))

    sums = np.zeros((len(anchors) + 1, model.topic_sources.shape[1]), np.intp)
    np.cumsum(model.topic_sources[numbers[: len(anchors)]], axis=0, out=sums[1:])
    around = sums[left_end] - sums[left_start] + sums[right_end] - sums[right_start]
    counts = np.concatenate((left_end - left_start, right_end - right_start))
    fit = (around * model.topic_targets[numbers[len(anchors) :]]).sum(axis=1)
    vector, pair = np.zeros((2, len(graph.starts)))
    vector[nodes] = fit * model.topic_scale / np.sqrt(1 + counts.reshape(2, -1).sum(axis=0))

    owners, others = spread(np.concatenate((left_start, right_start)), counts)
    owners %= max(len(nodes), 1)
    np.maximum.at(pair, nodes[owners], model.topic_strength(keys[owners], anchors[others]))
    return {"topic-vector": vector, "topic-pair": pair}
