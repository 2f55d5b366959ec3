"""What a glossary returns."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GlossEntry:
    """A piece of the term, and the English that was taken for it."""

    text: str
    gloss: str
    source: str
    """Either "dictionary", or "reading" for a piece that is only spelled in Latin letters."""


@dataclass(frozen=True)
class Equivalent:
    """`score` is from 0 to 1: the equivalent's share among the candidates for its term."""

    text: str
    score: float
    example: str | None = None
    """A sentence of the English corpus that holds `text`."""
    entries: tuple[GlossEntry, ...] = ()


DICTIONARY, READING = "dictionary", "reading"
