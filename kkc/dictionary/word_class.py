"""What a word class does in a sentence."""

from collections.abc import Iterable
from enum import IntEnum, auto

import numpy as np
from numpy.typing import NDArray


class Role(IntEnum):
    BOUNDARY = 0
    NOUN = auto()
    VERBAL_NOUN = auto()  # 勉強
    ADJECTIVAL_NOUN = auto()  # 静か
    NAME = auto()
    PRONOUN = auto()
    FORMAL_NOUN = auto()  # こと
    NUMBER = auto()
    COUNTER = auto()
    SUFFIX = auto()
    PREFIX = auto()
    VERB = auto()
    LIGHT_VERB = auto()  # する, できる
    ADJECTIVE = auto()
    SUBSIDIARY = auto()  # 見ている's いる
    ENDING = auto()  # られる, ちゃう, そう
    AUXILIARY = auto()
    CASE_PARTICLE = auto()
    FOCUS_PARTICLE = auto()  # は, も, さえ
    GENITIVE = auto()
    PARTICLE = auto()
    ADVERB = auto()
    ADNOMINAL = auto()  # この
    CONJUNCTION = auto()
    INTERJECTION = auto()
    SYMBOL = auto()
    FULL_STOP = auto()


COMMON_NOUNS = frozenset({Role.NOUN, Role.VERBAL_NOUN, Role.ADJECTIVAL_NOUN})
NOUNS = COMMON_NOUNS | {Role.NAME, Role.PRONOUN, Role.FORMAL_NOUN}
SUFFIXES = frozenset({Role.SUFFIX, Role.COUNTER})
NOMINALS = NOUNS | SUFFIXES | {Role.NUMBER}
PREDICATES = frozenset({Role.VERB, Role.LIGHT_VERB, Role.ADJECTIVE})
PARTICLES = frozenset({Role.CASE_PARTICLE, Role.FOCUS_PARTICLE, Role.GENITIVE, Role.PARTICLE})
FUNCTION_WORDS = PARTICLES | {Role.AUXILIARY, Role.ENDING}
PUNCTUATION = frozenset({Role.SYMBOL, Role.FULL_STOP})
CONTENT_WORDS = COMMON_NOUNS | {Role.NAME, Role.VERB, Role.ADJECTIVE, Role.ADVERB}
COMPOUND_ELEMENTS = COMMON_NOUNS | {Role.NAME, Role.SUFFIX, Role.PREFIX}

# The classes given to words that are made at run time.
BOUNDARY_CLASS = 0
NOUN_CLASS = 1851
NAME_CLASS = 1920
COUNTER_CLASS = 2011
DIGITS_CLASS = 2044
SYMBOL_CLASS = 2644
NUMERAL_PREFIX_CLASSES = slice(2639, 2643)  # 第, 約, 何, 数


def role_mask(roles: Iterable[Role]) -> NDArray[np.bool_]:
    """A set of roles as an array to index with roles."""
    mask = np.zeros(len(Role), np.bool_)
    mask[list(roles)] = True
    return mask


def opens_segment(previous: Role, role: Role, *, fine: bool = False) -> bool:
    """Whether an apparent bunsetsu starts between two words.

    `fine` is the paper's cut, where affixes, numerals and counters stand alone.
    """
    if previous == Role.BOUNDARY or previous in PUNCTUATION or role in PUNCTUATION:
        return True
    if role in FUNCTION_WORDS or previous == role == Role.NUMBER:
        return False
    if previous == Role.PREFIX or role in SUFFIXES:
        return fine
    if role == Role.LIGHT_VERB:
        return previous not in COMMON_NOUNS and previous != Role.SUFFIX
    if role == Role.SUBSIDIARY:
        return fine or (previous in FUNCTION_WORDS and previous != Role.ENDING)
    return True


def opens_bunsetsu(previous: Role, role: Role) -> bool:
    """Whether an extended bunsetsu starts between two words outside any expression."""
    if role in PUNCTUATION or role == Role.BOUNDARY:
        return False
    if previous in PUNCTUATION:
        return role not in FUNCTION_WORDS
    return opens_segment(previous, role)
