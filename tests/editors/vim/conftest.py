import json
import os
import re
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

DEMO = Path(__file__).parents[3] / "demo"
OPTIONS = {
    "vim": ["--not-a-term", "-T", "ansi", "-u", DEMO / "vimrc"],
    "nvim": ["--headless", "-u", DEMO / "init.vim"],
}
PATIENCE_SECONDS = 30
TEST_SETTINGS = (
    f"let g:kkc_timeout = {PATIENCE_SECONDS * 1000}"
    " | let g:kkc_command = ['sh', '-c', 'echo $$ >pid; exec kkc serve']"
)


def poll(read, is_ready):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not is_ready(value := read()) and time.monotonic() < deadline:
        time.sleep(0.003)
    return value


class Editor:
    """A real editor, with no screen, set up by its file in demo/."""

    def __init__(self, program, folder, env, settings):
        self.folder, self.name = folder, Path(program).name
        driver = Path(__file__).with_name("driver.vim")
        self._process = subprocess.Popen(
            [program, *OPTIONS[self.name], "-n", "-i", "NONE", "--cmd", settings, "-S", driver],
            cwd=folder,
            env=env,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )

    def eval(self, expression):
        self._ask(expression)
        answer = self.folder / "answer"
        assert poll(answer.exists, bool), f"{self.name} does not answer"
        reply = json.loads(answer.read_text("utf-8"))
        answer.unlink()
        assert "error" not in reply, reply
        return reply["value"]

    def run(self, *commands):
        self.eval(f"execute({json.dumps(commands, ensure_ascii=False)})")

    def type(self, keys):
        """All at once, as fast as no one can. Keys are written as in a mapping."""
        self.eval(_feeding(keys))

    def expect(self, expression, wanted):
        assert poll(lambda: self.eval(expression), lambda value: value == wanted) == wanted

    def expect_text(self, text):
        self.expect('[join(getline(1, "$"), "\\n"), kkc#status() =~ "…"]', [text, 0])
        assert self.eval("v:errmsg") == ""

    def quit_by(self, keys):
        self._ask(_feeding(keys))
        assert self._process.wait(PATIENCE_SECONDS) == 0

    def signal_server(self, number):
        os.kill(int((self.folder / "pid").read_text()), number)

    @contextmanager
    def server_paused(self):
        self.signal_server(signal.SIGSTOP)
        try:
            yield
        finally:
            with suppress(ProcessLookupError):
                self.signal_server(signal.SIGCONT)

    def kill(self):
        self._process.kill()
        self._process.communicate()

    def _ask(self, expression):
        (self.folder / "asking").write_text(expression, "utf-8")
        (self.folder / "asking").rename(self.folder / "question")


def _feeding(keys):
    escaped = re.sub(r'["\\]|<(?=[\w^-]+>)', r"\\\g<0>", keys)
    return f'feedkeys("{escaped}", "t")'


@pytest.fixture(scope="module", params=OPTIONS)
def program(request, require_tool):
    return require_tool(request.param)


@pytest.fixture
def start_editor(program, tmp_path_factory, editor_env):
    editors = []

    def start(settings=TEST_SETTINGS):
        editors.append(Editor(program, tmp_path_factory.mktemp("editor"), editor_env, settings))
        return editors[-1]

    yield start
    for editor in editors:
        editor.kill()


@pytest.fixture(scope="module")
def running(program):
    """Starting is slow, so a module's tests share an editor."""
    editors = []
    yield editors
    for editor in editors:
        editor.kill()


@pytest.fixture
def editor(running, program, tmp_path_factory, editor_env):
    """In Normal mode in an empty buffer, with kkc off and its server running."""
    if not running:
        env = editor_env | {"KKC_HOME": str(tmp_path_factory.mktemp("profile"))}
        running.append(Editor(program, tmp_path_factory.mktemp("editor"), env, TEST_SETTINGS))
    [editor] = running
    editor.type("<C-C><Esc>:let g:ready = 1<CR>")
    editor.expect("get(g:, 'ready')", 1)
    editor.run("unlet g:ready", "enew!", TEST_SETTINGS, "let v:errmsg = ''")
    editor.run("if empty(kkc#status()) | call kkc#toggle() | endif")
    editor.expect("kkc#status()", "あ")
    editor.run("call kkc#toggle()")
    return editor
