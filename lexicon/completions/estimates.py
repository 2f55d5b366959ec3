"""How common each word and phrase is, by each source that the table is compiled from."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import exp
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import COST_PER_NAT, Array, Column, Flag, Word, new_word, token_of
from kkc.dictionary.model import Model
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import NOUN_CLASS, Role
from kkc.lattice.source import Vocabulary
from kkc.search.matching import words_written
from kkc.text.kana import to_katakana
from lexicon.completions.counts import IDIOM, Count
from lexicon.completions.shapes import REQUESTS, is_whole
from lexicon.word_classes import ROLES

_DICTIONARY_WEIGHT, _CORPUS_WEIGHT = 0.6, 0.4
"""The dictionary's costs come from web pages, and the corpus has chat, work and reviews."""
_ADDED_WEIGHT = 0.25
"""The cost of an entry that only an expression table has is a guess, and a generous one."""
_RAREST_ENTRY = exp(-18.5)
_NOUN_SHARE = 0.1


class Estimate(NamedTuple):
    reading: str
    words: Sequence[Word]
    share: float
    """Of all the words of a text, how many start this. Estimates of one text add up."""


def of_entries(
    dictionary: SystemDictionary, class_shares: Array, counts: Sequence[Count]
) -> Iterator[Estimate]:
    """The dictionary's words and phrases, by their costs and by the corpus."""
    rows = dictionary.full_rows(np.arange(dictionary.reading_starts[-1]))
    shares = class_shares[rows[:, Column.LEFT]] * np.exp(-rows[:, Column.COST] / COST_PER_NAT)
    shares += 1e-30
    _, spellings = np.unique(rows[:, Column.TOKEN], return_inverse=True)
    # A counted spelling is divided among its readings and classes as the dictionary divides it.
    counted = _counted(rows, counts) * shares / np.bincount(spellings, shares)[spellings]
    shares[rows[:, Column.FLAGS] & Flag.ADDED > 0] *= _ADDED_WEIGHT
    shares = _DICTIONARY_WEIGHT * shares + _CORPUS_WEIGHT * counted
    may_end = np.array([is_whole(number, REQUESTS[0]) for number in range(len(ROLES))])
    for entry in (may_end[rows[:, Column.RIGHT]] & (shares > _RAREST_ENTRY)).nonzero()[0].tolist():
        words = dictionary.chain(entry).words
        if is_whole(words[-1].right, words[-1].spelling) and not _is_casual(words[-1]):
            yield Estimate(dictionary.names(entry).reading, words, shares.item(entry))


def of_counted_phrases(dictionary: SystemDictionary, counts: Sequence[Count]) -> Iterator[Estimate]:
    @cache
    def word(spelling: str, word_class: int) -> Word:
        for entry in dictionary.entries_spelled(spelling):
            first, *others = dictionary.chain(entry).words
            if first.left == word_class and not others:
                return first
        return new_word(spelling, 0, word_class, ROLES[word_class], 0)

    for reading, words, cost in counts:
        if reading:
            yield Estimate(reading, [word(*each) for each in words], _CORPUS_WEIGHT * exp(-cost))


def of_corpus_words(model: Model) -> Iterator[Estimate]:
    for reading, number in model.new_words.iteritems():
        word = new_word(to_katakana(reading), len(reading), NOUN_CLASS, Role.NOUN, 0)
        share = _NOUN_SHARE * exp(-model.new_word_costs.item(number) / COST_PER_NAT)
        yield Estimate(reading, [word], _CORPUS_WEIGHT * share)


def words_of(reading: str, text: str, dictionary: SystemDictionary) -> Sequence[Word]:
    """For a listed text. One that the dictionary cannot make up is a noun."""
    for entry in dictionary.entries_read(reading):
        if dictionary.spelling(entry) == text:
            return dictionary.chain(entry).words
    noun = new_word(text, len(reading), NOUN_CLASS, Role.NOUN, 0)
    return words_written(reading, text, Vocabulary(dictionary)) or [noun]


def _is_casual(word: Word) -> bool:
    """楽しー borrows the statistics of 楽しい, and would be offered beside it."""
    return word.role != Role.NUMBER and word.token != token_of(word.spelling, Role(word.role))


def _counted(rows: Array, counts: Sequence[Count]) -> Array:
    shares = {
        token_of(count.text, ROLES[count.words[0][1]]): exp(-count.cost)
        for count in counts
        if not count.reading and count.words[0][1] != IDIOM
    }
    found = np.array([shares.get(token, 0.0) for token in rows[:, Column.TOKEN].tolist()])
    return np.asarray(found * (rows[:, Column.FLAGS] & Flag.PHRASE == 0))
