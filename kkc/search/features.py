"""The features of words, of joints between two, and of triples. weights.tsv describes each.

A feature is an amount that counts where some traits hold. scoring.py works both out.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array, Flag


class Trait:
    """A word's traits are its flags, and these."""

    WORD = 1 << 32  # No boundary.
    CONTENT = 1 << 33
    NAME = 1 << 34
    AFFIX = 1 << 35
    STRAY = 1 << 36  # Starts with ー or a small kana.
    UNSEEN = 1 << 37
    GRAMMAR = 1 << 38  # こと, できる and the くださる of てくださる.
    LONG_READING = 1 << 39


class JointTrait:
    OPENING = 1 << 0  # The first of the reading.
    CLOSING = 1 << 1  # The last. A triple has this trait too.
    OPENS = 1 << 2  # Starts an extended bunsetsu.
    ADNOMINAL = 1 << 3
    ADVERBIAL = 1 << 4
    SHORT_NOUNS = 1 << 5
    ARGUMENT = 1 << 6
    NOUN_SURU = 1 << 7
    SURNAME_DESU = 1 << 8
    UNFINISHED = 1 << 9
    LISTED_NOUN = 1 << 10


class WordAmount(IntEnum):
    ONE = 0
    COST = 1
    READING_COST = 2
    DISCOUNT = 3
    LENGTH = 4
    EXCESS_LENGTH = 5  # A short expression may match by accident, and a long one hardly ever.


class JointAmount(IntEnum):
    ONE = 0
    CONNECTION = 1
    BIGRAM = 2
    COMPOUND = 3


class Feature(NamedTuple):
    amount: int = 0
    having: int = 0
    lacking: int = 0


_NOT_MOZCS = Flag.ADDED | Flag.USER | Flag.LEARNED

WORD_FEATURES = {
    "word-cost": Feature(WordAmount.COST),
    "reading-cost": Feature(WordAmount.READING_COST, lacking=Flag.GUESSED),
    "grammar-reading": Feature(WordAmount.READING_COST, Trait.GRAMMAR),
    "long-reading": Feature(WordAmount.READING_COST, Trait.LONG_READING, Flag.GUESSED),
    "phrase-discount": Feature(WordAmount.DISCOUNT, lacking=_NOT_MOZCS),
    "added-discount": Feature(WordAmount.DISCOUNT, Flag.ADDED),
    "user-word": Feature(WordAmount.DISCOUNT, Flag.USER),
    "word": Feature(having=Trait.WORD),
    "derived": Feature(having=Flag.DERIVED),
    "hiragana": Feature(having=Flag.HIRAGANA | Trait.CONTENT),
    "katakana": Feature(having=Flag.KATAKANA),
    "name": Feature(having=Trait.NAME),
    "guessed": Feature(having=Flag.GUESSED),
    "guessed-letters": Feature(WordAmount.READING_COST, Flag.GUESSED),
    "guessed-length": Feature(WordAmount.LENGTH, Flag.GUESSED),
    "spelled-number": Feature(having=Flag.SPELLED_NUMBER),
    "corpus-word": Feature(having=Flag.CORPUS),
    "stray-letter": Feature(having=Trait.STRAY),
    "affix": Feature(having=Trait.AFFIX, lacking=Flag.EXPRESSION),
    "functional-affix": Feature(having=Flag.FUNCTIONAL, lacking=Flag.INNER),
    "functional": Feature(having=Flag.FUNCTIONAL, lacking=Flag.INNER),
    "one-word": Feature(having=Flag.ONE_WORD, lacking=Flag.INNER),
    "long-one-word": Feature(WordAmount.EXCESS_LENGTH, Flag.ONE_WORD, Flag.INNER),
    "long-multi-word": Feature(WordAmount.EXCESS_LENGTH, Flag.MULTI_WORD, Flag.INNER),
    "unseen-word": Feature(having=Trait.UNSEEN),
}
JOINT_FEATURES = {
    "connection-cost": Feature(
        JointAmount.CONNECTION, lacking=JointTrait.OPENING | JointTrait.CLOSING
    ),
    "opening-cost": Feature(JointAmount.CONNECTION, JointTrait.OPENING, JointTrait.CLOSING),
    "closing-cost": Feature(JointAmount.CONNECTION, JointTrait.CLOSING),
    "bunsetsu": Feature(having=JointTrait.OPENS),
    "adnominal-fit": Feature(having=JointTrait.OPENS | JointTrait.ADNOMINAL),
    "adverbial-fit": Feature(having=JointTrait.OPENS | JointTrait.ADVERBIAL),
    "compound-fit": Feature(having=JointTrait.OPENS | JointTrait.SHORT_NOUNS),
    "argument": Feature(having=JointTrait.ARGUMENT),
    "noun-suru": Feature(having=JointTrait.NOUN_SURU),
    "surname-desu": Feature(having=JointTrait.SURNAME_DESU),
    "listed-noun": Feature(having=JointTrait.LISTED_NOUN),
    "unfinished-end": Feature(having=JointTrait.UNFINISHED),
    "bigram": Feature(JointAmount.BIGRAM, lacking=JointTrait.CLOSING),
    "compound": Feature(JointAmount.COMPOUND),
}
TRIPLE_FEATURES = {
    "trigram": Feature(lacking=JointTrait.CLOSING),
    "closing-trigram": Feature(having=JointTrait.CLOSING),
}
"""Their one amount is the trigram's cost."""


class Scores(NamedTuple):
    """The features of one level, for each of its words, joints or triples."""

    names: Sequence[str]
    values: Array
    total: Array
    """The weighted sum."""

    @classmethod
    def of(cls, names: Sequence[str], values: Array, weights: Mapping[str, float]) -> "Scores":
        """A feature without a weight is left out."""
        if len(rows := [row for row, name in enumerate(names) if name in weights]) < len(names):
            names, values = [names[row] for row in rows], values[rows]
        return cls(names, values, _weighed(values, _column([weights[name] for name in names])))

    def summed(self, indexes: Array) -> dict[str, float]:
        return dict(zip(self.names, self.values[:, indexes].sum(axis=1).tolist(), strict=True))


class Scale:
    """Weighs all of a level's features that have a weight, at once."""

    def __init__(self, features: Mapping[str, Feature], weights: Mapping[str, float]) -> None:
        self._names = [name for name in features if name in weights]
        rows = [features[name] for name in self._names]
        self._amounts = np.array([row.amount for row in rows], np.intp)
        self._tested = _column([row.having | row.lacking for row in rows], np.intp)
        self._wanted = _column([row.having for row in rows], np.intp)
        self._weights = _column([weights[name] for name in self._names])

    def scores(self, traits: Array, amounts: Array) -> Scores:
        values = amounts.take(self._amounts, axis=0)
        values *= traits & self._tested == self._wanted
        return Scores(self._names, values, _weighed(values, self._weights))


def _column(values: Sequence[float], kind: type = np.float64) -> Array:
    return np.array(values, kind).reshape(-1, 1)


def _weighed(values: Array, weights: Array) -> Array:
    # Not a matrix product, whose rounding would depend on the machine and break ties apart.
    total: Array = np.add.reduce(values * weights)
    return total
