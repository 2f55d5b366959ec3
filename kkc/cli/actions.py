"""What `kkc dict` and `kkc history` share: actions that work on a profile."""

import argparse
from collections.abc import Callable

from kkc.cli.options import decode_argument
from kkc.cli.profile import add_profile_option

Run = Callable[[argparse.Namespace], None]
AddAction = Callable[[str, Run, str], argparse.ArgumentParser]


def with_actions(command: argparse.ArgumentParser) -> AddAction:
    add_profile_option(command)
    actions = command.add_subparsers(metavar="ACTION", title="actions", required=True)

    def add_action(name: str, run: Run, summary: str) -> argparse.ArgumentParser:
        parser = actions.add_parser(name, help=summary, description=f"{summary.capitalize()}.")
        parser.set_defaults(run=run)
        add_profile_option(parser)
        return parser

    return add_action


def reading_and_text(arguments: argparse.Namespace) -> tuple[str, str | None]:
    reading, text = decode_argument(arguments.reading, "READING", None), arguments.text
    return reading, text and decode_argument(text, "the text", None)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
