"""What the tables say about the words that follow a number."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

from kkc.analysis.spellings.sentence import table_rows
from kkc.dictionary.table_files import table_lines

_LONGEST_COUNTER = 8


def counters_at(sentence: str, start: int) -> Iterator[str]:
    """Longest first."""
    for end in range(min(start + _LONGEST_COUNTER, len(sentence)), start, -1):
        if (counter := sentence[start:end]) in _counters():
            yield counter


@cache
def least_values() -> dict[str, int]:
    """The least number that is written in digits before each counter."""
    rows = (row for row in table_rows("counters") if row[0].isdecimal())
    return {counter: int(least) for least, counters in rows for counter in counters.split()}


@cache
def ordinal_counters() -> frozenset[str]:
    return frozenset(dict(table_rows("counters"))["ordinal"].split())


@cache
def unit_pairs() -> frozenset[tuple[str, str]]:
    """Counters that follow each other in one amount: 割 and 分."""
    rows = (units.split() for kind, units in table_rows("counters") if kind == "units")
    return frozenset(pair for units in rows for pair in combinations(units, 2))


@cache
def set_words() -> frozenset[str]:
    return frozenset(line.split("\t")[1] for line in table_lines("number_set_words.tsv"))


@cache
def _counters() -> frozenset[str]:
    return ordinal_counters().union(least_values(), *unit_pairs())
