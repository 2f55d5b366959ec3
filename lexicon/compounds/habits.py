"""Learns which words favour which shape of tree, from compounds whose shape the corpus gives away.

If 国際空港 stands alone and 関西国際 does not, 関西国際空港 is [関西 [国際 空港]]. That speaks for
関西 skipping its neighbour, and for 空港 gathering two modifiers, in compounds never seen.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import log1p, tanh

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lsqr

from kkc.dictionary.entry import Array
from lexicon.compounds.runs import Run
from lexicon.compounds.strings import StringCounts

_SHRINKAGE = 2.0
_ROUNDS = 60


def learn_habits(
    runs: Iterable[Run], counts: StringCounts, words: Sequence[str], groups: Mapping[str, Run]
) -> tuple[Array, Array]:
    """For each word, how far it skips and gathers. It shares evidence with its `groups`."""
    columns: dict[Hashable, int] = {}

    def traits(place: int, word: str) -> list[int]:
        names = (word, f"ends in {word[-1]} {min(len(word), 3)}", *groups.get(word, ()))
        return [columns.setdefault((place, name), len(columns)) for name in names]

    examples = [(run, shape) for run in runs if len(run) == 3 and (shape := _shape(run, counts))]
    if not examples:
        return np.zeros(len(words)), np.zeros(len(words))
    rows = [[n for item in enumerate(run) for n in traits(*item)] for run, _ in examples]
    wanted = [[traits(place, word) for word in words] for place in (0, 2)]
    seen, firsts, lasts = (_matrix(lists, len(columns)) for lists in (rows, *wanted))
    shapes = np.array([shape for _, shape in examples])
    weights = lsqr(seen, shapes - shapes.mean(), _SHRINKAGE, iter_lim=_ROUNDS)[0]
    return firsts @ weights, lasts @ weights


def _shape(run: Run, counts: StringCounts) -> float:
    """From -1 for [[A B] C] to 1 for [A [B C]]; 0 without evidence."""
    first, second, third = run
    left = log1p(counts.alone[first + second]) + log1p(counts.last[first + second]) / 2
    right = log1p(counts.alone[second + third]) + log1p(counts.first[second + third]) / 2
    return tanh(right + log1p(counts.alone[first + third]) - 2 * left)


def _matrix(rows: list[list[int]], width: int) -> sparse.csr_matrix:
    columns = np.concatenate(rows)
    starts = np.cumsum([0, *map(len, rows)])
    return sparse.csr_matrix((np.ones(len(columns)), columns, starts), (len(rows), width))
