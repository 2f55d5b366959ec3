import re

import pytest

from kkc import Converter
from kkc.ime import InputMethod, Settings


class Field:
    """A text field, as a front end would keep it. Named keys are written <space>."""

    def __init__(self, converter=None, **settings):
        self.converter = converter or Converter()
        self.ime = InputMethod(self.converter, Settings(**settings))
        self.text, self.view = "", self.ime.view

    def apply(self, view):
        assert self.text.endswith(view.erased)
        self.text = self.text.removesuffix(view.erased) + view.committed
        self.view = view
        return self

    def type(self, keys):
        for name, character in re.findall(r"<([^<>]+)>|(.)", keys):
            self.apply(self.ime.press(name or character))
            if not self.view.consumed and character:
                self.text += character
        return self

    @property
    def shown(self):
        """The text, then the pieces in brackets, the focused one marked with a star."""
        pieces = "|".join("*" * piece.focused + piece.text for piece in self.view.pieces)
        return self.text + (f"[{pieces}]" if pieces else "")

    @property
    def candidates(self):
        return [candidate.text for candidate in self.view.candidates]


@pytest.fixture(scope="session")
def field():
    return Field
