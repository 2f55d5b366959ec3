"""Counts strings in the corpus, apart for modern text and for other styles."""

import lzma
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kkc.errors import KkcError

# These show that an idiom exists, not how people write it: old literature, and a survey that is
# edited to a house style (めじろ押し).
OTHER_STYLES = ("aozora", "gov_watchers")


@dataclass(frozen=True)
class Counts:
    """In how many distinct lines each string occurs."""

    modern: Counter[str] = field(default_factory=Counter)
    old: Counter[str] = field(default_factory=Counter)

    def anywhere(self, text: str) -> int:
        return self.modern[text] + self.old[text]


def corpus_files(folder: Path) -> list[Path]:
    files = sorted([*folder.glob("*.txt"), *folder.glob("*.xz")])
    if not files:
        raise KkcError(f"{folder} holds no .txt or .xz corpus files")
    return files


def automaton_of(strings: Iterable[str]) -> Any:
    """Its `iter(line)` gives each string that a line holds, after the place where it ends."""
    try:
        import ahocorasick  # type: ignore[import-not-found, unused-ignore]
    except ImportError:
        raise KkcError("counting in the corpus needs: pip install pyahocorasick") from None
    automaton = ahocorasick.Automaton()
    for text in strings:
        automaton.add_word(text, text)
    automaton.make_automaton()
    return automaton


def count_strings(strings: Iterable[str], files: Iterable[Path]) -> Counts:
    automaton, counts = automaton_of(strings), Counts()
    seen: set[str] = set()
    for path in files:
        counter = counts.old if path.name.split(".")[0] in OTHER_STYLES else counts.modern
        for line in read_lines(path):
            if line not in seen:
                seen.add(line)
                counter.update({text for _, text in automaton.iter(line)})
    return counts


def read_lines(path: Path) -> Iterator[str]:
    try:
        if path.suffix == ".xz":
            with lzma.open(path, "rt", encoding="utf-8") as file:
                yield from file
        else:
            with path.open(encoding="utf-8") as file:
                yield from file
    except (OSError, EOFError, UnicodeError, lzma.LZMAError) as error:
        raise KkcError(f"cannot read {path}: {error}") from None
