"""Reading data files, and the array idioms that every stage shares."""

from pathlib import Path

import marisa_trie
import numpy as np

from kkc.dictionary.entry import Array


def map_array(path: Path) -> Array:
    # A plain view, because every operation on numpy's memmap subclass runs Python code.
    return np.asarray(np.load(path, mmap_mode="r", allow_pickle=False))


def map_trie(path: Path) -> marisa_trie.Trie:
    trie = marisa_trie.Trie()
    trie.mmap(str(path))
    return trie


def spread(firsts: Array, counts: Array) -> tuple[Array, Array]:
    """Every index of some ranges, as (which range, index)."""
    owners = np.arange(len(counts)).repeat(counts)
    return owners, np.arange(len(owners)) + (firsts - counts.cumsum() + counts)[owners]
