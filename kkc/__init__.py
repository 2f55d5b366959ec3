"""Kana-kanji conversion. The names in `__all__` are public; every submodule is private."""

from typing import TYPE_CHECKING

from kkc.errors import KkcError, KkcWarning
from kkc.lazy import lazy_names

if TYPE_CHECKING:
    from kkc.conversion import Candidate, Conversion, Segment
    from kkc.converter import Converter
    from kkc.explanation import Dependency, Explanation, Expression
    from kkc.profile.history import History, LearnedItem
    from kkc.profile.words.report import ChangedLine, ImportReport, SkippedLine
    from kkc.profile.words.user_words import UserWord, UserWords
    from kkc.ranking.style.style import Style
    from kkc.writing.report import LearnedSource, LearningReport, SkippedSource, UnknownWord
    from kkc.writing.writing import Writing

__all__ = [
    "Candidate",
    "ChangedLine",
    "Conversion",
    "Converter",
    "Dependency",
    "Explanation",
    "Expression",
    "History",
    "ImportReport",
    "KkcError",
    "KkcWarning",
    "LearnedItem",
    "LearnedSource",
    "LearningReport",
    "Segment",
    "SkippedLine",
    "SkippedSource",
    "Style",
    "UnknownWord",
    "UserWord",
    "UserWords",
    "Writing",
]

if not TYPE_CHECKING:
    __getattr__ = lazy_names(
        __name__,
        {
            "conversion": "Candidate Conversion Segment",
            "converter": "Converter",
            "explanation": "Dependency Explanation Expression",
            "profile.history": "History LearnedItem",
            "profile.words.report": "ChangedLine ImportReport SkippedLine",
            "profile.words.user_words": "UserWord UserWords",
            "ranking.style.style": "Style",
            "writing.report": "LearnedSource LearningReport SkippedSource UnknownWord",
            "writing.writing": "Writing",
        },
    )
    __dir__ = __all__.copy
