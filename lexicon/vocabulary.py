"""The words that kkc adds to Mozc's: names, terms, and those of offices and recent years."""

import lzma
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from kkc.dictionary.table_files import table_lines
from lexicon.blocks import TABLES
from lexicon.word import Word
from lexicon.word_classes import WORD_CLASSES

COLLECTED = TABLES / "words_collected.tsv.xz"


class Kind(NamedTuple):
    left: int
    right: int
    cost: int
    """Of a word in band 2."""


KINDS = {
    "noun": Kind(1851, 1851, 5300),
    "verbal": Kind(1841, 1841, 5000),
    "adjectival": Kind(1931, 1931, 5000),
    "adverbial": Kind(1909, 1909, 4800),
    "sign-off": Kind(1909, 172, 4300),  # A noun and です.
    "counter": Kind(2011, 2011, 2900),
    "work": Kind(1920, 1920, 5000),
    "single name": Kind(1921, 1921, 5000),
    "given": Kind(1922, 1922, 4400),
    "surname": Kind(1923, 1923, 5000),
    "person": Kind(1923, 1922, 6000),
    "place": Kind(1924, 1924, 5200),
    "organisation": Kind(1929, 1929, 5000),
}
_INFLECTED_LIKE = {
    "verb": ("サボ", "さぼ", "godan"),
    "adjective": ("しぶと", "しぶと", "adjective"),
}
_BAND_STEP = 900
_RARE_FORM_COST = 6500


def add_vocabulary(words: list[Word]) -> list[Word]:
    """The words that Mozc lacks. Those that it takes for rarer than their band get cheaper."""
    current = list(_current_words(words))
    spellings = {word.spelling for word in current}
    known: dict[tuple[str, str, int, int], Word] = {}
    for word in sorted((w for w in words if w.spelling in spellings), key=lambda w: -w.cost):
        known[word.reading, word.spelling, word.left, word.right] = word
    added = []
    for word in current:
        old = known.setdefault((word.reading, word.spelling, word.left, word.right), word)
        old.cost = min(old.cost, word.cost)
        added += [word] * (old is word)
    return added + [word for word in collected_words() if word.spelling not in spellings]


def collected_words() -> Iterator[Word]:
    for line in lzma.decompress(COLLECTED.read_bytes()).decode().splitlines():
        reading, spelling, kind, cost = line.split("\t")
        yield Word(reading, spelling, KINDS[kind].left, KINDS[kind].right, int(cost))


def _current_words(words: list[Word]) -> Iterator[Word]:
    models = {kind: _forms_of(words, *model) for kind, model in _INFLECTED_LIKE.items()}
    for line in table_lines("words_current.tsv", TABLES):
        reading, spelling, kind, band = line.split("\t")
        saving = _BAND_STEP * (2 - int(band))
        if kind in KINDS:
            left, right, cost = KINDS[kind]
            yield Word(reading, spelling, left, right, cost - saving)
        for form in models.get(kind, ()):
            texts = reading[:-1] + form.reading, spelling[:-1] + form.spelling
            yield Word(*texts, form.left, form.right, form.cost - saving)


def _forms_of(words: list[Word], stem: str, reading: str, conjugation: str) -> list[Word]:
    """A model word's inflections, less its stem."""
    return [
        replace(word, reading=word.reading[len(reading) :], spelling=word.spelling[len(stem) :])
        for word in words
        if word.spelling.startswith(stem)
        and word.reading == reading + word.spelling[len(stem) :]
        and word.left == word.right
        and WORD_CLASSES[word.left].conjugation == conjugation
        and word.cost < _RARE_FORM_COST
    ]
