"""`kkc lsp`: a language server on standard input and output."""

import argparse
import sys

from kkc.cli.options import AddParser
from kkc.cli.profile import add_profile_option, chosen_profile
from kkc.errors import KkcError


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "lsp",
        help="type Japanese through an editor's LSP completion",
        description="Run a language server whose completions convert romaji and kana.",
    )
    parser.set_defaults(run=run)
    add_profile_option(parser)
    parser.add_argument(
        "--stdio", action="store_true", help="changes nothing: some editors always pass it"
    )


def run(arguments: argparse.Namespace) -> None:
    try:
        import pygls.lsp.server  # noqa: F401 (absent before pygls 2)
    except ImportError:
        raise KkcError(
            "kkc lsp needs pygls 2 or later: run pip install '.[lsp]' in a clone of kkc"
        ) from None
    from kkc.editors.lsp.server import serve
    from kkc.editors.user import User

    serve(User(chosen_profile(arguments)), sys.stdin.buffer, sys.stdout.buffer)
