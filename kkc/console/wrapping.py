"""Breaks text into rows.

prompt-toolkit's own wrapping miscounts rows that end before a wide character, and its Up and Down
skip whole paragraphs.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache

from kkc.console.cells import glyph_width, harmless

# A longer line is broken here too, so that a key costs the same in a file of one huge line.
_LONGEST_STRETCH = 5000
_NEVER_FIRST = "、。，．」』）】！？ "
_LATIN_WORD = re.compile(r"(?<= )[!-~]+\Z")


class WrappedText:
    """A row is a range of positions. The end of the text has a cell, like every line end."""

    def __init__(self, text: str, width: int) -> None:
        self.text, self._width = text + "\n", width

    def row_at(self, position: int) -> range:
        line_start = self.text.rfind("\n", 0, position) + 1
        start = position - (position - line_start) % _LONGEST_STRETCH
        stretch = self.text[start : start + _LONGEST_STRETCH]
        edges = _row_edges(stretch[: stretch.find("\n") + 1] or stretch, self._width)
        index = bisect_right(edges, position - start)
        return range(start + edges[index - 1], start + edges[index])

    def rows_from(self, position: int) -> Iterator[range]:
        while position < len(self.text):
            yield (row := self.row_at(position))
            position = row.stop

    def row_near(self, position: int, down: int) -> range:
        """The row that many rows below a position, or the nearest that exists."""
        row = self.row_at(position)
        for _ in range(abs(down)):
            neighbour = row.stop if down > 0 else row.start - 1
            if not 0 <= neighbour < len(self.text):
                break
            row = self.row_at(neighbour)
        return row

    def column_at(self, position: int) -> int:
        return _columns(self.text[self.row_at(position).start : position])[-1]

    def position_in(self, row: range, column: int) -> int:
        return row.start + bisect_right(_columns(self.text[row.start : row.stop - 1]), column) - 1


def folded(message: str, width: int) -> list[str]:
    wrapped = WrappedText(harmless(message), width)
    rows = (wrapped.text[row.start : row.stop].rstrip() for row in wrapped.rows_from(0))
    return list(filter(None, rows))


def _columns(text: str) -> list[int]:
    columns = [0]
    for character in text:
        columns.append(columns[-1] + glyph_width(character, columns[-1]))
    return columns


@lru_cache(maxsize=512)
def _row_edges(line: str, width: int) -> tuple[int, ...]:
    edges, position, column = [0], 0, 0
    while position < len(line):
        column += glyph_width(line[position], column)
        if column > width and position > edges[-1]:
            position, column = _break_before(line, edges[-1], position), 0
            edges.append(position)
        else:
            position += 1
    return (*edges, len(line))


def _break_before(line: str, start: int, overflow: int) -> int:
    """No row starts with 。, and a Latin word stays whole."""
    if line[overflow] in _NEVER_FIRST and overflow - 1 > start:
        overflow -= 1
    word = _LATIN_WORD.search(line[start : overflow + 1])
    return start + word.start() if word else overflow
