"""Expressions that act across a gap: a noun, a particle and a predicate."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Self

import numpy as np

from kkc.dictionary.arrays import spread
from kkc.dictionary.entry import Array
from kkc.dictionary.slots import STAND_INS, Slot


class LinkColumn:
    SLOT = 0
    KIND = 1
    EXACT = 2  # Whether the slot is the expression's own, and no stand-in.
    RESPELLED = 3  # Whether it has kana where the row's usual spelling has kanji.
    ROW = 4


class NewLink(NamedTuple):
    noun: int
    slot: Slot
    head: int
    kind: int
    respelled: bool
    texts: tuple[str, str, str]
    """As `Links.describe` returns them."""


class Links(NamedTuple):
    """Sorted by the key of the earlier word; 立てた腹 has a link of its own."""

    dependents: Array
    heads: Array
    table: Array
    offsets: Array
    texts: Array
    own_rows: int = -1
    """Rows from this number on are the user's."""

    @classmethod
    def of(cls, links: Iterable[NewLink]) -> Self:
        texts: dict[bytes, int] = {}
        rows: dict[tuple[int, ...], tuple[int, ...]] = {}
        for noun, own_slot, head, kind, respelled, fields in links:
            row = texts.setdefault("\t".join(fields).encode(), len(texts))
            for slot in (own_slot, *STAND_INS.get(own_slot, ())):
                keys = (head, noun) if slot == Slot.MODIFIER else (noun, head)
                rows.setdefault((*keys, slot, row), (kind, slot == own_slot, respelled, row))
        table = np.array(sorted(key[:3] + rest for key, rest in rows.items()), np.int64).reshape(
            -1, 7
        )
        return cls(
            table[:, 0].astype(np.uint32),
            table[:, 1].astype(np.uint32),
            table[:, 2:].astype(np.int32),
            np.cumsum([0, *map(len, texts)]).astype(np.int32),
            np.frombuffer(b"".join(texts), np.uint8),
        )

    def extended(self, links: Sequence[NewLink]) -> "Links":
        new, rows = Links.of(links), len(self.offsets) - 1
        new.table[:, LinkColumn.ROW] += rows
        # Before equal links, since the first that fits is taken.
        places = self._pairs().searchsorted(new._pairs())
        return Links(
            np.insert(self.dependents, places, new.dependents),
            np.insert(self.heads, places, new.heads),
            np.insert(self.table, places, new.table, axis=0),
            np.concatenate((self.offsets, new.offsets[1:] + len(self.texts))),
            np.concatenate((self.texts, new.texts)),
            rows,
        )

    def _pairs(self) -> Array:
        return np.asarray(self.dependents.astype(np.uint64) << np.uint64(32) | self.heads)

    def starting_with(self, keys: Array) -> tuple[Array, Array]:
        """The links from some words, as (which word, link)."""
        keys = keys.astype(np.uint32)
        firsts = self.dependents.searchsorted(keys)
        return spread(firsts, self.dependents.searchsorted(keys, "right") - firsts)

    def is_users(self, link: int) -> bool:
        return bool(0 <= self.own_rows <= self.table[link, LinkColumn.ROW])

    def describe(self, link: int) -> list[str]:
        """The expression's text, its noun's whole reading, and how its predicate's begins.

        A link joins two words, so the readings tell 二の足を踏む from 足を踏む.
        """
        row = self.table[link, LinkColumn.ROW]
        return self.texts[self.offsets[row] : self.offsets[row + 1]].tobytes().decode().split("\t")


LINK_FILES = tuple(f"link_{name}" for name in Links._fields[:-1])
