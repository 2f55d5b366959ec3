"""The Japanese corpus, cut into words: where a term occurs, and what stands around it."""

from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kkc.analysis.glossary.sources import Source
from kkc.analysis.glossary.storage import (
    Integers,
    Sentences,
    load_array,
    ranges,
    save_arrays,
    with_progress,
)
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

CONTENT, NAME, NUMBER, PARTICLE, OTHER = range(5)

_KINDS = {
    **dict.fromkeys(("noun", "verbal-noun", "adjectival-noun", "verb", "adjective"), CONTENT),
    **dict.fromkeys(
        ("proper-noun", "person", "given-name", "surname", "place", "organisation", "latin"), NAME
    ),
    "number": NUMBER,
}
_WORDS = "words.txt"


class Word(NamedTuple):
    lemma: str
    reading: str
    """Only a name has one."""
    kind: int


class Occurrence(NamedTuple):
    """`start` and `end` count characters of the sentence."""

    sentence: int
    start: int
    end: int


def build_japanese_index(source: Source, progress: bool, folder: Path) -> None:
    sentences = source.sentences()
    numbers: dict[Word, int] = {}
    tokens, offsets, bounds = array("i"), array("h"), array("i", [0])
    with Sentences.writer(folder) as writer:
        for number, sentence in enumerate(with_progress(sentences, source.language, progress)):
            # By characters, since a term must be found however its sentence was cut.
            writer.add(number, sentence, map(ord, sentence))
            for morpheme in split_words(sentence):
                tokens.append(numbers.setdefault(_word(morpheme), len(numbers)))
                offsets.append(morpheme.start)
            bounds.append(len(tokens))
    save_arrays(folder, tokens=tokens, offsets=offsets, bounds=bounds, counts=np.bincount(tokens))
    save_arrays(folder, kinds=np.array([word.kind for word in numbers], np.int8))
    lines = (f"{word.lemma}\t{word.reading}" for word in numbers)
    (folder / _WORDS).write_text("\n".join(lines), encoding="utf-8")


def _word(morpheme: Morpheme) -> Word:
    is_particle = morpheme.word_class.endswith("particle")
    kind = PARTICLE if is_particle else _KINDS.get(morpheme.word_class, OTHER)
    return Word(morpheme.lemma, morpheme.reading if kind == NAME else "", kind)


class JapaneseIndex:
    """Words are known by their numbers, which index `counts` and `kinds`."""

    def __init__(self, folder: Path) -> None:
        self._sentences = Sentences(folder)
        self._tokens, self._offsets, self._bounds, self.counts, self.kinds = (
            load_array(folder, name) for name in ("tokens", "offsets", "bounds", "counts", "kinds")
        )
        self._words = (folder / _WORDS).read_text(encoding="utf-8").split("\n")
        self.size = len(self._tokens)

    def word(self, number: int) -> Word:
        lemma, reading = self._words[number].split("\t")
        return Word(lemma, reading, int(self.kinds[number]))

    def holds(self, text: str) -> bool:
        return bool(self._sentences.holding(map(ord, text), limit=1))

    def sentences_with(self, text: str) -> list[int]:
        return self._sentences.holding(map(ord, text))

    def occurrences(self, text: str, sentence: int) -> Iterator[Occurrence]:
        whole, end = self._sentences[sentence], 0
        while (start := whole.find(text, end)) >= 0:
            end = start + len(text)
            yield Occurrence(sentence, start, end)

    def sides(self, occurrence: Occurrence) -> tuple[Integers, Integers, Integers]:
        """The words of its sentence that are before it, overlap it, and are after it."""
        span = slice(*self._bounds[occurrence.sentence : occurrence.sentence + 2])
        words, offsets = self._tokens[span], self._offsets[span]
        first = int(offsets.searchsorted(occurrence.start, "right")) - 1
        after = int(offsets.searchsorted(occurrence.end))
        return words[:first], words[first:after], words[after:]

    def words_around(self, sentences: Integers, reach: int) -> Integers:
        """The words of these sentences and of `reach` more on each side, no sentence twice."""
        near = np.add.outer(sentences, np.arange(-reach, reach + 1))
        near = np.unique(near.clip(0, len(self._bounds) - 2))
        return self._tokens[ranges(self._bounds[near], self._bounds[near + 1])]

    def close(self) -> None:
        self._sentences.close()
