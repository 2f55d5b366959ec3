"""Everything that decides which words a reading holds, and what they cost."""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Chain, Flag
from kkc.dictionary.model import Model
from kkc.dictionary.system import SystemDictionary
from kkc.learning.profile import Profile
from kkc.learning.recall import Recall
from kkc.learning.words.lookup import suppressed_spans, user_chains
from kkc.search.lattice import Lattice, build_lattice, plain_word, with_chains
from kkc.search.weights import Weights

_LAST_RESORT_COST = 15000
_EXTRA_WORD_DISCOUNT = -1500


class Engine(NamedTuple):
    dictionary: SystemDictionary
    model: Model
    weights: Weights
    profile: Profile | None = None
    today: int = 0
    """A date's ordinal."""
    extra_words: tuple[tuple[str, str], ...] = ()
    """Readings and spellings that only the user's expressions have."""
    favoured: tuple[int, ...] = ()
    """The keys of the words of those expressions."""

    @property
    def recall(self) -> Recall | None:
        if self.profile and len(self.profile.history) and "learned" not in self.weights.without:
            return Recall(self.profile.history, self.today)
        return None

    def suppressed(self, reading: str) -> list[tuple[int, int, str]]:
        has_words = self.profile and len(self.profile.words)
        return suppressed_spans(self.profile.words, reading) if self.profile and has_words else []

    def lattice(self, reading: str) -> Lattice:
        chains = [
            Chain(start, (plain_word(found, spelling, Flag.USER),), _EXTRA_WORD_DISCOUNT)
            for found, spelling in self.extra_words
            for start in range(len(reading))
            if reading.startswith(found, start)
        ]
        if self.profile and len(self.profile.words):
            chains += user_chains(self.profile.words, reading, self.dictionary)
        if recall := self.recall:
            chains += recall.chains(reading)
        model = None if "corpus-words" in self.weights.without else self.model
        lattice = build_lattice(reading, self.dictionary, model, self.weights.dropped_kinds, chains)
        spans = self.suppressed(reading)
        return _without(lattice, spans, self.dictionary) if spans else lattice


def _without(
    lattice: Lattice, spans: list[tuple[int, int, str]], dictionary: SystemDictionary
) -> Lattice:
    kept, ends = np.ones(len(lattice.starts), bool), lattice.ends
    for start, end, text in spans:
        for node in ((lattice.starts <= start) & (ends >= end)).nonzero()[0].tolist():
            chain = lattice.chain(node, dictionary)
            kept[node] &= not spells(chain, start, end, text)
    # Suppressing a lone kana must not leave the reading without a path.
    kana = [
        Chain(start, (plain_word(text, text)._replace(cost=_LAST_RESORT_COST),))
        for start, end, text in spans
        if end - start == 1 and text == lattice.reading[start]
    ]
    return with_chains(lattice.only(kept), kana, dictionary)


def spells(chain: Chain, start: int, end: int, text: str) -> bool:
    """Whether whole words of a chain write a stretch of the reading as `text`."""
    position, inside = chain.start, []
    for word in chain.words:
        if start <= position and position + word.length <= end:
            inside.append(word)
        position += word.length
    whole = sum(word.length for word in inside) == end - start
    return whole and "".join(word.spelling for word in inside) == text
