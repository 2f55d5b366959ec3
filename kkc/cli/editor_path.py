"""`kkc editor-path`: where the installed editor plug-in is."""

import argparse
from pathlib import Path

from kkc import editors
from kkc.cli.options import AddParser


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "editor-path",
        help="print the folder of an editor's plug-in",
        description="Print the folder of the plug-in, to be added to 'runtimepath'.",
    )
    parser.set_defaults(run=run)
    parser.add_argument("editor", choices=["vim"], help="vim: the plug-in for Vim and Neovim")


def run(arguments: argparse.Namespace) -> None:
    print(Path(editors.__file__).resolve().parent / arguments.editor)
