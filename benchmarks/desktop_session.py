"""A desktop of its own, with no screen: a new home, Xvfb, a message bus and a real framework."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Self, TypeVar

import kkc
from benchmarks import fields

SYSTEM_PYTHON = "/usr/bin/python3"
_PATIENCE_SECONDS = 90
_POLL_SECONDS = 0.03
_MODULES = {"ibus": "ibus", "fcitx5": "fcitx"}
_ENGINES = {"ibus": b"\0kkc.desktop.ibus\0", "fcitx5": b"\0serve\0--desktop\0"}

Found = TypeVar("Found")


def wait_until(condition: Callable[[], Found | None], describe: Callable[[], object]) -> Found:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still waiting: {describe()}")
        time.sleep(_POLL_SECONDS)
    return found


class Desktop:
    def __init__(self, framework: str) -> None:
        self.framework = framework
        # A socket's path must be short, so it cannot be in just any folder.
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.root = Path(self._folder.name)
        self.home, self.log = self.root / "a home", self.root / "output"
        for folder in (self.home, self.root / "run"):
            folder.mkdir(0o700)
        self.profile = self.home / ".local/share/kkc"
        self.environment = {
            "PATH": os.environ["PATH"],
            "PYTHONPATH": str(Path(kkc.__file__).parents[1]),
            "HOME": str(self.home),
            "XDG_RUNTIME_DIR": str(self.root / "run"),
            "LANG": "C.UTF-8",
            "GTK_IM_MODULE": _MODULES[framework],
            "QT_IM_MODULE": _MODULES[framework],
            "XMODIFIERS": f"@im={_MODULES[framework]}",
            "GSK_RENDERER": "cairo",
            "GTK_A11Y": "none",
            "NO_AT_BRIDGE": "1",
            "GIO_USE_VFS": "local",
        }
        self._children: list[subprocess.Popen[bytes]] = []
        self._daemon: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._folder:
            for child in reversed(self._children[:]):
                self.stop(child, signal.SIGKILL)

    def log_in(self) -> None:
        screen = "-screen", "0", "1024x768x24"
        display = self._first_line("Xvfb", "-displayfd", "1", "-noreset", *screen)
        self.environment["DISPLAY"] = f":{display}"
        bus = "--session", "--print-address", f"--address=unix:path={self.root}/run/bus"
        self.environment["DBUS_SESSION_BUS_ADDRESS"] = self._first_line("dbus-daemon", *bus)
        # As a client of the input method, it would hang when the daemon is restarted.
        self.start("env", "XMODIFIERS=@im=none", "openbox")
        self.wait_until(lambda: self.attempt("xdotool", "get_desktop"))

    def start(self, *command: str | Path, stdout: IO[bytes] | int = 0) -> subprocess.Popen[bytes]:
        with self.log.open("ab") as log:
            child = subprocess.Popen(
                command,
                stdout=stdout or log,
                stderr=log,
                env=self.environment,
                cwd=self.root,
                start_new_session=True,
            )
        self._children.append(child)
        return child

    def stop(self, child: subprocess.Popen[bytes], how: int = signal.SIGTERM) -> None:
        """With all that it has started."""
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGTERM if "Xvfb" in str(child.args) else how)
        child.communicate()
        self._children.remove(child)

    def run(self, *command: str | Path, check: bool = True) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            command, env=self.environment, cwd=self.root, capture_output=True, encoding="utf-8"
        )
        if check and done.returncode:
            raise RuntimeError(f"{command}: {done.stdout}{done.stderr}")
        return done

    def attempt(self, *command: str) -> str | None:
        done = self.run(*command, check=False)
        return None if done.returncode else done.stdout.strip() or "done"

    def kkc(self, *arguments: str, check: bool = True) -> subprocess.CompletedProcess[str]:
        return self.run(sys.executable, "-m", "kkc", *arguments, check=check)

    def wait_until(self, condition: Callable[[], Found | None]) -> Found:
        return wait_until(condition, lambda: self.log.read_text("utf-8", "replace")[-2000:])

    def start_daemon(self) -> None:
        if self.framework == "ibus":
            self._daemon = self.start("ibus-daemon", "--verbose", "--emoji-extension=disable")
            # The panel chooses the first input method when it is ready.
            self.wait_until(self.current)
        else:
            self._daemon = self.start("fcitx5")
            self.wait_until(lambda: self.ask_fcitx("CurrentInputMethodGroup"))

    def stop_daemon(self) -> None:
        assert self._daemon
        engines = self.engines()
        self.stop(self._daemon)
        self.wait_until(lambda: not any(map(_command_line, engines)))

    def ask_fcitx(self, method: str, *arguments: str) -> str | None:
        """Unlike fcitx5-remote, this never starts a second Fcitx."""
        send = "dbus-send", "--print-reply=literal"
        bus = "--dest=org.freedesktop.DBus", "/", "org.freedesktop.DBus.GetNameOwner"
        if not (owner := self.attempt(*send, *bus, "string:org.fcitx.Fcitx5")):
            return None
        name = f"org.fcitx.Fcitx.Controller1.{method}"
        return self.attempt(*send, f"--dest={owner}", "/controller", name, *arguments)

    def current(self) -> str | None:
        if self.framework == "ibus":
            return self.attempt("ibus", "engine")
        return self.ask_fcitx("CurrentInputMethod")

    def switch_to(self, name: str) -> None:
        def is_chosen() -> bool:
            if self.current() == name:
                return True
            if self.framework == "ibus":
                self.attempt("ibus", "engine", name)
            else:
                self.ask_fcitx("SetCurrentIM", f"string:{name}")
            return False

        self.wait_until(is_chosen)

    def engines(self) -> list[int]:
        """The ids of the processes of kkc that this desktop's daemon has started."""
        assert self._daemon
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                pid = int(folder.name)
                is_ours = os.getsid(pid) == self._daemon.pid
                found += [pid] * (is_ours and _ENGINES[self.framework] in _command_line(pid))
        return found

    def type(self, text: str) -> None:
        self.run("xdotool", "type", "--delay", "0", "--", text)

    def press(self, *keys: str) -> None:
        self.run("xdotool", "key", "--delay", "0", *keys)

    def _first_line(self, *command: str) -> str:
        child = self.start(*command, stdout=subprocess.PIPE)
        assert child.stdout
        return child.stdout.readline().decode().strip()


class Window:
    """The window of fields.py."""

    def __init__(self, desktop: Desktop, toolkit: str) -> None:
        self.desktop, self.toolkit = desktop, toolkit
        self._reports = desktop.root / "fields"
        with self._reports.open("wb") as file:
            self._child = desktop.start(SYSTEM_PYTHON, "-I", fields.__file__, toolkit, stdout=file)

    def __enter__(self) -> Self:
        try:
            self.expect(focus="first")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.desktop.stop(self._child)

    @property
    def state(self) -> dict[str, str]:
        lines = self._reports.read_text("utf-8").split("\n")[:-1]
        return json.loads(lines[-1]) if lines else {}

    def expect(self, **wanted: str) -> None:
        wait_until(
            lambda: wanted.items() <= self.state.items(), lambda: f"{self.state} lacks {wanted}"
        )

    def enter(self, name: str) -> None:
        """Click in an empty field, and wait until kkc has its keys."""
        if self.state["focus"] != name:
            self.click(name)

        def has_the_keys() -> bool:
            self.desktop.switch_to("kkc")
            self.desktop.press("a")
            wait_until(lambda: self.state["preedit"] or self.state[name], lambda: self.state)
            is_kkcs = self.state["preedit"] == "あ"
            self.desktop.press("BackSpace")
            self.expect(**{name: "", "preedit": ""})
            return is_kkcs

        self.desktop.wait_until(has_the_keys)

    def click(self, name: str, x: int = fields.WIDTH - 20) -> None:
        y = fields.ROW * fields.NAMES.index(name) + 12
        search = "search", "--sync", "--onlyvisible", "--name", f"^{fields.TITLE}$"
        place = "mousemove", "--window", "%1", str(x), str(y)
        self.desktop.run("xdotool", *search, "windowactivate", "--sync", *place, "click", "1")
        self.expect(focus=name)


def _command_line(pid: int) -> bytes:
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return b""
