"""Analysis of written Japanese. The names in `__all__` are public; every submodule is private."""

from typing import TYPE_CHECKING

from kkc.lazy import lazy_names

if TYPE_CHECKING:
    from kkc.analysis.analysis import Analysis, Boundary, Unit, Word
    from kkc.analysis.analyzer import Analyzer
    from kkc.analysis.compounds import Compound, Link, Part
    from kkc.analysis.glossary import Equivalent, Glossary, GlossEntry
    from kkc.analysis.spellings import (
        Change,
        Departure,
        Inconsistency,
        Normalization,
        Place,
        Spelling,
    )

__all__ = [
    "Analysis",
    "Analyzer",
    "Boundary",
    "Change",
    "Compound",
    "Departure",
    "Equivalent",
    "GlossEntry",
    "Glossary",
    "Inconsistency",
    "Link",
    "Normalization",
    "Part",
    "Place",
    "Spelling",
    "Unit",
    "Word",
]

if not TYPE_CHECKING:
    __getattr__ = lazy_names(
        __name__,
        {
            "analysis": "Analysis Boundary Unit Word",
            "analyzer": "Analyzer",
            "compounds": "Compound Link Part",
            "glossary": "Equivalent GlossEntry Glossary",
            "spellings": "Change Departure Inconsistency Normalization Place Spelling",
        },
    )
    __dir__ = __all__.copy
