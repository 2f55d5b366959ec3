"""The English corpus: its sentences, its stems and its noun phrases."""

from array import array
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kkc.analysis.glossary import english
from kkc.analysis.glossary.phrases import MAX_WORDS, Phrases, Stream, find_phrases
from kkc.analysis.glossary.sources import Source
from kkc.analysis.glossary.storage import (
    Floats,
    Integers,
    Sentences,
    load_array,
    ranges,
    save_arrays,
    with_progress,
)

EXAMPLES_COMPARED = 20
BEST_EXAMPLE_LENGTH = 100

_STEMS = "stems.txt"


class Usage(NamedTuple):
    """A phrase as the corpus most often writes it, and a sentence that writes it so."""

    text: str
    example: str


def build_english_index(source: Source, progress: bool, folder: Path) -> None:
    sentences = source.sentences()
    numbers = {"": 0}
    words, tags, after_article, bounds = array("i"), array("b"), array("b"), array("i", [0])
    with Sentences.writer(folder) as writer:
        stems, stem_of = {"": 0}, array("i", [0])
        for number, sentence in enumerate(with_progress(sentences, source.language, progress)):
            texts, previous = english.TOKEN.findall(sentence), ""
            for word, tag in zip(map(english.plain, texts), english.tags(texts), strict=True):
                if word not in english.ARTICLES:
                    if word not in numbers:
                        numbers[word] = len(numbers)
                        stem_of.append(stems.setdefault(english.stem(word), len(stems)))
                    words.append(numbers[word])
                    tags.append(tag)
                    after_article.append(previous in english.ARTICLES)
                previous = word
            writer.add(number, sentence, (stem_of[word] for word in words[bounds[-1] :]))
            for column in (words, tags, after_article):
                column.append(0)
            bounds.append(len(words))
    columns = (np.asarray(words), np.asarray(tags), np.asarray(after_article, bool))
    stream = Stream(*(np.pad(column, (0, MAX_WORDS)) for column in columns))
    _save(folder, stream, np.asarray(stem_of)[stream.words], np.asarray(bounds))
    (folder / _STEMS).write_text("\n".join(stems), encoding="utf-8")


def _save(folder: Path, stream: Stream, stems: Integers, bounds: Integers) -> None:
    phrases = find_phrases(stream)
    sentences = (bounds.searchsorted(phrases.places, "right") - 1).astype(np.int32)
    save_arrays(folder, stems=stems, tags=stream.tags, bounds=bounds, sentences=sentences)
    save_arrays(folder, stem_counts=np.bincount(stems), **phrases._asdict())


class EnglishIndex:
    """Stems, phrases and sentences are known by their numbers. Stem 0 stands for no word."""

    def __init__(self, folder: Path) -> None:
        self._sentences = Sentences(folder)
        self.stems, self.tags, self.bounds, self.stem_counts, self.sentence_of_place = (
            load_array(folder, name)
            for name in ("stems", "tags", "bounds", "stem_counts", "sentences")
        )
        self.phrases = Phrases(*(load_array(folder, name) for name in Phrases._fields))
        self.counts = np.diff(self.phrases.firsts)
        self.log_counts = np.log(self.counts, dtype=np.float32)
        self.starts = self.phrases.places[self.phrases.firsts[:-1]]
        self.stem_texts = (folder / _STEMS).read_text(encoding="utf-8").split("\n")
        self.stem_numbers = {text: number for number, text in enumerate(self.stem_texts)}

    def numbers_of(self, text: str) -> list[int]:
        """The stems of a text, or nothing if the corpus lacks one of them."""
        numbers = [self.stem_numbers.get(english.stem(w), 0) for w in english.plain_words(text)]
        return numbers if all(numbers) else []

    def sentences_with(self, text: str, limit: int = -1) -> list[int]:
        numbers = self.numbers_of(text)
        return self._sentences.holding(numbers, limit) if numbers else []

    def rows(self, column: Integers, phrases: Integers) -> Integers:
        """`stems` or `tags`, as a row for each phrase that is padded with 0."""
        steps = np.arange(MAX_WORDS)
        inside = steps < self.phrases.lengths[phrases, None]
        return np.where(inside, column[self.starts[phrases, None] + steps], 0)

    def occurrences(self, phrases: Integers, most: int | None = None) -> tuple[Integers, Integers]:
        """Indexes into the places of these phrases, and into `phrases` for each of them."""
        firsts, counts = self.phrases.firsts[phrases], self.counts[phrases].clip(0, most)
        owners = np.repeat(np.arange(len(phrases)), counts)
        steps = ranges(np.zeros_like(counts), counts)
        return firsts[owners] + steps * self.counts[phrases][owners] // counts[owners], owners

    def sum_by_phrase(self, by_sentence: Floats) -> Floats:
        """For every phrase, the sum of a value over the sentences of its occurrences."""
        return np.add.reduceat(by_sentence.take(self.sentence_of_place), self.phrases.firsts[:-1])

    def usage(self, phrase: int) -> Usage:
        usages = []
        for index in self.occurrences(np.array([phrase]), EXAMPLES_COMPARED)[0]:
            number = self.sentence_of_place[index]
            first = self.phrases.places[index] - self.bounds[number]
            sentence = self._sentences[number]
            words = _word_spans(sentence)[first : first + self.phrases.lengths[phrase]]
            usages.append(Usage(sentence[words[0].start : words[-1].end], sentence))
        return _best(usages)

    def usage_of_text(self, text: str) -> Usage | None:
        """Also for a text that is no noun phrase."""
        wanted, usages = english.plain_words(text), []
        for number in self.sentences_with(text, EXAMPLES_COMPARED * 10):
            sentence = self._sentences[number]
            words = _word_spans(sentence)
            for first in range(len(words)):
                run = words[first : first + len(wanted)]
                if tuple(word.plain for word in run) == wanted:
                    usages.append(Usage(sentence[run[0].start : run[-1].end], sentence))
            if len(usages) >= EXAMPLES_COMPARED:
                break
        return _best(usages) if usages else None

    def close(self) -> None:
        self._sentences.close()


class _Span(NamedTuple):
    plain: str
    start: int
    end: int


def _word_spans(sentence: str) -> list[_Span]:
    spans = (_Span(english.plain(m[0]), *m.span()) for m in english.TOKEN.finditer(sentence))
    return [span for span in spans if span.plain not in english.ARTICLES]


def _best(usages: Sequence[Usage]) -> Usage:
    counts = Counter(usage.text for usage in usages)
    return min(usages, key=lambda u: (-counts[u.text], abs(len(u.example) - BEST_EXAMPLE_LENGTH)))
