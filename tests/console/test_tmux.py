"""The real program, on a real terminal."""

import os
import shlex
import shutil
import signal
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from benchmarks.tmux import KKC, Tmux

DEMO = Path(__file__).parents[2] / "demo"
WITH_PID = "sh -c " + shlex.quote(f"echo $$ > pid; exec {KKC}")


def demo(name):
    return shlex.join([sys.executable, str(DEMO / name)])


@pytest.fixture
def start(tmp_path):
    if not shutil.which("tmux"):
        (pytest.fail if os.environ.get("KKC_REQUIRE_TOOLS") else pytest.skip)("tmux is missing")
    with ExitStack() as stack:
        yield lambda command, *size: stack.enter_context(Tmux(command, tmp_path, *size))


def test_the_text_goes_to_a_substitution_and_the_screen_survives_a_resize(start):
    terminal = start(f'echo "got [$({KKC} 2> /dev/null)]"')
    terminal.wait_for("F1 help")
    terminal.send("kitengatotemokiku", "Space", "End", "Space", "Up")
    terminal.wait_for(">1 利く")
    terminal.run("resize-window", "-x", "40", "-y", "10")
    terminal.wait_until(lambda: terminal.screen().split("\n")[8].strip().startswith("1/"))
    terminal.send("Escape")
    terminal.wait_for("Space convert")
    terminal.send("Space", "Enter", "C-d")
    terminal.wait_for("got [機転がとても利く]")


def test_a_file_is_edited(start, note):
    terminal = start(f'{demo("ime.py")} {note.name}; echo "status $?"', 40, 10)
    terminal.wait_for("本文")
    terminal.send("kitengatotemokiku", "Space", "Enter", "C-d", "y")
    terminal.wait_for("status 0")
    assert note.read_bytes() == "機転がとても利く本文\r\n".encode("cp932")


@pytest.mark.parametrize("ending", ["SIGTERM", "SIGKILL", "hang-up"])
def test_text_outlives_the_program(start, tmp_path, drafts, ending):
    terminal = start(f"{WITH_PID}; {KKC}" if ending != "hang-up" else KKC)
    terminal.wait_for("F1 help")
    terminal.send("neko", "Space", "Enter", "inu")
    terminal.wait_for("猫いぬ")
    if ending == "hang-up":
        terminal.run("respawn-pane", "-k", "cat")
        terminal.wait_until(lambda: drafts() == ["猫いぬ"])
        return
    if ending == "SIGKILL":
        terminal.wait_until(lambda: drafts() == ["猫いぬ"])
    os.kill(int((tmp_path / "pid").read_text()), getattr(signal, ending))
    terminal.wait_for("F12 brings it back")
    terminal.send("F12", "r")
    assert "猫いぬ" in terminal.wait_for("Restored")


def test_a_pipe_is_refused_although_a_terminal_is_near(start):
    terminal = start(f'echo neko | {KKC}; echo "status $?"', 200, 10)
    assert "kkc convert" in terminal.wait_for("status 1")


def test_an_ordinary_prompt_shows_its_candidates_at_the_bottom_of_the_screen(start):
    terminal = start(f"seq 30; {demo('prompt.py')}")
    terminal.wait_for("お名前は?")
    terminal.send("kitengatotemokiku", "Space", "End", "Space", "Up")
    assert " 9 " in terminal.wait_for(">1 利く")
    terminal.send("Enter", "Enter")
    assert "利く\nこんにちは、機転がとても利く" in terminal.wait_for("こんにちは")
