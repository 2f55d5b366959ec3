"""A trained ranker as the whole numbers that kkc.dictionary.network reads."""

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.model import unigram_hash
from kkc.dictionary.network import COLUMNS_AT_ONCE
from lexicon.ranker.examples import Examples
from lexicon.ranker.layers import Layers
from lexicon.ranker.narrowing import Linear, narrowed
from lexicon.ranker.vectors import Vectors
from lexicon.ranker.words import Words
from lexicon.train.tables import hashed_table

UNIT = 64
"""A hidden value of 1, as a whole number."""
_STEPS_PER_DEVIATION = 4
"""Coarse steps compress well, and cost no accuracy."""
_SAMPLE = 20_000


def exported(
    words: Words, vectors: Vectors, layers: Layers, examples: Examples
) -> tuple[dict[str, Array], float]:
    """The arrays by name, and what turns their products into nats."""
    own = vectors.of(np.arange(len(words.tokens)))
    table = np.concatenate((own, vectors.table[1 : 1 + len(words.traits)]))
    step = float(max(table.std() / _STEPS_PER_DEVIATION, abs(table).max() / 127))
    keys = np.concatenate((words.tokens, words.traits))
    arrays = {
        "ranker_rows": hashed_table(unigram_hash(keys), np.arange(len(keys)) + 1, np.uint32),
        "ranker_vectors": np.rint(table / step).astype(np.int8),
    }
    whole = _in_whole_units(layers, step)
    slots = vectors.gather(examples.batch(0, _SAMPLE, 1)).inputs.slots
    whole["narrow"], whole["first"] = narrowed(whole["first"], slots.reshape(_SAMPLE, -1) / step)
    for name, layer in whole.items():
        arrays[f"ranker_{name}"], arrays[f"ranker_{name}_terms"] = as_bytes(layer)
    return arrays, step / UNIT


def as_bytes(layer: Linear) -> tuple[Array, Array]:
    """Its weights in blocks of columns, and each output's scale and bias."""
    scales = abs(layer.weights).max(axis=1) / 127 + 1e-12
    whole = np.rint(layer.weights / scales[:, None]).astype(np.int8)
    blocks = whole.reshape(-1, COLUMNS_AT_ONCE, whole.shape[1]).transpose(0, 2, 1)
    return np.ascontiguousarray(blocks), np.array([scales, layer.bias], np.float32)


def _in_whole_units(layers: Layers, step: float) -> dict[str, Linear]:
    state = {name: tensor.numpy() for name, tensor in layers.state_dict().items()}
    state["first.bias"] = state["styles.weight"][-1]
    hidden = len(state["outer.bias"])
    # A gated layer's two halves are multiplied, so each carries the root of the unit.
    units = {
        "first": (step, UNIT**0.5),
        "inner": (1 / UNIT, UNIT**0.5),
        "outer": (1 / UNIT, UNIT),
        "last": (np.array([1 / UNIT] * hidden + [step] * len(state["last.bias"])), UNIT),
    }
    return {
        name: Linear(state[f"{name}.weight"] * taken * given, state[f"{name}.bias"] * given)
        for name, (taken, given) in units.items()
    }
