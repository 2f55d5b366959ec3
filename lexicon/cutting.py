"""Cuts a phrase into dictionary words, by its spelling and its reading together."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lexicon.word import Word

_LONGEST_WORD = 12

Path = tuple[int, tuple[Word, ...]]
"""A cost, and the words that have it."""


class Cutter:
    def __init__(self, words: Iterable[Word], connections: NDArray[np.int16]) -> None:
        self._rows: list[Sequence[int]] = [row.data for row in connections]
        self._words: dict[str, list[Word]] = defaultdict(list)
        for word in words:
            self.add(word)

    def add(self, word: Word) -> None:
        self._words[word.spelling].append(word)

    def lookup(self, spelling: str, reading: str | None = None) -> list[Word]:
        return [word for word in self._words.get(spelling, ()) if reading in (None, word.reading)]

    def connection(self, right: int, left: int) -> int:
        return self._rows[right][left]

    def cost(self, words: Sequence[Word]) -> int:
        joints = sum(self._rows[a.right][b.left] for a, b in pairwise(words))
        return joints + sum(word.cost for word in words)

    def cut(
        self,
        spelling: str,
        reading: str,
        starts: dict[int, Path],
        allowed: Callable[[Word, int], bool],
    ) -> dict[int, Path]:
        """Continue each path in `starts` over a phrase; both map last classes to best paths.

        `allowed` is asked about a word and its offset in the reading.
        """
        chart: list[dict[int, dict[int, Path]]] = [{} for _ in range(len(spelling) + 1)]
        chart[0][0] = starts
        rows = self._rows
        for start, cell in enumerate(chart[:-1]):
            for offset, paths in cell.items():
                for end in range(start + 1, min(len(spelling), start + _LONGEST_WORD) + 1):
                    for word in self._words.get(spelling[start:end], ()):
                        if not (reading.startswith(word.reading, offset) and allowed(word, offset)):
                            continue
                        cost, right = min(
                            (path[0] + rows[right][word.left], right)
                            for right, path in paths.items()
                        )
                        cost += word.cost
                        reached = chart[end].setdefault(offset + len(word.reading), {})
                        if word.right not in reached or cost < reached[word.right][0]:
                            reached[word.right] = (cost, (*paths[right][1], word))
        return chart[-1].get(len(reading), {})
