"""`kkc dict`: the user's own words."""

import argparse
import json
import sys
from pathlib import Path

from kkc.cli.actions import counted, reading_and_text, with_actions
from kkc.cli.options import AddParser, add_encoding_option, decode_argument
from kkc.cli.profile import open_profile
from kkc.errors import KkcError


def add_command(add_parser: AddParser) -> None:
    add_action = with_actions(
        add_parser(
            "dict",
            help="add, remove, list, import and export user words",
            description="Manage the user's words.",
            epilog="example: kkc dict add たぴる タピる --pos verb",
        )
    )
    parser = add_action("add", _add, "add a word, or an expression split by /")
    parser.add_argument("reading", metavar="READING")
    parser.add_argument("text", metavar="WORD")
    parser.add_argument(
        "--pos",
        default="noun",
        metavar="P",
        help="noun (default), person, surname, given-name, place, organization, suru-noun, verb, "
        "adjective, suppressed (never offer it), or a name from Mozc, MS-IME or ATOK",
    )
    parser.add_argument("--comment", default="", metavar="TEXT", help="a note for yourself")

    parser = add_action("remove", _remove, "remove a word, or all the words with a reading")
    parser.add_argument("reading", metavar="READING")
    parser.add_argument("text", nargs="?", metavar="WORD")

    parser = add_action("list", _list, "list reading, word, part of speech and comment")
    parser.add_argument("--json", action="store_true", help="one JSON object a line")

    parser = add_action("import", _import, "add the words of a dictionary file")
    parser.add_argument(
        "file",
        type=Path,
        metavar="FILE",
        help="from Mozc, Google, MS-IME, ATOK, Kotoeri, Gboard, macOS or SKK; or CSV or TSV",
    )
    add_encoding_option(parser)
    parser.add_argument("--json", action="store_true", help="the report as JSON")

    parser = add_action("export", _export, "write all the words for another program")
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="default: standard output"
    )
    parser.add_argument(
        "--format", choices=("mozc", "ms-ime"), default="mozc", help="default: %(default)s"
    )


def _add(arguments: argparse.Namespace) -> None:
    fields = (
        decode_argument(getattr(arguments, name), f"the {name}", None)
        for name in ("reading", "text", "pos", "comment")
    )
    with open_profile(arguments) as converter:
        word = converter.words.add(*fields)
    print(f"added {word.reading} → {word.text} ({word.pos})")


def _remove(arguments: argparse.Namespace) -> None:
    reading, text = reading_and_text(arguments)
    with open_profile(arguments) as converter:
        removed = converter.words.remove(reading, text)
    if not removed:
        raise KkcError(f"no user word {f'{text!r} ' if text else ''}has the reading {reading!r}")
    print(f"removed {counted(removed, 'word')}")


def _list(arguments: argparse.Namespace) -> None:
    with open_profile(arguments, writable=False) as converter:
        words = converter.words.list()
    for word in words:
        if arguments.json:
            print(json.dumps(vars(word), ensure_ascii=False))
        else:
            print("\t".join(filter(None, (word.reading, word.text, word.pos, word.comment))))


def _import(arguments: argparse.Namespace) -> None:
    with open_profile(arguments) as converter:
        report = converter.words.import_file(arguments.file, arguments.encoding)
    if arguments.json:
        skipped = [vars(line) for line in report.skipped]
        print(json.dumps({**vars(report), "skipped": skipped}, ensure_ascii=False))
    else:
        for line in report.skipped:
            print(f"skipped line {line.line}: {line.reason}: {line.text}")
        print(
            f"added {counted(report.added, 'word')}, {report.existing:,} already there, "
            f"{len(report.skipped):,} skipped ({report.format})"
        )
        if report.bulk and report.added:
            print("Words imported in bulk rank below the usual ones; kkc dict add puts one first.")
    if report.skipped and not report.added + report.existing:
        first = report.skipped[0]
        raise KkcError(f"the file has no usable word; line {first.line}: {first.reason}")


def _export(arguments: argparse.Namespace) -> None:
    with open_profile(arguments, writable=False) as converter:
        if arguments.file not in (None, Path("-")):
            count = converter.words.export_file(arguments.file, arguments.format)
            print(f"exported {counted(count, 'word')}")
        elif arguments.format == "ms-ime" and sys.stdout.isatty():
            raise KkcError("MS-IME's format is UTF-16, which a terminal cannot show; name a file")
        else:
            sys.stdout.buffer.write(converter.words.export_bytes(arguments.format))
