"""Every word that a reading could hold."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import (
    LARGEST_NAMED_NUMBER,
    Array,
    Chain,
    Column,
    Flag,
    Word,
    new_word,
    number_token,
    script_flag,
)
from kkc.dictionary.katakana import guess_katakana
from kkc.dictionary.model import Model
from kkc.dictionary.numbers import NumberMatch, find_numbers
from kkc.dictionary.system import LONGEST_ENTRY, SystemDictionary
from kkc.dictionary.verbatim import verbatim_chains
from kkc.dictionary.word_class import COUNTER_CLASS, DIGITS_CLASS, NAME_CLASS, NOUN_CLASS, Role
from kkc.text.kana import to_katakana

GUESS = -1
"""The entry of a guessed word. Lower numbers stand for chains: -2 is the first."""

_GUESS_COST = 3000
_GUESS_LETTER_SHARE = 0.7
_TYPED_NUMBER_COST = 2000
_SPELLED_NUMBER_COST = 2200
# に, ご and せん are far more often words than numbers, unless a counter follows.
_BARE_NUMBER_COSTS = {1: 3000, 2: 1800, 3: 500}
_PLAIN_WORD_COST = 8000
_COUNTER_COST = 1200
_HOMOPHONE_COST = 1500  # 専念 and 山菜 against 1000年 and 3歳.
_VALUE_COST, _DIGIT_COST = 500, 900


class Lattice(NamedTuple):
    """One row for each node, ordered by start. A phrase is still a single node."""

    reading: str
    starts: Array
    table: Array
    entries: Array
    chains: Sequence[Chain]

    @property
    def ends(self) -> Array:
        return np.asarray(self.starts + self.table[:, Column.LENGTH])

    def only(self, nodes: Array) -> "Lattice":
        return self._replace(
            starts=self.starts[nodes], table=self.table[nodes], entries=self.entries[nodes]
        )

    def chain(self, node: int, dictionary: SystemDictionary) -> Chain:
        start, entry = self.starts.item(node), self.entries.item(node)
        if entry >= 0:
            return dictionary.chain(start, entry)
        if entry < GUESS:
            return self.chains[GUESS - 1 - int(entry)]
        _, _, cost, flags, letters, length, _, _ = self.table[node].tolist()
        spelling = to_katakana(self.reading[start : start + length])
        word = new_word(spelling, length, NAME_CLASS, Role.NAME, cost, flags)
        return Chain(start, (word._replace(reading_cost=letters),))


def build_lattice(
    reading: str,
    dictionary: SystemDictionary,
    model: Model | None,
    dropped_kinds: int = 0,
    extra: Iterable[Chain] = (),
) -> Lattice:
    starts, entries = dictionary.find_readings(reading)
    table = dictionary.entries.take(entries, axis=0)
    if dropped_kinds:
        flags = table[:, Column.FLAGS]
        kept = (flags & Flag.ADDED == 0) | (flags & dropped_kinds == 0)
        starts, entries, table = starts[kept], entries[kept], table[kept]
    guess_starts, guesses = _guesses(reading, dictionary)
    lattice = Lattice(
        reading,
        np.concatenate((starts, guess_starts)),
        np.concatenate((table, guesses)),
        np.concatenate((entries, np.full(len(guesses), GUESS))),
        (),
    )
    chains = [*verbatim_chains(reading), *_number_chains(reading, dictionary), *extra]
    if model:
        chains += _corpus_words(reading, model)
    return with_chains(lattice, chains, dictionary)


def with_chains(lattice: Lattice, chains: Iterable[Chain], dictionary: SystemDictionary) -> Lattice:
    chains = list(chains)
    rows = np.array([(chain.start, *_row(chain, dictionary)) for chain in chains], np.intp)
    rows = rows.reshape(-1, 1 + Column.COUNT)
    first = GUESS - 1 - len(lattice.chains)
    starts = np.concatenate((lattice.starts, rows[:, 0]))
    return Lattice(
        lattice.reading,
        starts,
        np.concatenate((lattice.table, rows[:, 1:])),
        np.concatenate((lattice.entries, np.arange(first, first - len(chains), -1))),
        [*lattice.chains, *chains],
    ).only(starts.argsort(kind="stable"))


def chain_cost(chain: Chain, dictionary: SystemDictionary) -> int:
    joints = sum(dictionary.connections.item(a.right, b.left) for a, b in pairwise(chain.words))
    return int(chain.discount + joints + sum(word.cost for word in chain.words))


def _row(chain: Chain, dictionary: SystemDictionary) -> tuple[int, ...]:
    words = chain.words
    if len(words) == 1 and not chain.discount:
        return words[0][:8]
    cost = chain_cost(chain, dictionary)
    length = sum(word.length for word in words)
    return words[0].left, words[-1].right, cost, words[0].flags, 0, length, 0, words[-1].role


def _guesses(reading: str, dictionary: SystemDictionary) -> tuple[Array, Array]:
    starts, lengths, costs = guess_katakana(reading, dictionary.katakana_costs)
    table = np.empty((len(starts), Column.COUNT), np.intp)
    table[:] = NAME_CLASS, NAME_CLASS, 0, Flag.GUESSED | Flag.KATAKANA, 0, 0, 0, Role.NAME
    table[:, Column.COST] = _GUESS_COST + costs * _GUESS_LETTER_SHARE
    table[:, Column.READING_COST] = costs
    table[:, Column.LENGTH] = table[:, Column.WIDTH] = lengths
    return starts, table


def _number_chains(reading: str, dictionary: SystemDictionary) -> Iterator[Chain]:
    for match in find_numbers(reading):
        yield _number_chain(match, dictionary.is_common_noun(reading[match.start : match.end]))


def _number_chain(match: NumberMatch, sounds_like_a_word: bool) -> Chain:
    length = match.number_end - match.start
    cost = _TYPED_NUMBER_COST if match.typed else _SPELLED_NUMBER_COST
    if not match.typed and not match.counter:
        cost += _BARE_NUMBER_COSTS.get(length, 0)
    if sounds_like_a_word and match.counter:
        cost += _HOMOPHONE_COST
    flags = 0 if match.typed else Flag.SPELLED_NUMBER
    token = number_token(match.value)
    number = new_word(match.text, length, DIGITS_CLASS, Role.NUMBER, cost, flags, token)
    if not match.typed and (match.value is None or match.value > LARGEST_NAMED_NUMBER):
        # N-grams know only such a number's length, and leave out how many others share it.
        number = number._replace(reading_cost=_VALUE_COST + _DIGIT_COST * min(len(match.text), 4))
    if not match.counter:
        return Chain(match.start, (number,))
    counter = new_word(
        match.counter,
        match.end - match.number_end,
        COUNTER_CLASS,
        Role.COUNTER,
        _COUNTER_COST + match.counter_cost,
        script_flag(match.counter) | Flag.INNER,
    )
    return Chain(match.start, (number, counter))


def _corpus_words(reading: str, model: Model) -> Iterator[Chain]:
    prefixes = model.new_words.iter_prefixes_with_ids
    for start in range(len(reading)):
        for found, number in prefixes(reading[start : start + LONGEST_ENTRY]):
            cost, flags = model.new_word_costs.item(number), Flag.CORPUS | Flag.KATAKANA
            word = new_word(to_katakana(found), len(found), NOUN_CLASS, Role.NOUN, cost, flags)
            yield Chain(start, (word,))


def plain_word(reading: str, spelling: str, flags: int = 0) -> Word:
    """A noun for a text that no words make up: a symbol, a date, the reading itself."""
    return new_word(
        spelling,
        len(reading),
        NOUN_CLASS,
        Role.NOUN,
        _PLAIN_WORD_COST,
        flags | script_flag(spelling),
    )
