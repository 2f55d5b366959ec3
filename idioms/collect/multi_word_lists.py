"""Reads the lists of phrases in sources/, which give a reading only where it is in doubt.

A row pairs every noun + particle of its first column with every predicate of its second:
`額(ひたい)に<TAB>汗する`, `融通が 機転が<TAB>利く`.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

import jaconv

from idioms.collect.jmdict import Entry
from idioms.collect.multi_word_counts import PARTICLES
from idioms.collect.multi_word_phrases import Phrase, Vocabulary, Word, affirmatives, plain_verbs
from kkc.errors import KkcError

SOURCES = Path(__file__).parent / "sources"
_KANA = re.compile("[ぁ-ゖァ-ヶー]+")
_GLOSSED = re.compile(r"([^()]+)\(([ぁ-ゖー]+)\)")


def read_source(name: str) -> list[list[str]]:
    """The rows of a source file, without its comments and its header."""
    lines = (SOURCES / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")][1:]


class Reader:
    """Reads a word as `defaults` says, else by its only reading, or only common one, in JMdict."""

    def __init__(self, entries: Iterable[Entry], defaults: dict[str, str]) -> None:
        every: dict[str, set[str]] = defaultdict(set)
        common: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            for spelling in entry.spellings:
                for reading in entry.readings_of(spelling.text):
                    kana = jaconv.kata2hira(reading.text)
                    if reading.is_regular:
                        every[spelling.text].add(kana)
                    if spelling.priority and reading.priority:
                        common[spelling.text].add(kana)
        self._readings = {**every, **common, **{text: {kana} for text, kana in defaults.items()}}

    def word(self, text: str) -> Word:
        if glossed := _GLOSSED.fullmatch(text):
            return Word(glossed[1], glossed[2])
        readings = self._candidates(text)
        if len(readings) != 1:
            known = ", ".join(sorted(readings)) or "unknown"
            raise KkcError(f"{text} needs a reading in brackets ({known})")
        return Word(text, min(readings))

    def _candidates(self, text: str) -> set[str]:
        if _KANA.fullmatch(text):
            return {jaconv.kata2hira(text)}
        if text in self._readings:
            return self._readings[text]
        if text.endswith("する"):
            return {stem + "する" for stem in self._readings.get(text.removesuffix("する"), ())}
        # 引けない is read like 引く, with the one ending in place of the other.
        for plain in [*affirmatives(text), *plain_verbs(text)]:
            if text.startswith(stem := plain[:-1]) and plain in self._readings:
                return {kana[:-1] + text.removeprefix(stem) for kana in self._readings[plain]}
        return set()


def listed_phrases(
    rows: Iterable[list[str]], source: str, reader: Reader, vocabulary: Vocabulary
) -> Iterator[Phrase]:
    for row in rows:
        if len(row) != 2:
            raise KkcError(f"{' '.join(row)}: expected nouns, a tab and predicates")
        for head, tail in product(row[0].split(), row[1].split()):
            particle = next((each for each in PARTICLES if head.endswith(each)), head)
            if particle == head:
                raise KkcError(f"{head} is not a noun and a particle")
            noun, predicate = reader.word(head.removesuffix(particle)), reader.word(tail)
            kind = vocabulary.inflection(predicate)
            if kind is None and predicate not in vocabulary.nouns:
                raise KkcError(f"{tail} is no predicate that JMdict knows")
            yield Phrase(noun, particle, predicate, kind or None, source)
