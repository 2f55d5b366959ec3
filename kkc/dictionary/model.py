"""Statistics learned from text, memory-mapped. docs/training.md describes the files."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import msgpack
import numpy as np

from kkc.dictionary.arrays import map_array, map_trie
from kkc.dictionary.entry import Array
from kkc.dictionary.hashed_table import HashedTable, combine
from kkc.dictionary.system import DATA
from kkc.errors import KkcError

FORMAT = 1
METADATA = "model.msgpack"
VALUE_BITS = {
    "unigrams": 14,
    "bigrams": 14,
    "trigrams": 6,
    "words": 17,
    "lemmas": 16,
    "associations": 4,
    "neighbours": 4,
}
COST_STEP = 0.1
BACKOFF_BITS = 6
TRIGRAM_STEP = 0.2
CLASS_PAIR_STEP = 0.25
UNKNOWN_WORD_COST = 19.0
STRENGTHS = np.array([0, -1.2, -0.6, 0.4, 0.7, 1, 1.4, 1.8, 2.2, 2.7, 3.2, 3.8, 4.5, 5.3, 6.2, 7.5])
"""What the four bits of an association stand for, in nats."""
COMPOUND, TOPIC = 1, 2
TARGET, PREVIOUS, NEXT, NEAR = range(4)


class Grams(NamedTuple):
    seen: Array
    cost: Array
    backoff: Array
    """What the next word pays if it was never seen after these."""


def pair_hash(kind: Array | int, first: Array, second: Array) -> Array:
    return combine(first + (np.asarray(kind, np.uint64) << np.uint64(32)), second)


def unigram_hash(tokens: Array) -> Array:
    return combine(tokens, tokens)


class Model:
    def __init__(self, folder: Path) -> None:
        metadata = msgpack.unpackb((folder / METADATA).read_bytes())
        if metadata["format"] != FORMAT:
            raise KkcError(f"the model in {folder} has format {metadata['format']}; upgrade kkc")
        self._tables = {
            name: HashedTable(map_array(folder / f"{name}.npy"), bits)
            for name, bits in VALUE_BITS.items()
        }
        self.meaning_classes = map_array(folder / "meaning_classes.npy")
        self._class_pairs = map_array(folder / "class_pairs.npy")
        self.topic_vectors = map_array(folder / "topic_vectors.npy")
        """By lemma: as the word to choose, and as one before it, after it, or anywhere near."""
        self.topic_scale = float(metadata["topic_scale"])
        self.new_words = map_trie(folder / "new_words.marisa")
        self.new_word_costs = map_array(folder / "new_word_costs.npy")

    def unigrams(self, tokens: Array) -> Grams:
        seen, cost, backoff = _unpack(self._tables["unigrams"].look_up(unigram_hash(tokens)))
        return Grams(seen, np.where(seen, cost, UNKNOWN_WORD_COST), backoff)

    def bigrams(self, hashes: Array) -> Grams:
        return _unpack(self._tables["bigrams"].look_up(hashes))

    def trigrams(self, hashes: Array) -> Array:
        """Costs, or 0 for unseen trigrams."""
        return self._tables["trigrams"].look_up(hashes) * TRIGRAM_STEP

    def word_numbers(self, keys: Array) -> Array:
        """Each key's row among the meaning classes; row 0 is for unknown words."""
        numbers = self._tables["words"].look_up(unigram_hash(keys))
        return np.asarray(numbers * (numbers < len(self.meaning_classes)))

    def lemma_numbers(self, lemmas: Array) -> Array:
        numbers = self._tables["lemmas"].look_up(unigram_hash(lemmas))
        return np.asarray(numbers * (numbers < self.topic_vectors.shape[1]))

    def association(self, slots: Array, dependents: Array, heads: Array) -> Array:
        """How much likelier a dependency is than its words' classes suggest.

        Either side may be a meaning class in place of a key.
        """
        return STRENGTHS[self._tables["associations"].look_up(pair_hash(slots, dependents, heads))]

    def class_association(self, slots: Array, dependents: Array, heads: Array) -> Array:
        return np.asarray(self._class_pairs[slots, dependents, heads] * CLASS_PAIR_STEP)

    def compound_strength(self, firsts: Array, seconds: Array) -> Array:
        return STRENGTHS[self._tables["neighbours"].look_up(pair_hash(COMPOUND, firsts, seconds))]

    def topic_strength(self, firsts: Array, seconds: Array) -> Array:
        hashes = pair_hash(TOPIC, np.minimum(firsts, seconds), np.maximum(firsts, seconds))
        return STRENGTHS[self._tables["neighbours"].look_up(hashes)]


def _unpack(values: Array) -> Grams:
    backoff = (values & (1 << BACKOFF_BITS) - 1) * COST_STEP
    return Grams(values > 0, (values >> BACKOFF_BITS) * COST_STEP, backoff)


def open_model(folder: Path) -> Model:
    if not (folder / METADATA).is_file():
        raise KkcError(f"{folder} is not a model: expected a folder that holds {METADATA}")
    try:
        return Model(folder)
    except (OSError, ValueError, EOFError, RuntimeError, KeyError, TypeError) as error:
        raise KkcError(f"the model in {folder} is damaged ({error})") from None


@cache
def bundled_model() -> Model:
    return open_model(DATA / "model")
