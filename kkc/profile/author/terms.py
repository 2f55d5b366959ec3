"""The few short texts that are kept of a user's writing, beside the counts."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import marisa_trie
import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.system import LONGEST_ENTRY

PHRASE, KATAKANA, LATIN, UNKNOWN = "phrase", "katakana", "latin", "unknown"
MOST_TERMS = {PHRASE: 30_000, KATAKANA: 5000, LATIN: 5000, UNKNOWN: 500}
_ROW = np.dtype(
    {
        "names": ["uses", "token", "lemma", "left", "length", "words"],
        "formats": ["<u4", "<u4", "<u4", "<u2", "u1", "u1"],
    }
)
_LAST_CHARACTER = chr(0x10FFFF)


class Term(NamedTuple):
    kind: str
    reading: str
    """For a Latin word, its small letters."""
    text: str
    token: int
    lemma: int
    left: int
    """The token, lemma and word class of its first word."""
    words: int
    mark: int
    """A hash of its words, by which a later text is searched for it."""


class TermList:
    """Terms of one kind, in the order of their readings."""

    def __init__(self, lines: str = "", rows: bytes = b"") -> None:
        self._text = lines
        self.rows: Array = np.frombuffer(rows, _ROW)

    @classmethod
    def of(cls, uses: Mapping[Term, int], kind: str) -> "TermList":
        terms = sorted((t for t in uses if t.kind == kind), key=lambda t: (-uses[t], t))
        terms = sorted(terms[: MOST_TERMS[kind]], key=_line)
        rows = [(uses[t], t.token, t.lemma, t.left, len(t.reading), t.words) for t in terms]
        return cls("\n".join(map(_line, terms)), np.array(rows, _ROW).tobytes())

    def packed(self) -> list[Any]:
        return [self._text, self.rows.tobytes()]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, row: int) -> tuple[str, str]:
        """A reading and its text."""
        reading, _, text = self._lines[row].partition("\t")
        return reading, text

    def starting_with(self, prefix: str) -> range:
        lines = self._lines
        first = bisect_left(lines, prefix)
        if first == len(lines) or not lines[first].startswith(prefix):
            return range(0)
        return range(first, bisect_left(lines, prefix + _LAST_CHARACTER, first))

    def commonest(self, prefix: str, count: int | None = None) -> list[tuple[str, str]]:
        rows = self.starting_with(prefix)
        order = self.rows["uses"][rows.start : rows.stop].argsort(kind="stable")[::-1]
        return [self[rows[place]] for place in order[:count].tolist()]

    def texts_read(self, reading: str) -> Sequence[str]:
        return [text for _, text in self.commonest(reading + "\t")]

    def occurrences(self, text: str) -> Iterator[tuple[int, str]]:
        """Where in a text which reading starts."""
        for start in range(len(text) - 1) if len(self) else ():
            for found in self._readings.prefixes(text[start : start + LONGEST_ENTRY]):
                yield start, found

    @cached_property
    def _lines(self) -> list[str]:
        return self._text.split("\n") if self._text else []

    @cached_property
    def _readings(self) -> Any:
        return marisa_trie.Trie([line.partition("\t")[0] for line in self._lines], num_tries=1)


def total_uses(counts: Iterable[Mapping[Term, int]]) -> dict[Term, int]:
    total: dict[Term, int] = {}
    for each in counts:
        for term, uses in each.items():
            total[term] = total.get(term, 0) + uses
    return total


def _line(term: Term) -> str:
    return f"{term.reading}\t{term.text}"
