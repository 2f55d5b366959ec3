"""Weighs rival changes by converting the stretch around them, with and without each."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from kkc.candidates.predictions.offensive import is_offensive
from kkc.dictionary.word_class import FUNCTION_WORDS, PREDICATES
from kkc.ime.repairs.kana_model import STRAY_COST
from kkc.ime.repairs.units import Change, Unit, Units, count_strays, outline
from kkc.ime.repairs.weights import Verdict
from kkc.lattice.sources import build_lattice
from kkc.request import Request
from kkc.search.context import Context
from kkc.search.first_pass import first_pass
from kkc.search.search import Query, cheapest_paths
from kkc.search.weights import Weights, load_weights
from kkc.text.kana import normalize_reading

_MARGIN = 8
"""How many units on each side of a change are converted with it."""
_NARROW = 0.5
_OF_A_PHRASE = FUNCTION_WORDS | PREDICATES
_KANA_A_SEARCH = 25
"""A search takes as long to start as it takes for so many kana."""
_MOST_EFFORT = 230
"""In kana converted. It bounds the time that Space takes."""


class _Weighed(NamedTuple):
    cost: float
    is_bare: bool
    """It has no particle or predicate, and so nothing that shows it to be a phrase."""
    is_offensive: bool


class Judge:
    def __init__(self, request: Request) -> None:
        costs = request.costs._replace(weights=_comparable(request.costs.weights))
        self._request, self._effort = request._replace(costs=costs), 0
        self._costs: dict[str, _Weighed] = {}

    def gains(self, units: Units, rivals: Sequence[Change]) -> list[float]:
        """For as many of the rivals, from the first, as there is time for."""
        start = max(0, min(change.start for change in rivals) - _MARGIN)
        end = max(change.end for change in rivals) + _MARGIN
        gains: list[float] = []
        for change in rivals:
            if self._effort >= _MOST_EFFORT:
                break
            changed = (*units[start : change.start], *change.units, *units[change.end : end])
            old, new = self._weighed(units[start:end], start), self._weighed(changed, start)
            saved = old.cost - new.cost
            gain = Verdict.CONVERSION_SHARE * saved + Verdict.KANA_SHARE * change.kana_gain
            may_be_a_name = new.is_bare and not count_strays(units[start:end])
            gain -= Verdict.OFFENSIVE * (new.is_offensive and not old.is_offensive)
            gains.append(gain - change.penalty - Verdict.NAME * may_be_a_name)
        return gains

    def _weighed(self, units: Sequence[Unit], start: int) -> _Weighed:
        text = "".join(map(outline, units))
        if text not in self._costs:
            self._effort += _KANA_A_SEARCH + len(text)
            context = self._request.context
            context = Context(topic=context.topic) if start else context
            request = Request.of(normalize_reading(text), context, self._request.costs)
            self._costs[text] = _cheapest(request)
        weighed = self._costs[text]
        return weighed._replace(cost=weighed.cost + STRAY_COST * count_strays(units))


@lru_cache(maxsize=4)
def _comparable(weights: Weights) -> Weights:
    """The network only ranks the paths of one reading against each other, and takes long."""
    return weights if weights.is_paper else load_weights(without=weights.without, has_ranker=False)


def _cheapest(request: Request) -> _Weighed:
    lattice = build_lattice(request.reading.text, request.vocabulary)
    pruned, _ = first_pass(lattice, request.context, request.costs, scale=_NARROW)
    path = cheapest_paths(Query(pruned, request.context, request.costs))[0]
    is_bare = not any(word.role in _OF_A_PHRASE for word in path.words)
    return _Weighed(path.cost, is_bare, is_offensive(path.text))
