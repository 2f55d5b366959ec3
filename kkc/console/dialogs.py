"""Things that take the keys for a while: a question, a form."""

from collections.abc import Callable
from typing import NamedTuple

from kkc.console import styles
from kkc.console.bar import Hint, message_rows, typing_hints
from kkc.console.cells import Row, cut, shortened
from kkc.console.pane import Pane, title_row
from kkc.console.text_area import TextArea
from kkc.text.widths import to_narrow

_LABEL_WIDTH = 11


class Dialog:
    """Drawn under the text, at the height that it needs."""

    is_open = True

    @property
    def area(self) -> TextArea | None:
        """The text area that has the keys, if any."""
        return None

    def press(self, key: str) -> None:
        raise NotImplementedError

    def hints(self) -> list[Hint]:
        raise NotImplementedError

    def draw(self, width: int, height: int) -> Pane:
        raise NotImplementedError


class Answer(NamedTuple):
    key: str
    word: str
    act: Callable[[], None]


class Question(Dialog):
    def __init__(self, text: str, *answers: Answer) -> None:
        self._text, self._answers = text, answers

    def press(self, key: str) -> None:
        self.is_open = key != "escape"
        for answer in self._answers:
            if to_narrow(key).lower() == answer.key:
                self.is_open = False
                answer.act()

    def hints(self) -> list[Hint]:
        return [*((answer.key, answer.word) for answer in self._answers), ("Esc", "back")]

    def draw(self, width: int, height: int) -> Pane:
        return Pane(message_rows(self._text, width, height))


class Choice:
    """A form's line that offers one of a few values."""

    def __init__(self, labels: dict[str, str]) -> None:
        self._items, self._index = list(labels.items()), 0

    @property
    def text(self) -> str:
        return self._items[self._index][0]

    def press(self, key: str) -> None:
        step = {"left": -1, "right": 1, "space": 1}.get(key, 0)
        self._index = (self._index + step) % len(self._items)

    def draw(self, width: int, height: int) -> Pane:
        value, label = self._items[self._index]
        return Pane([[(styles.PLAIN, shortened(f"< {label} ({value}) >", width))]])


class Form(Dialog):
    """`submit` takes each line's text. If it raises, the form stays open to be corrected."""

    def __init__(
        self, title: str, lines: dict[str, TextArea | Choice], submit: Callable[..., None]
    ) -> None:
        self._title, self._submit = title, submit
        self._labels, self._lines = list(lines), list(lines.values())
        self._focus = next((index for index, line in enumerate(self._lines) if not line.text), 0)

    @property
    def area(self) -> TextArea | None:
        line = self._lines[self._focus]
        return line if isinstance(line, TextArea) else None

    def press(self, key: str) -> None:
        area = self.area
        if area and key == "tab" and area.field.view.state == "composing":
            area.commit()
        if area and area.field.view.pieces:
            area.press(key)
        elif key == "escape":
            self.is_open = False
        elif key in ("enter", "ctrl+j") and self._focus == len(self._lines) - 1:
            self._submit(*(line.text for line in self._lines))
            self.is_open = False
        elif key in ("enter", "ctrl+j", "tab", "down", "up", "shift+tab"):
            self._focus += -1 if key in ("up", "shift+tab") else 1
            self._focus %= len(self._lines)
        else:
            self._lines[self._focus].press(key)

    def hints(self) -> list[Hint]:
        if self.area and self.area.field.view.pieces:
            return list(typing_hints(self.area.field, prints=False))
        enter = "OK" if self._focus == len(self._lines) - 1 else "next"
        hints = [("Enter", enter), ("Esc", "cancel")]
        if not self.area:
            hints.append(("←/→", "change"))
        return [*hints, ("↑/↓", "line")] if len(self._lines) > 1 else hints

    def draw(self, width: int, height: int) -> Pane:
        form = Pane([title_row(self._title, width)])
        for index, (label, line) in enumerate(zip(self._labels, self._lines, strict=True)):
            pane = line.draw(max(2, width - _LABEL_WIDTH), 1).moved(_LABEL_WIDTH, 0)
            has_focus = index == self._focus
            style = styles.HIGHLIGHTED if has_focus else styles.PLAIN
            head = cut([(style, f"{'>' if has_focus else ' '}{label}")], 0, _LABEL_WIDTH - 1, style)
            rows: list[Row] = [[*head, (styles.PLAIN, " "), *pane.rows[0]]]
            form = form.above(pane._replace(rows=rows) if has_focus else Pane(rows))
        return form
