"""What is known of single words: meaning classes, usage, and the words that are like them."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import sparse

from kkc.analysis.compounds.statistics import NEIGHBOURS, NO_WORD, Usage
from kkc.dictionary.entry import Array
from lexicon.compounds.runs import Runs
from lexicon.compounds.strings import Pairs, StringCounts
from lexicon.train import dependencies
from lexicon.train.meaning_classes import CLASSES, learn_classes

_MOST_WORDS = 45_000
_LEAST_USES = 2
# The share of a word's uses at the end of a run that する or な must follow.
_VERBAL_SHARE, _ADJECTIVAL_SHARE = 0.02, 0.08
_LEAST_CLASS_PAIRS = 3
# A head with more dependents than this says little about any two of them.
_COMMON_HEAD = 1500
_ROWS_AT_ONCE = 1000


def commonest_words(found: Runs) -> list[str]:
    """By the number of different runs that hold them."""
    uses = Counter(word for run in found.runs for word in run)
    return sorted(uses, key=lambda word: (-uses[word], word))[:_MOST_WORDS]


def sure_links(found: Runs) -> Pairs:
    """The last two words of a compound are linked, whatever its tree."""
    links: Pairs = Counter()
    for run, uses in found.runs.items():
        if len(run) > 1:
            links[run[-2], run[-1]] += uses if len(run) == 2 else 1
    return links


def pair_matrix(pairs: Pairs, numbers: Mapping[str, int]) -> sparse.coo_matrix:
    known = [
        (numbers[first], numbers[second], count)
        for (first, second), count in pairs.items()
        if first in numbers and second in numbers
    ]
    firsts, seconds, counts = np.array(known, np.int64).reshape(-1, 3).T
    return sparse.coo_matrix((counts, (firsts, seconds)), (len(numbers), len(numbers)))


def meaning_classes(matrices: Sequence[sparse.coo_matrix]) -> Array:
    """Words are alike if they pair with the same words in the same ways."""
    # learn_classes keeps the number 0 for unknown words.
    pairs = dependencies.Pairs(
        np.arange(len(matrices)).repeat([matrix.nnz for matrix in matrices]),
        np.concatenate([matrix.row for matrix in matrices]).astype(np.int64) + 1,
        np.concatenate([matrix.col for matrix in matrices]).astype(np.int64) + 1,
        np.sqrt(np.concatenate([matrix.data for matrix in matrices])),
    )
    return learn_classes(pairs, matrices[0].shape[0] + 1)[1:]


def class_pairs(pairs: sparse.coo_matrix, meanings: Array) -> Array:
    """Whether two classes pair more often than chance would have it."""
    seen = np.zeros((CLASSES, CLASSES))
    np.add.at(seen, (meanings[pairs.row], meanings[pairs.col]), 1)
    seen[0] = seen[:, 0] = 0
    expected = np.outer(seen.sum(axis=1), seen.sum(axis=0)) / max(1, seen.sum())
    return np.asarray((seen >= _LEAST_CLASS_PAIRS) & (seen >= expected))


def usage_of(word: str, found: Runs, counts: StringCounts) -> int:
    uses = counts.alone[word] + counts.last[word]
    is_verbal = found.verbal[word] >= max(_LEAST_USES, _VERBAL_SHARE * uses)
    is_adjectival = found.adjectival[word] >= max(_LEAST_USES, _ADJECTIVAL_SHARE * uses)
    return Usage.VERBAL * is_verbal | Usage.ADJECTIVAL * is_adjectival


def similar_words(links: sparse.coo_matrix) -> Array:
    """For each word, those that share most of its heads."""
    heads = (links.tocsr() > 0).astype(np.float32)
    dependents = np.asarray(heads.sum(axis=0)).ravel()
    heads = heads @ sparse.diags(np.log(_COMMON_HEAD / dependents.clip(1)).clip(0))
    heads.eliminate_zeros()
    lengths = np.sqrt(np.asarray(heads.multiply(heads).sum(axis=1)).ravel())
    # The constant keeps a word with one head from being anyone's closest.
    heads = (sparse.diags(1 / (lengths + 10)) @ heads).tocsr()
    starts = range(0, heads.shape[0], _ROWS_AT_ONCE)
    return np.concatenate(
        [_strongest(heads[start : start + _ROWS_AT_ONCE] @ heads.T, start) for start in starts]
    )


def partner_words(parallels: sparse.coo_matrix) -> Array:
    """For each word, those that と joins it to most often for their frequency."""
    both = (parallels + parallels.T).tocsr()
    totals = np.asarray(both.sum(axis=0)).ravel()
    repeated = both.multiply(both >= _LEAST_USES)
    return _strongest(repeated @ sparse.diags(1 / np.sqrt(totals + 1)), 0)


def _strongest(scores: sparse.spmatrix, first_word: int) -> Array:
    scores = scores.tocsr()
    found = np.full((scores.shape[0], NEIGHBOURS), NO_WORD)
    for row, (start, end) in enumerate(zip(scores.indptr, scores.indptr[1:], strict=False)):
        words = scores.indices[start:end][(-scores.data[start:end]).argsort(kind="stable")]
        words = words[words != first_word + row][:NEIGHBOURS]
        found[row, : len(words)] = words
    return found
