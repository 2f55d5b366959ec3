"""A part as the rules and the counts see it."""

import re
import unicodedata
from typing import NamedTuple

from kkc.analysis.compounds.cutting import NAMES, PREFIXES, SUFFIXES, Piece, short_words
from kkc.analysis.compounds.statistics import NUMBER, UNKNOWN_WORD, Statistics, Usage, WordFacts
from kkc.analysis.compounds.table_rows import listed_tags

LIST_MARKS = "・･"
_CLASS_USAGE = {"verbal-noun": Usage.VERBAL, "adjectival-noun": Usage.ADJECTIVAL}
_NOT_TAGS = frozenset({"noun", "verbal-noun", "adjectival-noun"})
_DIGITS = re.compile("[0-9]+(?:[.,][0-9]+)*")
_LONGEST_KEY = 64


class Element(NamedTuple):
    key: str
    """The text as the statistics spell it."""
    word: str
    """The longest known word that ends the key: 会 in 保護司会."""
    facts: WordFacts
    tags: frozenset[str]


def element_of(piece: Piece, statistics: Statistics) -> Element:
    text = piece.text[-_LONGEST_KEY:].encode(errors="replace").decode()
    bare = unicodedata.normalize("NFKC", text.rstrip(LIST_MARKS) or text)
    key = word = NUMBER if piece.word_class == "number" else _DIGITS.sub(NUMBER, bare)
    if statistics.word(word) is UNKNOWN_WORD:
        word = short_words(key, piece.word_class)[-1].text
    facts = statistics.word(word)
    tags = {"any", *listed_tags().get(bare, ()), *_class_tags(piece.word_class, facts)}
    if "adjectival" in tags:
        tags.discard("plain")
    if text[-1] in LIST_MARKS:
        tags.add("listed")
    return Element(key, word, facts, frozenset(tags))


def _class_tags(word_class: str, facts: WordFacts) -> set[str]:
    tags = {word_class} - _NOT_TAGS
    if word_class in NAMES:
        return tags | {"name"}
    if word_class in PREFIXES:
        return tags | {"prefix"}
    if word_class == "number":
        return tags
    # The dictionary lets 講師 and パーティ take する; the corpus knows better.
    usage = _CLASS_USAGE.get(word_class, 0) if facts is UNKNOWN_WORD else facts.usage
    if usage & Usage.VERBAL:
        tags.add("verbal")
    if usage & Usage.ADJECTIVAL:
        tags.add("adjectival")
    if word_class in SUFFIXES:
        return tags | {"suffix"}
    return tags | {"noun"} if usage else tags | {"noun", "plain"}
