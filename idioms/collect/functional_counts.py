"""Counts the candidate spellings of functional expressions in a corpus folder."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from idioms.collect.functional_forms import inflected_forms
from idioms.collect.functional_grammar import SOURCES, Seed, read_fields
from idioms.collect.one_word_counts import automaton_of, read_lines
from kkc.errors import KkcError

COUNTS = SOURCES / "functional_counts.tsv"
# Not a modern writer's spelling: literature from before 1970, statutes, an edited survey, and
# machines' text.
SKIPPED_FILES = re.compile(r"aozora|gov_laws|gov_watchers|llm_.*|mt_.*|.*_mt")
_HIRAGANA = re.compile(r"[ぁ-ゖ]")
# A bare stem proves nothing: てはみ is also in てはみんな.
_AFTER_STEM = ("た", "て", "ない", "なか", "ます", "まし", "ませ", "ば", "、", "。")


class Counts(NamedTuple):
    plain: Counter[str]
    """How often each spelling occurs as it is listed."""
    inflected: Counter[str]
    """How often it occurs in another form."""

    def uses(self, texts: Iterable[str]) -> int:
        return sum(self.plain[text] + self.inflected[text] for text in texts)


def search_text(spelling: str) -> str:
    return spelling.replace("/", "")


def inflected_texts(seed: Seed, spelling: str) -> Iterator[str]:
    reading, text = search_text(seed.reading), search_text(spelling)
    for form in inflected_forms(seed.reading, seed.inflects)[1:]:
        shared = Prefix.similarity(reading, form)
        stem = text[: len(text) - len(reading) + shared] + form[shared:]
        yield from (stem + ending for ending in _AFTER_STEM)


def count_spellings(seeds: Iterable[Seed], lines: Iterable[str]) -> Counts:
    plain, forms = set[str](), defaultdict[str, set[str]](set)
    for seed in seeds:
        for spelling in seed.spellings:
            plain.add(search_text(spelling))
            forms[search_text(spelling)].update(inflected_texts(seed, spelling))
    automaton, seen = automaton_of(plain.union(*forms.values())), Counter[str]()
    for line in lines:
        # A kanji after another kanji is part of a compound: 行為に holds no 為に.
        seen.update(
            [
                text
                for last, text in automaton.iter(line)
                if text < "一" or last < len(text) or _HIRAGANA.match(line, last - len(text))
            ]
        )
    inflected = {text: sum(seen[form] for form in own) for text, own in forms.items()}
    return Counts(+Counter({text: seen[text] for text in plain}), +Counter(inflected))


def modern_lines(folder: Path) -> Iterator[str]:
    """Each distinct line of the folder's plain or xz text files."""
    paths = [
        path
        for path in sorted([*folder.glob("*.txt"), *folder.glob("*.xz")])
        if not SKIPPED_FILES.fullmatch(path.name.split(".")[0])
    ]
    if not paths:
        raise KkcError(f"{folder} holds no .txt or .xz files of modern text")
    seen: set[int] = set()
    for path in paths:
        for line in read_lines(path):
            if hash(line) not in seen:
                seen.add(hash(line))
                yield line


def read_counts() -> Counts:
    rows = read_fields(COUNTS)
    return Counts(*(Counter({row[0]: int(row[column]) for row in rows}) for column in (1, 2)))


def write_counts(counts: Counts) -> None:
    lines = ["# Written by idioms.collect.functional --corpus.", "spelling\tplain\tinflected"]
    texts = sorted(counts.plain + counts.inflected)
    lines += (f"{text}\t{counts.plain[text]}\t{counts.inflected[text]}" for text in texts)
    COUNTS.write_text("\n".join([*lines, ""]), encoding="utf-8")
