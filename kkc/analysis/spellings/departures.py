"""Finds the places where a document departs from a house style."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from kkc.analysis.spellings.consistency import Place, placed_sentences
from kkc.analysis.spellings.normalization import style_edits
from kkc.ranking.style.style import Style


@dataclass(frozen=True)
class Departure:
    place: Place
    text: str
    """As the style spells it."""
    kind: str
    """The setting that asks for it."""


def find_departures(
    text: str | Iterable[str], style: Style, *, keep: Iterable[str] = ()
) -> list[Departure]:
    return list(_departures(text, style, keep)) if style else []


def _departures(
    text: str | Iterable[str], style: Style, keep: Iterable[str]
) -> Iterator[Departure]:
    for sentence, place_of in placed_sentences(text, keep):
        for start, end, new, kind in style_edits(sentence, style):
            if place := place_of(start, end):
                yield Departure(place, new, kind)
