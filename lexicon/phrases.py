"""Finds the words inside Mozc's entries that span several: に対して, 気が利く, 資産の増加."""

import re
from itertools import pairwise

from kkc.dictionary.entry import Flag
from kkc.dictionary.word_class import (
    BOUNDARY_CLASS,
    COMMON_NOUNS,
    CONTENT_WORDS,
    NOMINALS,
    NOUNS,
    PARTICLES,
    PREDICATES,
    Role,
)
from lexicon.cutting import Cutter
from lexicon.word import Word
from lexicon.word_classes import ROLES

_INNER_PARTICLE = re.compile("を.|[一-鿿ァ-ー][ぁ-ん]{0,2}[がにのはもとで].")
_COMPOUND = re.compile("[一-鿿ァ-ー]{4,}")
_SHORT_KATAKANA = re.compile("[ァ-ー]{1,3}")
# 女の子 and 世の中 are short or common enough to be words.
_LONGEST_WORD_WITH_NO = 3
_COMMON_WORD_COST = 5000
# A cut that is far dearer than the entry is an accident of kana: 手がける is not 手が/ける.
_MOST_IDIOM_DISCOUNT = 6500
_MOST_COMPOUND_DISCOUNT = 5000


def split_phrases(words: list[Word], cutter: Cutter) -> None:
    """Give `parts` to the entries that are phrases."""
    for word in words:
        if word.left != word.right:
            _split_marked_phrase(word, cutter)
        elif word.role in COMMON_NOUNS | PREDICATES and _INNER_PARTICLE.search(word.spelling):
            _split_unmarked_phrase(word, cutter, _idiom_parts(word, cutter))
        elif word.role in COMMON_NOUNS and _COMPOUND.fullmatch(word.spelling):
            _split_unmarked_phrase(word, cutter, _compound_parts(word, cutter))
    for word in words:
        if word.parts:
            word.parts = flattened(word)
            word.discount = word.cost - cutter.cost(word.parts)
            word.splits = [0, *(_split(a, b) for a, b in pairwise(word.parts))]


def flattened(word: Word) -> list[Word]:
    return [leaf for part in word.parts for leaf in flattened(part)] if word.parts else [word]


def _split(previous: Word, word: Word) -> int:
    return Flag.JOINED if previous.role in NOMINALS and word.role in NOUNS else 0


def _cheapest_parts(
    word: Word, cutter: Cutter, first_class: int | None = None, shortest: int = 1
) -> tuple[Word, ...]:
    def allowed(part: Word, offset: int) -> bool:
        fits = offset > 0 or first_class in (None, part.left)
        return fits and shortest <= len(part.spelling) < len(word.spelling)

    paths = cutter.cut(word.spelling, word.reading, {BOUNDARY_CLASS: (0, ())}, allowed)
    if word.right in paths:
        return paths[word.right][1]
    if first_class is not None:
        return ()
    # An entry that poses as one word has a general class, where its last word may have its own.
    nominal = word.role in NOMINALS
    alike = [path for right, path in paths.items() if (ROLES[right] in NOMINALS) == nominal]
    return min(alike, key=lambda path: path[0])[1] if alike else ()


def _split_marked_phrase(word: Word, cutter: Cutter) -> None:
    word.parts = _cheapest_parts(word, cutter, word.left)


def _idiom_parts(word: Word, cutter: Cutter) -> tuple[Word, ...]:
    parts = _cheapest_parts(word, cutter)
    joints = [a for a, b in pairwise(parts) if a.role in PARTICLES and b.role in _AFTER_PARTICLE]
    if not joints or parts[0].role == Role.NAME:
        return ()
    if "を" in word.spelling:
        return parts
    short_or_common = len(word.spelling) <= _LONGEST_WORD_WITH_NO or word.cost < _COMMON_WORD_COST
    if word.role in NOMINALS and short_or_common:
        return ()
    in_kana = parts[-1].spelling == parts[-1].reading
    limit = _MOST_IDIOM_DISCOUNT * (1 if in_kana else 2)
    return parts if cutter.cost(parts) - word.cost < limit else ()


_AFTER_PARTICLE = CONTENT_WORDS | PREDICATES | {Role.FORMAL_NOUN, Role.SUBSIDIARY}


def _compound_parts(word: Word, cutter: Cutter) -> tuple[Word, ...]:
    """国際関係 shares its statistics with 国際 and 関係; カーテン has nothing of カー."""
    parts = _cheapest_parts(word, cutter, shortest=2)
    if any(part.role not in COMMON_NOUNS for part in parts) or not parts:
        return ()
    if any(_SHORT_KATAKANA.fullmatch(part.spelling) for part in parts):
        return ()
    return parts if cutter.cost(parts) - word.cost < _MOST_COMPOUND_DISCOUNT else ()


def _split_unmarked_phrase(word: Word, cutter: Cutter, parts: tuple[Word, ...]) -> None:
    if not parts:
        return
    # 気が利く is filed as a verb, but follows what a noun follows. Its cost moves with its class.
    for own, true in (
        ((BOUNDARY_CLASS, word.left), (BOUNDARY_CLASS, parts[0].left)),
        ((word.right, BOUNDARY_CLASS), (parts[-1].right, BOUNDARY_CLASS)),
    ):
        word.cost += cutter.connection(*own) - cutter.connection(*true)
    word.parts, word.left, word.right = parts, parts[0].left, parts[-1].right
