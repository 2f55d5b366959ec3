"""Recognises noun + particle + predicate phrases, given a vocabulary of both kinds of word."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import jaconv

from idioms.collect.jmdict import Entry
from idioms.collect.multi_word_counts import PARTICLES

NEGATIVE = "ない"
# These go with any noun, so neither a dictionary's entry nor a count proves them fixed.
LIGHT_PREDICATES = frozenset({"する", "しない", "なる", "ならない", "ある", "ない", "できない"})
_TO_DICTIONARY_FORM = str.maketrans(
    "わかがさたなばまらえけげせてねべめれ", "うくぐすつぬぶむる" * 2
)
_IRREGULAR_NEGATIVES = {"しない": "する", "こない": "くる"}
_NOUN_TAGS = frozenset({"n", "n-suf", "n-t", "n-adv", "pn", "adj-no", "adj-na", "vs", "num"})


class Word(NamedTuple):
    spelling: str
    reading: str


@dataclass(frozen=True)
class Phrase:
    noun: Word
    particle: str
    predicate: Word
    inflects: str | None
    source: str
    variants: tuple[tuple[str, str], ...] = ()
    """Further (noun, predicate) spellings that the source gives for this very phrase."""

    @property
    def spelling(self) -> tuple[str, str]:
        return self.noun.spelling + self.particle, self.predicate.spelling

    @property
    def reading(self) -> tuple[str, str]:
        return self.noun.reading + self.particle, self.predicate.reading


def affirmatives(text: str) -> list[str]:
    """What a negative may come from: 引けない from 引ける or 引く, 足らない from 足る."""
    if text in _IRREGULAR_NEGATIVES:
        return [_IRREGULAR_NEGATIVES[text]]
    stem = text.removesuffix(NEGATIVE)
    if stem in (text, ""):
        return []
    return [stem + "る", *_with_dictionary_ending(stem), *_before(stem, "られ")]


def plain_verbs(text: str) -> list[str]:
    """What a passive or a causative may come from: 取られる from 取る, 言わせる from 言う."""
    found = _before(text, "られる") + _before(text, "させる")
    if text.endswith(("れる", "せる")) and text[-3:-2] in tuple("わかがさたなばまら"):
        found += _with_dictionary_ending(text[:-2])
    return found


def _before(text: str, ending: str) -> list[str]:
    return [text.removesuffix(ending) + "る"] if text.endswith(ending) else []


def _with_dictionary_ending(stem: str) -> list[str]:
    ending = stem[-1].translate(_TO_DICTIONARY_FORM)
    return [stem[:-1] + ending] if ending != stem[-1] else []


class Vocabulary:
    """JMdict's nouns and predicates, by spelling and reading."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.nouns: dict[Word, list[Entry]] = defaultdict(list)
        self.predicates: dict[Word, list[Entry]] = defaultdict(list)
        for entry in entries:
            for word in words_of(entry):
                if entry.pos & _NOUN_TAGS:
                    self.nouns[word].append(entry)
                if entry.inflects:
                    self.predicates[word].append(entry)
        self.nouns, self.predicates = dict(self.nouns), dict(self.predicates)

    def inflection(self, predicate: Word) -> str | None:
        """How a predicate inflects: verb, adjective, "" if nominal, or None if it is unknown."""
        if predicate in self.predicates:
            return self.predicates[predicate][0].inflects
        for undo, kind in ((affirmatives, "adjective"), (plain_verbs, "verb")):
            for spelling in undo(predicate.spelling):
                if any(Word(spelling, kana) in self.predicates for kana in undo(predicate.reading)):
                    return kind
        stem = Word(*(text.removesuffix("する") for text in predicate))
        tags = {tag for entry in self.nouns.get(stem, []) for tag in entry.pos}
        if stem != predicate:
            return "verb" if "vs" in tags else None
        return "" if "adj-na" in tags else None

    def split(self, word: Word, source: str) -> Phrase | None:
        """油を売る as 油, を and 売る, or None if the word is not built like that."""
        for noun, particle, predicate in _cuts(word):
            kind = self.inflection(predicate)
            if kind and noun in self.nouns:
                return Phrase(noun, particle, predicate, kind, source)
        return None


def words_of(entry: Entry) -> Iterator[Word]:
    for spelling in entry.spellings:
        for reading in entry.readings_of(spelling.text):
            yield Word(spelling.text, jaconv.kata2hira(reading.text))
    for reading in entry.readings:
        kana = jaconv.kata2hira(reading.text)
        yield from dict.fromkeys([Word(reading.text, kana), Word(kana, kana)])


def _cuts(word: Word) -> Iterator[tuple[Word, str, Word]]:
    for particle in sorted(PARTICLES, key=lambda text: (text != "を", text != "が", text)):
        for noun, predicate in _cuts_at(word.spelling, particle):
            for noun_reading, predicate_reading in _cuts_at(word.reading, particle):
                yield Word(noun, noun_reading), particle, Word(predicate, predicate_reading)


def _cuts_at(text: str, particle: str) -> Iterator[tuple[str, str]]:
    for index in range(1, len(text) - len(particle)):
        if text.startswith(particle, index):
            yield text[:index], text[index + len(particle) :]
