"""Measures how many of a checklist's headwords the table of functional expressions covers.

A headword is covered if it is a row's reading, or that reading with its last word conjugated.
"""

import argparse
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from idioms.collect.functional_forms import inflected_forms
from kkc.dictionary.expression_table import ExpressionRow, parse_table
from kkc.errors import KkcError

TABLE = Path(__file__).parents[1] / "functional.tsv"


def missing_headwords(headwords: Iterable[str], rows: Iterable[ExpressionRow]) -> list[str]:
    forms = {form for row in rows for form in inflected_forms("/".join(row.reading), row.inflects)}
    return [headword for headword in headwords if headword not in forms]


def read_headwords(path: Path) -> list[str]:
    first_cells = (line.split("\t")[0].strip() for line in _read_text(path).splitlines())
    headwords = list(dict.fromkeys(filter(None, first_cells)))
    if not headwords:
        raise KkcError(f"{path} has no headwords")
    return headwords


def _read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise KkcError(f"cannot read {path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise KkcError(f"{path} is not UTF-8 text") from None


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checklist", type=Path, help="TSV with a kana headword in column 1")
    parser.add_argument("--table", type=Path, default=TABLE, help="the table to measure")
    parser.add_argument("--missing", action="store_true", help="list the uncovered headwords")
    options = parser.parse_args(arguments)
    try:
        headwords = read_headwords(options.checklist)
        rows = list(parse_table(_read_text(options.table), str(options.table)))
        missing = missing_headwords(headwords, rows)
    except KkcError as error:
        sys.exit(str(error))
    if options.missing:
        print(*missing, sep="\n")
    covered, total = len(headwords) - len(missing), len(headwords)
    print(f"{len(rows)} rows cover {covered} of {total} headwords ({covered / total:.1%})")


if __name__ == "__main__":
    main()
