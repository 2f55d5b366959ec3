"""How well each word suits the others in the sentence and its context, in meaning and style."""

import numpy as np

from kkc.dictionary.arrays import spread
from kkc.dictionary.entry import Array
from kkc.dictionary.model import NEAR, NEXT, PREVIOUS, TARGET, Model
from kkc.dictionary.word_class import CONTENT_WORDS, Role, role_mask
from kkc.search.context import TOPICAL, Context
from kkc.search.graph import Graph

TOPIC_FEATURES = "topic-vector", "beside-vector", "topic-pair", "topic-pairs", "repeated"
IS_TOPICAL = role_mask(CONTENT_WORDS | {Role.SUFFIX})
HAS_VECTOR = role_mask(TOPICAL)
WINDOW = 20
"""How many words on each side count."""
_NO_LEMMA = 0


def topic_features(
    graph: Graph, model: Model, nodes: Array, best: Array, context: Context
) -> Array:
    """Score `nodes` against the words of the `best` path so far, and those of the `context`.

    A word is never scored against the words that it would replace.
    """
    scored = HAS_VECTOR[graph.roles] & (graph.starts >= 0)
    nodes, best = nodes[scored[nodes]], best[scored[best]]
    values = np.zeros((len(TOPIC_FEATURES), len(scored)))
    if not len(nodes):
        return values
    earlier, lemmas = [word.lemma for word in context.topic], graph.lemmas[nodes].tolist()
    size = len(earlier) + len(best)
    # The window of anchors on each side of each node, as its first and the one after its last.
    windows = np.empty((4, len(nodes)), np.intp)
    windows[1] = graph.ends[best].searchsorted(graph.starts[nodes], "right") + len(earlier)
    windows[2] = graph.starts[best].searchsorted(graph.ends[nodes]) + len(earlier)
    np.maximum(windows[1] - WINDOW, 0, out=windows[0])
    np.minimum(windows[2] + WINDOW, size, out=windows[3])
    counts = windows[1::2] - windows[::2]

    if model.topic_scale:
        # An earlier sentence has no word beside this one.
        first_beside = 0 if context.words else len(earlier)
        anchors = [*earlier, *graph.lemmas[best].tolist()]
        values[:2, nodes] = _vector_fits(model, anchors, lemmas, windows, first_beside)

    keys = np.array([*(word.key for word in context.topic), *graph.keys[best].tolist()], np.uint64)
    owners, others = spread(windows[::2].ravel(), counts.ravel())
    owners = np.concatenate((nodes, nodes))[owners]
    strengths = model.topic_strength(graph.keys[owners], keys[others])
    np.maximum.at(values[2], owners, strengths)
    np.add.at(values[3], owners, strengths)
    if earlier:
        values[4][nodes] = list(map(set(earlier).__contains__, lemmas))
    return values


def _vector_fits(
    model: Model, anchors: list[int], lemmas: list[int], windows: Array, first_beside: int
) -> Array:
    """How well each lemma's vector fits the anchors in its windows, and the two beside it."""
    size, counts = len(anchors), windows[1::2] - windows[::2]
    vectors = model.topic_vectors([*anchors, _NO_LEMMA, *lemmas]).astype(np.int32)
    sums = np.zeros((size + 1, vectors.shape[2]), np.int32)
    np.add.accumulate(vectors[:size, NEAR], out=sums[1:])
    edges = sums.take(windows, axis=0)
    previous = windows[1] - 1
    previous[previous < first_beside] = size
    beside = vectors[previous, PREVIOUS] + vectors[windows[2], NEXT]
    targets = vectors[size + 1 :, TARGET]
    near = np.add.reduce((edges[1] - edges[0] + edges[3] - edges[2]) * targets, axis=1)
    fits = near / np.sqrt(counts[0] + counts[1] + 1), np.add.reduce(beside * targets, axis=1)
    return np.asarray(np.array(fits) * model.topic_scale)
