"""Digits or kanji numerals, and the digits' width. The 一 of 一緒 is no number, and stays."""

import re
from functools import cache, lru_cache

from kkc.dictionary.counters import counters_spelled
from kkc.dictionary.entry import Flag
from kkc.dictionary.numbers import find_numbers, number_spellings, parse_written_number, set_words
from kkc.dictionary.word_class import NOMINALS, SUFFIXES, Role
from kkc.ranking.style.site import Site

_NARROW, _WIDE = "0123456789,.", "０１２３４５６７８９，．"
_TO_WIDE, _TO_NARROW = str.maketrans(_NARROW, _WIDE), str.maketrans(_WIDE, _NARROW)
_KANJI_DIGITS = "〇一二三四五六七八九"
_TO_KANJI, _TO_DIGITS = (
    str.maketrans(_NARROW[:10], _KANJI_DIGITS),
    str.maketrans(_KANJI_DIGITS, _NARROW[:10]),
)
_IN_KANJI = re.compile(f"[{_KANJI_DIGITS}十百千][{_KANJI_DIGITS}十百千万億兆]*")
_IN_DIGITS = re.compile("[0-9０-９][0-9０-９,.，．、万億兆]*")
_FIGURE = f"[0-9０-９{_KANJI_DIGITS}十百千万億兆]"
# A part of a vague number or of a longer one: 数十人, 二、三日, 3万5千円, 3.5倍.
_BOUND_BEFORE = re.compile(f"(?:[数何幾]|{_FIGURE}[、・点.．]?)$")
_BOUND_AFTER = re.compile(f"[数何幾余]|[、・点.．]?{_FIGURE}")
# A part of a code: MP3, 10GB, 03-1234, 10:30.
_CODE_BEFORE = re.compile(r"[A-Za-z_#/:.@=-]$")
_CODE_AFTER = re.compile(r"[A-Za-z_@]|[/:.-][0-9A-Za-z]")
# The dictionary keeps these in kanji by default, but they do count.
_COUNTS = frozenset({"一つ", "一つ目", "一人", "二人", "二人組", "二十歳"})
# 芸術の一分野 counts nothing, and 最後の一週間 does.
_KIND = re.compile("[㐀-鿿](?![間月目])[㐀-鿿]")
_YEAR = re.compile("[12][0-9]{3}")
_IDIOMS = Flag.ONE_WORD | Flag.MULTI_WORD


def in_digits(site: Site) -> str | None:
    word = site.word
    if not (numeral := _IN_KANJI.match(word.spelling)) or _is_fixed(site):
        return None
    text, rest = numeral[0], word.spelling[numeral.end() :]
    if word.role == Role.NUMBER:
        if rest or not _counts(site):
            return None
    elif not _is_a_count(word.spelling, site.reading) or _is_in_a_set_phrase(site):
        return None
    digits = _digits(text)
    return digits and digits + rest


def in_kanji(site: Site) -> str | None:
    word = site.word
    if not (number := _IN_DIGITS.match(word.spelling)):
        return None
    text, rest = number[0].translate(_TO_NARROW), word.spelling[number.end() :]
    counter = rest or _counter(site)
    is_quantity = counter or word.flags & Flag.SPELLED_NUMBER or _is_ordinal(site)
    if not is_quantity or _is_in_a_code(site) or (counter and not counter.isalpha()):
        return None
    if "." in text or (text.startswith("0") and len(text) > 1) or _is_bound(site):
        return None
    if _YEAR.fullmatch(text) and counter in ("年", "年度", "年代"):
        return text.translate(_TO_KANJI) + rest
    kanji = next(iter(number_spellings(text)), "")
    return kanji + rest if _IN_KANJI.match(kanji) else None


def in_width(site: Site, width: str) -> str | None:
    word = site.word
    if not (number := _IN_DIGITS.match(word.spelling)):
        return None
    rest = word.spelling[number.end() :]
    if width == "wide" and (_is_in_a_code(site) or _CODE_AFTER.match(rest)):
        return None
    return number[0].translate(_TO_WIDE if width == "wide" else _TO_NARROW) + rest


def _counter(site: Site) -> str:
    following = site.neighbour(1)
    is_counter = following.role == Role.COUNTER or (
        following.role in (*SUFFIXES, Role.NOUN) and counters_spelled(following.spelling)
    )
    return following.spelling if is_counter else ""


def _is_ordinal(site: Site) -> bool:
    """第三, and the 一 of 三分の一."""
    return site.before.endswith(("第", "分の"))


def _is_fixed(site: Site) -> bool:
    return bool(site.word.flags & _IDIOMS) or _is_bound(site)


def _is_bound(site: Site) -> bool:
    # The 点 of 三点五 is a decimal point, and that of 三点 a counter.
    return bool(_BOUND_BEFORE.search(site.before) or _BOUND_AFTER.match(site.after))


def _is_in_a_code(site: Site) -> bool:
    return bool(_CODE_BEFORE.search(site.before) or _CODE_AFTER.match(site.after))


def _counts(site: Site) -> bool:
    text, counter = site.word.spelling, _counter(site)
    if _is_ordinal(site):
        return True
    if not counter:
        # 三十五 is a number, but 一, 七五三 and the 四十八 of 四十八癖 may be words.
        is_alone = site.neighbour(1).role not in NOMINALS
        return is_alone and len(text) > 1 and bool(text.strip(_KANJI_DIGITS))
    means_one_of = text == "一" and site.before.endswith("の") and _KIND.fullmatch(counter)
    return not means_one_of and text + counter not in _set_words()


def _is_in_a_set_phrase(site: Site) -> bool:
    """一人一人, 今一つ."""
    is_doubled = site.word.spelling in (site.neighbour(-1).spelling, site.neighbour(1).spelling)
    return is_doubled or site.before.endswith("今")


def _digits(kanji: str) -> str | None:
    if len(kanji) > 2 and not kanji.strip(_KANJI_DIGITS):
        return kanji.translate(_TO_DIGITS) if kanji.strip("〇") else None
    # 二三日 is two or three days.
    is_rough = len(kanji) == 2 and kanji in _KANJI_DIGITS[1:]
    if is_rough or not parse_written_number(kanji):
        return None
    return next((text for text in number_spellings(kanji) if text[0].isascii()), None)


@lru_cache(maxsize=256)
def _is_a_count(spelling: str, reading: str) -> bool:
    """Whether one word of the dictionary is just a number and its counter: 二つ, but not 千葉."""
    return spelling in _COUNTS or (
        spelling not in _set_words()
        and any(
            (match.start, match.end) == (0, len(reading))
            and match.counter
            and spelling in (kanji + match.counter for kanji in number_spellings(match.text)[:1])
            for match in find_numbers(reading)
        )
    )


@cache
def _set_words() -> frozenset[str]:
    return frozenset(spelling for _, spelling in set_words()) - _COUNTS
