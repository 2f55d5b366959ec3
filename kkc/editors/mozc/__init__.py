"""kkc-mozc-helper, which stands in for mozc_emacs_helper. It must greet at once: import little."""

import argparse
import os
import sys
from collections.abc import Sequence

_GREETING = b'((mozc-emacs-helper . t)(version . "kkc")(config . ((preedit-method . roman))))\n'
_EXIT_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Answer mozc.el until it closes the input, and return the exit status."""
    parser = argparse.ArgumentParser(
        prog="kkc-mozc-helper",
        usage=argparse.SUPPRESS,
        description="Lets Emacs's mozc.el type with kkc. Emacs runs it after "
        '(setq mozc-helper-program-name "kkc-mozc-helper").',
    )
    parser.add_argument("--suppress_stderr", action="store_true", help="write nothing to stderr")
    if parser.parse_args(argv).suppress_stderr:
        # Emacs reads both streams from one pipe.
        _discard(sys.stderr.fileno())
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        sys.stdout.buffer.write(_GREETING)
        sys.stdout.buffer.flush()
        from kkc.editors.mozc.helper import serve

        serve(sys.stdin.buffer, sys.stdout.buffer)
    except KeyboardInterrupt:
        return _EXIT_INTERRUPTED
    except BrokenPipeError:
        _discard(sys.stdout.fileno())
    return 0


def _discard(descriptor: int) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
