"""How well each word suits the others in the sentence and its context, in meaning and style."""

from collections.abc import Sequence

import numpy as np

from kkc.dictionary.arrays import spread
from kkc.dictionary.entry import Array, Word
from kkc.dictionary.model import NEAR, NEXT, PREVIOUS, TARGET, Model
from kkc.dictionary.word_class import CONTENT_WORDS, FUNCTION_WORDS, PUNCTUATION, Role, role_mask
from kkc.search.graph import Graph

IS_TOPICAL = role_mask(CONTENT_WORDS | {Role.SUFFIX})
HAS_VECTOR = ~role_mask(FUNCTION_WORDS | PUNCTUATION | {Role.BOUNDARY})
"""Also 事 and 頂く, whose spellings go with a writer's other habits."""
WINDOW = 20
"""How many words on each side count."""


def topic_features(
    graph: Graph, model: Model, nodes: Array, best: Array, context: Sequence[Word], joined: bool
) -> dict[str, Array]:
    """Score `nodes` against the words of the `best` path so far, and those of the `context`.

    A word is never scored against the words that it would replace. `joined` tells whether the
    reading continues the context's last sentence.
    """
    scored = HAS_VECTOR[graph.roles] & (graph.starts >= 0)
    nodes, best = nodes[scored[nodes]], best[scored[best]]
    earlier = np.array([(word.lemma, word.key) for word in context], np.uint64).reshape(-1, 2)
    lemmas, keys = graph.lemmas[nodes], graph.keys[nodes]
    anchor_keys = np.concatenate((earlier[:, 1], graph.keys[best]))
    numbers = model.lemma_numbers(np.concatenate((earlier[:, 0], graph.lemmas[best], lemmas)))
    size = len(anchor_keys)
    left_end = len(context) + graph.ends[best].searchsorted(graph.starts[nodes], "right")
    right_start = len(context) + graph.starts[best].searchsorted(graph.ends[nodes])
    left_start, right_end = np.maximum(left_end - WINDOW, 0), np.minimum(right_start + WINDOW, size)
    counts = np.array((left_end - left_start, right_end - right_start))

    vectors, anchors = model.topic_vectors, np.append(numbers[:size], 0)
    sums = np.zeros((size + 1, vectors.shape[2]), np.int32)
    np.cumsum(vectors[NEAR].take(anchors[:-1], axis=0), axis=0, out=sums[1:])
    near = sums[left_end] - sums[left_start] + sums[right_end] - sums[right_start]
    previous = anchors[left_end - 1] * (joined | (left_end > len(context)))
    beside = vectors[PREVIOUS].take(previous, axis=0).astype(np.int32)
    beside += vectors[NEXT].take(anchors[right_start], axis=0)
    targets = vectors[TARGET].take(numbers[size:], axis=0)
    values = np.zeros((4, len(graph.starts)))
    values[0, nodes] = (near * targets).sum(axis=1) / np.sqrt(1 + counts.sum(axis=0))
    values[1, nodes] = (beside * targets).sum(axis=1)
    values[:2] *= model.topic_scale

    owners, others = spread(np.concatenate((left_start, right_start)), counts.ravel())
    owners %= max(len(nodes), 1)
    np.maximum.at(values[2], nodes[owners], model.topic_strength(keys[owners], anchor_keys[others]))
    values[3, nodes] = (lemmas[:, None] == earlier[:, 0]).any(axis=1)
    return dict(
        zip(("topic-vector", "beside-vector", "topic-pair", "repeated"), values, strict=True)
    )
