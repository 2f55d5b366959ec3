"""Undo and redo. prompt-toolkit's own keeps a copy of the whole text for every step."""

from typing import NamedTuple

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.document import Document
from rapidfuzz.distance import Postfix, Prefix


class _Change(NamedTuple):
    start: int
    old: str
    new: str


class EditHistory:
    def __init__(self, buffer: Buffer) -> None:
        self._buffer, self._text = buffer, buffer.text
        self._done: list[_Change] = []
        self._undone: list[_Change] = []
        self._in_word = False

    def record(self, is_letter: bool = False) -> None:
        """Make a step of whatever changed since the last call. A run of letters is one step."""
        continues, self._in_word = is_letter and self._in_word, is_letter
        old, new = self._text, self._buffer.text
        if old == new:
            return
        start = min(Prefix.similarity(old, new), self._buffer.cursor_position)
        kept = Postfix.similarity(old[start:], new[start:])
        change = _Change(start, old[start : len(old) - kept], new[start : len(new) - kept])
        last = self._done[-1] if self._done else None
        if continues and last and not change.old and start == last.start + len(last.new):
            change = self._done.pop()._replace(new=last.new + change.new)
        self._done.append(change)
        self._undone.clear()
        self._text = new

    def record_undone_commit(self) -> None:
        """The input method has taken its last commit back, which is an undo if that is all."""
        if self._done and _reverted(self._text, self._done[-1]) == self._buffer.text:
            self._undone.append(_opposite(self._done.pop()))
            self._text = self._buffer.text
        self.record()

    def undo(self) -> None:
        self._step(self._done, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._done)

    def _step(self, source: list[_Change], target: list[_Change]) -> None:
        if source:
            change = source.pop()
            self._text = _reverted(self._text, change)
            self._buffer.document = Document(self._text, change.start + len(change.old))
            target.append(_opposite(change))


def _reverted(text: str, change: _Change) -> str:
    return text[: change.start] + change.old + text[change.start + len(change.new) :]


def _opposite(change: _Change) -> _Change:
    return _Change(change.start, change.new, change.old)
