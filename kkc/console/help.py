"""The help screen, with the keys as the user has bound them."""

from itertools import zip_longest
from pathlib import Path

from kkc.console import styles
from kkc.console.bar import Hint
from kkc.console.cells import Row, cut
from kkc.console.dialogs import Dialog
from kkc.console.keys import labels_for
from kkc.console.pane import Pane
from kkc.console.wrapping import folded
from kkc.dictionary.table_files import table_lines
from kkc.ime import Settings

_KEYS_WIDTH = 20
_KEYS_SHOWN = 2
_COLUMN_WIDTH = 40
_HEADING = f"bold {styles.ACCENT}"


class Help(Dialog):
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._top, self._height = 0, 1

    def press(self, key: str) -> None:
        page = self._height
        steps = {"up": -1, "down": 1, "pageup": -page, "pagedown": page, "space": page}
        self._top += steps.get(key, 0)
        self.is_open = key in steps

    def hints(self) -> list[Hint]:
        return [("Esc", "close"), ("↑/↓", "scroll"), ("Space", "more")]

    def draw(self, width: int, height: int) -> Pane:
        if width < 2 * _COLUMN_WIDTH:
            rows = self._rows(width)
        else:
            rows = self._rows(width // 2)
            middle = (len(rows) + 1) // 2
            halves = zip_longest(rows[:middle], rows[middle:], fillvalue=Row())
            rows = [[*cut(left, 0, width // 2), *right] for left, right in halves]
        self._top, self._height = max(0, min(self._top, len(rows) - height)), height
        return Pane(rows[self._top :]).padded(height)

    def _rows(self, width: int) -> list[Row]:
        rows: list[Row] = []
        for line in table_lines("help.tsv", Path(__file__).parent):
            keys, _, text = line.partition("\t")
            if not text:
                rows += [[(_HEADING, part)] for part in folded(keys, width)]
                continue
            if keys.startswith("{"):
                keys = ", ".join(labels_for(keys[1:-1], self._settings)[:_KEYS_SHOWN])
            columns = folded(keys, _KEYS_WIDTH - 1), folded(text, width - _KEYS_WIDTH)
            rows += [
                [*cut([("bold", f" {left}")], 0, _KEYS_WIDTH), (styles.PLAIN, right)]
                for left, right in zip_longest(*columns, fillvalue="")
            ]
        return rows
