"""Finds the everyday phrase that a rare expression would wrongly push aside."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

import jaconv

from idioms.collect.jmdict import Entry
from idioms.collect.one_word_candidate import Candidate
from idioms.collect.one_word_counts import Counts

# An expression on this many modern lines is in use, whatever sounds like it.
MIN_LINES_IN_USE = 10
# A rival is seen on this many lines, and this many times as often as the expression.
MIN_RIVAL_LINES = 3
MIN_RIVAL_RATIO = 3
_PARTICLES = ("", *"のがをにはもとで")
_ENDINGS = ("と", "に", "の", "する", "して", "した", "だ")


class Homophones:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._common: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            if entry.spellings and entry.spellings[0].priority and not entry.usually_kana:
                self._common[jaconv.kata2hira(entry.readings[0].text)].add(entry.spellings[0].text)
        for ending in _ENDINGS:
            self._common[ending].add(ending)

    def of(self, candidate: Candidate) -> set[str]:
        """The ways to write its reading as one common word, or as two around a particle."""
        reading = candidate.reading
        found = set(self._common.get(reading, ()))
        for cut, particle in product(range(1, len(reading)), _PARTICLES):
            if reading.startswith(particle, cut):
                heads = self._common.get(reading[:cut], ())
                tails = self._common.get(reading[cut + len(particle) :], ())
                found |= {head + particle + tail for head, tail in product(heads, tails)}
        if candidate.inflects:
            found = {text for text in found if text[-1] == reading[-1]}
        return found - set(candidate.spellings)

    def rival_of(self, candidate: Candidate, counts: Counts) -> str | None:
        def lines(spelling: str) -> int:
            return sum(counts.modern[probe] for probe in candidate.probes(spelling))

        own = sum(map(lines, candidate.spellings))
        rival = max(sorted(self.of(candidate)), key=lines, default=None)
        if rival is None or own >= MIN_LINES_IN_USE:
            return None
        return rival if lines(rival) >= max(MIN_RIVAL_LINES, MIN_RIVAL_RATIO * own) else None
