"""Counts the rows of each of the paper's classes: python -m idioms.collect.census CORPUS_FOLDER"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from idioms.collect import jmdict
from idioms.collect.functional_grammar import read_seeds
from idioms.collect.one_word import listed_candidates, read_table
from idioms.collect.one_word_counts import corpus_files, count_strings
from idioms.collect.one_word_lists import read_set
from idioms.collect.one_word_phrases import forms_of
from idioms.collect.splitting import words_of
from kkc.dictionary.expression_table import ExpressionRow
from kkc.errors import KkcError

PAPER = {
    "functional": {
        "One segment": 576,
        "Several, acting as a particle": 590,
        "Several, acting as an auxiliary": 1400,
    },
    "one_word": {
        "Four-character words": 2495,
        "Adverb and に": 233,
        "Adverb and と": 1136,
        "Adverb and の": 348,
        "Adverb and する": 1563,
        "Noun and する or くる": 218,
        "Others of one segment": 963,
        "Proverbs": 2311,
        # Printed as 11,748, which is 1,000 more than the paper's own subtotal and total allow.
        "Others of several segments": 10748,
    },
    "multi_word": {"Adjective": 704, "Godan verb": 4526, "Ichidan verb": 1920, "Others": 264},
}
_FOUR_CHARACTERS = re.compile("[一-鿿々]{4}")
_DICTIONARIES = ("jmdict", "sudachi")


def functional_class(row: ExpressionRow, auxiliaries: Collection[str]) -> str:
    if len(row.spelling) == 1:
        return "One segment"
    is_auxiliary = "".join(row.reading) in auxiliaries
    return f"Several, acting as {'an auxiliary' if is_auxiliary else 'a particle'}"


def one_word_class(row: ExpressionRow, proverbs: Collection[str]) -> str:
    text = "".join(row.spelling)
    if len(row.spelling) > 1:
        if row.reading[1:] in (("する",), ("くる",)):
            return "Noun and する or くる"
        is_proverb = text in proverbs or "".join(row.reading) in proverbs
        return "Proverbs" if is_proverb else "Others of several segments"
    if _FOUR_CHARACTERS.fullmatch(text):
        return "Four-character words"
    ending = next((each for each in ("する", "に", "と", "の") if text.endswith(each)), None)
    return f"Adverb and {ending}" if ending else "Others of one segment"


def multi_word_class(row: ExpressionRow) -> str:
    """As in the paper, a verb that is only ever negative (後に引けない) is among the others."""
    words = words_of("".join(row.spelling))
    if row.inflects == "adjective":
        return "Others" if words[-1].pos[0] == "助動詞" else "Adjective"
    conjugation = words[-1].pos[4] if row.inflects else ""
    if conjugation.startswith("五段"):
        return "Godan verb"
    return "Ichidan verb" if re.search("一段|レル", conjugation) else "Others"


def classified(entries: Iterable[jmdict.Entry]) -> Iterator[tuple[str, str, ExpressionRow]]:
    """Each row with its table and class. A voiced twin (で/いる) is no expression of its own."""
    auxiliaries = {seed.reading.replace("/", "") for seed in read_seeds(["auxiliaries"])}
    proverbs = {forms_of(entry)[0] for entry in entries if "proverb" in entry.misc}
    proverbs |= read_set("proverbs")
    for row in read_table("functional"):
        if row.follows != ("de",):
            yield "functional", functional_class(row, auxiliaries), row
    yield from (("one_word", one_word_class(row, proverbs), row) for row in read_table("one_word"))
    yield from (("multi_word", multi_word_class(row), row) for row in read_table("multi_word"))


def probes_of(row: ExpressionRow) -> list[str]:
    (candidate,) = listed_candidates([row])
    return [probe for spelling in candidate.spellings for probe in candidate.probes(spelling)]


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the rows of each of the paper's classes.")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    try:
        files = corpus_files(parser.parse_args().corpus)
        rows = list(classified(jmdict.read_entries()))
        # The functional table holds only what the corpus does.
        doubtful = {
            row: probes_of(row)
            for table, _, row in rows
            if table != "functional" and row.source not in _DICTIONARIES
        }
        counts = count_strings({probe for own in doubtful.values() for probe in own}, files)
    except (KkcError, OSError) as error:
        sys.exit(str(error))
    unseen = {row for row, probes in doubtful.items() if not any(map(counts.anywhere, probes))}
    ours = Counter((table, name) for table, name, _ in rows)
    attested = Counter((table, name) for table, name, row in rows if row not in unseen)
    for table, classes in PAPER.items():
        for name, paper in classes.items():
            print(table, name, paper, ours[table, name], attested[table, name], sep="\t")


if __name__ == "__main__":
    main()
