"""A part of the screen as drawn, and how parts are put together."""

from collections.abc import Callable
from typing import NamedTuple

from prompt_toolkit.data_structures import Point

from kkc.console import styles
from kkc.console.cells import Row, cut, overlaid, shortened, width_of


class Anchor(NamedTuple):
    """Where the current segment is: its first column, and the rows to leave uncovered."""

    column: int
    first_row: int
    last_row: int


class Pane(NamedTuple):
    rows: list[Row]
    cursor: Point | None = None
    anchor: Anchor | None = None

    def moved(self, right: int, down: int) -> "Pane":
        """The same rows, with the cursor and anchor as seen from a pane around this one."""
        cursor, anchor = self.cursor, self.anchor
        return Pane(
            self.rows,
            cursor and Point(cursor.x + right, cursor.y + down),
            anchor and Anchor(anchor.column + right, *(row + down for row in anchor[1:])),
        )

    def padded(self, height: int) -> "Pane":
        return self._replace(rows=[*self.rows, *[[]] * height][:height])

    def above(self, lower: "Pane") -> "Pane":
        """The lower pane has the cursor, if it wants it."""
        active = lower.moved(0, len(self.rows)) if lower.cursor else self
        return active._replace(rows=self.rows + lower.rows)

    def with_window(self, draw: Callable[[int], list[Row]], indent: int, width: int) -> "Pane":
        """Lay a window under the anchor, or over it if more of it fits there."""
        if self.anchor is None:
            return self
        column, first, last = self.anchor
        window, top = draw(len(self.rows) - last - 1), last + 1
        if len(higher := draw(first)) > len(window):
            window, top = higher, first - len(higher)
        rows = self.rows.copy()
        for number, patch in enumerate(window, top):
            left = max(0, min(column - indent, width - width_of(patch)))
            rows[number] = overlaid(rows[number], patch, left, width)
        return self._replace(rows=rows)


def title_row(title: str, width: int) -> Row:
    return cut([(styles.TITLE, shortened(f" {title}", width))], 0, width, styles.TITLE)
