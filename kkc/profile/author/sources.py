"""What is kept of each learned file, and the sum of them that conversion uses."""

import os
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.profile.author.counts import Counts
from kkc.profile.author.tally import Tally, summed
from kkc.profile.author.terms import MOST_TERMS, Term, TermList, total_uses

MOST_COUNTS = 1_000_000
"""Beyond this the rarest are left out of the sum, which every front end holds in memory."""
PRINT = np.dtype("<u8")


class Source(NamedTuple):
    path: str
    day: int
    characters: int
    digest: bytes
    """Of its prose, to see that it has not changed."""
    prints: Array
    """The fingerprints of the passages that were counted here, and in no other source."""
    tally: Tally
    terms: Mapping[Term, int]

    def packed(self) -> list[Any]:
        terms = [[*term, uses] for term, uses in self.terms.items()]
        head = os.fsencode(self.path), self.day, self.characters, self.digest
        return [*head, self.prints.tobytes(), self.tally.packed(), terms]

    @classmethod
    def unpacked(cls, fields: Sequence[Any]) -> "Source":
        path, day, characters, digest, prints, tally, terms = fields
        uses = {Term._make(term[:-1]): term[-1] for term in terms}
        arrays = np.frombuffer(prints, PRINT), Tally.unpacked(tally)
        return cls(os.fsdecode(path), day, characters, digest, *arrays, uses)


class Summary:
    """It is never altered."""

    def __init__(self, tally: Tally, terms: Mapping[str, TermList]) -> None:
        self.tally, self.terms = tally, terms
        self.counts = Counts([tally]) if len(tally.keys) else None

    @classmethod
    def of(cls, sources: Collection[Source]) -> "Summary":
        uses = total_uses(source.terms for source in sources)
        tally = summed([source.tally for source in sources]).commonest(MOST_COUNTS)
        return cls(tally, {kind: TermList.of(uses, kind) for kind in MOST_TERMS})

    def packed(self) -> list[Any]:
        return [self.tally.packed(), {kind: terms.packed() for kind, terms in self.terms.items()}]

    @classmethod
    def unpacked(cls, fields: Sequence[Any]) -> "Summary":
        tally, terms = fields
        return cls(Tally.unpacked(tally), {kind: TermList(*terms[kind]) for kind in MOST_TERMS})


NO_SUMMARY = Summary(Tally(), dict.fromkeys(MOST_TERMS, TermList()))
