"""Numbers in ASCII digits: 二千五百円 → 2500円, ３個 → 3個, 一万二千人 → 1万2000人."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from kkc.analysis.spellings.sentence import (
    NAMES,
    Edit,
    is_kanji,
    table_rows,
    word_at_each_character,
)
from kkc.dictionary.table_files import table_lines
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
_LONGEST_COUNTER = 8
_LOOK_BACK = 3


def wide_digit_edits(sentence: str) -> Iterator[Edit]:
    for number in _WIDE_NUMBER.finditer(sentence):
        yield Edit(*number.span(), unicodedata.normalize("NFKC", number[0]), _KIND)


def numeral_edits(sentence: str) -> Iterator[Edit]:
    for numeral in _NUMERAL.finditer(sentence):
        plain = numeral[0].translate(_TENS)
        value = parse_written_number(plain)
        if value is None or _TWO_NUMBERS.search(plain) or _is_bound(sentence, numeral):
            continue
        if (digits := _in_digits(plain)) != numeral[0] and _is_a_quantity(sentence, numeral, value):
            yield Edit(*numeral.span(), digits, _KIND)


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


def _is_a_quantity(sentence: str, numeral: re.Match[str], value: int) -> bool:
    text, (start, end) = numeral[0], numeral.span()
    # Most numerals are a kanji of some word, which shows without cutting the sentence.
    if len(text) == 1 and not any(_counters_at(sentence, end)):
        return False
    owners = word_at_each_character(sentence)
    before = sentence[max(0, start - _LOOK_BACK) : start]
    is_ordinal = before.endswith("第")
    if owners[start].start != start - (is_ordinal and owners[start].text[0] == "第"):
        return False
    whole = (c for c in _counters_at(sentence, end) if _ends_a_word(owners, end + len(c)))
    counter = next(whole, "")
    in_a_date = counter in _UNITS_OF_TIME and _AFTER_LARGER_UNIT.search(before)
    if in_a_date or _DAY_OF_MONTH.match(sentence, end):
        return True
    if is_ordinal and counter in _ordinal_counters():
        return True
    if any(word.word_class in NAMES for word in owners[start : end + len(counter)]):
        return False
    if text + counter in _set_words() or _is_a_rough_count(text):
        return False
    if (least := _least_values().get(counter)) is not None:
        return value >= least and not (least and text in _FIGURATIVE)
    # With nothing to count, only what cannot be a word: 三十五 and 二〇二四, but not 七五三.
    stands_alone = owners[end - 1].end == end and not (
        is_kanji(sentence, start - 1) or is_kanji(sentence, end)
    )
    is_plain = not _ONLY_DIGITS.fullmatch(text) or ("〇" in text and text[0] != "〇")
    return len(text) > 1 and is_plain and (stands_alone or text[0].isascii())


def _is_a_rough_count(numeral: str) -> bool:
    """二三日 is two or three days, and 〇〇円 is a blank."""
    return (len(numeral) == 2 and numeral in _DIGITS[1:]) or not numeral.strip("〇")


def _counters_at(sentence: str, start: int) -> Iterator[str]:
    """Longest first."""
    for end in range(min(start + _LONGEST_COUNTER, len(sentence)), start, -1):
        if (counter := sentence[start:end]) in _least_values() or counter in _ordinal_counters():
            yield counter


def _ends_a_word(owners: list[Morpheme], end: int) -> bool:
    """The 日 of 三日月 does not. The 年 of 三年前 ends a counter within a longer one."""
    return owners[end - 1].end == end or owners[end - 1].word_class == "counter"


@cache
def _least_values() -> dict[str, int]:
    rows = (row for row in table_rows("counters") if row[0].isdecimal())
    return {counter: int(least) for least, counters in rows for counter in counters.split()}


@cache
def _ordinal_counters() -> frozenset[str]:
    return frozenset(dict(table_rows("counters"))["ordinal"].split())


@cache
def _set_words() -> frozenset[str]:
    return frozenset(line.split("\t")[1] for line in table_lines("number_set_words.tsv"))
