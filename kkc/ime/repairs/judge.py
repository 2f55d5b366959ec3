"""Weighs rival changes by converting the stretch around them, with and without each."""

from collections.abc import Sequence
from functools import lru_cache

from kkc.candidates.predictions.offensive import is_offensive
from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.word_class import FUNCTION_WORDS, PREDICATES, Role
from kkc.ime.repairs.kana_model import STRAY_COST
from kkc.ime.repairs.units import Change, Unit, Units, count_strays, outline
from kkc.ime.repairs.weights import Verdict
from kkc.lattice.sources import build_lattice
from kkc.request import Request
from kkc.search.context import Context
from kkc.search.costs import Costs
from kkc.search.first_pass import first_pass
from kkc.search.search import Query, cheapest_paths, whole_cost
from kkc.search.weights import Weights, load_weights
from kkc.text.kana import normalize_reading

_MARGIN = 8
"""How many units on each side of a change are converted with it."""
_NARROW = 0.5
_LONG_WORD = 4
_OF_A_PHRASE = FUNCTION_WORDS | PREDICATES
_KANA_A_SEARCH = 25
"""A search takes as long to start as it takes for so many kana."""
_MOST_EFFORT = 230
"""In kana converted. It bounds the time that Space takes."""


class _Stretch:
    """Some units, converted without the neural ranker."""

    def __init__(self, request: Request) -> None:
        lattice = build_lattice(request.reading.text, request.vocabulary)
        pruned, _ = first_pass(lattice, request.context, request.costs, scale=_NARROW)
        self._query = Query(pruned, request.context, request.costs)
        self.path = cheapest_paths(self._query)[0]
        self._ranked_cost: float | None = None

    @property
    def is_bare(self) -> bool:
        """It has no particle or predicate, and so nothing that shows it to be a phrase."""
        return not any(word.role in _OF_A_PHRASE for word in self.path.words)

    @property
    def cost_per_kana(self) -> float:
        words = (*self._query.context.words, *self.path.words)
        return self.path.cost / sum(word.length for word in words)

    def ranked_cost(self, costs: Costs) -> float:
        if self._ranked_cost is None:
            self._ranked_cost = whole_cost(self._query._replace(costs=costs), self.path)
        return self._ranked_cost


class Judge:
    def __init__(self, request: Request) -> None:
        self._ranked_costs = request.costs
        costs = request.costs._replace(weights=_unranked(request.costs.weights))
        self._request, self._effort = request._replace(costs=costs), 0
        self._stretches: dict[str, _Stretch] = {}

    def gains(self, units: Units, rivals: Sequence[Change], bar: float) -> list[float]:
        """For as many of the rivals, from the first, as there is time for.

        The ranker is slow, so it is asked only about a gain that is close to the `bar`.
        """
        start = max(0, min(change.start for change in rivals) - _MARGIN)
        end = max(change.end for change in rivals) + _MARGIN
        typed, gains = units[start:end], list[float]()
        for change in rivals:
            if self._effort >= _MOST_EFFORT:
                break
            changed = (*units[start : change.start], *change.units, *units[change.end : end])
            old, new = self._converted(typed, start), self._converted(changed, start)
            saved = old.path.cost - new.path.cost
            saved += STRAY_COST * (count_strays(typed) - count_strays(changed))
            gain = Verdict.CONVERSION_SHARE * saved + Verdict.KANA_SHARE * change.kana_gain
            gain -= change.penalty + Verdict.NAME * (new.is_bare and not count_strays(typed))
            if is_offensive(new.path.text) and not is_offensive(old.path.text):
                gain -= Verdict.OFFENSIVE
            if not (change.is_latin or count_strays(units[change.start : change.end])):
                gain += Verdict.FLUENT * (Verdict.USUAL_PER_KANA - new.cost_per_kana)
                gain -= Verdict.KNOWN_WORD * _replaces_one_long_word(old.path.words, new.path.words)
                gain -= Verdict.NAME * all(word.role == Role.NAME for word in old.path.words)
                if abs(gain - bar) < Verdict.CLOSE_CALL:
                    gain += self._second_opinion(old, new)
            gains.append(gain)
        return gains

    def _second_opinion(self, old: _Stretch, new: _Stretch) -> float:
        costs = self._ranked_costs
        if "neural" not in costs.weights.values or self._effort >= _MOST_EFFORT:
            return 0.0
        self._effort += 2 * _KANA_A_SEARCH
        more = old.ranked_cost(costs) - new.ranked_cost(costs) - (old.path.cost - new.path.cost)
        return Verdict.RANKER_SHARE * (more - Verdict.RANKER_LEAD)

    def _converted(self, units: Sequence[Unit], start: int) -> _Stretch:
        text = "".join(map(outline, units))
        if text not in self._stretches:
            self._effort += _KANA_A_SEARCH + len(text)
            context = self._request.context
            context = Context(topic=context.topic) if start else context
            request = Request.of(normalize_reading(text), context, self._request.costs)
            self._stretches[text] = _Stretch(request)
        return self._stretches[text]


@lru_cache(maxsize=4)
def _unranked(weights: Weights) -> Weights:
    return weights if weights.is_paper else load_weights(without=weights.without, has_ranker=False)


def _replaces_one_long_word(old: Sequence[Word], new: Sequence[Word]) -> bool:
    kept = {word.spelling for word in new}
    gone = [word for word in old if word.spelling not in kept]
    return len(gone) == 1 and gone[0].length >= _LONG_WORD and not gone[0].flags & Flag.GUESSED
