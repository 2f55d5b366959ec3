"""The words and phrases that can be predicted, in the order of their readings."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from kkc.dictionary.arrays import Tables, tables_in
from kkc.dictionary.entry import Array
from kkc.dictionary.system import DATA
from kkc.errors import KkcError

KEYED_KANA = 9
"""A key holds this much of a reading, so that the rows under a prefix are a range of keys."""
COST_STEP = 0.1
JOINT = "\x1f"
"""Stands between the words of a stored text."""
ROW = np.dtype(
    {
        "names": ["text", "token", "lemma", "left", "length", "words"],
        "formats": ["u4", "u4", "u4", "u2", "u1", "u1"],
    }
)
"""The token and class are the first word's, and the lemma is the first content word's."""
_NO_ROWS = np.zeros(0, np.intp)
_BITS = 7
_KANA = "".join(map(chr, range(ord("ぁ"), ord("ゖ") + 1))) + "ー"
_CODES = {kana: code for code, kana in enumerate(_KANA, 1)}
_SHIFTS = range(_BITS * (KEYED_KANA - 1), -1, -_BITS)


class Completion(NamedTuple):
    reading: str
    words: Sequence[str]
    is_idiom: bool = False

    @property
    def text(self) -> str:
        return "".join(self.words)

    def packed(self) -> str:
        """All that its key does not tell."""
        return f"{'i' * self.is_idiom}\t{self.reading[KEYED_KANA:]}\t{JOINT.join(self.words)}"


@lru_cache(maxsize=512)
def key_range(prefix: str) -> tuple[int, int]:
    """The first key under a prefix, and the one after the last. Empty unless it is hiragana."""
    key = shift = 0
    for kana, shift in zip(prefix, _SHIFTS, strict=False):
        if kana not in _CODES:
            return 0, 0
        key |= _CODES[kana] << shift
    return key, key + (1 << shift)


class CompletionTable:
    """lexicon/completions compiles it."""

    def __init__(self, table: Tables) -> None:
        self._keys, self._costs, self.rows = (
            np.asarray(table(f"{name}.npy")) for name in ("keys", "costs", "rows")
        )
        self._texts = table("texts.marisa")
        self.class_costs = np.asarray(table("class_costs.npy"))
        """In nats: how seldom a word has each class."""
        self.may_end = np.asarray(table("may_end.npy"))
        """By class: whether a text can stop after such a word, as it cannot after 書か."""

    def with_rows(self, reading: str, starts: Sequence[int]) -> list[int]:
        """The starts from which the rest of a reading may begin a row. Few do, so ask at once."""
        edges = self._keys.searchsorted([key_range(reading[start:]) for start in starts]).tolist()
        return [start for start, (first, after) in zip(starts, edges, strict=True) if first < after]

    def commonest(self, typed: str, onward: Sequence[str], count: int) -> Array:
        """Up to `count` rows that are longer than `typed`, and go on as one of `onward` does."""
        rows = self._starting_with([typed + kana for kana in onward or [""]])
        rows = rows[self.rows["length"][rows] > len(typed)]
        if len(rows) <= count:
            return rows
        # The row's number breaks ties, so that every machine keeps the same ones.
        ranks = self._costs[rows].astype(np.int64) * len(self.rows) + rows
        return np.sort(rows[ranks.argpartition(count)[:count]])

    def _starting_with(self, prefixes: Sequence[str]) -> Array:
        edges = self._keys.searchsorted(list(map(key_range, prefixes))).tolist()
        found = [_NO_ROWS]
        for prefix, (first, after) in zip(prefixes, edges, strict=True):
            if first < after:
                rows = np.arange(first, after)
                if len(prefix) > KEYED_KANA:
                    rows = rows[[self[row].reading.startswith(prefix) for row in rows]]
                found.append(rows)
        return np.concatenate(found)

    def fields(self, rows: Array) -> Array:
        return np.asarray(self.rows[rows])

    def costs(self, rows: Array) -> Array:
        """In nats: how seldom a word of any text starts each of them."""
        return np.asarray(self._costs[rows] * COST_STEP)

    def __getitem__(self, row: int) -> Completion:
        key = self._keys.item(row)
        kind, rest, text = self._texts.restore_key(self.rows["text"].item(row)).split("\t")
        codes = (key >> shift & (1 << _BITS) - 1 for shift in _SHIFTS)
        reading = "".join([_KANA[code - 1] for code in codes if code])
        return Completion(reading + rest, text.split(JOINT), bool(kind))


@cache
def completion_table() -> CompletionTable:
    try:
        return CompletionTable(tables_in(DATA / "completions"))
    except (OSError, ValueError, EOFError, RuntimeError) as error:
        raise KkcError(
            f"the table of completions is missing or damaged; reinstall kkc, or run make ({error})"
        ) from None
