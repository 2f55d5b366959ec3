"""Reads the model-written and model-labelled lists in sources/."""

from functools import cache
from pathlib import Path

from idioms.collect.splitting import Split
from kkc.dictionary.expression_table import ExpressionRow, parse_table

SOURCES = Path(__file__).parent / "sources"


@cache
def read_list(name: str) -> tuple[tuple[str, ...], ...]:
    lines = (SOURCES / f"one_word_{name}.tsv").read_text(encoding="utf-8").splitlines()
    return tuple(tuple(line.split("\t")) for line in lines if line and not line.startswith("#"))


@cache
def read_set(name: str) -> frozenset[str]:
    return frozenset(fields[0] for fields in read_list(name))


@cache
def read_splits() -> dict[str, Split]:
    """Corrected splits, by their unsplit spelling."""
    return {"".join(row.spelling): Split(row.spelling, row.reading) for row in read_rows("splits")}


def read_rows(name: str) -> list[ExpressionRow]:
    path = SOURCES / f"one_word_{name}.tsv"
    return list(parse_table(path.read_text(encoding="utf-8"), path.name))
