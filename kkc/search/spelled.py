"""The cheapest words for a written text: the lattice and its sweep, keyed by spelling."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from kkc.dictionary.counters import counters_spelled
from kkc.dictionary.entry import Chain, Column, Flag, Word, new_word, number_token, script_flag
from kkc.dictionary.numbers import set_words
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.verbatim import mark_class, verbatim_chains
from kkc.dictionary.word_class import BOUNDARY_CLASS, COUNTER_CLASS, DIGITS_CLASS, NOUN_CLASS, Role
from kkc.dictionary.written_numbers import parse_written_number
from kkc.search.lattice import Lattice, with_chains
from kkc.search.sweep import Sweep

_UNKNOWN_COST = 12000
_KATAKANA_COST = 9500
_NUMBER_COST = 2500
# A common counter beats the names that are spelled like it (一本), and a rare one does not (八戸).
_EVEN_COUNTER_COST, _COUNTER_SCALE = 1200, 3
_LONGEST_COUNTER = 2
_COMPOUND_PARTICLE_CLASSES = (328, 392, 394, 395, 396, 397, 398)
_SPACES = re.compile(r"\s{2,}")
_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー]{1,39}")
_NUMERAL = re.compile(
    "[0-9０-９〇一二三四五六七八九十百千][0-9０-９,〇一二三四五六七八九十百千万億兆]*(?<!,)"
)


def spelled_path(
    text: str, dictionary: SystemDictionary, fine: bool = False, extra: Iterable[Chain] = ()
) -> list[tuple[int, Word]]:
    """Each word with its entry's number, which is -1 for a word that the dictionary lacks.

    `fine` is for a whole text, not a context that goes on. It also cuts what the converter takes
    for one particle: と/いう, に/ついて.
    """
    starts, entries = dictionary.find_spellings(text)
    table = dictionary.entries.take(entries, axis=0).astype(np.intp)
    table[:, Column.LENGTH] = table[:, Column.WIDTH]
    chains = [chain for chain in verbatim_chains(text) if not _is_japanese(chain.words[0])]
    covered = np.zeros(len(text), bool)
    covered[starts[table[:, Column.LENGTH] == 1]] = True
    for chain in chains:
        covered[chain.start] = True
    chains += [_unknown(at, text[at], _UNKNOWN_COST) for at in (~covered).nonzero()[0].tolist()]
    chains += [_unknown(run.start(), run[0], _KATAKANA_COST) for run in _KATAKANA.finditer(text)]
    chains += [*_numbers(text), *extra]
    chains += [_symbol(run.start(), run[0]) for run in _SPACES.finditer(text)]
    lattice = with_chains(Lattice(text, starts, table, entries, ()), chains, dictionary)
    costs = lattice.table[:, Column.COST]
    if fine:
        ends = lattice.table[:, (Column.LEFT, Column.RIGHT)]
        costs = costs + _UNKNOWN_COST * np.isin(ends, _COMPOUND_PARTICLE_CLASSES).any(axis=1)
    path: list[tuple[int, Word]] = []
    for node in Sweep(lattice, costs, dictionary.connections, BOUNDARY_CLASS).cheapest_nodes(
        ends=fine
    ):
        entry, words = lattice.entries.item(node), lattice.chain(node, dictionary).words
        parts = dictionary.part_entries(entry) if entry >= 0 else [-1] * len(words)
        path += zip(parts, words, strict=True)
    return path


def _unknown(start: int, text: str, cost: int) -> Chain:
    word = new_word(text, len(text), NOUN_CLASS, Role.NOUN, cost, Flag.GUESSED | script_flag(text))
    return Chain(start, (word,))


def _symbol(start: int, text: str) -> Chain:
    word_class, role, token = mark_class(text)
    return Chain(start, (new_word(text, len(text), word_class, role, 0, Flag.VERBATIM, token),))


def _numbers(text: str) -> Iterator[Chain]:
    """二千五百 and 12万 are one word each, and a counter may follow, as in conversion."""
    for run in _NUMERAL.finditer(text):
        if (value := parse_written_number(run[0])) is None:
            continue
        row = len(run[0]), DIGITS_CLASS, Role.NUMBER, _NUMBER_COST, 0, number_token(value)
        number = new_word(run[0], *row)
        if len(run[0]) > 1:
            yield Chain(run.start(), (number,))
        for end in range(run.end() + 1, min(run.end() + _LONGEST_COUNTER, len(text)) + 1):
            spelling = text[run.end() : end]
            costs = [row.cost for _, _, row in counters_spelled(spelling) if row.follows(value)]
            if costs and text[run.start() : end] not in _set_spellings():
                cost = _COUNTER_SCALE * (min(costs) - _EVEN_COUNTER_COST)
                counter = new_word(spelling, len(spelling), COUNTER_CLASS, Role.COUNTER, cost)
                yield Chain(run.start(), (number, counter))


@cache
def _set_spellings() -> frozenset[str]:
    return frozenset(spelling for _, spelling in set_words())


def _is_japanese(word: Word) -> bool:
    return word.role == Role.NOUN or bool(script_flag(word.spelling))
