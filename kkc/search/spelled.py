"""The cheapest words for a written text: the lattice and its sweep, keyed by spelling."""

import re

import numpy as np

from kkc.dictionary.entry import Chain, Column, Flag, Word, new_word, number_token, script_flag
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.verbatim import verbatim_chains
from kkc.dictionary.word_class import BOUNDARY_CLASS, DIGITS_CLASS, NOUN_CLASS, Role
from kkc.dictionary.written_numbers import parse_written_number
from kkc.search.lattice import Lattice, with_chains
from kkc.search.sweep import Sweep

_UNKNOWN_COST = 12000
_KATAKANA_COST = 9500
_NUMBER_COST = 2500
_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー]{1,39}")
_NUMERAL = re.compile(
    "[0-9０-９〇一二三四五六七八九十百千][0-9０-９,〇一二三四五六七八九十百千万億兆]*(?<!,)"
)


def spelled_path(text: str, dictionary: SystemDictionary) -> list[tuple[int, Word]]:
    """Each word with its entry's number, which is -1 for a word that the dictionary lacks."""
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
    chains += _numbers(text)
    lattice = with_chains(Lattice(text, starts, table, entries, ()), chains, dictionary)
    costs = lattice.table[:, Column.COST]
    path = []
    for node in Sweep(lattice, costs, dictionary.connections, BOUNDARY_CLASS).cheapest_nodes():
        entry, words = lattice.entries.item(node), lattice.chain(node, dictionary).words
        parts = dictionary.part_entries(entry) if entry >= 0 else [-1]
        path += zip(parts, words, strict=True)
    return path


def _unknown(start: int, text: str, cost: int) -> Chain:
    word = new_word(text, len(text), NOUN_CLASS, Role.NOUN, cost, Flag.GUESSED | script_flag(text))
    return Chain(start, (word,))


def _numbers(text: str) -> list[Chain]:
    """二千五百 and 12万 are one word each, as they are in conversion."""
    chains = []
    for run in _NUMERAL.finditer(text):
        if len(run[0]) > 1 and (value := parse_written_number(run[0])) is not None:
            row = len(run[0]), DIGITS_CLASS, Role.NUMBER, _NUMBER_COST, 0, number_token(value)
            chains.append(Chain(run.start(), (new_word(run[0], *row),)))
    return chains


def _is_japanese(word: Word) -> bool:
    return word.role == Role.NOUN or bool(script_flag(word.spelling))
