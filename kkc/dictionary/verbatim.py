"""Words for typed text that is not kana: Latin, digits, punctuation, emoji."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from kkc.dictionary.entry import (
    BOUNDARY_TOKEN,
    LATIN_TOKEN,
    OTHER_TOKEN,
    Chain,
    Flag,
    Word,
    new_word,
    number_token,
    token_of,
)
from kkc.dictionary.word_class import DIGITS_CLASS, NOUN_CLASS, SYMBOL_CLASS, Role

LATIN_CLASS = 2643
_COST = 2500
_LONGEST_NUMBER = 20
MARKS = {
    mark: (word_class, role)
    for marks, word_class, role in (
        ("。", 2652, Role.FULL_STOP),
        ("!", 2645, Role.FULL_STOP),
        ("?", 2648, Role.FULL_STOP),
        (".", 2647, Role.FULL_STOP),
        ("、,", 2658, Role.SYMBOL),
        ("「『([{【〈《〔“‘", 2656, Role.SYMBOL),
        ("」』)]}】〉》〕”’", 2655, Role.SYMBOL),
        ("〜~", 2654, Role.SYMBOL),
        ("…‥", 2651, Role.SYMBOL),
        ("・:/-", SYMBOL_CLASS, Role.SYMBOL),
    )
    for mark in marks
}
_DIGIT = "[0-9０-９]"
_LETTER = "A-Za-zＡ-Ｚａ-ｚÀ-ÖØ-öø-ɏ"
# Joiners, variation selectors, skin tones, tags and accents stay with the character before.
_MODIFIERS = "\ufe00-\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e01ef\u20e3\u0300-\u036f"
_CLUSTER = f"(?:\u200d[^ぁ-ゖー]|[{_MODIFIERS}])*"
_RUN = re.compile(
    f"(?:(?P<digits>{_DIGIT}+(?:[.,．，]{_DIGIT}+)*)"
    f"|(?P<latin>[{_LETTER}](?:[{_LETTER}0-9０-９]|[ .'_-][{_LETTER}])*)"
    f"|(?P<kanji>[㐀-鿿々]+)|[\U0001f1e6-\U0001f1ff]{{2}}|[^ぁ-ゖー]){_CLUSTER}",
    re.DOTALL,
)


def verbatim_chains(text: str, start: int = 0, end: int | None = None) -> Iterator[Chain]:
    for run in _RUN.finditer(text, start, len(text) if end is None else end):
        yield Chain(run.start(), (_word(run[0], run.lastgroup),))


@lru_cache(maxsize=256)
def _word(text: str, kind: str | None) -> Word:
    if kind == "digits":
        value = int(text) if text.isdecimal() and len(text) < _LONGEST_NUMBER else None
        word_class, role, token = DIGITS_CLASS, Role.NUMBER, number_token(value)
    elif kind == "latin":
        word_class, role, token = LATIN_CLASS, Role.NAME, LATIN_TOKEN
    elif kind == "kanji":
        word_class, role, token = NOUN_CLASS, Role.NOUN, token_of(text, Role.NOUN)
    else:
        word_class, role, token = mark_class(text)
    return new_word(text, len(text), word_class, role, _COST, Flag.VERBATIM, token)


def mark_class(text: str) -> tuple[int, Role, int]:
    """The word class, role and token of a punctuation mark or symbol."""
    mark = text if text in MARKS else unicodedata.normalize("NFKC", text)
    if mark not in MARKS:
        return SYMBOL_CLASS, Role.SYMBOL, OTHER_TOKEN
    word_class, role = MARKS[mark]
    token = token_of(mark.replace(",", "、"), role)
    return word_class, role, BOUNDARY_TOKEN if role == Role.FULL_STOP else token
