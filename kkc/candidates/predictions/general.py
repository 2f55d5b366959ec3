"""Words, phrases and idioms that complete the reading, or its last word, for any user."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from kkc.candidates.option import Candidate
from kkc.candidates.predictions.fit import cost_of_any, costs_in_context
from kkc.candidates.predictions.rare import rare_words
from kkc.candidates.predictions.source import Prediction, Prefix
from kkc.candidates.predictions.table import Completion
from kkc.candidates.predictions.weights import prediction_weights
from kkc.candidates.predictions.with_author import table_for
from kkc.dictionary.entry import Array, text_of

_SHORTLIST = 48
_MOST_HEADS = 2
_LONGEST_GAIN = 6
"""In kana. Beyond this a phrase is no more welcome: it is too likely to end otherwise."""


class _Shortlist(NamedTuple):
    """The commonest completions of the reading from one place on."""

    start: int
    rows: Array
    costs: Array
    """By the dictionary alone, with the head's."""
    gains: Array


class _Offer(NamedTuple):
    cost: float
    """The negative logarithm of how many kana it can be expected to save."""
    start: int
    completion: int | Completion
    """A row of the table is read only if it gets its turn."""
    head: str = ""


def general_words(prefix: Prefix) -> Iterator[Prediction]:
    table = table_for(prefix.costs.personal)
    for _, start, completion, head in sorted(_offers(prefix), key=lambda offer: offer.cost):
        found = table[completion] if isinstance(completion, int) else completion
        candidate = Candidate(head + found.text, ("idiom",) * found.is_idiom)
        yield Prediction(prefix.reading[:start] + found.reading, candidate)


def _offers(prefix: Prefix) -> Iterator[_Offer]:
    """The dictionary's costs say where the last word starts, and the model's which word it is."""
    lists = list(
        _shortlists(
            prefix, table_for(prefix.costs.personal).with_rows(prefix.reading, prefix.heads.starts)
        )
    )
    is_crowded = lists and not lists[0].start and len(lists[0].rows) >= _size(prefix)
    rare = [] if is_crowded else rare_words(prefix)
    masses = {each.start: cost_of_any(each.costs) for each in lists}
    total = cost_of_any([prefix.finished_cost, *masses.values(), *(cost for cost, _ in rare)])
    lists.sort(key=lambda each: (each.start > 0, (each.costs + each.gains).min()))
    for each in lists[: _MOST_HEADS + (0 in masses)]:
        yield from _in_context(prefix, each, masses[each.start], total)
    for cost, found in rare:
        cost += float(_gains(len(found.reading) - len(prefix.reading))) - total
        if (cost := cost + prediction_weights()["rare"]) <= _limit(prefix, 0):
            yield _Offer(cost, 0, found)


def _in_context(prefix: Prefix, found: _Shortlist, mass: float, total: float) -> Iterator[_Offer]:
    table, (start, rows, costs, gains) = table_for(prefix.costs.personal), found
    limit = _limit(prefix, start)
    if start and (costs + gains).min() - total > limit:
        return  # Converting the head is the dearest step.
    if gains.min() + mass - total > limit:
        return  # Not even a perfect fit would be offered.
    if (head := prefix.heads.words(start, _pilot(prefix, found))) is None:
        return
    context, text = prefix.context.followed_by(head), text_of(head)
    costs = costs_in_context(table, rows, context, prefix.costs) + gains + (mass - total)
    for cost, row in zip(costs.tolist(), rows.tolist(), strict=True):
        if cost <= limit:
            yield _Offer(cost, start, row, text)


def _pilot(prefix: Prefix, found: _Shortlist) -> str:
    """The reading to convert the head with. An unfinished key keeps that of the key before."""
    if prefix.onward and found.start:
        (found,) = _shortlists(prefix._replace(onward=()), [found.start])
    return table_for(prefix.costs.personal)[
        found.rows[(found.costs + found.gains).argmin()]
    ].reading


def _shortlists(prefix: Prefix, starts: Iterable[int]) -> Iterator[_Shortlist]:
    table = table_for(prefix.costs.personal)
    for start in starts:
        typed = prefix.reading[start:]
        if len(rows := table.commonest(typed, prefix.onward, _size(prefix))):
            found = table.fields(rows)
            costs = table.costs(rows) - table.class_costs[found["left"]]
            costs += prefix.heads.costs(start, found["left"])
            if np.isfinite(costs[0]):
                yield _Shortlist(start, rows, costs, _gains(found["length"] - float(len(typed))))


def _size(prefix: Prefix) -> int:
    return max(_SHORTLIST, 2 * prefix.wanted)


def _gains(kana: Array | int) -> Array:
    return np.asarray(prediction_weights()["gain"] * np.log(np.minimum(kana, _LONGEST_GAIN)))


def _limit(prefix: Prefix, start: int) -> float:
    weights = prediction_weights()
    if not prefix.is_asked:
        return weights["most-after-head" if start else "most-for-whole"]
    if not start:
        return np.inf
    is_one_kana = start == len(prefix.reading) - 1
    return weights["most-asked-for-one-kana" if is_one_kana else "most-asked-after-head"]
