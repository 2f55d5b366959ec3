"""Everything that the editor holds between two keys."""

from dataclasses import replace

from prompt_toolkit.clipboard import InMemoryClipboard

from kkc.console.dialogs import Dialog
from kkc.console.drafts import Drafts
from kkc.console.keys import labels_for
from kkc.console.text_area import TextArea
from kkc.console.text_file import TextFile
from kkc.converter import Converter
from kkc.ime import InputMethod, Settings


class Workspace:
    def __init__(
        self, converter: Converter, settings: Settings, file: TextFile | None, drafts: Drafts
    ) -> None:
        self.converter, self.file, self.drafts = converter, file, drafts
        self.prints = file is None
        """Whether the text goes to standard output at the end."""
        self.saved_text = file.format.text if file else ""
        self._clipboard = InMemoryClipboard()
        self.main = TextArea(self.saved_text, InputMethod(converter, settings), self._clipboard)
        self.dialog: Dialog | None = None
        self.message = ""
        self.shows_why = self.is_done = False

    @property
    def settings(self) -> Settings:
        return self.main.field.ime.settings

    @property
    def area(self) -> TextArea | None:
        """The text area that has the keys."""
        return self.dialog.area if self.dialog else self.main

    @property
    def unsaved_text(self) -> str | None:
        """The text as it is shown, preedit and all, if it is nowhere else."""
        text = self.main.field.shown_text
        return text if text and text != self.saved_text else None

    def form_line(self, text: str) -> TextArea:
        settings = replace(self.settings, live_conversion=False, predictions=False)
        line = TextArea(text, InputMethod(self.converter, settings), self._clipboard)
        line.field.select(len(text), len(text))
        return line

    def key_for(self, action: str) -> str:
        return next(iter(labels_for(action, self.settings)), f"The key for {action}")
