"""The other spellings of a compound, which a dictionary, a corpus or a correction may have."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

from kkc.analysis.glossary.bilingual import Dictionary, Entry
from kkc.analysis.spellings.sentence import table_rows
from kkc.dictionary.written_numbers import number_spellings

MAX_SPELLINGS = 24
MAX_WORD_LENGTH = 12

_NUMBER = re.compile("(?<![!-~])[0-9]+(?=[一-鿿])")


@lru_cache(maxsize=1 << 10)
def spellings_of(standard: str) -> tuple[str, ...]:
    """Itself, then those with the fewest words respelled: 売り上げ管理 gives 売上管理."""
    found = [standard]
    for spelling in found:
        for variant in _respelled_once(spelling):
            if variant not in found:
                found.append(variant)
            if len(found) == MAX_SPELLINGS:
                return tuple(found)
    return tuple(found)


def entries_of(text: str, dictionary: Dictionary) -> list[Entry]:
    """JMdict has USBメモリー, and not the standard USBメモリ."""
    return next(filter(None, map(dictionary.entries, spellings_of(text))), [])


def _respelled_once(text: str) -> Iterator[str]:
    """By characters, since the cut may take USBメモリ for one word."""
    for number in _NUMBER.finditer(text):
        yield text[: number.start()] + number_spellings(number[0])[0] + text[number.end() :]
    variants = _variants()
    for start in range(len(text)):
        for end in range(start + 1, min(start + MAX_WORD_LENGTH, len(text)) + 1):
            if not text.startswith("ー", end):
                for variant in variants.get(text[start:end], ()):
                    if len(variant) <= end - start or not text.startswith(variant, start):
                        yield text[:start] + variant + text[end:]


@cache
def _variants() -> dict[str, list[str]]:
    variants = defaultdict(list)
    for variant, standard, *_ in table_rows("words") + table_rows("loanwords"):
        if len(variant) > 1:  # A lone kanji is in too many other words.
            variants[standard].append(variant)
    return dict(variants)
