"""Would compound trees improve conversion?

Usage: python -m benchmarks.compound_reranking COMPOUNDS [SET...]

Each reading's best conversions are ranked again by their cost and by the evidence for their
compounds' trees. The weights are fitted on half a of COMPOUNDS. It needs the `train` extra.
"""

import argparse
from collections.abc import Iterable, Sequence
from math import log1p
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import logsumexp

from kkc import Converter
from kkc.analysis import Analyzer, Compound
from kkc.analysis.compounds.statistics import bundled_statistics
from kkc.analysis.compounds.tree import first_parts
from kkc.bench.compounds import read_compounds
from kkc.bench.datasets import read_dataset
from kkc.bench.items import Item, comparable
from kkc.bench.json_sets import SetFile

CONVERSIONS = 10
FEATURES = ("cost", "neighbours", "across", "unseen", "known-unit")
Floats = NDArray[np.float64]


class Choices(NamedTuple):
    features: Floats
    is_right: NDArray[np.bool_]


def tree_features(compounds: Iterable[Compound]) -> Floats:
    """The last four of FEATURES: the counts of links, by their reach, and of bracketed units."""
    counts, totals = bundled_statistics().counts, np.zeros(len(FEATURES) - 1)
    for compound in compounds:
        texts = [part.text for part in compound.parts]
        heads = [link.head for link in compound.links]
        for dependent, head in enumerate(heads):
            seen = counts(texts[dependent] + texts[head]).links
            totals[int(head > dependent + 1)] += log1p(seen)
            totals[2] += not seen
        for last, first in enumerate(first_parts(heads)):
            if last - first > 1:
                totals[3] += log1p(sum(counts("".join(texts[first : last + 1]))))
    return totals


def choices_of(items: Iterable[Item]) -> list[Choices]:
    converter, analyzer, found = Converter(), Analyzer(), []
    for item in items:
        results = converter.nbest(item.reading, CONVERSIONS, item.context)
        costs = np.array([sum(result.explain().costs.values()) for result in results])
        trees = [tree_features(analyzer.analyze(result.text).compounds) for result in results]
        is_right = np.array([item.accepts(result.text) for result in results])
        # The first may owe its place to a rule after the search.
        found.append(Choices(np.c_[np.maximum.accumulate(costs), trees], is_right))
    return found


def fit(examples: Sequence[Choices]) -> Floats:
    def loss(weights: Floats) -> float:
        scores = ((each.features @ weights, each.is_right) for each in examples)
        return float(sum(logsumexp(s) - logsumexp(s[right]) for s, right in scores if right.any()))

    weights: Floats = minimize(loss, -np.eye(len(FEATURES))[0], method="L-BFGS-B").x
    return weights


def comparison(examples: Sequence[Choices], weights: Floats) -> str:
    before = np.array([each.is_right[0] for each in examples])
    after = np.array([each.is_right[(each.features @ weights).argmax()] for each in examples])
    return (
        f"top-1 {100 * before.mean():.1f}, with trees {100 * after.mean():.1f}; "
        f"{(after & ~before).sum()} mended, {(before & ~after).sum()} spoiled"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compounds", type=Path)
    parser.add_argument("sets", type=Path, nargs="*", help="sentences, to see the effect on them")
    arguments = parser.parse_args()
    file = SetFile.read(arguments.compounds)
    sets = {
        f"compounds, half {half}": choices_of(
            Item(item.reading, (comparable("".join(item.parts)),))
            for item in read_compounds(file, half)
            if item.reading
        )
        for half in "ab"
    }
    sets |= {path.stem: choices_of(read_dataset(path).items) for path in arguments.sets}
    weights = fit(sets["compounds, half a"])
    print(*(f"{name} {weight:.2f}" for name, weight in zip(FEATURES, weights, strict=True)))
    for name, examples in sets.items():
        print(f"{name}: {comparison(examples, weights)}")


if __name__ == "__main__":
    main()
