"""A text in standard spellings, with the way back to the original."""

from dataclasses import dataclass

from kkc.segments.spelling_rules import with_b_sounds
from kkc.written.splitting import split_words


@dataclass(frozen=True)
class Change:
    start: int
    end: int
    original: str
    text: str
    kind: str


@dataclass(frozen=True)
class Normalization:
    text: str
    changes: tuple[Change, ...]

    def original_offset(self, position: int) -> int:
        """Where a position of `text` lies in the original."""
        for change in self.changes:
            if position < change.start + len(change.text):
                return min(position, change.start)
            position += len(change.original) - len(change.text)
        return position


def normalize(text: str) -> Normalization:
    respelled = [(word, with_b_sounds(word.text)) for word in split_words(text)]
    changes = [
        Change(word.start, word.end, word.text, new, "v-sound")
        for word, new in respelled
        if new != word.text
    ]
    return Normalization("".join(new for _, new in respelled), tuple(changes))
