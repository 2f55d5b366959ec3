"""What JMdict and SudachiDict say about the spellings of a reading."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from unicodedata import normalize

import jaconv

from idioms.collect.jmdict import Entry, Form

StandardForms = Callable[[str, str], frozenset[str]]
"""From a spelling and its reading to SudachiDict's normalised forms."""


@dataclass(frozen=True)
class Word:
    """A JMdict entry, seen from one of its readings."""

    entry: Entry
    forms: Mapping[str, Form]
    """Its spellings with that reading, the kana ones included."""

    def is_common(self, spelling: str) -> bool:
        return spelling in self.forms and bool(self.forms[spelling].priority)

    def has_own_sense(self, spelling: str) -> bool:
        """Whether a sense is tied to the spelling, as "esp. 撮る" is."""
        return any(
            spelling in sense.only_for or any(spelling in note for note in sense.notes)
            for sense in self.entry.senses
        )


@dataclass(frozen=True)
class Evidence:
    reading: str
    words: list[Word]
    standard_forms: StandardForms

    def words_of(self, spellings: Iterable[str]) -> list[Word]:
        wanted = set(spellings)
        return [word for word in self.words if not wanted.isdisjoint(word.forms)]

    def jmdict_joins(self, one: Iterable[str], other: Iterable[str]) -> bool:
        others = self.words_of(other)
        return any(word in others for word in self.words_of(one))

    def jmdict_parts(self, one: list[str], other: list[str]) -> bool:
        known = self.words_of(one) and self.words_of(other)
        return bool(known) and not self.jmdict_joins(one, other)

    def sudachi_forms(self, spellings: Iterable[str]) -> set[str]:
        return {form for s in spellings for form in self.standard_forms(s, self.reading)}

    def sudachi_joins(self, one: Iterable[str], other: Iterable[str]) -> bool:
        return not self.sudachi_forms(one).isdisjoint(self.sudachi_forms(other))


def index_words(entries: Iterable[Entry]) -> dict[tuple[str, str], list[Word]]:
    """JMdict's words by hiragana reading and kind."""
    index = defaultdict(list)
    for entry in entries:
        by_reading: dict[str, dict[str, Form]] = defaultdict(dict)
        for reading in entry.readings:
            by_reading[jaconv.kata2hira(reading.text)][reading.text] = reading
        for spelling in entry.spellings:
            for reading in entry.readings_of(spelling.text):
                # JMdict writes １つ where Mozc writes 1つ.
                text = normalize("NFKC", spelling.text)
                by_reading[jaconv.kata2hira(reading.text)][text] = spelling
        for hiragana, forms in by_reading.items():
            index[hiragana, entry.inflects or "other"].append(Word(entry, forms))
    return index


def sudachi_standard_forms() -> StandardForms:
    from sudachipy import Dictionary

    dictionary = Dictionary()

    @cache
    def standard_forms(spelling: str, reading: str) -> frozenset[str]:
        return frozenset(
            word.normalized_form()
            for word in dictionary.lookup(spelling)
            if jaconv.kata2hira(word.reading_form()) == reading
            and word.part_of_speech()[1] != "固有名詞"
        )

    return standard_forms
