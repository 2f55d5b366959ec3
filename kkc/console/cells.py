"""Text as terminal cells: made harmless, measured and cut."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from prompt_toolkit.layout import UIContent
from prompt_toolkit.utils import get_cwidth

Row = list[tuple[str, str]]
"""One line of the screen, as styles and their texts."""

_TAB_STOP = 8
_UNPRINTABLE = ("Cc", "Cf", "Cs", "Zl", "Zp")
# Terminals disagree on the width of joined and modified emoji, but not on that of their parts.
_EMOJI_GLUE = re.compile("[\u200d\ufe0f\U0001f3fb-\U0001f3ff]")


def is_control(character: str) -> bool:
    return unicodedata.category(character) in _UNPRINTABLE


@lru_cache(maxsize=1 << 14)
def glyph(character: str, column: int = 0) -> str:
    """What is drawn for a character. Only a tab needs its column."""
    if character in "\t\n":
        return " " * (_TAB_STOP - column % _TAB_STOP if character == "\t" else 1)
    if _EMOJI_GLUE.match(character):
        return ""
    if not is_control(character):
        return character
    return f"^{chr(ord(character) ^ 0x40)}" if character.isascii() else f"<{ord(character):04X}>"


def glyph_width(character: str, column: int = 0) -> int:
    return get_cwidth(glyph(character, column if character == "\t" else 0))


def harmless(text: str) -> str:
    """One line that cannot command the terminal."""
    return "".join(map(glyph, text))


def width_of(row: Row) -> int:
    return sum(get_cwidth(text) for _, text in row)


def characters_before(row: Row, column: int) -> int:
    edges = accumulate(get_cwidth(character) for _, text in row for character in text)
    return sum(edge <= column for edge in edges)


def shortened(text: str, width: int) -> str:
    text = harmless(text)
    if get_cwidth(text) <= width:
        return text
    return "".join(part for _, part in cut([("", text)], 0, width - 1)).rstrip() + "…"


def cut(row: Row, start: int, end: int, fill: str = "") -> Row:
    """Exactly these columns. Half of a wide character is a space, and so is what the row lacks."""
    kept: Row = []
    column = 0
    for style, text in row:
        part = ""
        for character in text:
            after = column + get_cwidth(character)
            if start <= column and start < after <= end:
                part += character
            else:
                part += " " * (min(after, end) - max(column, start))
            column = after
        kept.append((style, part))
    return [*kept, (fill, " " * (end - max(column, start)))]


def overlaid(row: Row, patch: Row, column: int, width: int) -> Row:
    return [*cut(row, 0, column), *patch, *cut(row, column + width_of(patch), width)]


def as_content(rows: Sequence[Row]) -> UIContent:
    return UIContent(lambda number: [*rows[number]], len(rows), show_cursor=False)
