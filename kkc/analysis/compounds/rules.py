"""Miyazaki's analysis: neighbours join bottom-up, in the order of a rule table's priorities."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from kkc.analysis.compounds.conditions import CONDITIONS, Site
from kkc.analysis.compounds.cutting import NAMES
from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.statistics import Statistics
from kkc.analysis.compounds.table_rows import table_rows

# An affix that has its word is one no longer.
_SPENT_TAGS = frozenset(
    {"prefix", "suffix", "strong-suffix", "counter", "unit", "number-prefix", "title-prefix"}
    | {"after-counter", "after-number", "district-suffix", "place-suffix", "feature", "era-suffix"}
)
_KINDS = frozenset({"verbal", "adjectival", "name", "quantity", "number"})


class Rule(NamedTuple):
    """A row of tables/rules.tsv."""

    priority: tuple[int, ...]
    name: str
    relation: str
    dependent: frozenset[str]
    head: frozenset[str]
    condition: Callable[[Site], bool]
    makes: str
    is_firm: bool


class Join(NamedTuple):
    """The parts from `first` to `dependent` modify those after them, up to `head`."""

    first: int
    dependent: int
    head: int
    rule: Rule


@cache
def rules() -> list[Rule]:
    return [
        Rule(
            tuple(map(int, priority.split("."))),
            name,
            relation,
            frozenset(dependent.split()),
            frozenset(head.split()),
            CONDITIONS[condition],
            makes,
            firm == "yes",
        )
        for priority, name, relation, dependent, head, condition, makes, firm, _ in table_rows(
            "rules.tsv"
        )
    ]


def join_by_rules(elements: Sequence[Element], statistics: Statistics) -> list[Join]:
    """The links, in the order in which they were made."""
    units, lasts = list(elements), list(range(len(elements)))

    def rule_at(at: int) -> Rule:
        return first_rule(_site(units, at, statistics))

    found = [rule_at(at) for at in range(len(units) - 1)]
    joins = []
    while found:
        at = min(range(len(found)), key=lambda index: found[index].priority)
        rule = found.pop(at)
        joins.append(Join(lasts[at - 1] + 1 if at else 0, lasts[at], lasts[at + 1], rule))
        units[at : at + 2] = [_joined(units[at + 1], rule)]
        del lasts[at]
        # A condition looks one unit further on each side.
        for near in range(max(0, at - 2), min(len(found), at + 2)):
            found[near] = rule_at(near)
    return joins


def rules_of_tree(
    elements: Sequence[Element], heads: Sequence[int], statistics: Statistics
) -> list[Rule]:
    """The rule that describes each link of a tree that something else chose."""
    units, found = list(elements), {}
    for dependent in sorted(range(len(heads)), key=lambda index: (heads[index], -index)):
        head = heads[dependent]
        found[dependent] = first_rule(Site(statistics, units[dependent], units[head]))
        units[head] = _joined(units[head], found[dependent])
    return [found[dependent] for dependent in range(len(heads))]


def first_rule(site: Site) -> Rule:
    """The table's last row fits any two words."""
    fitting = _rules_for(site.dependent.tags, site.head.tags)
    return next(rule for rule in fitting if rule.condition(site))


def _site(units: Sequence[Element], at: int, statistics: Statistics) -> Site:
    before = units[at - 1] if at else None
    after = units[at + 2] if at + 2 < len(units) else None
    return Site(statistics, units[at], units[at + 1], before, after)


@lru_cache(maxsize=1 << 13)
def _rules_for(dependent: frozenset[str], head: frozenset[str]) -> list[Rule]:
    fitting = (rule for rule in rules() if rule.dependent & dependent and rule.head & head)
    return sorted(fitting, key=lambda rule: rule.priority)


def _joined(head: Element, rule: Rule) -> Element:
    return Element(head.key, head.word, head.facts, _joined_tags(head.tags, rule.makes))


@lru_cache(maxsize=1 << 12)
def _joined_tags(head: frozenset[str], makes: str) -> frozenset[str]:
    if makes != "-":
        is_name = makes in NAMES or makes == "district"
        return head & {"any", "listed"} | ({makes, "name"} if is_name else {makes})
    tags = head - _SPENT_TAGS
    if not tags & _KINDS:
        return tags | {"noun", "plain"}
    return tags | {"noun"} if tags & {"verbal", "adjectival"} else tags
