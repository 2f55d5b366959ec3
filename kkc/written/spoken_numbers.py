"""How a written number and its counter are read: 3本 is さんぼん, and 20日 is はつか."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

from kkc.dictionary.counters import counters_spelled, sounds_after
from kkc.dictionary.written_numbers import parse_written_number

_DIGITS = ("ぜろ", "いち", "に", "さん", "よん", "ご", "ろく", "なな", "はち", "きゅう")
_KANJI_DIGITS = str.maketrans("〇一二三四五六七八九・", "0123456789.")
_MYRIADS = ((10**16, "けい"), (10**12, "ちょう"), (10**8, "おく"), (10**4, "まん"), (1, ""))
_PLACES = ((1000, "せん"), (100, "ひゃく"), (10, "じゅう"))
_FUSED = {
    (3, "せん"): ("さん", "ぜん"),
    (8, "せん"): ("はっ", "せん"),
    (3, "ひゃく"): ("さん", "びゃく"),
    (6, "ひゃく"): ("ろっ", "ぴゃく"),
    (8, "ひゃく"): ("はっ", "ぴゃく"),
}
_PLAIN_ENDINGS = {"ぜん": "せん", "びゃく": "ひゃく", "ぴゃく": "ひゃく", "なん": "さん"}
# What a numeral's last element becomes where its counter allows it, the usual form first.
_FORMS = {
    "ぜろ": ("れい",),
    "いち": ("いっ",),
    "よん": ("よ", "し"),
    "ろく": ("ろっ",),
    "なな": (),
    "はち": ("はっ",),
    "きゅう": (),
    "じゅう": ("じゅっ",),
    "ひゃく": ("ひゃっ",),
}
_NATIVE = {
    1: ("ひと",), 2: ("ふた", "ふつ"), 3: ("みっ",), 4: ("よっ",), 5: ("いつ",),
    6: ("むっ", "むい"), 7: ("なな", "なの"), 8: ("やっ", "よう"), 9: ("ここの",),
    10: ("とお",), 20: ("はつ",),
}  # fmt: skip
_NATIVE_SOUNDS = ("things", "days", "hito")
# 7月 and 9時 keep the old readings that 7本 and 9年 have lost.
_CLOCK_FORMS = {"なな": ("しち",), "きゅう": ("く",)}
_CLOCK_COUNTERS = re.compile("月|時")
_DECIMAL = re.compile(r"([0-9,]+)\.([0-9]+)([万億兆]?)")


@lru_cache(maxsize=4096)
def spoken_number(number: str, counter: str = "") -> tuple[str, str] | None:
    """The readings of the number and of the counter; None if either is none."""
    value, elements = _elements(number)
    if not elements or not counter:
        return ("".join(elements), "") if elements else None
    *head, last = elements
    for reading, sounds, row in counters_spelled(counter):
        if not row.follows(value):
            continue
        for kept, form in _endings(value, last, sounds, counter):
            if changed := sounds_after(_PLAIN_ENDINGS.get(form, form), sounds, reading):
                voiced = last[0] + form[1:] if last in ("びゃく", "ぴゃく") else form
                return "".join(head if kept else []) + voiced, changed
    return None


def _endings(value: int | None, last: str, sounds: str, counter: str) -> Iterator[tuple[bool, str]]:
    """Forms of the last element, and whether the elements before it stay."""
    if any(name in _NATIVE_SOUNDS for name in sounds.split()):
        yield from ((False, form) for form in _NATIVE.get(value or 0, ()))
        yield from [(True, "よっ")] if last == "よん" else []
    if _CLOCK_COUNTERS.match(counter):
        yield from ((True, form) for form in _CLOCK_FORMS.get(last, ()))
    # Before a loanword only 十 is clipped as a rule: いちキロ, じゅっキロ.
    if "loose" not in sounds or last not in ("いち", "はち") or not _is_loanword(counter):
        plain = "ひゃく" if last in ("びゃく", "ぴゃく") else last
        yield from ((True, form) for form in _FORMS.get(plain, ()))
    yield True, last


def _is_loanword(counter: str) -> bool:
    return not "一" <= counter[0] <= "鿿"


def _elements(number: str) -> tuple[int | None, list[str]]:
    if number == "何":
        return None, ["なん"]
    narrow = unicodedata.normalize("NFKC", number)
    digits = narrow.translate(_KANJI_DIGITS)
    if decimal := _DECIMAL.fullmatch(digits):
        *whole, last = _elements(decimal[1])[1] or [""]
        clipped = {"ぜろ": "れい", "いち": "いっ", "はち": "はっ", "じゅう": "じゅっ"}.get(
            last, last
        )
        myriad = _elements("1" + decimal[3])[1][-1:] if decimal[3] else []
        return None, [*whole, clipped, "てん", *_one_by_one(decimal[2]), *myriad] if last else []
    value = parse_written_number(narrow)
    if value is None or (digits.startswith("0") and len(digits) > 1):
        return None, _one_by_one(digits) if digits.isascii() and digits.isdigit() else []
    return value, _of_value(value) or [_DIGITS[0]]


def _one_by_one(digits: str) -> list[str]:
    return [_DIGITS[int(digit)] for digit in digits]


def _of_value(value: int) -> list[str]:
    elements: list[str] = []
    for size, myriad in _MYRIADS:
        if group := value // size % 10_000:
            elements += _of_group(group, bool(myriad))
            if myriad in ("ちょう", "けい") and elements[-1] in ("いち", "はち", "じゅう"):
                elements[-1] = _FORMS[elements[-1]][0]
            elements += [myriad] if myriad else []
    return elements


@cache
def _of_group(group: int, before_myriad: bool) -> tuple[str, ...]:
    if group == 1000 and before_myriad:
        return "いっ", "せん"
    elements: list[str] = []
    for size, place in _PLACES:
        if digit := group // size % 10:
            elements += _FUSED.get(
                (digit, place), (_DIGITS[digit], place) if digit > 1 else (place,)
            )
    return (*elements, _DIGITS[group % 10]) if group % 10 else tuple(elements)
