"""All that the stages of a conversion may know about the user, frozen at one moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from kkc.dictionary.entry import Chain, Word
from kkc.dictionary.expression_table import ExpressionRow
from kkc.dictionary.system import SystemDictionary
from kkc.profile.author.author import Author
from kkc.profile.recall import Recall
from kkc.profile.store_snapshot import Snapshot
from kkc.profile.words.lookup import completions, inflections, suppressed_spans, user_chains
from kkc.text.kana import places_of


@dataclass(frozen=True, eq=False)
class Personal:
    """Without arguments, a user who has taught nothing."""

    today: int = 1
    """A date's ordinal."""
    recall: Recall | None = None
    """The history, unless it is empty or switched off."""
    words: Snapshot = field(default_factory=Snapshot)
    expressions: Sequence[ExpressionRow] = ()
    suppressed_inflections: Sequence[tuple[str, str]] = ()
    author: Author | None = None
    """How the user writes, unless nothing is counted or it is switched off."""

    def chains(self, reading: str, dictionary: SystemDictionary) -> Iterator[Chain]:
        """The words that the user has added, chosen or coined, wherever the reading holds them."""
        yield from user_chains(self.words, reading, dictionary)
        if self.recall:
            yield from self.recall.chains(reading)
        if self.author:
            yield from self.author.chains(reading)

    def vouched_for(self, reading: str, dictionary: SystemDictionary) -> list[tuple[int, int]]:
        """The stretches of a reading that are no slips: the user has used or added them."""
        added = [
            (start, start + word.length)
            for start, (word, *_), _ in user_chains(self.words, reading, dictionary)
            if word.length >= min(2, len(reading))
        ]
        added += self.author.stretches(reading) if self.author else []
        return added + (self.recall.committed(reading) if self.recall else [])

    def suppressed(self, reading: str) -> list[tuple[int, int, str]]:
        """From where to where in the reading which text must not be written."""
        if not self.words:
            return []
        return suppressed_spans(self.words, reading) + [
            (start, start + len(found), text)
            for found, text in self.suppressed_inflections
            for start in places_of(found, reading)
        ]

    @staticmethod
    def inflections(
        reading: str, text: str, dictionary: SystemDictionary
    ) -> list[tuple[str, Word]]:
        """Each form that a verb or adjective would have as one of the user's words."""
        return inflections(reading, text, dictionary)

    def words_starting(self, prefix: str, count: int, bulk: bool = True) -> list[tuple[str, str]]:
        return completions(self.words, prefix, count, bulk) if self.words else []
