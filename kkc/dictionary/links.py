"""Expressions that act across a gap: a noun, a particle and a predicate."""

from pathlib import Path

import numpy as np

from kkc.dictionary.arrays import map_array, spread
from kkc.dictionary.entry import Array


class LinkColumn:
    SLOT = 0
    KIND = 1
    EXACT = 2  # Whether the slot is the expression's own, and no stand-in.
    RESPELLED = 3  # Whether it has kana where the row's usual spelling has kanji.
    ROW = 4


class Links:
    """Sorted by the key of the earlier word; 立てた腹 has a link of its own."""

    def __init__(self, folder: Path) -> None:
        self._dependents = map_array(folder / "link_dependents.npy")
        self.heads = map_array(folder / "link_heads.npy")
        self.table = map_array(folder / "link_table.npy")
        self._offsets = map_array(folder / "link_offsets.npy")
        self._texts = map_array(folder / "link_texts.npy")

    def starting_with(self, keys: Array) -> tuple[Array, Array]:
        """The links from some words, as (which word, link)."""
        keys = keys.astype(np.uint32)
        firsts = self._dependents.searchsorted(keys)
        return spread(firsts, self._dependents.searchsorted(keys, "right") - firsts)

    def describe(self, link: int) -> list[str]:
        """The expression's text, its noun's whole reading, and how its predicate's begins.

        A link joins two words, so the readings tell 二の足を踏む from 足を踏む.
        """
        row = self.table[link, LinkColumn.ROW]
        return (
            self._texts[self._offsets[row] : self._offsets[row + 1]].tobytes().decode().split("\t")
        )
