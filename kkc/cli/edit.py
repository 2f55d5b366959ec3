"""`kkc edit`, and `kkc` alone: the console input method."""

import argparse
import os
import sys
from functools import partial
from pathlib import Path

from kkc.cli.options import AddParser, EngineOptions, add_encoding_option, add_engine_options
from kkc.cli.profile import add_profile_option, chosen_profile
from kkc.errors import KkcError

_WITHOUT_SCREEN = "to convert text without one, use `kkc convert` (see kkc --help)"


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "edit",
        help="write Japanese in the terminal; also kkc with no command",
        description="Edit FILE with the input method. Without FILE, print the text at the end.\n"
        "F1 shows the keys.",
    )
    parser.set_defaults(run=run)
    _add_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    if not (sys.stdin and sys.stdin.isatty()):
        raise KkcError(f"the input method needs a terminal on standard input; {_WITHOUT_SCREEN}")
    if os.environ.get("TERM") in ("dumb", "unknown"):
        raise KkcError(f"the input method needs a terminal that can draw; {_WITHOUT_SCREEN}")
    from kkc.console.start import run_editor

    profile = chosen_profile(arguments)
    open_converter = partial(EngineOptions.from_arguments(arguments).open, profile)
    run_editor(arguments.file, arguments.encoding, profile, open_converter)


def run_without_command(arguments: argparse.Namespace) -> None:
    parser = argparse.ArgumentParser()
    _add_arguments(parser)
    run(parser.parse_args([], arguments))


def _add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="made if it is missing")
    add_encoding_option(parser)
    add_profile_option(parser)
    add_engine_options(parser)
