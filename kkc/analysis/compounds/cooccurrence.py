"""Utiyama's analysis: a part modifies the word that it has modified most often before."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.statistics import Statistics, class_key
from kkc.analysis.compounds.table_rows import table_rows

REACH = 8
"""Words further apart than this tell nothing about each other."""


class Choice(NamedTuple):
    head: int
    kind: str
    """A key of EVIDENCE, or "nearest"."""
    frequency: int


@cache
def relation_bits() -> dict[str, int]:
    return {name: 1 << number for number, (name, _) in enumerate(table_rows("relations.tsv"))}


def direct(statistics: Statistics, dependent: Element, head: Element) -> int:
    """The two have been linked."""
    return (
        statistics.counts(dependent.key + head.key).links
        or statistics.counts(dependent.word + head.word).links
    )


def _indirect(statistics: Statistics, dependent: Element, head: Element) -> int:
    """A word that shares other heads with the dependent has modified this head."""
    return sum(statistics.counts(word + head.word).links for word in dependent.facts.similar)


def _parallel(statistics: Statistics, dependent: Element, head: Element) -> int:
    """The link has been seen with one of the two replaced by a word that と joins it to."""
    pairs = [word + head.word for word in dependent.facts.partners]
    pairs += [dependent.word + word for word in head.facts.partners]
    return sum(statistics.counts(pair).links for pair in pairs)


def _feature(statistics: Statistics, dependent: Element, head: Element) -> int:
    """The same, with any word of its meaning class."""
    return (
        statistics.counts(class_key(dependent.facts.meaning) + head.word).links
        + statistics.counts(dependent.word + class_key(head.facts.meaning)).links
    )


def _attribute(_: Statistics, dependent: Element, head: Element) -> int:
    """The dependent has given an attribute of a kind that the head has taken."""
    return bool(dependent.facts.as_dependent & head.facts.as_head & _bits_of("attribute"))


def _logical(_: Statistics, dependent: Element, head: Element) -> int:
    return bool(dependent.facts.as_dependent & head.facts.as_head & _bits_of("logical"))


@cache
def _bits_of(wanted: str) -> int:
    rows = table_rows("relations.tsv")
    return sum(relation_bits()[name] for name, kind in rows if kind == wanted)


EVIDENCE: dict[str, Callable[[Statistics, Element, Element], int]] = {
    "direct": direct,
    "indirect": _indirect,
    "parallel": _parallel,
    "feature": _feature,
    "attribute": _attribute,
    "logical": _logical,
}
"""Direct co-occurrence, and then the five fallbacks in the paper's order."""


def choose_by_frequency(elements: Sequence[Element], statistics: Statistics) -> list[Choice]:
    """Each kind of evidence settles what it can, commonest and then nearest link first."""
    size = len(elements)
    chosen: dict[int, Choice] = {}
    for kind, frequency in EVIDENCE.items():
        if len(chosen) == size - 1:
            break
        options = [
            (-count, head - dependent, dependent, head)
            for dependent in range(size - 1)
            if dependent not in chosen
            for head in range(dependent + 1, min(size, dependent + 1 + REACH))
            if (count := frequency(statistics, elements[dependent], elements[head]))
        ]
        for negated, _, dependent, head in sorted(options):
            if dependent not in chosen and not _crosses(dependent, head, chosen):
                chosen[dependent] = Choice(head, kind, -negated)
    return [chosen.get(index) or Choice(index + 1, "nearest", 0) for index in range(size - 1)]


def _crosses(dependent: int, head: int, chosen: dict[int, Choice]) -> bool:
    return any(
        other < dependent < chosen[other].head < head
        or dependent < other < head < chosen[other].head
        for other in range(max(0, dependent - REACH), head)
        if other in chosen
    )
