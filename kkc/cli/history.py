"""`kkc history`: what was learned from the user's choices."""

import argparse
import json

from kkc.cli.actions import counted, reading_and_text, with_actions
from kkc.cli.options import AddParser
from kkc.cli.profile import open_profile
from kkc.errors import KkcError


def add_command(add_parser: AddParser) -> None:
    add_action = with_actions(
        add_parser(
            "history",
            help="list or forget what was learned",
            description="Manage what was learned. User words are left alone.",
        )
    )
    parser = add_action("list", _list, "list reading, text, kind and last use, newest first")
    parser.add_argument("--json", action="store_true", help="one JSON object a line")
    parser = add_action("forget", _forget, "forget a reading, or one text of it")
    parser.add_argument("reading", metavar="READING")
    parser.add_argument("text", nargs="?", metavar="TEXT")
    add_action("undo", _undo, "take back the last commit")
    add_action("clear", _clear, "forget everything learned, from documents too")


def _list(arguments: argparse.Namespace) -> None:
    from kkc.text.unsafe import printable

    with open_profile(arguments, writable=False) as converter:
        items = converter.history.list()
    for item in items:
        fields = {"reading": item.reading, "text": item.text, "kind": item.kind}
        fields["last_used"] = item.last_used.isoformat()
        # Typed text is passed through, so it may hold anything.
        if arguments.json:
            line = json.dumps(fields, ensure_ascii=False)
            print(line if printable(line) == line else json.dumps(fields))
        else:
            print("\t".join(map(printable, fields.values())))


def _forget(arguments: argparse.Namespace) -> None:
    reading, text = reading_and_text(arguments)
    with open_profile(arguments) as converter:
        removed = converter.history.forget(reading, text)
    if not removed:
        raise KkcError(f"nothing was learned for {reading!r}{f' as {text!r}' if text else ''}")
    print(f"forgot {counted(removed, 'item')}")


def _undo(arguments: argparse.Namespace) -> None:
    with open_profile(arguments) as converter:
        if not converter.history.undo():
            raise KkcError("there is no commit to take back")
    print("took back the last commit")


def _clear(arguments: argparse.Namespace) -> None:
    with open_profile(arguments) as converter:
        converter.history.clear()
    print("forgot everything learned; user words are kept")
