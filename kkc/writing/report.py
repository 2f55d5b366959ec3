"""What learning did, and what it keeps."""

import datetime
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class LearnedSource:
    """A file or a mailbox."""

    path: Path
    characters: int
    """How many were counted. Passages that an earlier source has are not."""
    learned: datetime.date


@dataclass(frozen=True)
class SkippedSource:
    path: Path
    reason: str


@dataclass(frozen=True)
class UnknownWord:
    """A word in kanji that the dictionary lacks. Its reading is a guess."""

    reading: str
    text: str
    uses: int


@dataclass(frozen=True)
class LearningReport:
    """Each source that was found is learned, unchanged or skipped."""

    learned: tuple[LearnedSource, ...]
    unchanged: tuple[Path, ...]
    """Those whose text was all learned before, from them or from a copy."""
    skipped: tuple[SkippedSource, ...]
    words: int = 0
    phrases: int = 0
    katakana_words: int = 0
    latin_words: int = 0
    """How many different ones the learned sources have. Phrases include compounds."""
