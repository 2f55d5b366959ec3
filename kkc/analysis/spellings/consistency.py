"""Finds the words that a document spells in more than one way."""

from collections.abc import Iterable
from dataclasses import dataclass

from kkc.written.splitting import split_words


@dataclass(frozen=True)
class Place:
    """Lines and columns count from 1; `start` and `end` are offsets into the whole text."""

    text: str
    line: int
    column: int
    start: int
    end: int


@dataclass(frozen=True)
class Spelling:
    text: str
    places: tuple[Place, ...]


@dataclass(frozen=True)
class Inconsistency:
    spellings: tuple[Spelling, ...]
    """The commonest first."""


def find_inconsistencies(text: str | Iterable[str]) -> list[Inconsistency]:
    words: dict[str, dict[str, list[Place]]] = {}
    offset = 0
    for number, line in enumerate(text.split("\n") if isinstance(text, str) else text, 1):
        for word in split_words(line):
            place = Place(word.text, number, word.start + 1, offset + word.start, offset + word.end)
            words.setdefault(word.standard, {}).setdefault(word.lemma, []).append(place)
        offset += len(line) + 1
    return [
        Inconsistency(tuple(Spelling(lemma, tuple(places)) for lemma, places in found.items()))
        for found in words.values()
        if len(found) > 1
    ]
