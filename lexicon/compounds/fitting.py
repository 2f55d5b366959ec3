"""Fits the weights of the evidence to compounds with known trees, by maximum likelihood."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from kkc.analysis.compounds.cooccurrence import choose_by_frequency
from kkc.analysis.compounds.elements import element_of
from kkc.analysis.compounds.pieces import classify
from kkc.analysis.compounds.rules import join_by_rules
from kkc.analysis.compounds.statistics import Statistics
from kkc.analysis.compounds.weighing import Evidence, Features, weights
from kkc.bench.compounds import CompoundItem
from kkc.dictionary.entry import Array
from kkc.errors import KkcError

Tree = tuple[tuple[int, int, int], ...]
"""For each link: the first part of the dependent's phrase, the dependent, and the head."""

_SHRINKAGE = 2.0
# Every tree is listed, and 8 parts have 429.
_MOST_PARTS = 8


def fit_weights(items: Sequence[CompoundItem], statistics: Statistics) -> dict[str, float]:
    names = list(weights())
    usable = [item for item in items if 2 < len(item.parts) <= _MOST_PARTS]
    if not usable:
        raise KkcError(f"fitting needs compounds of 3 to {_MOST_PARTS} parts")
    blocks = [_rivals(item, names, statistics) for item in usable]
    sizes = np.array([len(block) for block in blocks])
    rivals, starts = np.concatenate(blocks), sizes.cumsum() - sizes

    def loss(values: Array) -> tuple[float, Array]:
        scores = rivals @ values
        totals = np.logaddexp.reduceat(scores, starts)
        chances = np.exp(scores - totals.repeat(sizes))
        penalty = _SHRINKAGE * values
        return totals.sum() + penalty @ values / 2, chances @ rivals + penalty

    best = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B").x
    return dict(zip(names, best.tolist(), strict=True))


def write_weights(fitted: dict[str, float], table: Path) -> None:
    rows = [line.split("\t") for line in table.read_text(encoding="utf-8").splitlines()]
    for row in rows:
        if row[0] in fitted:
            row[1] = f"{fitted[row[0]]:.2f}"
    table.write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")


def _rivals(item: CompoundItem, names: list[str], statistics: Statistics) -> Array:
    """Each possible tree's features, less those of the right tree."""
    elements = [element_of(piece, statistics) for piece in classify(item.parts)]
    verdicts = join_by_rules(elements, statistics), choose_by_frequency(elements, statistics)
    evidence = Evidence(elements, *verdicts, statistics)

    def vector(features: Features) -> Array:
        return np.array([features.get(name, 0) for name in names], float)

    @cache
    def earned(first: int, dependent: int, head: int) -> Array:
        phrase = evidence.phrase(first, dependent) if first < dependent else {}
        return np.asarray(vector(phrase) + vector(evidence.link(dependent, head)))

    trees = _trees(0, len(elements) - 1)
    rows = np.array([sum(earned(*link) for link in tree) for tree in trees])
    right = [tuple(head for _, _, head in tree) for tree in trees].index(item.heads)
    return np.asarray(rows - rows[right])


@cache
def _trees(first: int, head: int) -> list[Tree]:
    """With their links in the order of the dependents."""
    if first == head:
        return [()]
    return [
        (*left, (first, dependent, head), *right)
        for dependent in range(first, head)
        for left in _trees(first, dependent)
        for right in _trees(dependent + 1, head)
    ]
