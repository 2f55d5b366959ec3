"""A term as the methods see it: in standard spelling, without its ending, and with its tree."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from kkc.analysis.compounds import CompoundParser, Link, Part
from kkc.analysis.glossary.bilingual import Dictionary
from kkc.analysis.glossary.corrected import Tree, parse_standard
from kkc.analysis.glossary.endings import Bunsetsu, bunsetsu_of, stem_of
from kkc.analysis.glossary.romanisation import romanised
from kkc.analysis.glossary.variants import spellings_of
from kkc.analysis.spellings import normalize
from kkc.errors import KkcError, require_text
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

MAX_TERM_LENGTH = 64

NAME_CLASSES = frozenset(
    {"proper-noun", "person", "given-name", "surname", "place", "organisation", "latin"}
)
_LATIN = re.compile("([!-~]+)")
_JAPANESE_SPACE = re.compile(r"(?<=[^ -~]) | (?=[^ -~])")


class Term(NamedTuple):
    text: str
    """In standard spelling, without an ending such as する."""
    kind: str
    """The kind of sense that the ending asks for."""
    spellings: tuple[str, ...]
    """Without the ending, as it was given, in standard spelling, and then in others."""
    headwords: tuple[str, ...]
    """With the ending, as a dictionary may list it."""
    words: tuple[Morpheme, ...]
    parts: tuple[Part, ...]
    links: tuple[Link, ...]
    """Only those inside a bunsetsu."""
    bunsetsu: tuple[Bunsetsu, ...]
    dictionary: Dictionary

    def words_of(self, start: int, end: int) -> list[Morpheme]:
        """A span that cuts through a word is read by itself."""
        words = [word for word in self.words if start <= word.start and word.end <= end]
        if words and (words[0].start, words[-1].end) == (start, end):
            return words
        return split_words(self.text[start:end])

    def reading(self, start: int, end: int) -> str:
        return "".join(word.reading for word in self.words_of(start, end))

    def sounds(self, start: int, end: int) -> list[str]:
        """The words of a span in Latin letters, with "" for one whose reading is unknown."""
        cuts = [start, *(part.end for part in self.parts if start < part.end < end), end]
        words = [word for span in pairwise(cuts) for word in self.words_of(*span)]
        # Parts make better words than 三井信託銀行 does, unless they are misread when alone.
        if "".join(word.reading for word in words) != self.reading(start, end):
            words = self.words_of(start, end)
        return [sound for word in words for sound in _sounds(word)]


def _sounds(word: Morpheme) -> list[str]:
    """日本IBM is not spelled as it is read."""
    if not _LATIN.search(word.text):
        return [romanised(word.reading)]
    return [
        run if run.isascii() else romanised("".join(inner.reading for inner in split_words(run)))
        for run in filter(None, _LATIN.split(word.text))
    ]


def clean_term(text: str) -> str:
    if len(text := require_text(text, "a term").strip()) > MAX_TERM_LENGTH:
        raise KkcError(f"the term is longer than the limit of {MAX_TERM_LENGTH} characters")
    text = " ".join(unicodedata.normalize("NFKC", text.replace("\ufeff", "")).split())
    if not text:
        raise KkcError("the term is empty")
    if not text.isprintable():
        code = next(ord(character) for character in text if not character.isprintable())
        raise KkcError(f"the term holds a character that is not text: U+{code:04X}")
    return _JAPANESE_SPACE.sub("", text)[:MAX_TERM_LENGTH]


def read_term(text: str, parser: CompoundParser, own_entry: bool) -> Term:
    given = clean_term(text)
    written, kind, endings = stem_of(given)
    standard = normalize(written).text
    words = tuple(split_words(standard))
    spellings = tuple(dict.fromkeys((written, *spellings_of(standard))))
    headwords = (given,) * (given != written)
    headwords += tuple(dict.fromkeys(stem + end for stem in spellings for end in endings))
    hidden = (*spellings, *headwords, "".join(word.standard for word in words))
    dictionary = Dictionary(() if own_entry else hidden)
    bunsetsu = tuple(bunsetsu_of(words, kind))
    # A correction is kept as it was typed, even in half-width kana.
    typed = "".join(text.split()).removesuffix(given.removeprefix(written))
    own = (typed, written) if unicodedata.normalize("NFKC", typed) == written else (written,)
    parts, links = _parsed(standard, own, bunsetsu, parser)
    return Term(standard, kind, spellings, headwords, words, parts, links, bunsetsu, dictionary)


def _parsed(
    standard: str, own: Sequence[str], bunsetsu: Sequence[Bunsetsu], parser: CompoundParser
) -> Tree:
    parts: list[Part] = []
    links: list[Link] = []
    for start, end, _, _ in bunsetsu:
        text, before = standard[start:end], len(parts)
        spellings = (*(own if text == standard else ()), *spellings_of(text))
        new_parts, new_links = parse_standard(text, spellings, parser)
        parts += (Part(part.text, start + part.start, start + part.end) for part in new_parts)
        links += (
            replace(link, dependent=before + link.dependent, head=before + link.head)
            for link in new_links
        )
    return tuple(parts), tuple(links)
