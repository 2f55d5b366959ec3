"""A term as the methods see it: in standard spelling, without its ending, and with its tree."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from kkc.analysis.compounds import CompoundParser, Link, Part
from kkc.analysis.glossary.bilingual import ADJECTIVE, ADVERB, NOUN, VERB, Dictionary
from kkc.analysis.glossary.romanisation import romanised
from kkc.analysis.spellings import normalize
from kkc.errors import KkcError, require_text
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

MAX_TERM_LENGTH = 64

NAME_CLASSES = frozenset(
    {"proper-noun", "person", "given-name", "surname", "place", "organisation", "latin"}
)
# What an ending, or else its lemma, makes of a noun: section 4.2 of Miyazaki et al.
_ENDINGS = {"する": VERB, "だ": ADJECTIVE, "です": ADJECTIVE, "の": ADJECTIVE, "に": ADVERB}
_HIRAGANA = re.compile("[ぁ-ゖ]+")
_LATIN = re.compile("([!-~]+)")
_JAPANESE_SPACE = re.compile(r"(?<=[^ -~]) | (?=[^ -~])")


class Term(NamedTuple):
    text: str
    """In standard spelling, without an ending such as する."""
    kind: str
    """The kind of sense that the ending asks for."""
    spellings: tuple[str, ...]
    """Without the ending, as it was given and in standard spelling."""
    headwords: tuple[str, ...]
    """With the ending, as a dictionary may list it."""
    words: tuple[Morpheme, ...]
    parts: tuple[Part, ...]
    links: tuple[Link, ...]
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
    written, ending = _without_ending(clean_term(text))
    standard = normalize(written).text
    words = tuple(split_words(standard))
    spellings = tuple(dict.fromkeys((written, standard)))
    endings = (ending.text, ending.lemma) if ending else ()
    headwords = tuple(dict.fromkeys(stem + end for stem in spellings for end in endings))
    kind = next((_ENDINGS[end] for end in endings if end in _ENDINGS), NOUN)
    hidden = (*spellings, *headwords, "".join(word.standard for word in words))
    compound = parser.parse(standard)
    dictionary = Dictionary(() if own_entry else hidden)
    return Term(
        standard, kind, spellings, headwords, words, compound.parts, compound.links, dictionary
    )


def _without_ending(text: str) -> tuple[str, Morpheme | None]:
    """故障検出しました gives 故障検出 and the word し."""
    for word in split_words(text)[1:]:
        is_ending = word.lemma in _ENDINGS and not word.word_class.endswith("noun")
        if is_ending and _HIRAGANA.fullmatch(text, word.start):
            return text[: word.start], word
    return text, None
