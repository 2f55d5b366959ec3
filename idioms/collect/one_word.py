"""Collects idioms/one_word.tsv: python -m idioms.collect.one_word CORPUS_FOLDER"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from idioms.collect import jmdict
from idioms.collect.one_word_adverbs import jmdict_adverbs, sudachi_adverbs
from idioms.collect.one_word_candidate import Candidate, Kind
from idioms.collect.one_word_counts import Counts, corpus_files, count_strings
from idioms.collect.one_word_lists import read_rows, read_set
from idioms.collect.one_word_phrases import jmdict_candidates
from idioms.collect.splitting import Split, align, group, split, split_like, words_of
from kkc.dictionary.expression_table import ExpressionRow, format_table
from kkc.errors import KkcError

TABLE = Path(__file__).parent.parent / "one_word.tsv"


def gather() -> list[Candidate]:
    """All candidates. Of two for one expression, the earlier is kept."""
    entries = jmdict.read_entries()
    return [*jmdict_candidates(entries), *jmdict_adverbs(entries), *sudachi_adverbs()]


def probes_of(candidates: Iterable[Candidate]) -> set[str]:
    return {probe for c in candidates for text in c.spellings for probe in c.probes(text)}


def collect(candidates: Iterable[Candidate], counts: Counts) -> list[tuple[Kind, ExpressionRow]]:
    found = [
        (candidate.kind, row)
        for candidate in candidates
        if candidate.is_attested(counts)
        and read_set("rejected").isdisjoint(candidate.spellings)
        and (row := to_row(candidate, counts))
    ]
    taken = {content_key(row) for _, row in found if is_multi_word(row)}
    kept = [(Kind.PHRASE, row) for row in read_rows("frozen")]
    seen = set()
    for kind, row in sorted(found, key=lambda item: item[1].inflects is None):
        keys = {"".join(row.spelling)}
        if kind in (Kind.PHRASE, Kind.PROVERB) and len(row.spelling) > 1:
            keys.add(content_key(row))
        if kind is Kind.ADVERB or len("".join(row.reading)) > 7:
            keys.add("".join(row.reading))
        if kind is Kind.PHRASE and keys & taken:
            continue
        if not keys & seen:
            kept.append((kind, row))
        seen |= keys
    return kept


def to_row(candidate: Candidate, counts: Counts) -> ExpressionRow | None:
    first, *others = candidate.usual_spellings(counts)
    if candidate.kind in (Kind.PHRASE, Kind.PROVERB):
        parts = split(first, candidate.reading)
    else:
        parts = Split((first,), (candidate.reading,))
    if parts is None:
        return None
    also = tuple(filter(None, (split_like(other, parts) for other in others)))
    return ExpressionRow(*parts, candidate.inflects, (), also, candidate.source)


def content_key(row: ExpressionRow) -> str:
    words = words_of("".join(row.spelling))
    return " ".join(word.lemma for word in words if word.pos[0] not in ("助詞", "助動詞"))


def is_multi_word(row: ExpressionRow) -> bool:
    if len(row.spelling) != 2 or not row.inflects:
        return False
    words = group(words_of("".join(row.spelling)))[0]
    return (
        words[-1].pos[1] in ("格助詞", "係助詞")
        and words[-1].pos[0] == "助詞"
        and words[0].pos[0] in ("名詞", "接頭辞")
        and len(words) > 1
        and words[-2].pos[0] != "助詞"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Collect the table of one-word expressions.")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    parser.add_argument("--output", type=Path, default=TABLE)
    arguments = parser.parse_args()
    try:
        files = corpus_files(arguments.corpus)
        candidates = gather()
        rows = [row for _, row in collect(candidates, count_strings(probes_of(candidates), files))]
        rows.sort(key=lambda row: ("".join(row.reading), row.spelling))
        arguments.output.write_text(format_table(rows), encoding="utf-8")
    except (KkcError, OSError) as error:
        sys.exit(str(error))
    print(len(rows), "rows:", dict(Counter(row.source for row in rows).most_common()))


if __name__ == "__main__":
    main()
