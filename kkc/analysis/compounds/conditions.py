"""The conditions that tables/rules.tsv names."""

from collections.abc import Callable
from typing import NamedTuple

from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.statistics import Pairing, Statistics


class Site(NamedTuple):
    """Two neighbours that might be joined, and what stands on either side of them."""

    statistics: Statistics
    dependent: Element
    head: Element
    before: Element | None = None
    after: Element | None = None

    def pairs(self, dependent: Element, head: Element, pairing: int) -> bool:
        return bool(self.statistics.pairing(dependent.facts, head.facts) & pairing)


def coordinated(site: Site) -> bool:
    """The corpus joins these very words with と."""
    dependent, head = site.dependent, site.head
    return head.word in dependent.facts.partners or dependent.word in head.facts.partners


def alike(site: Site) -> bool:
    meaning = site.dependent.facts.meaning
    return (meaning > 0 and meaning == site.head.facts.meaning) or coordinated(site)


def _genitive(site: Site) -> bool:
    """AのB makes sense. A strong suffix is asked first: 女性 goes to 士 in 女性弁護士."""
    after = site.after
    if after and "strong-suffix" in after.tags and site.pairs(site.dependent, after, _GENITIVE):
        return False
    return site.pairs(site.dependent, site.head, _GENITIVE) and not coordinated(site)


def _no_argument(site: Site) -> bool:
    """A suffix waits for a verbal noun to take its argument: 用 in データ処理用."""
    before, verbal = site.before, site.dependent
    return not (before and "verbal" in verbal.tags and site.pairs(before, verbal, _CASE))


_GENITIVE, _CASE = Pairing.GENITIVE.value, Pairing.CASE.value
CONDITIONS: dict[str, Callable[[Site], bool]] = {
    "-": lambda site: True,
    "same-word": lambda site: site.dependent.word == site.head.word,
    "before-both": lambda site: bool(site.after and "closer" in site.after.tags),
    "after-name": lambda site: bool(site.before and "name" in site.before.tags),
    "alike": alike,
    "coordinated": coordinated,
    "genitive": _genitive,
    "case": lambda site: site.pairs(site.dependent, site.head, _CASE),
    # 自動 and 高速 say how the next word is done, and take no subject.
    "predicate": lambda site: "manner" not in site.head.tags,
    "event": lambda site: "event" in site.head.tags or alike(site),
    "no-argument": _no_argument,
}
