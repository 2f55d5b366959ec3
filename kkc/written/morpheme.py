"""One word of a written text."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from kkc.dictionary.entry import Word
from kkc.dictionary.table_files import table_lines

TABLES = Path(__file__).with_name("tables")
SPACE = "space"


class Morpheme(NamedTuple):
    text: str
    start: int
    end: int
    reading: str
    """In hiragana. Latin text, symbols and unknown kanji stand for themselves."""
    lemma: str
    standard: str
    """The lemma in the first spelling of its block."""
    word_class: str
    """A name from tables/word_classes.tsv, or "space"."""
    word: Word
    """As the search knows it. Its `key` finds the model's statistics."""


@cache
def class_names() -> list[str]:
    """By class number."""
    names = {}
    for line in table_lines("word_classes.tsv", TABLES):
        name, spans = line.split("\t")
        for span in spans.split():
            first, _, last = span.partition("-")
            names.update(dict.fromkeys(range(int(first), int(last or first) + 1), name))
    return [names[number] for number in range(len(names))]
