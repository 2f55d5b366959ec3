"""Groups words that take part in the same dependencies: 緑茶 with 紅茶 and コーヒー."""

import numpy as np
from scipy import sparse

from kkc.dictionary.entry import Array
from lexicon.train.counting import totals
from lexicon.train.dependencies import Pairs

CLASSES = 480
_DIMENSIONS = 128
_MOST_CONTEXTS = 40_000
_LEAST_USES = 3
_ROUNDS = 15


def learn_classes(pairs: Pairs, size: int) -> Array:
    """A class for each of `size` words; 0 for those seen too seldom."""
    words = np.concatenate((pairs.dependents, pairs.heads))
    contexts = np.concatenate(
        (pairs.heads * 32 + pairs.slots, pairs.dependents * 32 + 16 + pairs.slots)
    )
    counts = np.tile(pairs.counts, 2)
    uses = np.bincount(words, counts, size)
    commonest = (-np.bincount(contexts, counts, 1)).argsort(kind="stable")[:_MOST_CONTEXTS]
    columns = np.full(size * 32, -1)
    columns[commonest] = np.arange(len(commonest))
    usable = (
        (columns[contexts] >= 0) & (words > 0) & (contexts >= 32) & (uses[words] >= _LEAST_USES)
    )
    classes = np.zeros(size, np.int16)
    if not usable.any():
        return classes
    words, contexts, counts = words[usable], columns[contexts[usable]], counts[usable]
    expected = totals(words, counts) * totals(contexts, counts) / counts.sum()
    strengths = np.log((counts + 0.3) / (expected + 0.3)).clip(min=0).astype(np.float32)
    known, rows = np.unique(words, return_inverse=True)
    vectors = _reduced(sparse.csr_matrix((strengths, (rows, contexts))))
    classes[known] = 1 + _cluster(vectors, np.sqrt(np.sqrt(uses[known])))
    return classes


def _reduced(matrix: sparse.csr_matrix) -> Array:
    """Unit rows in a matrix's main directions, by a randomised singular value decomposition."""
    lengths = np.sqrt(np.asarray(matrix.multiply(matrix).sum(axis=1)).ravel())
    matrix = sparse.diags(1 / np.sqrt(lengths + 1)) @ matrix
    basis = np.random.default_rng(0).standard_normal((matrix.shape[1], _DIMENSIONS), np.float32)
    for _ in range(3):
        basis = np.linalg.qr(matrix.T @ (matrix @ basis))[0]
    left, values, _ = np.linalg.svd(matrix @ basis, full_matrices=False)
    return _unit(left * np.sqrt(values))


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9), np.float32)


def _cluster(vectors: Array, weights: Array) -> Array:
    """Weighted k-means on the sphere, so that common words get finer classes."""
    size = min(CLASSES - 1, len(vectors))
    chances = weights**2 / (weights**2).sum()
    centres = vectors[np.random.default_rng(0).choice(len(vectors), size, False, chances)]
    for _ in range(_ROUNDS):
        members = (vectors @ centres.T).argmax(axis=1)
        shares = sparse.csr_matrix(
            (weights, (members, np.arange(len(vectors)))), (size, len(vectors))
        )
        centres = _unit(shares @ vectors)
    return np.asarray(members)
