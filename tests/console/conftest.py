import re

import pytest
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from kkc import Converter
from kkc.console import editor
from kkc.console.application import edit
from kkc.console.drafts import Drafts
from kkc.console.file_commands import greet
from kkc.console.screen import Screen
from kkc.console.text_file import TextFile
from kkc.console.workspace import Workspace
from kkc.ime import Settings


class Console:
    """The editor without a terminal. Named keys are written <space>."""

    def __init__(self, profile, path=None, text="", size=(80, 24), **settings):
        self.size, file = size, path and TextFile.open(path)
        self.space = Workspace(Converter(), Settings(**settings), file, Drafts(profile, path))
        self.screen = Screen(self.space)
        greet(self.space)
        if text:
            self.space.main.field.write(text)
            self.space.main.history.record()
            self.space.message = ""

    def type(self, keys):
        for name, character in re.findall(r"<([^<>]+)>|(.)", keys):
            self.screen.draw(*self.size)
            editor.press(self.space, name or character)
        return self

    def run(self, typed):
        """Run the real application on what a terminal would send, and then hang up."""
        with create_pipe_input() as pipe:
            pipe.send_text(typed)
            pipe.close()
            edit(self.space, pipe, DummyOutput())

    @property
    def text(self):
        return self.space.main.text

    @property
    def pane(self):
        return self.screen.draw(*self.size)

    @property
    def lines(self):
        return ["".join(text for _, text in row).rstrip() for row in self.pane.rows]

    @property
    def shown(self):
        """The screen as one line."""
        return " ".join(" ".join(self.lines).split())


@pytest.fixture
def console(tmp_path):
    return lambda *arguments, **options: Console(tmp_path / "profile", *arguments, **options)


@pytest.fixture
def drafts(tmp_path):
    return lambda: [path.read_text("utf-8") for path in tmp_path.glob("*/drafts/*.txt")]


@pytest.fixture
def note(tmp_path):
    path = tmp_path / "note.txt"
    path.write_bytes("本文\r\n".encode("cp932"))
    return path
