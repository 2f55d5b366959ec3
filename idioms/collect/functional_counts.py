"""Counts the candidate spellings of functional expressions in a corpus folder."""

import lzma
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import marisa_trie

from idioms.collect.functional_grammar import SOURCES, Seed, read_fields
from kkc.errors import KkcError

COUNTS = SOURCES / "functional_counts.tsv"
# Not a modern writer's spelling: literature from before 1970, statutes, and machines' text.
SKIPPED_FILES = re.compile(r"aozora|gov_laws|llm_.*|mt_.*|.*_mt")
_HIRAGANA = re.compile(r"[ぁ-ゖ]")


def search_text(spelling: str) -> str:
    return spelling.replace("/", "")


def count_spellings(seeds: Iterable[Seed], lines: Iterable[str]) -> Counter[str]:
    texts = {search_text(spelling) for seed in seeds for spelling in seed.spellings}
    trie, longest = marisa_trie.Trie(texts), max(map(len, texts))
    starts = re.compile(f"[{''.join({text[0] for text in texts})}]")
    counts: Counter[str] = Counter()
    for line in lines:
        found = []
        for start in starts.finditer(line):
            at = start.start()
            # A kanji after another kanji is part of a compound: 行為に holds no 為に.
            if _HIRAGANA.match(start[0]) or at == 0 or _HIRAGANA.match(line[at - 1]):
                found += trie.prefixes(line[at : at + longest])
        counts.update(found)
    return counts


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
        opened = lzma.open if path.suffix == ".xz" else open
        try:
            with opened(path, "rt", encoding="utf-8") as file:
                for line in file:
                    if hash(line) not in seen:
                        seen.add(hash(line))
                        yield line
        except (OSError, EOFError, UnicodeDecodeError, lzma.LZMAError) as error:
            raise KkcError(f"cannot read {path} as UTF-8 text: {error}") from None


def read_counts() -> Counter[str]:
    return Counter({text: int(count) for text, count in read_fields(COUNTS)})


def write_counts(counts: Counter[str]) -> None:
    lines = ["# Written by idioms.collect.functional --corpus.", "spelling\tcount"]
    lines += (f"{text}\t{count}" for text, count in sorted(counts.items()))
    COUNTS.write_text("\n".join([*lines, ""]), encoding="utf-8")
