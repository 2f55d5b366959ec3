"""Collects idioms/one_word.tsv: python -m idioms.collect.one_word CORPUS_FOLDER"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from idioms.collect import jmdict
from idioms.collect.one_word_adverbs import jmdict_adverbs, sudachi_adverbs
from idioms.collect.one_word_candidate import Candidate, Kind
from idioms.collect.one_word_counts import Counts, corpus_files, count_strings
from idioms.collect.one_word_homophones import Homophones
from idioms.collect.one_word_lists import read_rows, read_set, read_splits
from idioms.collect.one_word_merging import merge
from idioms.collect.one_word_phrases import jmdict_candidates
from idioms.collect.splitting import Split, split, split_like
from kkc.dictionary.expression_table import ExpressionRow, format_table, parse_table
from kkc.errors import KkcError

TABLE = Path(__file__).parent.parent / "one_word.tsv"


def gather(entries: Sequence[jmdict.Entry]) -> list[Candidate]:
    """All candidates. Of two for one expression, the earlier is kept."""
    found = [*jmdict_candidates(entries), *jmdict_adverbs(entries), *sudachi_adverbs()]
    found += listed_candidates([*read_rows("mined"), *read_rows("written")])
    rejected = read_set("rejected")
    return [candidate for candidate in found if rejected.isdisjoint(candidate.spellings)]


def listed_candidates(rows: Iterable[ExpressionRow]) -> Iterator[Candidate]:
    for row in rows:
        spellings = tuple("".join(parts) for parts in (row.spelling, *row.also))
        parts = Split(row.spelling, row.reading)
        reading = "".join(row.reading)
        yield Candidate(Kind.LISTED, spellings, reading, row.inflects, row.source, parts=parts)


def probes_of(candidates: Iterable[Candidate], homophones: Homophones) -> set[str]:
    return {
        probe
        for candidate in candidates
        for text in (*candidate.spellings, *homophones.of(candidate))
        for probe in candidate.probes(text)
    }


def collect(
    candidates: Iterable[Candidate], counts: Counts, homophones: Homophones
) -> list[ExpressionRow]:
    found = [
        (candidate.kind, row)
        for candidate in candidates
        if candidate.is_attested(counts)
        and not homophones.rival_of(candidate, counts)
        and (row := to_row(candidate, counts))
    ]
    rows = merge(read_rows("frozen"), found, read_table("multi_word"), read_table("functional"))
    return sorted(rows, key=lambda row: ("".join(row.reading), row.spelling))


def to_row(candidate: Candidate, counts: Counts) -> ExpressionRow | None:
    first, *others = candidate.usual_spellings(counts)
    model = candidate.parts or _corrected_split(candidate)
    if model:
        spelling = split_like(first, model)
        parts = Split(spelling, model.reading) if spelling else None
    elif candidate.kind in (Kind.PHRASE, Kind.PROVERB):
        parts = split(first, candidate.reading)
    else:
        parts = Split((first,), (candidate.reading,))
    if parts is None:
        return None
    also = tuple(filter(None, (split_like(other, parts) for other in others)))
    return ExpressionRow(*parts, candidate.inflects, (), also, candidate.source)


def _corrected_split(candidate: Candidate) -> Split | None:
    """Sudachi joins 後悔先に into one compound, since old proverbs drop their particles."""
    for spelling in candidate.spellings:
        if model := read_splits().get(spelling):
            return model if "".join(model.reading) == candidate.reading else None
    return None


def read_table(name: str) -> list[ExpressionRow]:
    path = TABLE.with_stem(name)
    return list(parse_table(path.read_text(encoding="utf-8"), path.name))


def main() -> None:
    parser = argparse.ArgumentParser(description="Collect the table of one-word expressions.")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    parser.add_argument("--output", type=Path, default=TABLE)
    arguments = parser.parse_args()
    try:
        files = corpus_files(arguments.corpus)
        entries = jmdict.read_entries()
        candidates, homophones = gather(entries), Homophones(entries)
        counts = count_strings(probes_of(candidates, homophones), files)
        rows = collect(candidates, counts, homophones)
        arguments.output.write_text(format_table(rows), encoding="utf-8")
    except (KkcError, OSError) as error:
        sys.exit(str(error))
    print(len(rows), "rows:", dict(Counter(row.source for row in rows).most_common()))


if __name__ == "__main__":
    main()
