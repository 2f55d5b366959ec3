"""The reading being typed, with the keystrokes kept beside the kana."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple, Self

from kkc.ime.romaji_table import RomajiTable

_NUMBER_MARKS = frozenset(".,-/")
_LIST_NUMBER = re.compile(r"[0-9]{1,2}\.")
_ACRONYM = re.compile("[A-Z]{2}")


class Kind(Enum):
    SETTLED = auto()
    TAIL = auto()  # Made by the keys of the cell before it: the ゃ of kya.
    OPEN = auto()  # A key that a rule may still take: the k of ka.
    LATIN = auto()


class Cell(NamedTuple):
    """One character on the screen."""

    text: str
    keys: str
    kind: Kind = Kind.SETTLED


@dataclass(frozen=True)
class Composer:
    table: RomajiTable
    cells: tuple[Cell, ...] = ()
    cursor: int = 0

    @property
    def text(self) -> str:
        return _text(self.cells)

    @property
    def settled_text(self) -> str:
        """The text without the keys at its end that wait for more."""
        return _text(self.cells[: len(self.cells) - _count_open(self.cells)])

    def keys(self, start: int, end: int) -> str:
        """What was typed for a stretch of the text."""
        return _keys(self._cut(start)._cut(end).cells[start:end])

    def typed(self, key: str) -> Self:
        before = self._cut(self.cursor).cells[: self.cursor]
        if self._is_latin(key, before):
            return self._with_before([*self._resolved(before, final=True), _own(key, Kind.LATIN)])
        if not key.isascii() and not self.table.starts_rule(key):
            return self.inserted(key)
        if key.isdigit() and _ends_in_number_mark(before):
            before = (*before[:-1], _own(before[-1].keys, Kind.SETTLED))
        elif key.isalpha() and _LIST_NUMBER.fullmatch(_keys(before)):
            before = (*before[:-1], _own(".", Kind.SETTLED))
        return self._with_before(self._resolved([*before, _own(key, Kind.OPEN)], final=False))

    def inserted(self, text: str) -> Self:
        """With text that needs no rules, such as pasted kana."""
        before = self._resolved(self._cut(self.cursor).cells[: self.cursor], final=True)
        return self._with_before([*before, *map(self._untyped, text)])

    def finished(self) -> Self:
        """With no key left waiting: a last n is ん."""
        before, after = (
            self._resolved(cells, final=True)
            for cells in (self.cells[: self.cursor], self.cells[self.cursor :])
        )
        return replace(self, cells=(*before, *after), cursor=len(before) + len(after))

    def moved(self, position: int) -> Self:
        if _count_open(self.cells[: self.cursor]):
            settled = self.inserted("")
            position += (settled.cursor - self.cursor) * (position >= self.cursor)
            return replace(settled, cursor=max(0, min(position, len(settled.cells))))
        return replace(self, cursor=max(0, min(position, len(self.cells))))

    def without(self, start: int, end: int) -> Self:
        start, end = max(start, 0), min(end, len(self.cells))
        if start >= end:
            return self
        cells = self._cut(start)._cut(end).cells
        return replace(self, cells=cells[:start] + cells[end:], cursor=start)

    def _is_latin(self, key: str, before: Sequence[Cell]) -> bool:
        """A capital starts a Latin word. An acronym ends at a small letter: USBwo is USBを."""
        if before and before[-1].kind == Kind.LATIN:
            return key.isascii() and not (key.islower() and _ACRONYM.fullmatch(_text(before[-2:])))
        return key.isascii() and key.isupper() and not self.table.starts_rule(key)

    def _with_before(self, before: Sequence[Cell]) -> Self:
        after = self._cut(self.cursor).cells[self.cursor :]
        return replace(self, cells=(*before, *after), cursor=len(before))

    def _cut(self, position: int) -> Self:
        """Cutting きゃ in two leaves each kana the keys that would have typed it alone."""
        cells = list(self.cells)
        if position >= len(cells) or cells[position].kind != Kind.TAIL:
            return self
        start = end = position
        while cells[start].kind == Kind.TAIL:
            start -= 1
        while end < len(cells) and cells[end].kind == Kind.TAIL:
            end += 1
        cells[start:end] = [self._untyped(cell.text) for cell in cells[start:end]]
        return replace(self, cells=tuple(cells))

    def _untyped(self, character: str) -> Cell:
        return Cell(character, character if character.isascii() else self.table.keys_for(character))

    def _resolved(self, cells: Sequence[Cell], final: bool) -> list[Cell]:
        """Apply the rules to the open keys at the end, longest match first."""
        count = min(_count_open(cells), self.table.longest)
        done, waiting = list(cells[: len(cells) - count]), list(cells[len(cells) - count :])
        rules = self.table.rules
        # A custom table can carry keys over in a circle.
        for _step in range(2 * count + 1):
            keys = _text(waiting)
            if not keys or (keys in self.table.prefixes and not final):
                break
            length = next((n for n in range(len(keys), 0, -1) if keys[:n] in rules), 0)
            if not length:
                done.append(waiting.pop(0))
                continue
            kana, carried = _applied(waiting[:length], *rules[keys[:length]])
            done += kana
            waiting[:length] = carried
            if length == len(keys) and not final:
                break
        return done + waiting


def _applied(cells: Sequence[Cell], kana: str, carry: str) -> tuple[list[Cell], list[Cell]]:
    """The cells that a rule makes, and those that it carries over. No keystroke is lost."""
    if carry and len(carry) < len(cells) and _text(cells).endswith(carry) and kana:
        cells, carried = cells[: -len(carry)], list(cells[-len(carry) :])
    else:
        carried = [Cell(key, "", Kind.OPEN) for key in carry]
    keys = _keys(cells)
    if not kana:
        return [], [carried[0]._replace(keys=keys), *carried[1:]]
    return [Cell(kana[0], keys), *(Cell(each, "", Kind.TAIL) for each in kana[1:])], carried


def _ends_in_number_mark(cells: Sequence[Cell]) -> bool:
    """Before a digit. The point of 3.14 is no 。, and the sign of -5 no ー."""
    if not cells or cells[-1].keys not in _NUMBER_MARKS or cells[-1].kind != Kind.SETTLED:
        return False
    return cells[-2].text.isdigit() if len(cells) > 1 else cells[-1].keys == "-"


def _keys(cells: Iterable[Cell]) -> str:
    return "".join([cell.keys for cell in cells])


def _own(key: str, kind: Kind) -> Cell:
    return Cell(key, key, kind)


def _text(cells: Iterable[Cell]) -> str:
    return "".join([cell.text for cell in cells])


def _count_open(cells: Sequence[Cell]) -> int:
    return sum(1 for _ in takewhile(lambda cell: cell.kind == Kind.OPEN, reversed(cells)))
