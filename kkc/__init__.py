"""Kana-kanji conversion. The names in `__all__` are public; every submodule is private."""

from importlib import import_module
from typing import TYPE_CHECKING

from kkc.errors import KkcError, KkcWarning

if TYPE_CHECKING:
    from kkc.conversion import Candidate, Conversion, Segment
    from kkc.converter import Converter
    from kkc.explanation import Dependency, Explanation, Expression
    from kkc.learning.history import History, LearnedItem
    from kkc.learning.words.report import ImportReport, SkippedLine
    from kkc.learning.words.user_words import UserWord, UserWords

__all__ = [
    "Candidate",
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
    "Segment",
    "SkippedLine",
    "UserWord",
    "UserWords",
]

_MODULES = (
    "converter",
    "conversion",
    "explanation",
    "learning.history",
    "learning.words.user_words",
    "learning.words.report",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Imported on first use, so that `kkc --help` does not wait for numpy.
        if name in __all__:
            for module in _MODULES:
                if found := getattr(import_module(f"kkc.{module}"), name, None):
                    return found
        raise AttributeError(f"module 'kkc' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
