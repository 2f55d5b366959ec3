"""Counts the candidate spellings of functional expressions in a corpus folder."""

import argparse
import lzma
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import marisa_trie

from idioms.collect.functional_grammar import SOURCES, Seed, read_fields, read_seeds
from kkc.errors import KkcError

COUNTS = SOURCES / "functional_counts.tsv"
# Its spelling habits are from before 1970.
OLD_FASHIONED_FILES = {"aozora"}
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
        if path.name.split(".")[0] not in OLD_FASHIONED_FILES
    ]
    if not paths:
        raise KkcError(f"{folder} holds no .txt or .xz files")
    seen: set[int] = set()
    for path in paths:
        opened = lzma.open if path.suffix == ".xz" else open
        with opened(path, "rt", encoding="utf-8") as file:
            for line in file:
                if hash(line) not in seen:
                    seen.add(hash(line))
                    yield line


def read_counts() -> Counter[str]:
    return Counter({text: int(count) for text, count in read_fields(COUNTS)})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    try:
        counts = count_spellings(read_seeds(), modern_lines(parser.parse_args().corpus))
    except KkcError as error:
        sys.exit(str(error))
    lines = ["# Written by idioms.collect.functional_counts.", "spelling\tcount"]
    lines += (f"{text}\t{count}" for text, count in sorted(counts.items()))
    COUNTS.write_text("\n".join([*lines, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
