"""A spelling that the user's documents all but never have gives way to the one that they do have.

The cost term `author` leans that way, but cannot lift a spelling as rare as 行なう over 行う.
"""

from collections.abc import Sequence

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.word_class import PREDICATES, SUFFIXES, Role
from kkc.search.costs import Costs

_FIXED = Flag.LEARNED | Flag.USER | Flag.FAVOURED | Flag.VERBATIM
# Whoever writes 本を見る may well write 読んでみる.
_BOUND = SUFFIXES | {Role.SUBSIDIARY, Role.PREFIX}


def unusual_words(words: Sequence[Word], costs: Costs) -> Sequence[bool]:
    author = costs.personal.author
    return author.avoids(words) if author else [False] * len(words)


def in_usual_spelling(word: Word, reading: str, before: Word | None, costs: Costs) -> Word:
    """For one of the `unusual_words`."""
    if word.flags & _FIXED or not (author := costs.personal.author):
        return word
    siblings = [
        other
        for other in costs.dictionary.words_read(reading)
        if other.key == word.key and _is_verbal(other) == _is_verbal(word)
    ]
    if usual := author.usual_among(siblings, before if word.role in _BOUND else None):
        return word._replace(spelling=usual.spelling, lemma=usual.lemma, width=usual.width)
    return word


def _is_verbal(word: Word) -> bool:
    return word.role in PREDICATES or word.role == Role.SUBSIDIARY
