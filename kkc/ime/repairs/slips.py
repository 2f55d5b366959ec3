"""Tries every single slip at the places that the kana model finds odd."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from heapq import nlargest
from itertools import accumulate, chain, repeat
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.ime.repairs.kana_model import kana_model
from kkc.ime.repairs.key_reader import KeyReader
from kkc.ime.repairs.units import (
    LONGEST_UNIT,
    Change,
    Taken,
    Unit,
    framed,
    has_stray,
    keys_in,
    outline,
)
from kkc.ime.repairs.weights import Slip

_KEYBOARD = "1234567890-", "qwertyuiop@[", "asdfghjkl;:]", "zxcvbnm,./"
_BESIDE = (0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0)
_MENDABLE = ascii_lowercase + "-"
_NEIGHBOURS = {
    key: "".join(
        other
        for down, right in _BESIDE
        if 0 <= row + down < len(_KEYBOARD) and column + right >= 0
        for other in _KEYBOARD[row + down][column + right : column + right + 1]
        if other in _MENDABLE
    )
    for row, keys in enumerate(_KEYBOARD)
    for column, key in enumerate(keys)
}
_LENGTHENED = {"ou", "uu", "ei", "oo", "ii", *(vowel + "-" for vowel in "aiueo")}
_MEANT_LETTERS = re.compile(".w+[^a-z-]|[^a-z][a-z][^a-z-]")
_BEFORE, _AFTER = 4, 4
"""How many kana on each side of a repair are scored with it."""
_ODD_WINDOW = 4
_ODD = 11.0
"""Four kana that cost less than this hold no slip."""
_VERY_ODD = 12.0, 12.0, 13.0, 15.0, 17.0, 18.0
"""What the oddest places, in turn, must cost for the rarer slips to be tried there."""
_SHORT_LINE, _SHORT_LINE_ODD = 20, 1.75
"""A line of so few units has time to spare, so its places count as this much odder."""
_MOST_PLACES = 10
_MOST_CHANGES = 16


class _Mended(NamedTuple):
    text: str
    penalty: float
    size: int
    """How many units it replaces."""


def slip_changes(units: Sequence[Unit], surprises: Array, reader: KeyReader) -> list[Change]:
    """The most promising first. `surprises` are those of the units' outline between two edges."""
    parts = list(map(outline, units))
    text, edges = framed(units), list(accumulate(map(len, parts), initial=1))
    texts: list[str] = []
    trials: list[tuple[int, _Mended]] = []
    bases: list[int] = []
    for place, is_thorough in _odd_places(units, edges, surprises):
        following = units[place + 1 : place + 2]
        following_keys = following[0].keys if following and _may_be_a_slip(units, place + 1) else ""
        ends = edges[place + 1], edges[place + 1 + len(following)]
        head = text[max(0, edges[place] - _BEFORE) : edges[place]]
        tails = [text[end : ends[0] + _AFTER + len(following)] for end in ends]
        if not (found := _mendings(units[place].keys, following_keys, reader, is_thorough)):
            continue
        bases += [len(texts)] * (len(found) + 1)
        trials += [(place, mended) for mended in (_Mended("", np.inf, 1), *found)]
        texts.append(head + parts[place] + tails[0])
        texts += [head + kana + tails[size - 1] for kana, _, size in found]
    if not texts:
        return []
    costs = kana_model().costs(texts)
    gains = costs[bases] - costs
    promises = gains - [mended.penalty for _, mended in trials]
    changes: dict[str, Change] = {}
    for number in (-promises).argsort()[: min(_MOST_CHANGES, len(texts) - len(set(bases)))]:
        place, (kana, penalty, size) = trials[number]
        keys = "".join(unit.keys for unit in units[place : place + size])
        mended = (Unit(keys, kana, Taken.MENDED, penalty),)
        changes.setdefault(
            text[: edges[place]] + kana + text[edges[place + size] :],
            Change(place, place + size, mended, gains.item(number)),
        )
    return list(changes.values())


def _odd_places(
    units: Sequence[Unit], edges: Sequence[int], surprises: Array
) -> list[tuple[int, bool]]:
    """Each with whether rare slips are worth trying. A slip shows in the next few kana too."""
    sums = np.concatenate(([0], surprises.cumsum(), [surprises.sum()] * _ODD_WINDOW)).tolist()
    odds = []
    for place, (unit, start) in enumerate(zip(units, edges, strict=False)):
        odd = sums[min(edges[place + 1] + _ODD_WINDOW - 1, len(sums) - 1)] - sums[start]
        # The last kana have fewer after them to suffer.
        odd += _ODD / _ODD_WINDOW * max(0, start + _ODD_WINDOW - len(surprises))
        odd += _SHORT_LINE_ODD * (len(units) <= _SHORT_LINE)
        if odd >= _ODD and _may_be_a_slip(units, place):
            odds.append((unit.is_broken, odd, place))
    bars = chain(_VERY_ODD, repeat(np.inf))
    return [
        (place, is_broken or odd >= bar)
        for (is_broken, odd, place), bar in zip(nlargest(_MOST_PLACES, odds), bars, strict=False)
    ]


def _may_be_a_slip(units: Sequence[Unit], place: int) -> bool:
    """The w of laughter is none, nor is a letter that stands alone, as in a/b."""
    unit = units[place]
    if unit.is_broken:
        before = keys_in(units[max(0, place - 1) : place])
        around = f" {before}"[-1] + keys_in(units[place : place + 2]) + " "
        if _MEANT_LETTERS.match(around):
            return False
    return unit.taken is Taken.AS_TYPED and unit.keys.isascii() and len(unit.keys) <= LONGEST_UNIT


@lru_cache(maxsize=1024)
def _mendings(keys: str, following: str, reader: KeyReader, is_thorough: bool) -> Sequence[_Mended]:
    """The good romaji one slip away from a unit, which may run on into the `following` one."""
    whole, unfinished = _variants(keys, reader)
    if following[:1] and following[0] in _MENDABLE and keys[-1] in _MENDABLE:
        swapped = keys[:-1] + following[0] + keys[-1] + following[1:]
        across = [(swapped, Slip.SWAPPED)]
        if keys[-1] == following[0]:
            across.append((keys + following[1:], Slip.DOUBLED))
        elif following[0] in _NEIGHBOURS[keys[-1]]:
            across += [
                (each, Slip.BRUSHED) for each in (keys + following[1:], keys[:-1] + following)
            ]
    else:
        across = []
    across += [(variant + following, penalty) for variant, penalty in unfinished]
    if not is_thorough:
        whole = [each for each in whole if each.penalty <= Slip.DOUBLED]
        across = [each for each in across if each[1] <= Slip.DOUBLED]
    typed = reader.text(keys + following)
    found = [_Mended(reader.text(each), penalty, 1 + bool(following)) for each, penalty in across]
    return [*whole, *(each for each in found if each.text != typed and not has_stray(each.text))]


@lru_cache(maxsize=1024)
def _variants(keys: str, reader: KeyReader) -> tuple[list[_Mended], list[tuple[str, float]]]:
    """Those that stand by themselves, and the keys of those that wait for more."""
    typed, waits = reader.text(keys), bool(reader.read(keys)[1])
    whole: dict[str, float] = {}
    unfinished = []
    for variant, penalty in _one_slip_away(keys, has_stray(typed)):
        text, waiting = reader.read(variant)
        if has_stray(text):
            continue
        if waiting:
            # A key that is missing before the next unit is that unit's to find.
            if waits or not variant.startswith(keys) or variant == keys + "n":
                unfinished.append((variant, penalty))
        elif text != typed:
            whole[text] = min(penalty, whole.get(text, penalty))
    return [_Mended(text, penalty, 1) for text, penalty in whole.items()], unfinished


def _one_slip_away(keys: str, is_broken: bool) -> Iterator[tuple[str, float]]:
    if not is_broken and keys[0] not in _MENDABLE:
        if keys == "0":  # ra0men. Other digits and marks were meant.
            yield "-", Slip.NEIGHBOUR
        return
    for place, key in enumerate(keys):
        before, after = keys[:place], keys[place + 1 :]
        near = _NEIGHBOURS.get(key, "")
        for other in _MENDABLE:
            yield before + other + key + after, _dropped(before, other, key)
        for other in near:
            yield before + other + after, Slip.NEIGHBOUR
        if key == "m" and after[:1] in ("b", "p", "m"):
            yield before + "nn" + after, Slip.M_FOR_N
        if key == "n" and after:
            yield before + "nn" + after, Slip.SHORT_N
            if after[0] in "aiueoy" and not before.endswith("n"):
                yield before + "nnn" + after, 2 * Slip.SHORT_N
        if after:
            yield before + after[0] + key + after[1:], Slip.SWAPPED
        if before.endswith(key):
            yield before + after, Slip.DOUBLED
        elif any(other in near for other in before[-1:] + after[:1]):
            yield before + after, Slip.BRUSHED
        elif is_broken and key in _MENDABLE and before + after:
            yield before + after, Slip.EXTRA
    for other in _MENDABLE:
        yield keys + other, Slip.SHORT_N if keys == "nn" == other * 2 else _dropped(keys, other, "")


def _dropped(before: str, missing: str, following: str) -> float:
    if before == "n" and missing in "aiueo" and following not in "aiueoyn":
        return Slip.AFTER_N
    is_short = before[-1:] + missing in _LENGTHENED or (missing == following not in "aiueon")
    return Slip.SHORT_SOUND if is_short else Slip.DROPPED
