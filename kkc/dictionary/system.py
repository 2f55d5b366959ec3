"""The compiled system dictionary, memory-mapped."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import marisa_trie
import numpy as np

from kkc.dictionary.arrays import map_array, map_trie, spread
from kkc.dictionary.entry import Array, Chain, Column, Flag, KeyColumn, Word
from kkc.dictionary.links import LINK_FILES, Links
from kkc.dictionary.word_class import COMMON_NOUNS
from kkc.errors import KkcError

DATA = Path(__file__).parent.parent / "data"
LONGEST_ENTRY = 40
_COMMON_COST = 5200
_INHERITED = Flag.EXPRESSION | Flag.ADDED


class Names(NamedTuple):
    reading: str
    lemma: str
    standard: str
    """The lemma in the first spelling of its block."""


class SystemDictionary:
    def __init__(self, folder: Path) -> None:
        self.entries = map_array(folder / "entries.npy")
        self.keys = map_array(folder / "keys.npy")
        self.phrases = map_array(folder / "phrases.npy")
        """Rows of first part, number of parts, and discount against the parts' own costs."""
        self.parts = map_array(folder / "parts.npy")
        """Rows of entry, offset in the reading, and flags."""
        self.connections = map_array(folder / "connections.npy")
        self.roles, self.forms, self.slots = map_array(folder / "classes.npy")
        self.katakana_costs = map_array(folder / "katakana.npy")
        self.links = Links(*(map_array(folder / f"{name}.npy") for name in LINK_FILES))  # type: ignore[arg-type]
        self._expressions = map_trie(folder / "expressions.marisa")
        self.readings = map_trie(folder / "readings.marisa")
        self.reading_starts = map_array(folder / "reading_starts.npy")
        self.spellings = map_trie(folder / "spellings.marisa")
        self.spelling_starts = map_array(folder / "spelling_starts.npy")
        self.by_spelling = map_array(folder / "by_spelling.npy")
        self._names = map_array(folder / "names.npy")
        self._lemmas = map_trie(folder / "lemmas.marisa")

    def find_readings(self, reading: str) -> tuple[Array, Array]:
        """Every entry whose reading occurs, as (start, entry), ordered by start."""
        return _find(self.readings, self.reading_starts, reading)

    def words_read(self, reading: str) -> list[Word]:
        """The plain words that have just this reading."""
        if (number := self.readings.get(reading)) is None:
            return []
        words = map(self._word, range(*self.reading_starts[number : number + 2]))
        return [word for word in words if not word.flags & Flag.PHRASE]

    def expressions_starting(self, prefix: str) -> list[tuple[str, str]]:
        """The readings and spellings of the idioms that complete a prefix, shortest first."""
        rows = (line.partition("\t")[::2] for line in self._expressions.iterkeys(prefix))
        longer = (row for row in rows if len(row[0]) > len(prefix))
        return sorted(longer, key=lambda row: (len(row[0]), row))

    def is_common_noun(self, reading: str) -> bool:
        if (number := self.readings.get(reading)) is None:
            return False
        rows = self.entries[self.reading_starts[number] : self.reading_starts[number + 1]].tolist()
        return any(
            row[Column.ROLE] in COMMON_NOUNS and not row[Column.FLAGS] & Flag.PHRASE
            for row in rows
            if row[Column.COST] < _COMMON_COST
        )

    def spelling(self, entry: int) -> str:
        return str(self.spellings.restore_key(self.keys.item(entry, KeyColumn.SPELLING)))

    def names(self, entry: int) -> Names:
        reading, *numbers = self._names[:, entry].tolist()
        lemma, standard = (
            self.spelling(entry) if number < 0 else self._lemmas.restore_key(number)
            for number in numbers
        )
        return Names(self.readings.restore_key(reading), lemma, standard)

    def entries_spelled(self, spelling: str) -> list[int]:
        if (number := self.spellings.get(spelling)) is None:
            return []
        first, after = self.spelling_starts[number : number + 2]
        return list(self.by_spelling[first:after].tolist())

    def part_entries(self, entry: int) -> list[int]:
        """The entries of a chain's words."""
        if not (phrase := self.keys.item(entry, KeyColumn.PHRASE)):
            return [entry]
        first, count, _ = self.phrases[phrase].tolist()
        return list(self.parts[first : first + count, 0].tolist())

    def chain(self, start: int, entry: int) -> Chain:
        """An entry's words: itself, or the parts of a phrase."""
        whole = self._word(entry)
        if not whole.flags & Flag.PHRASE:
            return Chain(start, (whole,))
        first, count, discount = self.phrases[self.keys.item(entry, KeyColumn.PHRASE)].tolist()
        words = [
            self._word(part, flags | whole.flags & _INHERITED)
            for part, _, flags in self.parts[first : first + count].tolist()
        ]
        words[0] = words[0]._replace(left=whole.left)
        words[-1] = words[-1]._replace(right=whole.right)
        return Chain(start, tuple(words), discount)

    def _word(self, entry: int, part_flags: int | None = None) -> Word:
        row = self.entries[entry].tolist()
        if part_flags is not None:
            row[Column.FLAGS] = row[Column.FLAGS] & ~_INHERITED | part_flags
        *hashes, spelling, _ = self.keys[entry].tolist()
        return Word._make((*row, *hashes, self.spellings.restore_key(spelling)))


def _find(trie: marisa_trie.Trie, firsts: Array, text: str) -> tuple[Array, Array]:
    prefixes = trie.iter_prefixes_with_ids
    found = [
        number
        for start in range(len(text))
        for _, key in prefixes(text[start : start + LONGEST_ENTRY])
        for number in (start, key)
    ]
    starts, keys = np.array(found, np.intp).reshape(-1, 2).T
    first = firsts[keys]
    owners, indexes = spread(first, firsts[keys + 1] - first)
    return starts[owners], indexes


@cache
def system_dictionary() -> SystemDictionary:
    try:
        return SystemDictionary(DATA / "dictionary")
    except (OSError, ValueError, EOFError, RuntimeError) as error:
        raise KkcError(
            f"the dictionary is missing or damaged; reinstall kkc, or run make ({error})"
        ) from None
