"""A candidate expression, and the choice of its usual spelling."""

from dataclasses import dataclass
from enum import Enum, auto

from idioms.collect.one_word_counts import Counts
from idioms.collect.splitting import Split

# A spelling displaces the dictionary's first only on this many modern lines or more.
MIN_LINES_TO_LEAD = 3
# Another spelling is in real use with this many modern lines and this share of the first's.
MIN_LINES_FOR_ALSO = 3
MIN_SHARE_FOR_ALSO = 0.1
_SURU_FORMS = ("する", "した", "して", "しな", "しま")
# Any adverb in と takes として, so that does not show a verb.
_TO_SURU_FORMS = ("する", "した", "してい", "しま")


class Kind(Enum):
    PROVERB = auto()
    FOUR_CHARACTERS = auto()
    PHRASE = auto()
    ADJECTIVE = auto()
    ADVERB = auto()
    LISTED = auto()


@dataclass(frozen=True)
class Candidate:
    kind: Kind
    spellings: tuple[str, ...]
    """Unsplit, with the source's preference first."""
    reading: str
    inflects: str | None
    source: str
    min_lines: int = 0
    """How many lines of the corpus must hold it."""
    parts: Split | None = None
    """Its split, if the source gives one."""

    def probes(self, spelling: str) -> tuple[str, ...]:
        """The strings whose counts add up to a spelling's, in all its inflected forms."""
        if self.inflects == "verb" and spelling.endswith("する"):
            forms = _TO_SURU_FORMS if spelling.endswith("とする") else _SURU_FORMS
            return tuple(spelling[:-2] + form for form in forms)
        if self.inflects == "adjective":
            return tuple(spelling[:-1] + ending for ending in ("い", "く", "かっ", "さ"))
        return (spelling[:-1],) if self.inflects else (spelling,)

    def is_attested(self, counts: Counts) -> bool:
        probes = {probe for spelling in self.spellings for probe in self.probes(spelling)}
        return sum(map(counts.anywhere, probes)) >= self.min_lines

    def usual_spellings(self, counts: Counts) -> list[str]:
        """The most usual modern spelling, then the others in real use."""
        lines = self._modern_lines(counts)
        ranked = sorted(self.spellings, key=lambda spelling: -lines[spelling])
        first = ranked[0] if lines[ranked[0]] >= MIN_LINES_TO_LEAD else self.spellings[0]
        floor = max(MIN_LINES_FOR_ALSO, MIN_SHARE_FOR_ALSO * lines[first])
        return [first, *(other for other in ranked if other != first and lines[other] >= floor)]

    def _modern_lines(self, counts: Counts) -> dict[str, int]:
        found = {
            spelling: sum(counts.modern[probe] for probe in self.probes(spelling))
            for spelling in self.spellings
        }
        # Every line with 背水の構え also counts for 背水の構, which has not earned it.
        return {
            spelling: lines
            - sum(found[other] for other in found if self._is_inside(spelling, other))
            for spelling, lines in found.items()
        }

    def _is_inside(self, spelling: str, other: str) -> bool:
        return spelling != other and self.probes(spelling)[0] in self.probes(other)[0]
