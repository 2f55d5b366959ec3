"""Finds and counts the corpus's dependencies, by the rule that a head is the nearest that fits."""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.slots import Slot
from kkc.dictionary.word_class import Role
from kkc.search.relations import NOUN_HEAD, PREDICATE_HEAD, relations
from lexicon.train.corpus import Corpus
from lexicon.train.counting import count

_BITS = 20
_MASK = (1 << _BITS) - 1
_FARTHEST_PREDICATE, _FARTHEST_NOUN = 12, 4
_NEEDS_A_VERB = (Slot.WO, Slot.DE, Slot.KARA)
# One slot's pairs also say something of another's: (from, to, share, whether the order turns).
_BORROWED = (
    (Slot.GA, Slot.FOCUS, 0.3, False),
    (Slot.WO, Slot.FOCUS, 0.2, False),
    (Slot.GA, Slot.BARE, 0.1, False),
    (Slot.WO, Slot.BARE, 0.1, False),
    (Slot.FOCUS, Slot.GA, 0.2, False),
    (Slot.GA, Slot.MODIFIER, 0.3, True),
    (Slot.WO, Slot.MODIFIER, 0.1, True),
    (Slot.MODIFIER, Slot.GA, 0.2, True),
    (Slot.MODIFIER, Slot.FOCUS, 0.1, True),
)
_ADJECTIVE_SHARE = 0.8  # 熱いお茶 and お茶が熱い say the same.


class Pairs(NamedTuple):
    slots: Array
    dependents: Array
    heads: Array
    counts: Array


def count_dependencies(corpus: Corpus, numbers: Array) -> Pairs:
    """`numbers` gives each kind of word its place in the vocabulary of keys."""
    words = corpus.words
    roles = corpus.roles[words]
    slots, kinds, carries = relations(
        roles[:-1], corpus.forms[words[:-1]], roles[1:], corpus.slots[words[1:]]
    )
    roles = roles[:-1]
    stops = roles == Role.FULL_STOP
    is_predicate = kinds == PREDICATE_HEAD
    is_verb = is_predicate & (roles != Role.ADJECTIVE) & (roles != Role.ADJECTIVAL_NOUN)
    is_noun = kinds == NOUN_HEAD
    plain = (slots > 0) & ~np.isin(slots, (*_NEEDS_A_VERB, Slot.NO, Slot.MODIFIER))
    found = [
        _nearest(plain, is_predicate, stops, _FARTHEST_PREDICATE),
        _nearest(np.isin(slots, _NEEDS_A_VERB), is_verb, stops, _FARTHEST_PREDICATE),
        _nearest(slots == Slot.NO, is_noun, stops | is_predicate, _FARTHEST_NOUN),
        _nearest(slots == Slot.MODIFIER, is_noun, ~carries, _FARTHEST_PREDICATE),
    ]
    dependents, heads = np.concatenate(found, axis=1)
    items = _pack(slots[dependents], numbers[words[dependents]], numbers[words[heads]])
    is_adjective = np.zeros(numbers.max() + 1, bool)
    is_adjective[numbers[np.isin(corpus.roles, (Role.ADJECTIVE, Role.ADJECTIVAL_NOUN))]] = True
    return _with_borrowed(_unpack(*count(items, corpus.weights[dependents])), is_adjective)


def _nearest(dependents: Array, heads: Array, barriers: Array, farthest: int) -> Array:
    """Each dependent's place and its next head's, unless a barrier comes first."""
    starts, ends = dependents.nonzero()[0], (heads | barriers).nonzero()[0]
    following = ends.searchsorted(starts, "right")
    starts = starts[following < len(ends)]
    ends = ends[following[following < len(ends)]]
    return np.array([starts, ends])[:, heads[ends] & (ends - starts <= farthest)]


def _pack(slots: Array, dependents: Array, heads: Array) -> Array:
    return np.asarray((slots.astype(np.int64) << _BITS | dependents) << _BITS | heads)


def _unpack(items: Array, counts: Array) -> Pairs:
    return Pairs(items >> 2 * _BITS, items >> _BITS & _MASK, items & _MASK, counts)


def _with_borrowed(pairs: Pairs, is_adjective: Array) -> Pairs:
    items, counts = [_pack(*pairs[:3])], [pairs.counts]
    for source, target, share, turns in _BORROWED:
        own = pairs.slots == source
        sides = pairs.dependents[own], pairs.heads[own]
        items.append(_pack(np.full(own.sum(), target), *(sides[::-1] if turns else sides)))
        predicates = sides[0] if source == Slot.MODIFIER else sides[1]
        alike = is_adjective[predicates] & (source != Slot.WO) & (target != Slot.BARE)
        counts.append(pairs.counts[own] * np.where(alike, _ADJECTIVE_SHARE, share))
    merged, inverse = np.unique(np.concatenate(items), return_inverse=True)
    return _unpack(merged, np.bincount(inverse, np.concatenate(counts)))
