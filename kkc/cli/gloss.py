"""`kkc gloss`: English equivalents of a term."""

import argparse
import dataclasses
import json
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from kkc.analysis.glossary.choices import DEFAULT_LIMIT, METHODS, MOST_EQUIVALENTS
from kkc.cli.inputs import text_lines
from kkc.cli.options import AddParser, add_encoding_option, decode_argument, whole_number
from kkc.cli.profile import add_optional_profile_options, chosen_profile
from kkc.errors import KkcError

if TYPE_CHECKING:
    from kkc.analysis.glossary import Equivalent, Glossary

DEFAULT_TEXT_LIMIT = 5

_EPILOG = """methods:
  combined    the dictionary and the corpora together; without corpora, the dictionary
  dictionary  the glosses of the largest sub-compounds, joined
  corpus      the term's context alone, as if it were one unknown word
  paper       the same, with the thresholds and weights of Shahzad et al.

examples:
  kkc gloss 故障検出装置
  kkc gloss 荘園領主 --ja japanese.txt --en english/"""


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "gloss",
        help="find English equivalents of a compound noun",
        description="Find English equivalents of TERM, or else of each line of standard input.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.set_defaults(run=run)
    parser.add_argument("term", nargs="?", metavar="TERM", help="a noun or predicate, as written")
    parser.add_argument(
        "--method", choices=METHODS, default="combined", help="see below (default: %(default)s)"
    )
    parser.add_argument(
        "--no-dictionary-entry", action="store_true", help="hide the term's own entry"
    )
    add_encoding_option(parser)
    corpora = parser.add_argument_group("corpora")
    for flag, language in (("--ja", "Japanese"), ("--en", "English")):
        corpora.add_argument(
            flag,
            action="append",
            metavar="FILE",
            help=f"{language} text: a file or folder, plain or compressed; repeatable",
        )
    corpora.add_argument(
        "--cache", metavar="FOLDER", help="where to keep the indexes (default: the user's cache)"
    )
    output = parser.add_argument_group("output")
    output.add_argument(
        "-n",
        "--limit",
        type=whole_number(1, MOST_EQUIVALENTS),
        metavar="N",
        help=f"list N equivalents (default: {DEFAULT_TEXT_LIMIT}, or {DEFAULT_LIMIT} with --json)",
    )
    output.add_argument("--json", action="store_true", help="one JSON object for each term")
    add_optional_profile_options(parser)


def run(arguments: argparse.Namespace) -> None:
    from kkc.analysis.glossary import Glossary
    from kkc.analysis.glossary.term import clean_term

    if arguments.method in ("corpus", "paper") and not (arguments.ja or arguments.en):
        raise KkcError(f"--method {arguments.method} needs corpora: name them with --ja and --en")
    if bool(arguments.ja) != bool(arguments.en):
        raise KkcError("--ja needs --en too" if arguments.ja else "--en needs --ja too")
    if (term := arguments.term) is not None:
        # A bad term must fail before minutes are spent on indexing.
        clean_term(term := decode_argument(term, "TERM", arguments.encoding))
    with Glossary(
        ja=arguments.ja,
        en=arguments.en,
        profile=None if arguments.no_profile else chosen_profile(arguments),
        cache=arguments.cache,
        encoding=arguments.encoding,
        progress=True,
    ) as glossary:
        if term is None:
            _gloss_lines(glossary, arguments)
        else:
            _gloss_term(glossary, term, arguments)


def _gloss_term(glossary: "Glossary", term: str, arguments: argparse.Namespace) -> None:
    found = _equivalents(glossary, term, arguments)
    if not found:
        print(f"kkc: {_nothing_found(term, arguments)}", file=sys.stderr)
    if arguments.json:
        print(_as_json(term, found))
    elif found:
        print("\n".join(map(_as_block, found)))


def _gloss_lines(glossary: "Glossary", arguments: argparse.Namespace) -> None:
    """A term that fails gets an empty answer, so that the rest of the list is not lost."""
    failures = 0
    for number, term in enumerate(text_lines(None, arguments.encoding, "a term"), 1):
        found: list[Equivalent] = []
        try:
            if term.strip() and not (found := _equivalents(glossary, term, arguments)):
                print(f"kkc: line {number}: {_nothing_found(term, arguments)}", file=sys.stderr)
        except KkcError as error:
            print(f"kkc: line {number}: {error}", file=sys.stderr)
            failures += 1
        texts = "\t".join(equivalent.text for equivalent in found)
        print(_as_json(term, found) if arguments.json else texts, flush=True)
    if failures:
        raise KkcError(f"{failures:,} of the lines could not be answered")


def _equivalents(
    glossary: "Glossary", term: str, arguments: argparse.Namespace
) -> "list[Equivalent]":
    limit = arguments.limit or (DEFAULT_LIMIT if arguments.json else DEFAULT_TEXT_LIMIT)
    return glossary.equivalents(
        term, limit, method=arguments.method, dictionary_entry=not arguments.no_dictionary_entry
    )


def _nothing_found(term: str, arguments: argparse.Namespace) -> str:
    if arguments.method in ("corpus", "paper"):
        cause = "no part of the English corpus resembles its context enough"
    else:
        cause = "the dictionary knows none of its parts"
    return f"no equivalent for {term.strip()!r}: {cause}"


def _as_json(term: str, found: "Sequence[Equivalent]") -> str:
    equivalents = [dataclasses.asdict(equivalent) for equivalent in found]
    return json.dumps({"term": term, "equivalents": equivalents}, ensure_ascii=False)


def _as_block(equivalent: "Equivalent") -> str:
    lines = [f"{equivalent.score:.3f}  {equivalent.text}"]
    if equivalent.entries:
        lines.append(" + ".join(f"{entry.text} ({entry.gloss})" for entry in equivalent.entries))
    if equivalent.example:
        lines.append(f"> {equivalent.example}")
    return "\n       ".join(lines)
