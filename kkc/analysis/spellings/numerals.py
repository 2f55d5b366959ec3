"""Numbers in ASCII digits: 二千五百円 → 2500円, ３個 → 3個, 一万二千人 → 1万2000人."""

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from kkc.analysis.spellings.counters import (
    counters_at,
    least_values,
    ordinal_counters,
    set_words,
    unit_pairs,
)
from kkc.analysis.spellings.names import ends_a_numbered_name
from kkc.analysis.spellings.prose import verbatim_positions
from kkc.analysis.spellings.sentence import NAMES, Edit, is_kanji, word_at_each_character
from kkc.dictionary.word_class import Role
from kkc.dictionary.written_numbers import parse_written_number
from kkc.written.morpheme import Morpheme

_KIND = "numeral"
_DIGITS = "〇一二三四五六七八九"
_FIGURE = f"[0-9{_DIGITS}十廿卅百千万億兆]"
# A number's own separators go with it, and those of the list １，２ do not. Ｈ２Ｏ is no number.
_WIDE_NUMBER = re.compile(
    "(?<![Ａ-Ｚａ-ｚ０-９])(?>[０-９]{1,3}(?:，[０-９]{3})+(?![０-９])|[０-９]+)(?:．[０-９]+)*+"
)
_NUMERAL = re.compile(f"{_FIGURE}+")
_MYRIAD_GROUP = re.compile("[^万億兆]+")
_TENS = str.maketrans({"廿": "二十", "卅": "三十"})
_TWO_NUMBERS = re.compile(f"[0-9][{_DIGITS}]|[{_DIGITS}][0-9]")  # 第2四半期
_ONLY_DIGITS = re.compile(f"[{_DIGITS}]+")
# What makes a number vague, or a part of another: 数十人, 二、三日, 三・五倍, 三分の一.
_JOINER = "(?:[、,，・.．〜～~点-]|分の)"
_BOUND_BEFORE = re.compile(rf"(?:[数何幾]|{_FIGURE}{_JOINER})\Z")
_BOUND_AFTER = re.compile(f"[数何幾余つ]|{_JOINER}{_FIGURE}")
_AFTER_LARGER_UNIT = re.compile(r"(?:[0-9元](?:年|月|時|時間|分)|明治|大正|昭和|平成|令和)\Z")
_DAY_OF_MONTH = re.compile(f"月{_FIGURE}{{1,3}}日")
_UNITS_OF_TIME = frozenset("年月日時分秒")
# Alone, these often mean "many": 千日の記憶, 百年の計.
_FIGURATIVE = ("百", "千")
_RANGE = re.compile("(?:から|ないし|乃至|または|又は|もしくは|[か対〜～~])第?")
_ARTICLE = re.compile(rf"第{_FIGURE}+[編章節款条項号](?:の{_FIGURE}+)*の\Z")  # 第三条の二
_LONGEST_GAP = 16
_LOOK_BACK = 3


class _Digits(Enum):
    """Whether a number is written in digits."""

    ALWAYS = auto()
    IN_A_PHRASE = auto()  # 五分, in 二割五分.
    NEVER = auto()


class _Number(NamedTuple):
    text: str
    start: int
    end: int
    counter: str
    digits: _Digits


def wide_digit_edits(sentence: str) -> Iterator[Edit]:
    for number in _WIDE_NUMBER.finditer(sentence):
        yield Edit(*number.span(), unicodedata.normalize("NFKC", number[0]), _KIND)


def numeral_edits(sentence: str) -> Iterator[Edit]:
    """The numbers of a phrase all become digits, or none does."""
    numerals = list(_NUMERAL.finditer(sentence))
    if not _may_hold_a_quantity(sentence, numerals):
        return
    verbatim = verbatim_positions(sentence)
    numbers = (_number(sentence, numeral, verbatim) for numeral in numerals)
    for phrase in _phrases(sentence, [number for number in numbers if number]):
        verdicts = {number.digits for number in phrase}
        if _Digits.ALWAYS in verdicts and _Digits.NEVER not in verdicts:
            for text, start, end, *_ in phrase:
                if (digits := _in_digits(text.translate(_TENS))) != text:
                    yield Edit(start, end, digits, _KIND)


def plain_digits(numeral: str) -> str | None:
    """One spelling for 三, 3 and ３. None for what is no number."""
    plain = unicodedata.normalize("NFKC", numeral).translate(_TENS)
    is_a_number = _NUMERAL.fullmatch(plain) and _value(plain) is not None
    return _in_digits(plain) if is_a_number and not _is_a_rough_count(plain) else None


def _may_hold_a_quantity(sentence: str, numerals: list[re.Match[str]]) -> bool:
    """Most numerals are a kanji of some word, which shows without cutting the sentence."""
    return any(
        not found[0].isascii() and (len(found[0]) > 1 or any(counters_at(sentence, found.end())))
        for found in numerals
    ) or any(
        not (first[0] + second[0]).isascii() and second.start() - first.end() <= _LONGEST_GAP
        for first, second in pairwise(numerals)
    )


def _phrases(sentence: str, numbers: list[_Number]) -> list[list[_Number]]:
    phrases: list[list[_Number]] = []
    for number in numbers:
        if phrases and _are_one_phrase(sentence, phrases[-1][-1], number):
            phrases[-1].append(number)
        else:
            phrases.append([number])
    return phrases


def _are_one_phrase(sentence: str, first: _Number, second: _Number) -> bool:
    gap = sentence[first.end + len(first.counter) : second.start]
    has_a_set_word = any(n.text + n.counter in set_words() for n in (first, second))
    are_counted = bool(first.counter and second.counter) and not has_a_set_word
    if _RANGE.fullmatch(gap):
        return first.counter in ("", second.counter) or are_counted
    if gap == "の":
        is_an_article = _ARTICLE.search(sentence, max(0, second.start - _LONGEST_GAP), second.start)
        return bool(is_an_article) and not second.counter and second.digits is not _Digits.NEVER
    if gap:
        return False
    # What follows a date is another matter: 一九九〇年三位.
    is_one_amount = (first.counter, second.counter) in unit_pairs()
    return is_one_amount or (are_counted and first.counter not in _UNITS_OF_TIME)


def _value(plain: str) -> int | None:
    return None if _TWO_NUMBERS.search(plain) else parse_written_number(plain)


def _in_digits(numeral: str) -> str:
    """万, 億 and 兆 stay, as in newspapers; so does the zero of 〇三."""
    if _ONLY_DIGITS.fullmatch(numeral):
        return "".join(str(_DIGITS.index(digit)) for digit in numeral)
    return _MYRIAD_GROUP.sub(
        lambda group: group[0] if group[0].isascii() else str(parse_written_number(group[0])),
        numeral,
    )


def _is_bound(sentence: str, numeral: re.Match[str]) -> bool:
    start, end = numeral.span()
    before = sentence[max(0, start - _LOOK_BACK) : start]
    return bool(_BOUND_BEFORE.search(before) or _BOUND_AFTER.match(sentence, end))


def _number(sentence: str, numeral: re.Match[str], verbatim: set[int]) -> _Number | None:
    """None for the numeral of a word: 一緒, 統一."""
    text, (start, end) = numeral[0], numeral.span()
    owners = word_at_each_character(sentence)
    is_ordinal = sentence[start - 1 : start] == "第"
    if owners[start].start != start - (is_ordinal and owners[start].text[0] == "第"):
        return None
    whole = (c for c in counters_at(sentence, end) if _ends_a_word(owners, end + len(c)))
    counter = next(whole, "")
    value = _value(text.translate(_TENS))
    is_fixed = start in verbatim or (counter and ends_a_numbered_name(owners, end + len(counter)))
    if text.isascii():
        digits = _Digits.ALWAYS
    elif value is None or is_fixed or _is_bound(sentence, numeral):
        digits = _Digits.NEVER
    else:
        digits = _digits_of(sentence, numeral, value, counter)
    if not counter and owners[end - 1].end != end:
        return _Number(text, start, end, "", digits) if digits is _Digits.ALWAYS else None
    is_counted = end < len(owners) and owners[end].word.role == Role.COUNTER
    if is_counted and (not counter or text + counter in set_words()):
        counter = owners[end].text  # 一部屋 holds no 一部.
    return _Number(text, start, end, counter, digits)


def _digits_of(sentence: str, numeral: re.Match[str], value: int, counter: str) -> _Digits:
    text, (start, end) = numeral[0], numeral.span()
    owners = word_at_each_character(sentence)
    before = sentence[max(0, start - _LOOK_BACK) : start]
    in_a_date = counter in _UNITS_OF_TIME and _AFTER_LARGER_UNIT.search(before)
    if in_a_date or _DAY_OF_MONTH.match(sentence, end):
        return _Digits.ALWAYS
    if before.endswith("第") and counter in ordinal_counters():
        return _Digits.ALWAYS
    if _is_a_rough_count(text) or any(
        word.word_class in NAMES for word in owners[start : end + len(counter)]
    ):
        return _Digits.NEVER
    if text + counter in set_words():
        is_sure = False
    elif (least := least_values().get(counter)) is not None:
        is_sure = value >= least and not (least and text in _FIGURATIVE)
    else:
        # With nothing to count, only what cannot be a word: 三十五 and 二〇二四, but not 七五三.
        stands_alone = owners[end - 1].end == end and not (
            is_kanji(sentence, start - 1) or is_kanji(sentence, end)
        )
        is_plain = not _ONLY_DIGITS.fullmatch(text) or ("〇" in text and text[0] != "〇")
        is_sure = len(text) > 1 and is_plain and (stands_alone or text[0].isascii())
    if is_sure:
        return _Digits.ALWAYS
    # The 一 of 一から作る counts nothing, and 万 alone has no digits.
    is_a_word = text in "万億兆" or (text == "一" and sentence.startswith("から", end))
    return _Digits.NEVER if is_a_word else _Digits.IN_A_PHRASE


def _is_a_rough_count(numeral: str) -> bool:
    """二三日 is two or three days, and 〇〇円 is a blank."""
    return (len(numeral) == 2 and numeral in _DIGITS[1:]) or not numeral.strip("〇")


def _ends_a_word(owners: list[Morpheme], end: int) -> bool:
    """The 日 of 三日月 does not. The 年 of 三年前 ends a counter within a longer one."""
    return owners[end - 1].end == end or owners[end - 1].word_class == "counter"
