"""The facade of the analysis of written text."""

import os
from collections.abc import Iterable, Sequence
from typing import Self

from kkc.analysis.analysis import Analysis
from kkc.analysis.compounds import Compound, CompoundParser
from kkc.analysis.spellings import (
    Departure,
    Inconsistency,
    Normalization,
    find_departures,
    find_inconsistencies,
    normalize,
)
from kkc.errors import require_text
from kkc.profile.profile import Profile
from kkc.ranking.style.style import Style, profile_style, require_style
from kkc.written.own_words import OwnWords
from kkc.written.splitting import split_words


class Analyzer:
    """Analyses written Japanese."""

    def __init__(
        self, *, profile: str | os.PathLike[str] | None = None, style: Style | None = None
    ) -> None:
        """`profile` holds user words and corrected compounds; without it they stay in memory.

        A `style` replaces the profile's house style.
        """
        self._own_style = style if style is None else require_style(style)
        self._profile = Profile(profile, writable=False)
        self._own_words = OwnWords(self._profile.words)
        self._compounds = CompoundParser(self._profile.folder)

    def analyze(self, text: str) -> Analysis:
        """The words, typed boundaries and compounds of any text."""
        words = split_words(require_text(text, "a text"), self._own_words)
        return Analysis(text, words, self._compounds.find)

    def compound(self, compound: str | Sequence[str]) -> Compound:
        """The tree of a compound noun, given as one text or as its parts."""
        return self._compounds.parse(compound)

    def correct_compound(self, parts: Sequence[str], heads: Sequence[int]) -> Compound:
        """Keep a tree, in which part `i` modifies part `heads[i]`."""
        return self._compounds.correct(parts, heads)

    def corrected_compounds(self) -> list[Compound]:
        """The trees that were kept."""
        return self._compounds.corrections()

    def forget_compound(self, compound: str | Sequence[str]) -> bool:
        """Drop a compound's correction, and tell whether it had one."""
        return self._compounds.forget(compound)

    def normalize(self, text: str, *, keep: Iterable[str] = ()) -> Normalization:
        """The text in standard spellings, with each change's place in the original.

        The texts in `keep` stay as they are, wherever they occur.
        """
        return normalize(require_text(text, "a text"), keep=keep, style=self._style())

    def check_spellings(self, text: str, *, keep: Iterable[str] = ()) -> list[Inconsistency]:
        """The words that a text spells in more than one way, apart from the texts in `keep`."""
        return find_inconsistencies(require_text(text, "a text"), keep=keep)

    def check_style(self, text: str, *, keep: Iterable[str] = ()) -> list[Departure]:
        """Each place where a text departs from the house style, apart from the texts in `keep`."""
        return find_departures(require_text(text, "a text"), self._style(), keep=keep)

    def _style(self) -> Style:
        return profile_style(self._profile.folder) if self._own_style is None else self._own_style

    def close(self) -> None:
        self._compounds.close()
        self._profile.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
