"""The records of the compiled dictionary, and the hashes that key statistics."""

import zlib
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kkc.dictionary.word_class import NOUNS, PARTICLES, PUNCTUATION, SUFFIXES, Role

Records = NDArray[np.void]
Ints = NDArray[np.intp]
Floats = NDArray[np.float64]

# A plain word, or a phrase of several words: 資産の増加, に対して.
ENTRY = np.dtype(
    [
        ("left", "<u2"),
        ("right", "<u2"),
        ("cost", "<i2"),
        ("reading_cost", "<i2"),  # How unusual this reading is for the spelling.
        ("flags", "u1"),
        ("length", "u1"),  # Of the reading.
        ("spelling", "<i4"),
        ("lemma", "<i4"),
        ("token", "<u4"),  # Keys n-grams: the spelling as written.
        ("key", "<u4"),  # Keys co-occurrence: one for all inflections and spellings.
        ("phrase", "<i4"),  # 0 for a plain word.
    ]
)
PHRASE = np.dtype(
    [
        ("first", "<i4"),
        ("count", "<i2"),
        ("discount", "<i2"),  # What the phrase costs, less what its words would cost.
        ("expression", "<i4"),  # 0 for a phrase of Mozc's.
    ]
)
PART = np.dtype([("entry", "<i4"), ("offset", "u1"), ("split", "i1")])


class Flag:
    """Bits of an entry's flags. Plain integers, because enum flags are slow beside numpy."""

    DERIVED = 1  # Not the representative spelling of its block.
    DEPENDENT = 2  # The noun of a multi-word expression.
    HEAD = 4  # The predicate of one.
    HIRAGANA = 8
    KATAKANA = 16
    GUESSED = 32  # An unknown word.


class Split(IntEnum):
    """Whether a word of a phrase starts a segment."""

    BY_ROLE = 0
    ALWAYS = 1
    NEVER = 2


class Kind(IntEnum):
    """The table that an expression is in."""

    NONE = 0
    FUNCTIONAL = 1
    ONE_WORD = 2
    MULTI_WORD = 3


class NewWord(NamedTuple):
    """A word that the dictionary does not hold: a number, a name, Latin text."""

    length: int
    spelling: str
    word_class: int
    cost: int
    token: int
    flags: int = 0


# Roles that the same spelling moves between by context share their n-grams.
_TOKEN_GROUPS = {
    **dict.fromkeys(NOUNS | {Role.ADVERB}, Role.NOUN),
    **dict.fromkeys(SUFFIXES, Role.SUFFIX),
    **dict.fromkeys(PARTICLES, Role.PARTICLE),
    **dict.fromkeys(PUNCTUATION, Role.SYMBOL),
    **dict.fromkeys((Role.LIGHT_VERB, Role.SUBSIDIARY, Role.ADJECTIVE), Role.VERB),
}
_LARGEST_NAMED_NUMBER = 10
_LONGEST_NUMBER_CLASS = 5


def key_of(representative: str) -> int:
    return zlib.crc32(representative.encode())


def token_of(spelling: str, role: Role) -> int:
    return zlib.crc32(spelling.encode(), _TOKEN_GROUPS.get(role, role))


def number_token(value: int | None) -> int:
    """Small numbers have habits of their own (1つ); larger ones go by their length."""
    if value is not None and value <= _LARGEST_NAMED_NUMBER:
        return token_of(str(value), Role.NUMBER)
    digits = 2 if value is None else min(len(str(value)), _LONGEST_NUMBER_CLASS)
    return token_of("#" * digits, Role.NUMBER)


BOUNDARY_TOKEN = token_of("<boundary>", Role.BOUNDARY)
LATIN_TOKEN = token_of("<latin>", Role.NAME)
OTHER_TOKEN = token_of("<other>", Role.SYMBOL)
