"""The dependencies that the words of a graph could have, and what each would gain."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from operator import mul
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Flag
from kkc.dictionary.links import Link, Links
from kkc.dictionary.model import Model
from kkc.dictionary.slots import Slot
from kkc.search.costs import Costs
from kkc.search.relations import HEAD_OF_SLOT, IS_ARGUMENT, SHORT_LIVED

REACH = 32
"""How many kana may stand between a dependent and its head."""
_FIXED_FEATURES = "fixed-link", "loose-link", "respelled-link", "user-link"
_LEARNED_FEATURES = (
    "word-pair", "adjacent-word-pair", "class-word", "adjacent-class-word", "word-class",
    "class-pair", "attached", "word-pair-found", "class-word-found", "class-pair-found",
)  # fmt: skip
_CONCORD_FEATURES = "concord", "unanswered"
LINK_FEATURES = _FIXED_FEATURES + _LEARNED_FEATURES + _CONCORD_FEATURES

_SHORT_REACH = 8
_REACHES = [_SHORT_REACH if slot in (*SHORT_LIVED, Slot.NO) else REACH for slot in Slot]
_HEAD_OF_SLOT, _IS_ARGUMENT, _MODIFIER = HEAD_OF_SLOT.tolist(), IS_ARGUMENT.tolist(), Slot.MODIFIER
_LEAST_GAIN = 0.15
_LEAST_STRENGTH = 2.0
"""The paper's dependencies hold or do not; a learned one holds from this strength."""
_NOT_FIXED, _NOT_LEARNED = (0.0,) * len(_FIXED_FEATURES), (0.0,) * len(_LEARNED_FEATURES)
_NO_CONCORD = (0.0,) * len(_CONCORD_FEATURES)


class Party(NamedTuple):
    """A word as a dependent or a head: 腹 before を, or 立て before た."""

    start: int
    end: int
    key: int
    flags: int
    kind: int
    """A dependent's slot, or the kind of head."""


class Parties(NamedTuple):
    dependents: list[Party]
    heads: list[Party]


class Offer(NamedTuple):
    cost: float
    dependent: int
    head: int
    features: tuple[float, ...]
    expression: tuple[int, str] | None


Pair = tuple[int, int]


def find_offers(
    reading: str, dependents: Sequence[Party], heads: Sequence[Party], costs: Costs
) -> list[Offer]:
    """The links that would gain something. The heads are ordered by start."""
    weights, starts = costs.weights.values, [head.start for head in heads]
    reached = [
        range(bisect_left(starts, end), bisect_right(starts, end + _REACHES[slot]))
        for _, end, _, _, slot in dependents
    ]
    fixed, learned = {}, {}
    if "fixed-link" in weights:
        fixed = dict(_fixed(reading, dependents, heads, reached, costs))
    if not weights.keys().isdisjoint(_LEARNED_FEATURES):
        learned = dict(_learned(dependents, heads, reached, costs.model))
    factors, offers = [weights.get(name, 0.0) for name in LINK_FEATURES], []
    for pair in learned | fixed:
        own, expression = fixed.get(pair, (_NOT_FIXED, None))
        features = own + learned.get(pair, _NOT_LEARNED)
        if expression:
            # The paper counts only the strongest kind that holds.
            features = features[:-3] + _NOT_LEARNED[-3:]
        if (cost := sum(map(mul, features, factors))) < -_LEAST_GAIN:
            offers.append(Offer(cost, *pair, features + _NO_CONCORD, expression))
    return offers


def _fixed(
    reading: str,
    dependents: Sequence[Party],
    heads: Sequence[Party],
    reached: Sequence[range],
    costs: Costs,
) -> Iterator[tuple[Pair, tuple[tuple[float, ...], tuple[int, str]]]]:
    """The pairs that are an expression. The user's own come last, and so take precedence."""
    kinds = Flag.EXPRESSION & ~costs.weights.dropped_kinds
    for links in filter(None, (costs.dictionary.links, costs.own_links)):
        for number, dependent in enumerate(dependents):
            if not reached[number] or not (own := links.from_word(dependent.key)):
                continue
            for other in reached[number]:
                head = heads[other]
                fitting = [
                    link
                    for link in links.reaching(own, head.key)
                    if link.slot == dependent.kind and link.kind & kinds
                    if _is_spelled_out(reading, dependent, head, links, link)
                ]
                if not fitting:
                    continue
                link = next((link for link in fitting if link.exact), fitting[-1])
                favoured = sum(bool(word.flags & Flag.FAVOURED) for word in (dependent, head)) / 2
                is_own = links is costs.own_links
                features = link.exact, 1 - link.exact, link.respelled, is_own * favoured
                yield (number, other), (features, (link.kind, links.describe(link)[0]))


def _is_spelled_out(reading: str, dependent: Party, head: Party, links: Links, link: Link) -> bool:
    _, noun_reading, verb_reading = links.describe(link)
    noun, verb = (head, dependent) if dependent.kind == _MODIFIER else (dependent, head)
    # The context has no reading to check.
    return (noun.start < 0 or reading.endswith(noun_reading, 0, noun.end)) and (
        verb.start < 0 or reading.startswith(verb_reading, verb.start)
    )


def _learned(
    dependents: Sequence[Party], heads: Sequence[Party], reached: Sequence[range], model: Model
) -> Iterator[tuple[Pair, tuple[float, ...]]]:
    pairs, questions = [], list[int]()
    for number, (_, end, key, _, slot) in enumerate(dependents):
        kind = _HEAD_OF_SLOT[slot]
        for other in reached[number]:
            if (head := heads[other]).kind == kind:
                classes = model.meaning_class(key), model.meaning_class(head.key)
                fit = model.class_association(slot, *classes)
                pairs.append(((number, other), head.start - end <= 1, fit, _IS_ARGUMENT[slot]))
                questions += slot, key, head.key, slot, classes[0], head.key, slot, key, classes[1]
    if not pairs:
        return
    answers = model.association(*np.array(questions, np.uint64).reshape(-1, 3).T)
    for (pair, is_adjacent, class_pair, attached), (word_pair, class_word, word_class) in zip(
        pairs, answers.reshape(-1, 3).tolist(), strict=True
    ):
        by_word = word_pair >= _LEAST_STRENGTH
        by_class = not by_word and (class_word >= _LEAST_STRENGTH or word_class >= _LEAST_STRENGTH)
        by_classes = not by_word and not by_class and class_pair >= _LEAST_STRENGTH
        # The trigram has already seen a noun, its particle and the next word.
        strengths = word_pair, word_pair * is_adjacent, class_word, class_word * is_adjacent
        yield pair, (*strengths, word_class, class_pair, attached, by_word, by_class, by_classes)
