"""What a word can be in a dependency, judged from the word after it.

Training and the search share these rules, so both see the same dependencies.
"""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array, Form
from kkc.dictionary.slots import Slot
from kkc.dictionary.word_class import (
    COMMON_NOUNS,
    FUNCTION_WORDS,
    NOMINALS,
    PARTICLES,
    PREDICATES,
    Role,
    role_mask,
)

NO_HEAD, NOUN_HEAD, PREDICATE_HEAD = range(3)
HEAD_OF_SLOT = np.array(
    [NOUN_HEAD if slot in (Slot.NO, Slot.MODIFIER) else PREDICATE_HEAD for slot in Slot]
)
IS_ARGUMENT = np.array([Slot.WO <= slot <= Slot.FOCUS for slot in Slot])
SHORT_LIVED = (Slot.BARE, Slot.MODIFIER)
_NOUN_HEADS = COMMON_NOUNS | {Role.NAME, Role.SUFFIX}
_TAILS = FUNCTION_WORDS - PARTICLES | {Role.SUBSIDIARY, Role.LIGHT_VERB}


def _head(role: Role, following: Role) -> int:
    if role in PREDICATES or (role == Role.VERBAL_NOUN and following == Role.LIGHT_VERB):
        return PREDICATE_HEAD
    if role == Role.ADJECTIVAL_NOUN and following == Role.AUXILIARY:
        return PREDICATE_HEAD
    return NOUN_HEAD if role in _NOUN_HEADS else NO_HEAD


def _slot(role: Role, following: Role) -> Slot:
    if role == Role.ADVERB:
        return Slot.ADVERB
    if _head(role, following) == PREDICATE_HEAD:
        return Slot.NONE if role == Role.LIGHT_VERB else Slot.MODIFIER
    if role in COMMON_NOUNS and following in (Role.VERB, Role.ADJECTIVE):
        return Slot.BARE
    return Slot.NONE


_HEADS = np.array([[_head(a, b) for b in Role] for a in Role], np.int8)
_SLOTS = np.array([[_slot(a, b) for b in Role] for a in Role], np.int8)
_IS_NOMINAL = role_mask(NOMINALS)
_IS_TAIL = role_mask(_TAILS)
_IS_MODIFIED = role_mask(_NOUN_HEADS | {Role.PREFIX})


class Relations(NamedTuple):
    slots: Array
    """How the word would depend on a later one."""
    heads: Array
    """What kind of head it is."""
    carries: Array
    """Whether a modifier reaches past it, towards its noun: 立て, た, 腹."""


def relations(roles: Array, forms: Array, next_roles: Array, next_slots: Array) -> Relations:
    carries = _IS_TAIL[next_roles] | (forms == Form.ATTRIBUTIVE) & _IS_MODIFIED[next_roles]
    carries |= roles == Role.PREFIX
    slots = _SLOTS[roles, next_roles]
    slots *= (slots != Slot.MODIFIER) | carries
    slots = np.where(_IS_NOMINAL[roles] & (next_slots > 0), next_slots, slots)
    return Relations(slots, _HEADS[roles, next_roles], carries)
