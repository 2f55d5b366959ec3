"""Compounds and their trees: one at a time, or all those of a sentence."""

from collections.abc import Sequence
from pathlib import Path

from kkc.analysis.compounds.corrections import Correction, Corrections
from kkc.analysis.compounds.cutting import Piece
from kkc.analysis.compounds.finding import Finder
from kkc.analysis.compounds.linking import Linker
from kkc.analysis.compounds.methods import METHODS, Method
from kkc.analysis.compounds.pieces import classify, spans_of
from kkc.analysis.compounds.statistics import bundled_statistics
from kkc.analysis.compounds.tree import (
    Compound,
    Link,
    Part,
    check_heads,
    check_parts,
    check_size,
)
from kkc.errors import KkcError
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words


class CompoundParser:
    """Corrections are kept in the folder `profile`, or in memory without one."""

    def __init__(
        self, profile: Path | None = None, writable: bool = True, method: Method = "both"
    ) -> None:
        if not isinstance(method, str) or method not in METHODS:
            raise KkcError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
        statistics = bundled_statistics()
        self._corrections = Corrections(profile, writable)
        self._linker = Linker(method, self._corrections, statistics)
        self._finder = Finder(self._linker, self._corrections, statistics)

    def parse(self, compound: str | Sequence[str]) -> Compound:
        """A string is cut at its spaces, or into words if it has none. A list is the parts."""
        self._corrections.refresh()
        if not isinstance(compound, str):
            pieces = classify(check_parts(compound))
            return _compound(0, pieces, self._linker.link(pieces))
        texts = compound.split()
        check_size(len(texts), sum(map(len, texts)))
        if len(texts) == 1:
            pieces = self._finder.cut(split_words(texts[0]))
            check_size(len(pieces), 0)
        else:
            pieces = classify(texts)
        parts, end = [], 0
        for piece in pieces:
            start = compound.index(piece.text, end)
            parts.append(Part(piece.text, start, end := start + len(piece.text)))
        return Compound(compound, 0, len(compound), tuple(parts), tuple(self._linker.link(pieces)))

    def find(self, words: Sequence[Morpheme]) -> list[Compound]:
        """A sentence's compounds. One takes in an αの or αと that belongs to a word inside it."""
        self._corrections.refresh()
        return [_compound(*found) for found in self._finder.find(words)]

    def correct(self, parts: Sequence[str], heads: Sequence[int]) -> Compound:
        """From now on, part i of this compound modifies part heads[i]."""
        checked = check_parts(parts)
        self._corrections.add(Correction(checked, check_heads(heads, len(checked))))
        return self.parse(checked)

    def corrections(self) -> list[Compound]:
        return [self.parse(correction.parts) for correction in self._corrections]

    def forget(self, compound: str | Sequence[str]) -> bool:
        """Drop a compound's correction, and tell whether it had one."""
        parts = compound.split() if isinstance(compound, str) else check_parts(compound)
        return self._corrections.remove("".join(parts))

    def close(self) -> None:
        self._corrections.close()


def _compound(start: int, pieces: Sequence[Piece], links: Sequence[Link]) -> Compound:
    texts = [piece.text for piece in pieces]
    parts = tuple(
        Part(text, *span) for text, span in zip(texts, spans_of(texts, start), strict=True)
    )
    text = "".join(texts)
    return Compound(text, start, start + len(text), parts, tuple(links))
