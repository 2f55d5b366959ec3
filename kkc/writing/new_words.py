"""The words of a text that the dictionary lacks: in katakana, in Latin letters and in kanji."""

import re
from collections.abc import Iterator

import numpy as np

from kkc.dictionary.entry import Array, Flag, Word
from kkc.dictionary.hashed_table import combine
from kkc.dictionary.model import bundled_model
from kkc.dictionary.word_class import PREDICATES, SUFFIXES, Role, role_mask
from kkc.writing.runs import Runs, Text, runs_from
from kkc.writing.secrets import is_word

_LEAST_KATAKANA, _LEAST_LATIN, _LEAST_KANJI = 2, 3, 3
_WIDEST_KATAKANA, _WIDEST_LATIN, _WIDEST_KANJI = 24, 20, 5
_LOANWORD = re.compile("[^ーァィゥェォャュョッンヲヷ-ヺ][^ヲヷ-ヺ]{2,}")
_KANJI = re.compile("[㐀-鿿々豈-﫿\U00020000-\U0003ffff]+")
_SHORTEST_LATIN = 3
_NO_ELEMENTS = PREDICATES | {Role.NUMBER, Role.SUBSIDIARY, Role.ADVERB}
_IS_AFFIX = role_mask(SUFFIXES | {Role.PREFIX, Role.FORMAL_NOUN, Role.PRONOUN})


def new_katakana(text: Text, known: Array) -> list[Runs]:
    is_new = text.spread(list(map(_is_new_loanword, text.words)))
    return [runs.repeated(_LEAST_KATAKANA, known) for runs in _each(text, is_new, _WIDEST_KATAKANA)]


def latin_words(text: Text, known: Array) -> list[Runs]:
    is_latin = text.spread([w.width >= _SHORTEST_LATIN and is_word(w.spelling) for w in text.words])
    return [runs.repeated(_LEAST_LATIN, known) for runs in _each(text, is_latin, _WIDEST_LATIN)]


def unknown_kanji(text: Text, known: Array) -> list[Runs]:
    """An unknown word falls apart into single kanji that the model never saw together: 冪|等."""
    usable = text.spread(list(map(_is_kanji_element, text.words)))
    tokens = text.spread([word.token for word in text.words], np.uint32)
    is_single, is_affix = text.widths == 1, _IS_AFFIX[text.roles]
    is_stray = is_single & ~is_affix
    doubtful = usable & np.roll(usable, 1) & (np.roll(text.roles, 2) != Role.NUMBER)
    doubtful &= is_stray | np.roll(is_stray, 1) | is_single & np.roll(is_single, 1)
    seconds = doubtful.nonzero()[0]
    pairs = combine(tokens[seconds - 1].astype(np.uint64), tokens[seconds].astype(np.uint64))
    joins = np.zeros(len(usable), bool)
    joins[seconds[~bundled_model().bigrams(pairs).seen]] = True
    goes_on = np.roll(joins, -1)
    found = runs_from(
        text, (goes_on & ~joins).nonzero()[0], usable, joins & ~goes_on, _WIDEST_KANJI
    )
    return [runs.only(_is_joined(runs, joins)).repeated(_LEAST_KANJI, known) for runs in found]


def _is_joined(runs: Runs, joins: Array) -> Array:
    return np.asarray(joins[runs.starts[:, None] + np.arange(1, runs.length)].all(axis=1))


def _each(text: Text, wanted: Array, widest: int) -> Iterator[Runs]:
    runs = runs_from(text, wanted.nonzero()[0], wanted, wanted, widest)
    return (each for each in runs if each.length == 1)


def _is_new_loanword(word: Word) -> bool:
    flags = Flag.GUESSED | Flag.KATAKANA
    return word.flags & flags == flags and bool(_LOANWORD.fullmatch(word.spelling))


def _is_kanji_element(word: Word) -> bool:
    return word.role not in _NO_ELEMENTS and bool(_KANJI.fullmatch(word.spelling))
