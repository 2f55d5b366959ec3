"""A running `kkc convert`, whose memory is read from outside. That needs Linux's /proc."""

import subprocess
import sys
import time
from pathlib import Path
from typing import Self

from kkc import KkcError

CONVERT = (sys.executable, "-m", "kkc", "convert")


class ConvertProcess:
    def __init__(self, *options: str) -> None:
        self._child = subprocess.Popen(
            [*CONVERT, *options], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._child.communicate()

    def convert(self, reading: str) -> float:
        """Convert one line, and return the seconds that it took."""
        assert self._child.stdin and self._child.stdout
        start = time.perf_counter()
        self._child.stdin.write(f"{reading}\n".encode())
        self._child.stdin.flush()
        if not self._child.stdout.readline():
            raise KkcError(f"kkc convert exited on the reading {reading[:40]!r}")
        return time.perf_counter() - start

    def peak_mib(self) -> float:
        """Peak resident memory, which counts the mapped pages of the dictionary and the model."""
        # A child's ru_maxrss would start at its parent's size.
        return self._status_mib("VmHWM")

    def heap_mib(self) -> float:
        """Resident memory that no file backs."""
        return self._status_mib("RssAnon")

    def _status_mib(self, field: str) -> float:
        lines = Path(f"/proc/{self._child.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(f"{field}:")) / 1024
