"""The grammar of numerals, in kana, typed digits or both: さんびゃく, 10まん, いってんご."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from kkc.dictionary.counters import TYPED, can_precede

# Longer digit strings are codes, not quantities, and int() is quadratic on them.
MAX_DIGITS = 20
_MAX_DECIMALS = 8
# Enough for the longest numeral. The bound keeps the work linear on にににに….
_MAX_ELEMENTS = 48

_ZEROS = ("ぜろ", "れい")
_DIGITS = {
    "いち": 1, "いっ": 1, "に": 2, "さん": 3, "よん": 4, "よっ": 4, "よ": 4, "し": 4, "ご": 5,
    "ろく": 6, "ろっ": 6, "なな": 7, "しち": 7, "はち": 8, "はっ": 8, "きゅう": 9, "く": 9,
}  # fmt: skip
_DECIMAL_DIGITS = {
    kana: digit for kana, digit in _DIGITS.items() if kana not in ("よっ", "よ", "し", "く")
} | dict.fromkeys(_ZEROS, 0)
# These stand only before a counter, and never inside a larger numeral.
_NATIVE_STEMS = {
    "ひと": 1, "つい": 1, "ふた": 2, "ふつ": 2, "みっ": 3, "いつ": 5, "むっ": 6, "むい": 6,
    "なの": 7, "やっ": 8, "よう": 8, "ここの": 9, "とお": 10, "はつ": 20, "はた": 20,
}  # fmt: skip
# Form: its value, its ending, and the digits that may multiply it ("" for none).
_HUNDREDS = ("", "に", "よん", "ご", "なな", "しち", "きゅう")
_TENS = ("", "に", "さん", "よん", "し", "ご", "ろく", "なな", "しち", "はち", "きゅう")
_PLACES = {
    "せん": (1000, "せん", (*_HUNDREDS, "いっ", "ろく", "はっ")),
    "ぜん": (1000, "せん", ("さん",)),
    "ひゃく": (100, "ひゃく", _HUNDREDS),
    "ひゃっ": (100, "ひゃっ", _HUNDREDS),
    "びゃく": (100, "ひゃく", ("さん",)),
    "びゃっ": (100, "ひゃっ", ("さん",)),
    "ぴゃく": (100, "ひゃく", ("ろっ", "はっ")),
    "ぴゃっ": (100, "ひゃっ", ("ろっ", "はっ")),
    "じゅう": (10, "じゅう", _TENS),
    "じゅっ": (10, "じゅっ", _TENS),
    "じっ": (10, "じっ", _TENS),
}
_PLACES_AFTER_TYPED = {1000: "千", 100: "百"}
# Form: its value, its kanji and its sound class.
_MYRIADS = {
    "まん": (10**4, "万", "plain"),
    "おく": (10**8, "億", "plain"),
    "ちょう": (10**12, "兆", "s"),
    "けい": (10**16, "京", "k"),
}
_POINT, _POINT_SOUNDS = "てん", "loose-s rei"
_TYPED_RUN = "[0-9０-９]+(?:[,.，．][0-9０-９]+)*"


class Numeral(NamedTuple):
    length: int
    value: int | None
    text: str
    ending: str


@cache
def numeral_runs() -> re.Pattern[str]:
    """Matches at each possible start; group 1 is the text that `parse_numerals` needs."""
    first = _any_of([*_DIGITS, *_ZEROS, *(form for form in _PLACES if "" in _PLACES[form][2])])
    later = _any_of([*_DIGITS, *_ZEROS, *_PLACES, *_MYRIADS, _POINT])
    rest = f"(?:{later}|{_TYPED_RUN}){{0,{_MAX_ELEMENTS}}}"
    # The second branch consumes its run, so that no match starts inside it.
    typed = f"(?=[0-9０-９])(?=({_TYPED_RUN}{rest})){_TYPED_RUN}"
    kana = f"(?=({_any_of(list(_NATIVE_STEMS))}|(?:{first}){rest}))."
    initials = "".join(sorted({form[0] for form in [*_DIGITS, *_ZEROS, *_PLACES, *_NATIVE_STEMS]}))
    return re.compile(f"(?=[{initials}0-9０-９])(?:{kana}|{typed})")


def _any_of(forms: list[str]) -> str:
    return "|".join(sorted(forms, key=len, reverse=True))


@lru_cache(maxsize=2048)
def parse_numerals(run: str) -> tuple[Numeral, ...]:
    """Every numeral that `run` begins with, even one that needs a counter to finish it (いっ)."""
    if run in _NATIVE_STEMS:
        return (Numeral(len(run), _NATIVE_STEMS[run], str(_NATIVE_STEMS[run]), run),)
    if run.startswith(_ZEROS):
        integers = [Numeral(2, 0, "0", run[:2])]
    else:
        integers = list(_integers(run, Numeral(0, 0, "", ""), 10**MAX_DIGITS))
    decimals = [decimal for integer in integers for decimal in _decimals(run, integer)]
    return (*integers, *decimals)


def _integers(run: str, head: Numeral, last_myriad: int) -> Iterator[Numeral]:
    """Continue `head`, which is empty or ends in a myriad (万, 億), with smaller groups."""
    for group in _groups(run, head.length):
        if head.text and not (group.value and group.value < last_myriad):
            continue
        yield group._replace(value=_add(head.value, group.value), text=head.text + group.text)
        for size, scaled in _with_myriad(run, group):
            if not head.text or (scaled.value or 0) < last_myriad:
                whole = scaled._replace(
                    value=_add(head.value, scaled.value), text=head.text + scaled.text
                )
                yield whole
                if whole.value:
                    yield from _integers(run, whole, size)


def _add(left: int | None, right: int | None) -> int | None:
    return None if left is None or right is None else left + right


def _with_myriad(run: str, group: Numeral) -> Iterator[tuple[int, Numeral]]:
    for form, (size, kanji, sounds) in _MYRIADS.items():
        if run.startswith(form, group.length) and can_precede(group.ending, sounds):
            value = None if group.value is None else group.value * size
            yield size, Numeral(group.length + len(form), value, group.text + kanji, form)


def _groups(run: str, start: int, last_place: int = 10_000) -> Iterator[Numeral]:
    """Numerals without a myriad that begin at `start`, with lengths from the start of the run."""
    if typed := re.compile(_TYPED_RUN).match(run, start):
        yield from _typed_groups(run, typed, last_place)
        return
    for kana, digit in [("", 1), *_DIGITS.items()]:
        if not run.startswith(kana, start):
            continue
        after = start + len(kana)
        if kana:
            yield Numeral(after, digit, str(digit), kana)
        for form, (place, ending, multipliers) in _PLACES.items():
            if place < last_place and kana in multipliers and run.startswith(form, after):
                value = digit * place
                yield Numeral(after + len(form), value, str(value), ending)
                if not ending.endswith("っ") and not run[after + len(form) :][:1].isdecimal():
                    for tail in _groups(run, after + len(form), place):
                        total = value + (tail.value or 0)
                        yield tail._replace(value=total, text=str(total))


def _typed_groups(run: str, typed: re.Match[str], last_place: int) -> Iterator[Numeral]:
    value = _typed_value(typed[0])
    yield Numeral(typed.end(), value, typed[0], TYPED)
    if not value or len(typed[0]) > 1:
        return
    for form, (place, ending, _) in _PLACES.items():
        if (
            place in _PLACES_AFTER_TYPED
            and place < last_place
            and run.startswith(form, typed.end())
        ):
            text = typed[0] + _PLACES_AFTER_TYPED[place]
            head = Numeral(typed.end() + len(form), value * place, text, ending)
            yield head
            if not ending.endswith("っ"):
                for tail in _groups(run, head.length, place):
                    if tail.value and tail.value < place:
                        yield tail._replace(value=value * place + tail.value, text=text + tail.text)


def _typed_value(digits: str) -> int | None:
    """The value of 007 or 1,000; None for 3.5, 1,2 and overlong codes."""
    first, *thousands = digits.replace("，", ",").split(",")
    plain = first + "".join(thousands)
    grouped = not thousands or (len(first) <= 3 and all(len(part) == 3 for part in thousands))
    return int(plain) if grouped and plain.isdecimal() and len(plain) <= MAX_DIGITS else None


def _decimals(run: str, integer: Numeral) -> Iterator[Numeral]:
    if not (
        integer.text.isdecimal()
        and run.startswith(_POINT, integer.length)
        and can_precede(integer.ending, _POINT_SOUNDS)
    ):
        return
    position, text = integer.length + len(_POINT), integer.text + "."
    for _ in range(_MAX_DECIMALS):
        kana = next((kana for kana in _DECIMAL_DIGITS if run.startswith(kana, position)), None)
        if kana is None:
            return
        position, text = position + len(kana), text + str(_DECIMAL_DIGITS[kana])
        decimal = Numeral(position, None, text, kana)
        yield decimal
        yield from (scaled for _, scaled in _with_myriad(run, decimal))
        if kana.endswith("っ"):
            return
