"""Writes idioms/functional.tsv from the seed patterns and their corpus counts."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from idioms.collect.functional_counts import (
    Counts,
    count_spellings,
    modern_lines,
    read_counts,
    search_text,
    write_counts,
)
from idioms.collect.functional_coverage import TABLE
from idioms.collect.functional_grammar import SOURCES, VOICED, Seed, read_fields, read_seeds
from kkc.dictionary.expression_table import HOSTS, ExpressionRow, format_table
from kkc.errors import KkcError

# Shorter strings are often other words (さい in ください, 辛い read からい), so the seed decides.
MIN_TRUSTED_KANA = 5
# A single sighting may be a slip, or two words that met by accident.
MIN_USES = 2
MIN_COUNT_TO_LEAD = 10
MIN_COUNT_FOR_ALSO = 3
MIN_SHARE_FOR_ALSO = 0.02
UNVOICED = {voiced: plain for plain, voiced in VOICED.items()}


def merge_seeds(seeds: Iterable[Seed]) -> list[Seed]:
    """Join the seeds that share a reading and a spelling. The first one's split stands."""
    by_reading: dict[str, list[Seed]] = {}
    for seed in seeds:
        homophones = by_reading.setdefault(search_text(seed.reading), [])
        for index, known in enumerate(homophones):
            if set(map(search_text, known.spellings)) & set(map(search_text, seed.spellings)):
                follows = tuple(host for host in HOSTS if host in known.follows + seed.follows)
                inflects = known.inflects or seed.inflects
                homophones[index] = replace(known, follows=follows, inflects=inflects)
                break
        else:
            homophones.append(seed)
    return [seed for _, homophones in sorted(by_reading.items()) for seed in homophones]


def choose_spellings(seed: Seed, counts: Counter[str]) -> list[str]:
    """The usual spelling, then the others that are in use."""
    seen = {spelling: counts[_evidence(seed, spelling)] for spelling in seed.spellings}
    ranked = sorted(seen, key=lambda spelling: -seen[spelling])
    trusted = len(search_text(seed.reading)) >= MIN_TRUSTED_KANA
    corpus_leads = trusted and not seed.keeps_spelling and seen[ranked[0]] >= MIN_COUNT_TO_LEAD
    usual = ranked[0] if corpus_leads else seed.spellings[0]
    floor = max(MIN_COUNT_FOR_ALSO, MIN_SHARE_FOR_ALSO * sum(seen.values()))
    return [usual, *(other for other in ranked if other != usual and seen[other] >= floor)]


def _evidence(seed: Seed, spelling: str) -> str:
    """The text whose count speaks for a spelling."""
    text = search_text(spelling)
    # 目で見る says nothing of 読んでみる, so a voiced twin goes by て見る and てみる.
    return UNVOICED[text[0]] + text[1:] if "de" in seed.follows else text


def is_written(seed: Seed, counts: Counts) -> bool:
    """Whether people write it. The patterns also give forms that nobody does: てすら/ある."""
    texts = {_evidence(seed, spelling) for spelling in seed.spellings}
    if verdicts := [_verdicts()[text] for text in texts if text in _verdicts()]:
        return "keep" in verdicts
    # The letters of a voiced twin are mostly the particle で, so its て form must occur too.
    own = map(search_text, seed.spellings)
    return counts.uses(texts) >= MIN_USES and counts.uses(own) > 0


@cache
def _verdicts() -> dict[str, str]:
    return dict(read_fields(SOURCES / "functional_verdicts.tsv"))


def build_rows(seeds: Iterable[Seed], counts: Counts) -> list[ExpressionRow]:
    rows = []
    for seed in merge_seeds(seed for seed in seeds if is_written(seed, counts)):
        usual, *also = (tuple(text.split("/")) for text in choose_spellings(seed, counts.plain))
        reading = tuple(seed.reading.split("/"))
        rows.append(
            ExpressionRow(usual, reading, seed.inflects, seed.follows, tuple(also), seed.source)
        )
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, help="count again in this folder of .txt or .xz")
    corpus = parser.parse_args().corpus
    try:
        seeds = read_seeds()
        if corpus:
            write_counts(count_spellings(seeds, modern_lines(corpus)))
        rows = build_rows(seeds, read_counts())
    except KkcError as error:
        sys.exit(str(error))
    TABLE.write_text(format_table(rows), encoding="utf-8")
    print(f"{TABLE.name}: {len(rows)} rows")


if __name__ == "__main__":
    main()
