"""Standard spellings, and the words that a document spells in more than one way."""

from kkc.analysis.spellings.consistency import Inconsistency, Place, Spelling, find_inconsistencies
from kkc.analysis.spellings.departures import Departure, find_departures
from kkc.analysis.spellings.normalization import Change, Normalization, normalize, normalize_lines

__all__ = [
    "Change",
    "Departure",
    "Inconsistency",
    "Normalization",
    "Place",
    "Spelling",
    "find_departures",
    "find_inconsistencies",
    "normalize",
    "normalize_lines",
]
