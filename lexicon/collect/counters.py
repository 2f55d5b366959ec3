"""Set the cost column of counters.tsv from how often each counter follows digits in a corpus.

Usage: python -m lexicon.collect.counters CORPUS_FOLDER
"""

import argparse
import lzma
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from kkc.dictionary.table_files import TABLES

COST_PER_NAT = 300
MAX_COST = 3000
# Text does not show how 分 is read, so the readings after a spelling's first are guessed rarer.
LATER_READING_COST = 700
# Whoever spells out めーとる more likely wants メートル than m.
ABBREVIATION_COST = 600
# Old prose and statutes write numbers in kanji, and the fiction is full of serial numbers.
SKIPPED_FILES = ("aozora", "gov_laws", "fiction_scp")


def corpus_lines(folder: Path) -> Iterator[str]:
    for path in sorted([*folder.glob("*.txt"), *folder.glob("*.xz")]):
        if not path.name.startswith(SKIPPED_FILES):
            opener = lzma.open if path.suffix == ".xz" else open
            with opener(path, "rt", encoding="utf-8") as lines:
                yield from lines


def count_counters(lines: Iterable[str], spellings: Iterable[str]) -> Counter[str]:
    """Count the longest counter after each number, unless it only begins a word (3大学)."""
    alternatives = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    pattern = re.compile(f"[0-9０-９][万億兆千]?({alternatives})(?![ァ-ー])([一-龥]{{0,2}})")
    return Counter(
        counter
        for line in lines
        for counter, kanji in pattern.findall(line.replace("％", "%"))
        # One more kanji tends to finish a word with the counter; two are a word of their own.
        if len(kanji) != 1 or not "一" <= counter[-1] <= "龥"
    )


def with_costs(rows: list[list[str]], counts: Counter[str]) -> Iterator[list[str]]:
    commonest = max(counts.values(), default=1)
    first_values: dict[str, str] = {}
    for reading, spelling, sounds, values, _ in rows:
        cost = COST_PER_NAT * math.log(commonest / max(counts[spelling], 1))
        # Readings that divide the values between them (ふたり, さんにん) do not compete.
        overlaps = values == "-" or (sounds == "plain" and first_values.get(spelling) == "-")
        if spelling in first_values and overlaps:
            cost += LATER_READING_COST
        if spelling.isascii() and spelling.isalpha():
            cost += ABBREVIATION_COST
        first_values.setdefault(spelling, values)
        yield [reading, spelling, sounds, values, str(min(MAX_COST, int(round(cost, -1))))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    folder = parser.parse_args().corpus
    table = TABLES / "counters.tsv"
    lines = table.read_text(encoding="utf-8").splitlines()
    first_row = next(n for n, line in enumerate(lines) if not line.startswith("#")) + 1
    rows = [line.split("\t") for line in lines[first_row:]]
    counts = count_counters(corpus_lines(folder), {row[1] for row in rows})
    if not counts:
        parser.error(f"no text with counters in {folder}")
    lines[first_row:] = map("\t".join, with_costs(rows, counts))
    table.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
