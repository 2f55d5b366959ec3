"""Holds a lattice to the boundaries and words that the user has chosen."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Chain, Column, Flag, Word
from kkc.dictionary.katakana import EDGE, letter_codes
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.verbatim import verbatim_chains
from kkc.dictionary.word_class import FUNCTION_WORDS, SUFFIXES, role_mask
from kkc.search.lattice import Lattice, with_chains

_IS_BOUND = role_mask(FUNCTION_WORDS | SUFFIXES)
_BOUND_AT_CUT_COST = 11000
_OF_A_PHRASE = Flag.INNER | Flag.SPLIT | Flag.JOINED | Flag.EXPRESSION | Flag.ADDED


class Span(NamedTuple):
    """A stretch of the reading that must be one segment."""

    start: int
    end: int
    words: tuple[Word, ...] = ()
    """The words that it must have, if they are chosen."""
    resized: bool = False


def loose_words(start: int, words: Iterable[Word]) -> list[Chain]:
    """Each word by itself, free of any phrase that it was in."""
    chains = []
    for word in words:
        chains.append(Chain(start, (word._replace(flags=word.flags & ~_OF_A_PHRASE),)))
        start += word.length
    return chains


def constrain(lattice: Lattice, spans: Sequence[Span], dictionary: SystemDictionary) -> Lattice:
    size = len(lattice.reading)
    cuts = sorted({0, size, *(edge for span in spans for edge in (span.start, span.end))})
    chosen = [chain for span in spans for chain in loose_words(span.start, span.words)]
    is_cut, is_chosen = np.zeros((2, size + 1), bool)
    is_cut[cuts] = True
    for span in spans:
        is_chosen[span.start : span.end] = bool(span.words)
    starts, ends, flags = lattice.starts, lattice.ends, lattice.table[:, Column.FLAGS]
    cuts_so_far = is_cut.cumsum()
    kept = (cuts_so_far[ends - 1] == cuts_so_far[starts]) & ~is_chosen[starts]
    kept &= flags & Flag.VERBATIM == 0

    # An expression may still span segments, if it agrees with every choice.
    spellings = {(start, word.length, word.spelling) for start, (word,), _ in chosen}
    for node in (
        (~kept & ((flags & Flag.PHRASE > 0) | (lattice.entries < -1))).nonzero()[0].tolist()
    ):
        start, words, _ = lattice.chain(node, dictionary)
        edges = accumulate((word.length for word in words), initial=start)
        kept[node] = len(words) > 1 and all(
            (a, b - a, word.spelling) in spellings if is_chosen[a] else not is_cut[a + 1 : b].any()
            for (a, b), word in zip(pairwise(edges), words, strict=True)
        )

    # Whoever cuts ここで|はきものを does not mean the particle は, unless it ends the kana.
    resized_ends = [span.end for span in spans if span.resized]
    for end in resized_ends:
        kept &= (starts >= end) | (ends <= end)
    bound = kept & np.isin(starts, resized_ends) & _IS_BOUND[dictionary.roles[lattice.table[:, 0]]]
    bound &= letter_codes(lattice.reading + " ")[ends] != EDGE
    dearer = [_dearer(lattice.chain(node, dictionary)) for node in bound.nonzero()[0].tolist()]
    typed = [
        chain
        for start, end in pairwise(cuts)
        if not is_chosen[start]
        for chain in verbatim_chains(lattice.reading, start, end)
    ]
    return with_chains(lattice.only(kept & ~bound), [*chosen, *dearer, *typed], dictionary)


def _dearer(chain: Chain) -> Chain:
    first, *rest = chain.words
    return chain._replace(words=(first._replace(cost=first.cost + _BOUND_AT_CUT_COST), *rest))
