"""Where a correction carries, and where it must not: python -m benchmarks.corrections [TABLE]

Each row of the table starts from an empty profile. A reading counts only if it lacks the text
before the lessons, and is expected to gain it only if they all correct a first result.
"""

import argparse
import csv
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from kkc import Converter, KkcError
from kkc.bench.typist import correct

TABLE = Path(__file__).with_name("sets") / "corrections.tsv"


class Outcome(NamedTuple):
    kind: str
    should_carry: bool
    is_right: bool
    lessons: str
    text: str


def outcomes(table: Path = TABLE) -> Iterator[Outcome]:
    lines = [line for line in table.read_text("utf-8").splitlines() if not line.startswith("#")]
    for row in csv.DictReader(lines, delimiter="\t", restval=""):
        with Converter() as converter:
            wanted = row["text"]
            readings = [
                (reading, column == "carries")
                for column in ("carries", "stays")
                for reading in row[column].split()
                if wanted not in converter.convert(reading).text
            ]
            lessons = [lesson.split("=") for lesson in row["lessons"].split()]
            are_corrections = all(converter.convert(kana).text != text for kana, text in lessons)
            for kana, text in lessons:
                _teach(converter, kana, text)
            for reading, should_carry in readings:
                if should_carry and not are_corrections:
                    continue
                text = converter.convert(reading).text
                is_right = (wanted in text) == should_carry
                yield Outcome(row["kind"], should_carry, is_right, row["lessons"], text)


def _teach(converter: Converter, reading: str, text: str) -> None:
    if not (corrected := correct(converter.convert(reading), text)):
        raise KkcError(f"{text} cannot be chosen for {reading}")
    converter.commit(corrected.result)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.corrections", description=__doc__)
    parser.add_argument("table", type=Path, nargs="?", default=TABLE)
    parser.add_argument("--errors", action="store_true", help="list what went wrong")
    arguments = parser.parse_args(argv)
    try:
        found = list(outcomes(arguments.table))
    except (KkcError, OSError) as error:
        sys.exit(f"benchmarks.corrections: {error}")
    for each in found:
        if arguments.errors and not each.is_right:
            print("missed " if each.should_carry else "spoiled", each.text, "after", each.lessons)
    totals = Counter((each.kind, each.should_carry) for each in found)
    right = Counter((each.kind, each.should_carry) for each in found if each.is_right)
    for kind in dict.fromkeys(each.kind for each in found):
        carried, kept = (f"{right[kind, wish]} of {totals[kind, wish]}" for wish in (True, False))
        print(f"{kind:10} carried {carried:9} left alone {kept}")


if __name__ == "__main__":
    main()
