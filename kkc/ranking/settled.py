"""Writes a word that the user has settled on in place of its rival, whatever the model says.

A cost in the search could not do this: a bonus that beats any 渡辺 would also cut into other words.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from kkc.dictionary.entry import BOUNDARY, COST_PER_NAT, Flag, Word
from kkc.dictionary.hashed_table import combine_one
from kkc.dictionary.model import Model
from kkc.dictionary.word_class import COMPOUND_ELEMENTS, CONTENT_WORDS, Role
from kkc.search.costs import Costs
from kkc.search.path import Path

_WORST_FIT = 3 * COST_PER_NAT
"""How much worse than its rival a word may join what follows. 上長な is no Japanese."""


def in_rivals_place(path: Path, index: int, chosen: Sequence[Word], costs: Costs) -> Word:
    """The form of the chosen word that fits best, or the path's own word if that must stay."""
    rival = path.words[index]
    following = path.words[index + 1] if index + 1 < len(path.words) else BOUNDARY
    if _is_bound(path, index, costs.model):
        return rival

    def joint(word: Word) -> int:
        return int(costs.dictionary.connections[word.right, following.left])

    best = min(chosen, key=joint)
    if rival.role != Role.NAME and joint(best) > joint(rival) + _WORST_FIT:
        return rival
    return best._replace(flags=best.flags | Flag.LEARNED | rival.flags & (Flag.SPLIT | Flag.JOINED))


def _is_bound(path: Path, index: int, model: Model) -> bool:
    """Whether a word is part of an expression, a compound, or a known full name: 渡辺謙."""
    words, word = path.words, path.words[index]
    if word.flags & (Flag.ONE_WORD | Flag.MULTI_WORD):
        return True
    if any(link.expression and index in link[:2] for link in path.links):
        return True
    near = words[max(index - 1, 0) : index + 2]
    if word.role == Role.NAME:
        return any(_are_one_name(left, right, model) for left, right in pairwise(near))
    return any({left.role, right.role} <= COMPOUND_ELEMENTS for left, right in pairwise(near))


def _are_one_name(left: Word, right: Word, model: Model) -> bool:
    if not {left.role, right.role} <= CONTENT_WORDS:
        return False
    if right.flags & Flag.INNER:
        return True
    pair = np.array([combine_one(left.token, right.token)], np.uint64)
    return left.role == right.role == Role.NAME and bool(model.bigrams(pair).seen[0])
