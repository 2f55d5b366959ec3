"""The result of analysing a text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from kkc.analysis.boundaries.rules import label_boundaries
from kkc.analysis.boundaries.units import UNITS, class_and_unit
from kkc.analysis.compounds import Compound
from kkc.errors import KkcError
from kkc.written.morpheme import Morpheme


@dataclass(frozen=True)
class Word:
    """A morpheme. `start` and `end` count code points of the analysed text."""

    text: str
    start: int
    end: int
    reading: str
    lemma: str
    word_class: str


@dataclass(frozen=True)
class Boundary:
    position: int
    kind: str
    """The class in Sato's scheme: a to g, or i."""
    id: int
    name: str
    unit: str
    """The largest unit that ends here."""


@dataclass(frozen=True)
class Unit:
    text: str
    start: int
    end: int


class Analysis:
    """Made by `Analyzer.analyze`. Each part is worked out when it is first asked for."""

    def __init__(
        self,
        text: str,
        morphemes: Sequence[Morpheme],
        find_compounds: Callable[[Sequence[Morpheme]], Sequence[Compound]],
    ) -> None:
        self._text, self._morphemes, self._find_compounds = text, morphemes, find_compounds

    @property
    def text(self) -> str:
        return self._text

    @cached_property
    def words(self) -> tuple[Word, ...]:
        return tuple(
            Word(each.text, each.start, each.end, each.reading, each.lemma, each.word_class)
            for each in self._morphemes
        )

    @cached_property
    def boundaries(self) -> tuple[Boundary, ...]:
        """One before each word and one at the end; none for an empty text."""
        positions = [*(each.start for each in self._morphemes), len(self._text)]
        return tuple(
            Boundary(position, kind, rule.id, rule.name, unit)
            for position, rule in zip(positions, label_boundaries(self._morphemes), strict=False)
            for kind, unit in [class_and_unit(rule.id)]
        )

    @cached_property
    def compounds(self) -> tuple[Compound, ...]:
        return tuple(self._find_compounds(self._morphemes))

    @property
    def bunsetsu(self) -> tuple[Unit, ...]:
        return self.units("bunsetsu")

    def units(self, size: str) -> tuple[Unit, ...]:
        """The text cut into morpheme, word, short-word, long-word, bunsetsu or sentence units."""
        if size not in UNITS:
            raise KkcError(f"there is no unit {size!r}; there are {', '.join(UNITS)}")
        sizes = UNITS[UNITS.index(size) :]
        cuts = (boundary.position for boundary in self.boundaries if boundary.unit in sizes)
        return tuple(Unit(self._text[start:end], start, end) for start, end in pairwise(cuts))

    def __repr__(self) -> str:
        return f"Analysis({'/'.join(unit.text for unit in self.bunsetsu)!r})"
