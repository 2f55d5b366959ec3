"""Old forms of kanji: 國語 → 国語. They hide the words, so they go before any other rule."""

import math
import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from kkc.analysis.spellings.sentence import (
    COMMON_WORD_COST,
    KANJI,
    NAMES,
    PEOPLE,
    Edit,
    cost_of,
    is_kanji,
    table_rows,
    word_at_each_character,
)
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import Role
from kkc.written.morpheme import Morpheme

_COMPATIBILITY_KANJI = range(0xF900, 0xFB00)
_VARIATION_SELECTOR = "[\ufe00-\ufe0f\U000e0100-\U000e01ef]"
_KANJI_RUN = re.compile(f"{KANJI}+")
_FEWEST_FOREIGN_STRAYS = 3
_LONGEST_NAME = 8
_OWN_SPELLING = NAMES - {"place"}


def with_modern_kanji(text: str) -> str:
    return text.translate(_modern_forms())


def old_kanji_edits(sentence: str) -> Iterator[Edit]:
    places = [found.start() for found in _old_kanji().finditer(sentence)]
    if not places:
        return
    modern = with_modern_kanji(sentence)
    owners = word_at_each_character(modern)
    foreign = _foreign_positions(modern, owners)
    places = [at for at in places if at not in foreign and not _is_in_a_name(sentence, at, owners)]
    # In modern text, a kanji that forms no word with its neighbours is part of an unknown name.
    if not all(_is_stray(modern, owners[at]) for at in places):
        yield from (Edit(at, at + 1, modern[at], "kanji") for at in places)


def _foreign_positions(sentence: str, owners: list[Morpheme]) -> set[int]:
    """Runs of kanji that mostly form no Japanese words, as in a Chinese title."""
    positions: set[int] = set()
    for run in _KANJI_RUN.finditer(sentence):
        words = owners[run.start() : run.end()]
        strays = sum(_is_stray(sentence, word) for word in words)
        if strays >= _FEWEST_FOREIGN_STRAYS and strays * 3 >= len(words):
            positions.update(range(*run.span()))
    return positions


def _is_stray(sentence: str, word: Morpheme) -> bool:
    is_plain = word.word.role in (Role.VERB, Role.ADJECTIVE, Role.COUNTER, Role.NUMBER)
    in_a_run = is_kanji(sentence, word.start - 1) or is_kanji(sentence, word.end)
    return len(word.text) == 1 and in_a_run and not is_plain


def _is_in_a_name(sentence: str, at: int, owners: list[Morpheme]) -> bool:
    """`owners` are the words of the modern spelling."""
    word = owners[at]
    before = owners[word.start - 1].word_class if word.start else None
    after = owners[word.end].word_class if word.end < len(owners) else None
    if len(word.text) == 1 and (after in ("person-suffix", "given-name") or before in PEOPLE):
        return True
    is_titled = word.word_class in NAMES and after == "person-suffix"
    if len(word.text) > 1 and (word.word_class in _OWN_SPELLING or is_titled):
        return True
    is_common = len(word.text) > 1 and word.word.cost < COMMON_WORD_COST
    return any(
        start <= word.start and word.end <= end and (end - start > len(word.text) or not is_common)
        for start, end in _listed_names(sentence, at)
    )


def _listed_names(sentence: str, at: int) -> Iterator[tuple[int, int]]:
    """The names around a character that the dictionary spells just so: 文藝春秋."""
    prefixes = system_dictionary().spellings.prefixes
    for start in range(max(0, at - _LONGEST_NAME + 1), at + 1):
        for name in prefixes(_encodable(sentence[start : at + _LONGEST_NAME])):
            end = start + len(name)
            if len(name) > 1 and end > at and cost_of(name, as_name=True) < math.inf:
                yield start, end


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


@cache
def _modern_forms() -> dict[int, str]:
    rows = table_rows("variant_kanji")
    forms = {ord(kanji): standard for standard, old, _ in rows for kanji in old.strip("-")}
    for code in _COMPATIBILITY_KANJI:
        if (unified := unicodedata.normalize("NFC", chr(code))) != chr(code):
            forms[code] = unified.translate(forms)
    return forms


@cache
def _old_kanji() -> re.Pattern[str]:
    """A variation selector asks for that very form."""
    return re.compile(f"[{''.join(map(chr, _modern_forms()))}](?!{_VARIATION_SELECTOR})")
