"""From written text back to a reading, so that it can be converted again."""

from collections.abc import Sequence
from typing import NamedTuple

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.word_class import Role
from kkc.errors import KkcError, require_text
from kkc.search.constraints import Span
from kkc.segments.splitting import split_into_segments
from kkc.text.kana import MAX_READING_LENGTH, Reading, normalize_reading
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words


class ReadBack(NamedTuple):
    reading: Reading
    """Its offsets index the written text."""
    written: Sequence[Span]
    """The text's own segments, with its own words."""

    @property
    def fixed(self) -> list[Span]:
        """The boundaries stay. So do numbers and unknown words, which no reading would restore."""
        return [
            span if any(map(_stays, span.words)) else Span(span.start, span.end)
            for span in self.written
        ]


def read_back(text: str) -> ReadBack:
    if len(require_text(text, "a text")) > MAX_READING_LENGTH:
        raise KkcError(f"the text is longer than the limit of {MAX_READING_LENGTH:,} characters")
    normalize_reading(text)  # Refuses what is not valid Unicode.
    morphemes = split_words(text)
    reading = "".join(morpheme.reading for morpheme in morphemes)
    if len(reading) > MAX_READING_LENGTH:
        raise KkcError(f"the reading is longer than the limit of {MAX_READING_LENGTH:,} characters")
    offsets = [
        min(morpheme.start + index, morpheme.end - 1)
        for morpheme in morphemes
        for index in range(len(morpheme.reading))
    ]
    written = split_into_segments(list(map(_as_word, morphemes)), (), fine=False)
    return ReadBack(Reading(reading, [*offsets, len(text)]), written)


def _as_word(morpheme: Morpheme) -> Word:
    return morpheme.word._replace(length=len(morpheme.reading), spelling=morpheme.text)


def _stays(word: Word) -> bool:
    return word.role == Role.NUMBER or bool(word.flags & (Flag.GUESSED | Flag.VERBATIM))
