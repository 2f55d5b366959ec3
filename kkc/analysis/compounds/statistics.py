"""What the corpus says about words and strings in compounds. lexicon/compounds writes it."""

from enum import IntFlag
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kkc.dictionary.arrays import map_array, map_trie
from kkc.errors import KkcError

FOLDER = Path(__file__).with_name("counts")
NUMBER = "0"
"""Stands for every number."""
NEIGHBOURS = 3
NO_WORD = 0xFFFF
HABIT_STEP = 1 / 64
WORD_ROW = np.dtype(
    [
        ("meaning", "<u2"),
        ("usage", "u1"),
        ("skips", "i1"),
        ("gathers", "i1"),
        ("as_dependent", "<u4"),
        ("as_head", "<u4"),
        ("similar", "<u2", NEIGHBOURS),
        ("partners", "<u2", NEIGHBOURS),
    ]
)
_CACHED = 1 << 15


class Usage(IntFlag):
    VERBAL = 1
    ADJECTIVAL = 2


class Pairing(IntFlag):
    """How the words of two meaning classes are often joined."""

    GENITIVE = 1
    CASE = 2


class Counts(NamedTuple):
    """For a string. Large counts are rounded."""

    alone: int = 0
    """Its uses as a whole run of nouns."""
    first: int = 0
    """The different longer compounds that start with it."""
    last: int = 0
    inside: int = 0
    paraphrased: int = 0
    """Its uses with a particle between its two words: 故障の検出, 故障を検出する."""

    @property
    def links(self) -> int:
        """How often its first word surely modified its second: the last two words always link."""
        return self.alone + self.last + self.paraphrased


class WordFacts(NamedTuple):
    meaning: int = 0
    """A class of words that are used alike; 0 if unknown."""
    usage: int = 0
    skips: float = 0
    """Its habit of modifying something beyond the next word, as 各 does."""
    gathers: float = 0
    """Its habit of having several modifiers, as 協会 does."""
    as_dependent: int = 0
    """A bit for each relation that it was seen in."""
    as_head: int = 0
    similar: tuple[str, ...] = ()
    """Words that modify the same heads."""
    partners: tuple[str, ...] = ()
    """Words that と joins it to."""


UNSEEN, UNKNOWN_WORD = Counts(), WordFacts()


def class_key(meaning: int) -> str:
    """Stands for any word of a meaning class in a counted string."""
    return f"\t{meaning}\t"


class Statistics:
    def __init__(self, folder: Path) -> None:
        self._strings = map_trie(folder / "strings.marisa")
        self._string_rows = map_array(folder / "string_rows.npy")
        self._count_rows = map_array(folder / "count_rows.npy")
        self._words = map_trie(folder / "words.marisa")
        self._word_rows = map_array(folder / "word_rows.npy")
        self._pairings = map_array(folder / "pairings.npy")
        self.counts = lru_cache(_CACHED)(self._counts)
        self.word = lru_cache(_CACHED)(self._word)

    def pairing(self, dependent: WordFacts, head: WordFacts) -> int:
        return int(self._pairings.item(dependent.meaning, head.meaning))

    def _counts(self, text: str) -> Counts:
        if (number := self._strings.get(text)) is None:
            return UNSEEN
        return Counts(*self._count_rows[self._string_rows.item(number)].tolist())

    def _word(self, text: str) -> WordFacts:
        if (number := self._words.get(text)) is None:
            return UNKNOWN_WORD
        meaning, usage, skips, gathers, as_dependent, as_head, *lists = self._word_rows.item(number)
        similar, partners = (
            tuple(self._words.restore_key(word) for word in words.tolist() if word != NO_WORD)
            for words in lists
        )
        habits = skips * HABIT_STEP, gathers * HABIT_STEP
        return WordFacts(meaning, usage, *habits, as_dependent, as_head, similar, partners)


@cache
def bundled_statistics() -> Statistics:
    try:
        return Statistics(FOLDER)
    except (OSError, ValueError, EOFError, RuntimeError) as error:
        raise KkcError(f"the compound statistics are damaged; reinstall kkc ({error})") from None
