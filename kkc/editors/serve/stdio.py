"""The server's pipes, and how it ends."""

import os
import signal
import sys
import threading
from contextlib import redirect_stdout

from kkc.editors.lines import read_requests
from kkc.editors.serve.rpc import LONGEST_LINE, Methods, answer
from kkc.garbage import collecting_between

_STDIN, _STDOUT = 0, 1
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP")
_GRACE_SECONDS = 2.0


def serve(methods: Methods) -> None:
    """Answer until the input ends, the output is closed, or a signal comes."""
    if sys.stdin is None or sys.stdout is None:  # Closed by the caller.
        return
    ending = _Ending()
    for number in signal.Signals:
        if number.name in _ENDING_SIGNALS:
            signal.signal(number, lambda *_: ending.begin())
    try:
        with redirect_stdout(sys.stderr):
            for line in collecting_between(read_requests(sys.stdin.buffer, LONGEST_LINE)):
                for piece in answer(line, methods):
                    if not _write(piece):
                        ending.begin()
    finally:
        ending.restore_input()


def _write(data: bytes) -> bool:
    """False if nobody is listening."""
    try:
        while data:
            data = data[os.write(_STDOUT, data) :]
    except ConnectionError:
        return False
    return True


class _Ending:
    """An editor may send a commit and quit at once, so what has arrived is still carried out."""

    def __init__(self) -> None:
        self._begun = False

    def begin(self) -> None:
        if self._begun:
            return
        self._begun = True
        # An empty pipe now reads as the end of the input.
        os.set_blocking(_STDIN, False)
        # For a client that sends without end, or reads no replies.
        deadline = threading.Timer(_GRACE_SECONDS, self._exit)
        deadline.daemon = True
        deadline.start()

    def restore_input(self) -> None:
        """A terminal is shared with the shell."""
        if self._begun:
            os.set_blocking(_STDIN, True)

    def _exit(self) -> None:
        self.restore_input()
        os._exit(0)
