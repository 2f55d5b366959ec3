"""The three ways to link a run of parts. Each link records what decided it."""

from collections.abc import Callable, Sequence
from typing import Literal

from kkc.analysis.compounds.cooccurrence import Choice, choose_by_frequency, direct
from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.rules import Join, join_by_rules, rules_of_tree
from kkc.analysis.compounds.statistics import Statistics
from kkc.analysis.compounds.tree import Link, first_parts
from kkc.analysis.compounds.weighing import Evidence, weights

Method = Literal["both", "rules", "frequencies"]


def named_links(
    elements: Sequence[Element],
    heads: Sequence[int],
    reasons: Sequence[str],
    statistics: Statistics,
) -> list[Link]:
    """The rule table names the relations, whatever chose the heads."""
    relations = [rule.relation for rule in rules_of_tree(elements, heads, statistics)]
    return list(map(Link, range(len(heads)), heads, relations, reasons))


def _by_rules(elements: Sequence[Element], statistics: Statistics) -> list[Link]:
    return [
        Link(join.dependent, join.head, join.rule.relation, _rule_reason(join))
        for join in _in_order(join_by_rules(elements, statistics))
    ]


def _by_frequencies(elements: Sequence[Element], statistics: Statistics) -> list[Link]:
    choices = choose_by_frequency(elements, statistics)
    heads, reasons = [choice.head for choice in choices], list(map(_frequency_reason, choices))
    return named_links(elements, heads, reasons, statistics)


def _by_both(elements: Sequence[Element], statistics: Statistics) -> list[Link]:
    joins = _in_order(join_by_rules(elements, statistics))
    choices = choose_by_frequency(elements, statistics)
    heads = [1]
    if len(elements) > 2:
        heads = Evidence(elements, joins, choices, statistics).best_heads(weights())
    relations = [join.rule.relation for join in joins]
    if heads != [join.head for join in joins]:
        relations = [rule.relation for rule in rules_of_tree(elements, heads, statistics)]
    links = []
    for index, (head, join, choice) in enumerate(zip(heads, joins, choices, strict=True)):
        reasons = []
        if join.head == head:
            reasons.append(_rule_reason(join))
            relations[index] = join.rule.relation
        if choice.head == head and choice.kind != "nearest":
            reasons.append(_frequency_reason(choice))
        reason = "; ".join(reasons) or _weighed_reason(elements, heads, index, statistics)
        links.append(Link(index, head, relations[index], reason))
    return links


def _in_order(joins: list[Join]) -> list[Join]:
    return sorted(joins, key=lambda join: join.dependent)


def _rule_reason(join: Join) -> str:
    return f"rule {join.rule.name}"


def _frequency_reason(choice: Choice) -> str:
    if choice.kind == "nearest":
        return "nearest head"
    is_counted = choice.kind not in ("attribute", "logical")
    return f"{choice.kind} co-occurrence" + f" ({choice.frequency})" * is_counted


def _weighed_reason(
    elements: Sequence[Element], heads: Sequence[int], dependent: int, statistics: Statistics
) -> str:
    """For a link that neither analysis chose by itself."""
    head = heads[dependent]
    if count := direct(statistics, elements[dependent], elements[head]):
        return _frequency_reason(Choice(head, "direct", count))
    for first in (first_parts(heads)[dependent], dependent + 1):
        text = "".join(element.key for element in elements[first : head + 1])
        if first < head and (count := statistics.counts(text).alone):
            return f"known unit ({count})"
    return "word habits"


METHODS: dict[Method, Callable[[Sequence[Element], Statistics], list[Link]]] = {
    "rules": _by_rules,
    "frequencies": _by_frequencies,
    "both": _by_both,
}
