"""The `kkc` command. Start-up counts, so each subcommand imports what it needs when it runs."""

import argparse
import errno
import io
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any, NoReturn

from kkc.cli import (
    analyze,
    bench,
    compound,
    convert,
    desktop,
    edit,
    editor_path,
    gloss,
    history,
    learn,
    lsp,
    normalize,
    serve,
)
from kkc.cli import dict as dict_command
from kkc.cli.terminal import escaping_on_terminals
from kkc.errors import KkcError, KkcWarning
from kkc.locations import default_profile
from kkc.text.unsafe import printable

__all__ = ["default_profile", "main"]

EXIT_ERROR = 1
EXIT_USAGE = 2
EXIT_INTERRUPTED = 130
_COMMANDS = (
    *(edit, desktop, convert, dict_command, learn, history),
    *(serve, lsp, editor_path),
    *(analyze, compound, normalize, gloss, bench),
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    # numpy's BLAS starts a thread for each core as it loads, and kkc has no work for them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        parser = _build_parser()
        arguments = parser.parse_args(argv)
        draws = arguments.command in (None, "edit")
        with _warnings_as_lines(), nullcontext() if draws else escaping_on_terminals():
            run = arguments.run if arguments.command else edit.run_without_command
            run(arguments)
        print(end="", flush=True)
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except BrokenPipeError:
        _discard_output()
    except KkcError as error:
        print(f"kkc: {printable(str(error))}", file=sys.stderr)
        return EXIT_ERROR
    except OSError as error:  # A full disk, for one.
        if os.name == "nt" and error.errno == errno.EINVAL and not error.filename:
            _discard_output()  # This is how Windows reports a broken pipe.
            return 0
        print(f"kkc: {printable(str(error))}", file=sys.stderr)
        _discard_output()
        return EXIT_ERROR
    return 0


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(EXIT_USAGE, f"{self.prog}: {printable(message)} (see {self.prog} --help)\n")


class _PrintVersion(argparse.Action):
    """argparse's own action needs the version in advance, and looking it up is slow."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib import metadata

        try:
            print("kkc", metadata.version("kkc"))
        except metadata.PackageNotFoundError:
            print("kkc (not installed)")
        parser.exit()


def _build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="kkc",
        description="Convert kana to kanji.",
        epilog="example: kkc convert きてんがとてもきく",
    )
    parser.add_argument("--version", action=_PrintVersion, nargs=0, help="show the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", title="commands")
    for module in _COMMANDS:
        module.add_command(commands.add_parser)
    return parser


@contextmanager
def _warnings_as_lines() -> Iterator[None]:
    show_others = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, KkcWarning):
            print(f"kkc: warning: {printable(str(message))}", file=sys.stderr)
        else:
            show_others(message, category, *place, **more)

    with warnings.catch_warnings(action="default", category=KkcWarning):
        warnings.showwarning = show
        yield


def _discard_output() -> None:
    """Keep Python from trying the failed write again as it exits, and complaining."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
