"""`kkc analyze`: the words, boundaries and units of written text."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kkc.analysis.boundaries.units import UNITS
from kkc.cli.inputs import text_lines
from kkc.cli.options import AddParser, add_encoding_option, decode_argument
from kkc.cli.profile import add_optional_profile_options, chosen_profile
from kkc.garbage import collecting_between

if TYPE_CHECKING:
    from kkc.analysis import Analysis


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "analyze",
        help="cut written text into words, bunsetsu or sentences",
        description="Analyse TEXT, or else each line of standard input. "
        "Without an output option, the words are printed with their boundaries' IDs.",
    )
    parser.set_defaults(run=run)
    source = parser.add_mutually_exclusive_group()
    source.add_argument("text", nargs="?", metavar="TEXT", help="written Japanese")
    source.add_argument("--file", type=Path, help="analyse each line of this file")
    add_encoding_option(parser)
    output = parser.add_argument_group("output").add_mutually_exclusive_group()
    output.add_argument("--unit", choices=UNITS, help="units of this size, joined by ' / '")
    output.add_argument("--reading", action="store_true", help="the reading, in hiragana")
    output.add_argument(
        "--table", action="store_true", help="a row for each word: reading, lemma and word class"
    )
    output.add_argument("--json", action="store_true", help="everything, as JSON")
    add_optional_profile_options(parser)


def run(arguments: argparse.Namespace) -> None:
    from kkc.analysis import Analyzer

    with Analyzer(profile=None if arguments.no_profile else chosen_profile(arguments)) as analyzer:
        if arguments.text is None:
            texts = text_lines(arguments.file, arguments.encoding, "a sentence")
        else:
            texts = iter([decode_argument(arguments.text, "TEXT", arguments.encoding)])
        for text in collecting_between(texts):
            print(_render(analyzer.analyze(text), arguments), flush=True)


def _render(analysis: "Analysis", arguments: argparse.Namespace) -> str:
    if arguments.json:
        return json.dumps(_as_json(analysis), ensure_ascii=False, check_circular=False)
    if arguments.unit:
        return " / ".join(unit.text for unit in analysis.units(arguments.unit))
    if arguments.reading:
        return "".join(word.reading for word in analysis.words)
    pairs = list(zip(analysis.boundaries, analysis.words, strict=False))
    if arguments.table:
        rows = (
            (f"{before.kind}{before.id}", word.text, word.reading, word.lemma, word.word_class)
            for before, word in pairs
        )
        return "".join("\t".join(map(_escaped, row)) + "\n" for row in rows)
    marked = (f"|{before.id} {word.text} " for before, word in pairs)
    return "".join([*marked, *(f"|{last.id}" for last in analysis.boundaries[-1:])])


def _escaped(field: str) -> str:
    """A tab or a line end in the text must not pass for one of the table's."""
    return (
        field.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r")
    )


def _as_json(analysis: "Analysis") -> dict[str, Any]:
    from kkc.analysis.compounds.notation import as_json

    return {
        "text": analysis.text,
        "words": list(map(vars, analysis.words)),
        "boundaries": list(map(vars, analysis.boundaries)),
        "bunsetsu": list(map(vars, analysis.bunsetsu)),
        "compounds": list(map(as_json, analysis.compounds)),
    }
