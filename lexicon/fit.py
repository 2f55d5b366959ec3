"""Fits the default weights of kkc/search/weights.tsv: python -m lexicon.fit SET...

Only one half of each set is used. The other half shows whether a gain is general.
"""

import argparse
import zlib
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from tqdm import tqdm

from kkc.bench.datasets import read_dataset
from kkc.bench.items import Item
from kkc.dictionary.entry import Array
from kkc.dictionary.model import bundled_model
from kkc.dictionary.system import system_dictionary
from kkc.search.context import read_context
from kkc.search.paths import Engine
from kkc.search.request import search_reading
from kkc.search.weights import TABLE, load_weights

_PATHS = 12
_PULL = 1.0
"""How strongly each weight is held to where it started."""
_HOPELESS = 0.02
"""The chance that an item's accepted text is a quirk, which keeps such items from steering."""

Paths = dict[tuple[float, ...], bool]
"""An item's paths so far, as their features, and whether each is right."""


def is_for_fitting(item: Item) -> bool:
    return zlib.crc32(item.reading.encode()) % 2 == 0


def best_paths(item: Item, engine: Engine, count: int) -> Paths:
    context = read_context(item.context, engine.dictionary)
    search = search_reading(item.reading, context, engine, count=count)
    paths = {}
    for path in search.cheapest(count):
        features = search.account(path).features
        row = tuple(round(features.get(name, 0.0), 3) for name in engine.weights.values)
        paths[row] = item.accepts("".join(word.spelling for word in search.words(path)))
    return paths


def fit(lists: Sequence[Paths], start: Array) -> Array:
    """The weights under which the right paths are likeliest among each item's own."""
    lists = [paths for paths in lists if len(set(paths.values())) == 2]
    features = np.array([row for paths in lists for row in paths])
    right = np.array([is_right for paths in lists for is_right in paths.values()])
    sizes = np.array([len(paths) for paths in lists])
    firsts, owners = sizes.cumsum() - sizes, np.arange(len(lists)).repeat(sizes)
    features -= features[firsts][owners]

    def loss(weights: Array) -> tuple[float, Array]:
        costs = features @ weights
        shares = np.exp(np.minimum.reduceat(costs, firsts)[owners] - costs)
        shares /= np.add.reduceat(shares, firsts)[owners]
        chances = np.add.reduceat(shares * right, firsts)
        slope = (shares * (right - chances[owners]) / (chances + _HOPELESS)[owners]) @ features
        drift = weights - start
        return -np.log(chances + _HOPELESS).sum() + _PULL * drift @ drift, slope + 2 * _PULL * drift

    return np.asarray(minimize(loss, start, jac=True, method="L-BFGS-B").x)


def write_weights(values: dict[str, float], table: Path = TABLE) -> None:
    rows = [line.split("\t") for line in table.read_text(encoding="utf-8").splitlines()]
    for row in rows:
        if row[0] in values:
            # A weight of exactly 0 would take the feature out of the next fit.
            row[2] = f"{round(values[row[0]], 3) or 0.001:g}"
    table.write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lexicon.fit", description=__doc__)
    parser.add_argument("sets", nargs="+", type=Path)
    parser.add_argument("--rounds", type=int, default=2)
    options = parser.parse_args()
    items = [item for path in options.sets for item in read_dataset(path).items]
    items = list(filter(is_for_fitting, items))
    weights = load_weights()
    start = np.array(list(weights.values.values()))
    lists: list[Paths] = [{} for _ in items]
    for _ in range(options.rounds):
        engine = Engine(system_dictionary(), bundled_model(), weights)
        for item, paths in zip(tqdm(items, leave=False, disable=None), lists, strict=True):
            paths |= best_paths(item, engine, _PATHS)
        fitted = fit(lists, start).tolist()
        weights = weights._replace(values=dict(zip(weights.values, fitted, strict=True)))
    write_weights(weights.values)


if __name__ == "__main__":
    main()
