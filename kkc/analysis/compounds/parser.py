"""Finds compounds and their trees."""

from collections.abc import Sequence
from itertools import accumulate, groupby
from pathlib import Path

from kkc.analysis.compounds.tree import Compound, Link, Part
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words


class CompoundParser:
    def __init__(
        self, profile: Path | None = None, writable: bool = True, method: str = "both"
    ) -> None:
        pass

    def parse(self, compound: str | Sequence[str]) -> Compound:
        texts = [w.text for w in split_words(compound)] if isinstance(compound, str) else compound
        return _chain(texts, 0)

    def find(self, words: Sequence[Morpheme]) -> list[Compound]:
        groups = groupby(words, lambda word: word.word_class.endswith(("noun", "suffix")))
        runs = [list(run) for is_noun, run in groups if is_noun]
        return [_chain([w.text for w in run], run[0].start) for run in runs if len(run) > 1]

    def correct(self, parts: Sequence[str], heads: Sequence[int]) -> Compound:
        return self.parse(parts)

    def close(self) -> None:
        pass


def _chain(texts: Sequence[str], start: int) -> Compound:
    ends = list(accumulate(map(len, texts), initial=start))
    parts = tuple(map(Part, texts, ends, ends[1:]))
    links = tuple(Link(n, n + 1, "modifier", "default") for n in range(len(parts) - 1))
    return Compound("".join(texts), start, ends[-1], parts, links)
