"""Finds the words that a document spells in more than one way."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from kkc.analysis.spellings.identity import Identity, identified
from kkc.analysis.spellings.keeping import kept_positions, texts_to_keep
from kkc.analysis.spellings.normalization import is_between_changes, made_readable
from kkc.analysis.spellings.prose import split_lines, verbatim_positions, with_sentences
from kkc.analysis.spellings.variants import INFLECTED
from kkc.written.morpheme import Morpheme

_HALF_WIDTH_KANA = re.compile("[ｦ-ﾟ]")


@dataclass(frozen=True)
class Place:
    """Lines and columns count from 1, and `start` and `end` from the start of the document.

    All count code points.
    """

    text: str
    """As it stands there, inflected: 取扱っ."""
    line: int
    column: int
    start: int
    end: int


@dataclass(frozen=True)
class Spelling:
    text: str
    """In its dictionary form: 取扱う."""
    places: tuple[Place, ...]


@dataclass(frozen=True)
class Inconsistency:
    spellings: tuple[Spelling, ...]
    """Two or more. The commonest comes first; in a tie, the earliest."""


def find_inconsistencies(
    text: str | Iterable[str], *, keep: Iterable[str] = ()
) -> list[Inconsistency]:
    """Check a text, or its lines. The words come in the order of their first places.

    A line that lacks its end counts as if it had one of one character.
    """
    words: dict[Identity, dict[str, list[Place]]] = defaultdict(lambda: defaultdict(list))
    for sentence, place_of in placed_sentences(text, keep):
        for identity, spelling, start, end in _occurrences(sentence):
            if place := place_of(start, end):
                words[identity][spelling].append(place)
    return [_inconsistency(spellings) for spellings in words.values() if len(spellings) > 1]


def placed_sentences(
    text: str | Iterable[str], keep: Iterable[str]
) -> Iterator[tuple[str, Callable[[int, int], Place | None]]]:
    """Each sentence, and what gives a stretch of it its place. A kept stretch has none."""
    texts = texts_to_keep(keep)
    lines = split_lines(text) if isinstance(text, str) else text
    offset = 0
    for number, (line, sentences) in enumerate(with_sentences(lines), 1):
        kept = kept_positions(line, texts)
        for sentence in sentences:
            yield sentence[0], partial(_place, sentence, number, offset, kept)
        offset += len(line) + (not line.endswith(("\n", "\r")))


def _place(
    sentence: re.Match[str], line: int, offset: int, kept: set[int], start: int, end: int
) -> Place | None:
    start, end = start + sentence.start(), end + sentence.start()
    if not kept.isdisjoint(range(start, end)):
        return None
    return Place(sentence.string[start:end], line, start + 1, offset + start, offset + end)


def _inconsistency(spellings: dict[str, list[Place]]) -> Inconsistency:
    ranked = sorted(spellings.items(), key=lambda spelling: -len(spelling[1]))
    return Inconsistency(tuple(Spelling(text, tuple(places)) for text, places in ranked))


def _occurrences(sentence: str) -> Iterator[tuple[Identity, str, int, int]]:
    """Each word worth comparing, with its dictionary form as written, and its offsets."""
    if sentence.isascii():
        return
    readable = made_readable(sentence)
    verbatim = verbatim_positions(readable.text)
    for identity, word in identified(readable.text):
        # An edge inside a change has no place of its own in the original.
        is_placed = all(is_between_changes(readable, edge) for edge in (word.start, word.end))
        if is_placed and word.start not in verbatim:
            start, end = readable.original_offset(word.start), readable.original_offset(word.end)
            yield identity, _dictionary_form(sentence[start:end], word), start, end


def _dictionary_form(written: str, word: Morpheme) -> str:
    """賣っ gives 賣る, since it was read as 売っ, a form of 売る."""
    if _HALF_WIDTH_KANA.search(written):
        if word.word.role not in INFLECTED:
            return written
        ending = len(unicodedata.normalize("NFKC", written)) - len(word.lemma) + 1
        return written[: len(written) - ending] + word.lemma[-1]
    if written == word.text or word.text == word.lemma:
        return word.lemma if written == word.text else written
    return written[: len(word.lemma) - 1] + word.lemma[-1]
