"""Reads the text left of the cursor into words."""

from collections.abc import Sequence

import numpy as np

from kkc.dictionary.entry import Chain, Column, Flag, Word, new_word, script_flag
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.verbatim import verbatim_chains
from kkc.dictionary.word_class import BOUNDARY_CLASS, NOUN_CLASS, Role
from kkc.search.lattice import Lattice, with_chains
from kkc.search.paths import Context
from kkc.search.sweep import Sweep
from kkc.search.topic import HAS_VECTOR

LONGEST_CONTEXT = 64
"""Only this many characters at the end of the context count."""
_SENTENCE_WORDS = 8
_UNKNOWN_COST = 12000


def read_context(text: str, dictionary: SystemDictionary) -> Context:
    text = text[-LONGEST_CONTEXT:].encode(errors="replace").decode()
    return context_of(written_words(text, dictionary)) if text.strip() else Context()


def context_of(words: Sequence[Word], earlier: Context | None = None) -> Context:
    """The context after some words, which may follow an `earlier` one."""
    earlier = earlier or Context()
    topic = [*earlier.topic, *(word for word in words if HAS_VECTOR[word.role])]
    sentence: list[Word] = []
    for word in [*earlier.words, *words][-_SENTENCE_WORDS:]:
        if word.role == Role.FULL_STOP or word.spelling in ("\n", "\r"):
            sentence.clear()
        else:
            sentence.append(word._replace(flags=word.flags & ~Flag.INNER))
    return Context(sentence, topic)


def written_words(text: str, dictionary: SystemDictionary) -> list[Word]:
    """The cheapest words for a written text, by the dictionary's costs."""
    starts, entries = dictionary.find_spellings(text)
    table = dictionary.entries.take(entries, axis=0).astype(np.intp)
    table[:, Column.LENGTH] = table[:, Column.WIDTH]
    chains = [chain for chain in verbatim_chains(text) if not _is_japanese(chain.words[0])]
    covered = np.zeros(len(text), bool)
    covered[starts[table[:, Column.LENGTH] == 1]] = True
    for chain in chains:
        covered[chain.start] = True
    for start in (~covered).nonzero()[0].tolist():
        chains.append(
            Chain(start, (new_word(text[start], 1, NOUN_CLASS, Role.NOUN, _UNKNOWN_COST),))
        )
    lattice = with_chains(Lattice(text, starts, table, entries, ()), chains, dictionary)
    costs = lattice.table[:, Column.COST]
    nodes = Sweep(lattice, costs, dictionary.connections, BOUNDARY_CLASS).cheapest_nodes()
    return [word for node in nodes for word in lattice.chain(node, dictionary).words]


def _is_japanese(word: Word) -> bool:
    return word.role == Role.NOUN or bool(script_flag(word.spelling))
