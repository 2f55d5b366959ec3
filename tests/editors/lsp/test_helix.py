"""Real Helix in tmux, with the demo's set-up."""

import re
import shlex
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from benchmarks.tmux import Tmux

DEMO = Path(__file__).parents[3] / "demo"
# CI does not install Helix, so KKC_REQUIRE_TOOLS does not ask for it.
pytestmark = pytest.mark.skipif(not shutil.which("hx"), reason="Helix (hx) is not installed")


@pytest.fixture
def helix(require_tool, editor_env, tmp_path):
    require_tool("tmux")
    settings = Path(editor_env["HOME"], ".config", "helix", "languages.toml")
    settings.parent.mkdir(parents=True)
    demo = (DEMO / "languages.toml").read_text(encoding="utf-8")
    # The example for code is taken out of its comment.
    settings.write_text(re.sub(r"(?m)^# (?=\[\[|[\w-]+ = )", "", demo), encoding="utf-8")
    variables = [f"{name}={editor_env[name]}" for name in ("HOME", "KKC_HOME", "PATH", "LC_ALL")]
    log = tmp_path / "helix.log"

    @contextmanager
    def edit(*names):
        log.write_text("")
        command = ["env", "-i", *variables, "TERM=screen", "hx", "-v", "--log", str(log), *names]
        with Tmux(f"{shlex.join(command)}; echo has quit", tmp_path) as tmux:
            # Helix asks nothing about keys typed before the server has started.
            tmux.wait_until(lambda: log.read_bytes().count(b"textDocument/didOpen") >= len(names))
            yield tmux
            leave_insert_mode(tmux)
            tmux.send(":write-quit-all", "Enter")
            tmux.wait_for("has quit")

    return edit


def leave_insert_mode(tmux):
    tmux.send("Escape")
    tmux.wait_for(" NOR ")


def menu(tmux):
    return re.findall(r"(\S+) +text\b", tmux.screen())


def pick(tmux, keys, text):
    """Highlights an item, and returns its place in the menu."""
    tmux.send(keys)
    tmux.wait_until(lambda: text in menu(tmux))
    place = menu(tmux).index(text)
    tmux.send(*["Tab"] * (place + 1))
    return place


def test_a_choice_is_learned_across_a_restart(helix, tmp_path):
    with helix("first.md") as tmux:
        assert pick(tmux, "i😀harawotateru", "腹を建てる") > 0
        assert pick(tmux, "ko-hi-no", "コーヒーの") == 0
        pick(tmux, "kisha", "汽車")
        tmux.send("Enter")
    assert (tmp_path / "first.md").read_text("utf-8") == "😀腹を建てるコーヒーの汽車\n"
    for name in ("second.txt", "COMMIT_EDITMSG"):
        with helix(name) as tmux:
            assert pick(tmux, "i😀harawotateru", "腹を建てる") == 0


def test_code_needs_the_toggle_but_a_selection_does_not(helix, tmp_path):
    (tmp_path / "second.py").write_text("腹を建てる\n", encoding="utf-8")
    with helix("first.py", "second.py") as tmux:
        tmux.send("gnx", "Space", "a")
        tmux.wait_for("腹を立てる")
        tmux.send("Enter")
        tmux.wait_for("[+]")
        tmux.send("gp", ':lsp-workspace-command kkc.toggle "%{buffer_name}"', "Enter")
        tmux.wait_for("completion is on")
        pick(tmux, "i# kisha", "汽車")
        tmux.send("Enter")
    texts = [(tmp_path / name).read_text("utf-8") for name in ("first.py", "second.py")]
    assert texts == ["# 汽車\n", "腹を立てる\n"]
