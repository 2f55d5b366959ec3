"""The state of one text field. The functions that handlers.py lists change it."""

from typing import NamedTuple

from kkc.conversion import Conversion
from kkc.converter import Converter, in_style
from kkc.ime.composer import Composer
from kkc.ime.draft import Draft
from kkc.ime.selection import Selection
from kkc.ime.settings import Settings, table_of
from kkc.ime.view import InputMode
from kkc.search.context import LONGEST_CONTEXT

LONGEST_READING = 300
_SEGMENTS_KEPT = 4


class Commit(NamedTuple):
    draft: Draft
    text: str
    context: str
    lesson: object
    """What the history would take back, if it learned anything."""


class Session:
    """The draft and the context, and what the key in hand has done so far."""

    def __init__(self, converter: Converter, settings: Settings) -> None:
        self.converter, self.settings = in_style(converter, settings.style), settings
        self.mode: InputMode = "hiragana"
        self.kana_mode: InputMode = "hiragana"
        """The latest mode that was not a Latin one."""
        self.learns = self.can_erase = True
        self.draft = self.empty_draft()
        self.context = self.committed = self.erased = self.message = ""
        self.last_commit: Commit | None = None
        self.segments: list[tuple[str, str]] = []
        """The readings and texts of the last few segments that were committed in a row."""

    def empty_draft(self) -> Draft:
        return Draft(Composer(table_of(self.settings), script=self.kana_mode))

    def write(self, text: str) -> None:
        self.committed += text
        self.context = (self.context + text)[-LONGEST_CONTEXT:]

    def note_segments(self, written: Conversion | str) -> None:
        if isinstance(written, str):
            self.segments.append((written, written))
        else:
            self.segments += [(segment.reading, segment.text) for segment in written.segments]
        del self.segments[:-_SEGMENTS_KEPT]
        while not self.context.endswith("".join(text for _, text in self.segments)):
            del self.segments[0]

    def select(self, selection: Selection) -> None:
        old = self.draft
        self.draft = Draft(
            old.composer, selection, original=old.original, proposal=old.proposal, after=old.after
        )
