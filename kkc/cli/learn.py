"""`kkc learn`: learn from the user's own writing."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from kkc.cli.actions import counted
from kkc.cli.options import AddParser, decode_argument
from kkc.cli.profile import add_profile_option, open_profile
from kkc.errors import KkcError
from kkc.text.unsafe import printable

if TYPE_CHECKING:
    from kkc import Converter, LearningReport, UnknownWord

_WORDS_SHOWN = 10
_SECONDS_A_LINE = 10.0


def add_command(add_parser: AddParser) -> None:
    parser = add_parser(
        "learn",
        help="learn from your own writing",
        description="Learn your words, spellings and phrases from your documents and mail.",
        epilog="example: kkc learn ~/notes ~/mail/sent.mbox --from me@example.org",
    )
    parser.add_argument("paths", nargs="*", metavar="PATH", help="a file or a folder")
    parser.add_argument(
        "--from",
        dest="senders",
        action="append",
        default=[],
        metavar="ADDRESS",
        help="leave out mail from any other address; can be repeated",
    )
    group = parser.add_argument_group("instead of learning").add_mutually_exclusive_group()
    group.add_argument("--list", action="store_true", help="list the learned sources")
    group.add_argument("--forget", nargs="+", metavar="PATH", help="forget sources, or folders")
    group.add_argument("--words", action="store_true", help="list unknown words, readings guessed")
    group.add_argument(
        "--accept",
        nargs="+",
        metavar="WORD[=READING]",
        help="add unknown words to your dictionary; all adds every one",
    )
    add_profile_option(parser)
    parser.set_defaults(run=_run, usage_error=parser.error)


def _run(arguments: argparse.Namespace) -> None:
    only_reads = arguments.list or arguments.words
    if only_reads or arguments.forget or arguments.accept:
        if arguments.paths or arguments.senders:
            arguments.usage_error("--list, --forget, --words and --accept take no files to learn")
    elif not arguments.paths:
        arguments.usage_error("name a file or a folder to learn from")
    with open_profile(arguments, writable=not only_reads) as converter:
        if arguments.list:
            for source in converter.writing.sources():
                print(printable(str(source.path)), source.characters, source.learned, sep="\t")
        elif arguments.words:
            _print_words(converter.writing.unknown_words())
        elif arguments.forget:
            _forget(converter, arguments.forget)
        elif arguments.accept:
            _accept(converter, arguments.accept)
        else:
            _learn(converter, arguments.paths, arguments.senders)


def _learn(converter: "Converter", paths: Sequence[str], senders: Sequence[str]) -> None:
    with _progress() as show:
        report = converter.writing.learn(paths, senders=senders, progress=show)
    for skipped in report.skipped:
        print(printable(f"kkc: skipped {skipped.path}: {skipped.reason}"), file=sys.stderr)
    if not report.learned and not report.unchanged:
        raise KkcError("found no Japanese writing to learn from")
    _print_report(report)
    if report.learned and (words := converter.writing.unknown_words()):
        print(f"{counted(len(words), 'unknown word')}, with guessed readings and uses:")
        _print_words(words[:_WORDS_SHOWN], indent="  ")
        print("see all with kkc learn --words, and add one with kkc learn --accept WORD[=READING]")


@contextmanager
def _progress() -> Iterator[Callable[[Path, float], None]]:
    """A bar on a terminal, and elsewhere a line now and then."""
    from tqdm import tqdm

    layout = "{percentage:3.0f}%|{bar:20}| {remaining} left {desc}"
    with tqdm(total=1.0, bar_format=layout, delay=0.5, leave=False, disable=None) as bar:
        last_line = time.monotonic()

        def show(path: Path, done: float) -> None:
            nonlocal last_line
            if not bar.disable:
                bar.set_description_str(printable(path.name), refresh=False)
                bar.update(done - bar.n)
            elif time.monotonic() - last_line >= _SECONDS_A_LINE:
                print(f"kkc: {done:.0%} read, now {printable(path.name)}", file=sys.stderr)
                last_line = time.monotonic()

        yield show


def _print_report(report: "LearningReport") -> None:
    if report.learned:
        characters = counted(sum(source.characters for source in report.learned), "character")
        print(f"learned {characters} from {counted(len(report.learned), 'source')}:")
        print(
            f"  {counted(report.words, 'word')}, {counted(report.phrases, 'repeated phrase')}, "
            f"{counted(report.katakana_words, 'new katakana word')}, "
            f"{counted(report.latin_words, 'Latin word')}"
        )
    if report.unchanged:
        print(f"already learned: {counted(len(report.unchanged), 'source')}")
    if report.skipped:
        print(f"skipped: {counted(len(report.skipped), 'source')}")


def _print_words(words: "Sequence[UnknownWord]", indent: str = "") -> None:
    for word in words:
        print(f"{indent}{word.reading}\t{word.text}\t{word.uses}")


def _forget(converter: "Converter", paths: Sequence[str]) -> None:
    counts = [converter.writing.forget(path) for path in paths]
    if any(counts):
        print(f"forgot {counted(sum(counts), 'source')}")
    if not all(counts):
        raise KkcError(f"nothing was learned from {paths[counts.index(0)]}; see kkc learn --list")


def _accept(converter: "Converter", wanted: Sequence[str]) -> None:
    guesses = {word.text: word.reading for word in converter.writing.unknown_words()}
    readings = dict(guesses) if "all" in wanted else {}
    for argument in (decode_argument(each, "WORD", None) for each in wanted if each != "all"):
        text, _, reading = argument.replace("＝", "=").partition("=")
        if not reading and text not in guesses:
            raise KkcError(f"{text!r} is not among kkc learn --words; give it as WORD=READING")
        readings[text] = reading or guesses[text]
    for text, reading in readings.items():
        word = converter.words.add(reading, text)
        print(f"added {word.reading}\t{word.text}")
    if not readings:
        print("there are no unknown words")
