"""A compound's tree as the user has corrected it, in whichever spelling."""

from collections.abc import Iterable
from difflib import SequenceMatcher
from itertools import pairwise

from kkc.analysis.compounds import CompoundParser, Link, Part

CORRECTION = "correction"

Tree = tuple[tuple[Part, ...], tuple[Link, ...]]


def parse_standard(standard: str, spellings: Iterable[str], parser: CompoundParser) -> Tree:
    """The spelling with the most corrected links gives the tree, and the first wins a tie."""
    compound = parser.parse(standard)
    tree, most = (compound.parts, compound.links), 0
    for spelling in dict.fromkeys(spellings):
        other = compound if spelling == standard else parser.parse(spelling)
        if (count := sum(link.evidence == CORRECTION for link in other.links)) > most:
            starts = [_place_in(standard, spelling, part.start) for part in other.parts[1:]]
            spans = list(pairwise([0, *starts, len(standard)]))
            if all(start < end for start, end in spans):
                parts = tuple(Part(standard[start:end], start, end) for start, end in spans)
                tree, most = (parts, other.links), count
    return tree


def _place_in(standard: str, spelling: str, place: int) -> int:
    """What the standard spelling adds goes to the part before: 売上|管理 gives 売り上げ|管理."""
    blocks = SequenceMatcher(None, spelling, standard).get_opcodes()
    _, start, _, new_start, new_end = next(block for block in blocks if place < block[2])
    return min(new_start + place - start, new_end)
