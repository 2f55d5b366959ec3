"""Both analyses together: their verdicts and the corpus's counts are weighed over every tree."""

from collections.abc import Mapping, Sequence
from functools import cache
from math import log1p

from kkc.analysis.compounds.conditions import Site, alike
from kkc.analysis.compounds.cooccurrence import REACH, Choice, direct
from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.rules import Join
from kkc.analysis.compounds.search import best_heads
from kkc.analysis.compounds.statistics import Pairing, Statistics
from kkc.analysis.compounds.table_rows import table_rows
from kkc.dictionary.system import system_dictionary

Features = dict[str, float]
"""By their names in tables/weights.tsv, which says what each one means."""

# More than all other weights together, so that a firm rule always holds.
_FIRM = 1000.0
_RULE_GROUPS = {2: "name-rule", 4: "affix-rule"}


@cache
def weights() -> dict[str, float]:
    return {name: float(weight) for name, weight, _ in table_rows("weights.tsv")}


class Evidence:
    """What speaks for each phrase and each link that one compound could have."""

    def __init__(
        self,
        elements: Sequence[Element],
        joins: Sequence[Join],
        choices: Sequence[Choice],
        statistics: Statistics,
    ) -> None:
        self._elements = elements
        self._keys = [element.key for element in elements]
        self._rules = {(join.first, join.head): join.rule for join in joins}
        self._choices = choices
        self._statistics = statistics
        self._spellings = system_dictionary().spellings

    def best_heads(self, weights: Mapping[str, float]) -> list[int]:
        def score(features: Features, span: tuple[int, int]) -> float:
            total = sum([weights[name] * value for name, value in features.items()])
            rule = self._rules.get(span)
            return total + _FIRM if rule and rule.is_firm else total

        return best_heads(
            len(self._elements),
            lambda first, last: score(self.phrase(first, last), (first, last)),
            lambda dependent, head: score(self.link(dependent, head), (dependent + 1, head)),
        )

    def phrase(self, first: int, last: int) -> Features:
        """These parts, two or more, modify something as a unit."""
        features = self._by_rule(first, last)
        if last - first <= REACH:
            text = "".join(self._keys[first : last + 1])
            counts = self._statistics.counts(text)
            features["modifier-alone"] = log1p(counts.alone)
            features["modifier-last"] = log1p(counts.last)
            features["modifier-inside"] = log1p(counts.inside)
            features["modifier-in-dictionary"] = text in self._spellings
        return features

    def link(self, dependent: int, head: int) -> Features:
        """`dependent` modifies the unit that reaches from the next part to `head`."""
        statistics, left, right = self._statistics, self._elements[dependent], self._elements[head]
        pair = statistics.counts(left.key + right.key)
        features: Features = {
            "pair-seen": direct(statistics, left, right) > 0,
            "pair-alone": log1p(pair.alone),
            "pair-chosen": self._choices[dependent].head == head,
            "classes-pair": statistics.pairing(left.facts, right.facts) & _GENITIVE,
        }
        if head == dependent + 1:
            features["neighbours-last"] = log1p(pair.last)
            features["neighbours-alike"] = alike(Site(statistics, left, right))
            features["neighbours-in-dictionary"] = left.key + right.key in self._spellings
            return features
        return features | self._modified_unit(dependent + 1, head) | self._skip(dependent, head)

    def _modified_unit(self, first: int, last: int) -> Features:
        features = self._by_rule(first, last)
        if last - first <= REACH:
            text = "".join(self._keys[first : last + 1])
            features["modified-alone"] = log1p(self._statistics.counts(text).alone)
            features["modified-in-dictionary"] = text in self._spellings
        return features

    def _skip(self, dependent: int, head: int) -> Features:
        """How the three words behave that matter when a part passes over its neighbour."""
        elements, counts = self._elements, self._statistics.counts
        skipper, skipped, gatherer = elements[dependent], elements[dependent + 1], elements[head]
        own, passed, reached = counts(skipper.key), counts(skipped.key), counts(gatherer.key)
        return {
            "skip": 1,
            "skipper-habit": skipper.facts.skips,
            "skipper-last": log1p(own.last),
            "skipper-inside": log1p(own.inside),
            "skipper-one-letter": len(skipper.key) == 1,
            "skipper-prefix": "prefix" in skipper.tags,
            "skipper-suffix": "suffix" in skipper.tags,
            "skipper-adjectival": "adjectival" in skipper.tags,
            "skipper-same-script": _same_script(skipper, skipped),
            "skipped-habit": skipped.facts.gathers,
            "skipped-alone": log1p(passed.alone),
            "skipped-first": log1p(passed.first),
            "skipped-last": log1p(passed.last),
            "skipped-inside": log1p(passed.inside),
            "skipped-suffix": "suffix" in skipped.tags,
            "skipped-verbal": "verbal" in skipped.tags,
            "skipped-adjectival": "adjectival" in skipped.tags,
            "gatherer-habit": gatherer.facts.gathers,
            "gatherer-alone": log1p(reached.alone),
            "gatherer-first": log1p(reached.first),
            "gatherer-inside": log1p(reached.inside),
            "gatherer-same-script": _same_script(elements[head - 1], gatherer),
        }

    def _by_rule(self, first: int, last: int) -> Features:
        if (rule := self._rules.get((first, last))) is None:
            return {}
        return {_RULE_GROUPS.get(rule.priority[0], "other-rule"): 1}


_GENITIVE = Pairing.GENITIVE.value


def _same_script(first: Element, second: Element) -> bool:
    return ("ァ" <= first.key[-1] <= "ー") == ("ァ" <= second.key[-1] <= "ー")
