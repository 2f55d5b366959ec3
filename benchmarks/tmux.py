"""A tmux server of its own, to drive the real console and read its screen."""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Self

import kkc

KKC = f"{shlex.quote(sys.executable)} -m kkc"
_PATIENCE_SECONDS = 90
_POLL_SECONDS = 0.03


class Tmux:
    """Runs a shell command in `folder`. The screen stays after the command has ended."""

    def __init__(self, command: str, folder: Path, width: int = 80, height: int = 24) -> None:
        # A socket's path must be short, so it cannot be in just any folder.
        self._sockets = tempfile.TemporaryDirectory()
        self._environment = {**os.environ, "PYTHONPATH": str(Path(kkc.__file__).parents[1])}
        size = "-x", str(width), "-y", str(height)
        self.run("new-session", "-d", *size, "-c", str(folder), "sh", "-c", f"{command}; exec cat")

    def run(self, *arguments: str) -> str:
        server = "-u", "-f", os.devnull, "-S", str(Path(self._sockets.name) / "tmux")
        return subprocess.check_output(
            ["tmux", *server, *arguments], env=self._environment, encoding="utf-8"
        )

    def send(self, *keys: str) -> None:
        """tmux's names of keys, such as Space or C-s. Anything else is typed as it is."""
        self.run("send-keys", *keys)

    def screen(self, with_colours: bool = False) -> str:
        return self.run("capture-pane", "-p", *(("-e", "-N") if with_colours else ()))

    def wait_for(self, text: str) -> str:
        self.wait_until(lambda: text in self.screen())
        return self.screen()

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(f"still waiting, with this on the screen:\n{self.screen()}")
            time.sleep(_POLL_SECONDS)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._sockets:
            self.run("kill-server")
