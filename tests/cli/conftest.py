import io
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import kkc
from kkc.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys, monkeypatch):
    """Run `kkc` in this process."""

    def run(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def start():
    """Start Python as a child, with pipes, where it finds the kkc under test."""
    children = []

    def start(*arguments, **variables):
        environment = {**os.environ, "PYTHONPATH": str(Path(kkc.__file__).parents[1]), **variables}
        environment.pop("PYTHONUNBUFFERED", None)  # It would hide a missing flush.
        environment.pop("OPENBLAS_NUM_THREADS", None)
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        children.append(subprocess.Popen([sys.executable, *arguments], env=environment, **pipes))
        return children[-1]

    yield start
    for child in children:
        with child:
            child.kill()
