"""`kkc normalize`: standard spellings, or the words that a document spells in several ways."""

import argparse
import dataclasses
import json
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from kkc.cli.inputs import text_lines
from kkc.cli.options import AddParser, add_encoding_option
from kkc.cli.profile import add_optional_profile_options, chosen_profile
from kkc.errors import KkcError

if TYPE_CHECKING:
    from kkc.analysis.spellings import Departure, Inconsistency, Spelling
    from kkc.ranking.style.style import Style

# As with diff and grep, so that CI can tell findings from a check that did not run.
EXIT_FINDINGS = 1
EXIT_CHECK_FAILED = 2
_STANDARD_INPUT = "-"


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "normalize",
        help="print a text in standard spellings, or check its spellings",
        description="Print each FILE, or else standard input, in standard spellings. "
        "The profile's house style holds too. Files are never changed.",
        epilog="With --check, the exit status is 0 if there is nothing to list, "
        f"{EXIT_FINDINGS} if there is, and {EXIT_CHECK_FAILED} after an error.",
    )
    parser.set_defaults(run=run)
    parser.add_argument("files", nargs="*", metavar="FILE", help="a text file; - is standard input")
    parser.add_argument(
        "--check",
        action="store_true",
        help="list the words that each file spells in more than one way, or against the style",
    )
    parser.add_argument(
        "--json", action="store_true", help="one JSON object a line or a word, with offsets"
    )
    parser.add_argument(
        "--keep",
        action="append",
        default=[],
        type=_word_to_keep,
        metavar="WORD",
        help="neither change nor report this text; may be repeated",
    )
    add_encoding_option(parser)
    add_optional_profile_options(parser)


def _word_to_keep(word: str) -> str:
    from kkc.analysis.spellings.keeping import texts_to_keep

    try:
        return texts_to_keep([word])[0]
    except KkcError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def run(arguments: argparse.Namespace) -> None:
    files = arguments.files or [_STANDARD_INPUT]
    if not arguments.check:
        style = _style(arguments)
        for file in files:
            _print_normalized(file, style, arguments)
        return
    try:
        style = _style(arguments)
    except KkcError as error:
        raise SystemExit(_failed(error)) from None
    if status := max([_check(file, style, arguments) for file in files]):
        raise SystemExit(status)


def _style(arguments: argparse.Namespace) -> "Style":
    from kkc.profile.profile import profile_folder
    from kkc.ranking.style.style import profile_style

    folder = None if arguments.no_profile else profile_folder(chosen_profile(arguments))
    # A mistyped folder must not let a document pass.
    if arguments.profile and folder and not os.path.lexists(folder):
        raise KkcError(f"there is no profile at {folder}")
    return profile_style(folder)


def _failed(error: KkcError) -> int:
    print(f"kkc: {error}", file=sys.stderr)
    return EXIT_CHECK_FAILED


def _print_normalized(file: str, style: "Style", arguments: argparse.Namespace) -> None:
    from kkc.analysis.spellings import normalize_lines

    results = normalize_lines(_read(file, arguments.encoding), keep=arguments.keep, style=style)
    for number, result in enumerate(results, 1):
        if arguments.json:
            changes = [dataclasses.asdict(change) for change in result.changes]
            _print_json({"file": file, "line": number, "text": result.text, "changes": changes})
        else:
            print(result.text, flush=True)


def _check(file: str, style: "Style", arguments: argparse.Namespace) -> int:
    """Report on one file, and return its exit status."""
    from kkc.analysis.spellings import find_departures, find_inconsistencies

    try:
        lines: Iterable[str] = _read(file, arguments.encoding)
        lines = list(lines) if style else lines
        findings = find_inconsistencies(lines, keep=arguments.keep)
        departures = find_departures(lines, style, keep=arguments.keep)
    except KkcError as error:
        return _failed(error)
    for finding in findings:
        if arguments.json:
            _print_json({"file": file, **dataclasses.asdict(finding)})
        else:
            print(_finding_as_text(file, finding), flush=True)
    for departure in departures:
        if arguments.json:
            _print_json({"file": file, **dataclasses.asdict(departure)})
        else:
            print(_departure_as_text(file, departure), flush=True)
    return EXIT_FINDINGS if findings or departures else 0


def _departure_as_text(file: str, departure: "Departure") -> str:
    place = departure.place
    change = f"{place.text} → {departure.text} ({departure.kind})"
    return f"{_name(file)}:{place.line}:{place.column}: {change}"


def _name(file: str) -> str:
    return "<stdin>" if file == _STANDARD_INPUT else file if file.isprintable() else repr(file)


def _finding_as_text(file: str, finding: "Inconsistency") -> str:
    """It points at the first place that departs from the commonest spelling."""
    line, column = min((s.places[0].line, s.places[0].column) for s in finding.spellings[1:])
    return f"{_name(file)}:{line}:{column}: {' / '.join(map(_spelling_as_text, finding.spellings))}"


def _spelling_as_text(spelling: "Spelling") -> str:
    lines = dict.fromkeys(str(place.line) for place in spelling.places)
    return f"{spelling.text} ({'lines' if len(lines) > 1 else 'line'} {', '.join(lines)})"


def _print_json(reply: dict[str, object]) -> None:
    print(json.dumps(reply, ensure_ascii=False), flush=True)


def _read(file: str, encoding: str | None) -> Iterator[str]:
    return text_lines(None if file == _STANDARD_INPUT else Path(file), encoding, "a line of text")
