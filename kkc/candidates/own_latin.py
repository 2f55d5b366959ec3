"""A Latin word as the user's documents have it: textLint or textlint, whichever was typed."""

from collections.abc import Iterator

from kkc.candidates.option import Option
from kkc.candidates.source import Subject


def own_latin_words(subject: Subject) -> Iterator[Option]:
    if author := subject.costs.personal.author:
        for stem in subject.stems:
            if stem.reading.isascii():
                yield from stem.written(author.latin.texts_read(stem.reading.lower()), "latin")
