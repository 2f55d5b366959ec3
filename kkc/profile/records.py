"""The records of the history store. docs/profile-format.md describes format 1."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from kkc.dictionary.entry import Flag, Word

PHRASE = "p"
"""By reading: a committed text, and its segments if the user corrected it."""
CLAUSE = "c"
"""By reading: a committed text from one of its segments to the next mark, and how often."""
WORD = "w"
"""By lemma: how much the word is preferred, alone and beside each of its partners."""
FORM = "r"
"""By reading: the chosen words themselves, which the first pass must not lose."""
SPELLING = "v"
"""By lemma: the spelling that takes its place."""
SETTLED = "x"
"""By lemma: the other word that takes its place, since the user has chosen that twice."""
NUMBER_STYLE = "n"
"""By counter: that its numbers are written in kanji."""
AS_TYPED = "t"
"""By reading: it looks like a slip, but the user committed it so."""
STEADINESS = "s"
"""How often the user kept to a learned spelling, and how often not."""
UNDO = "u"

CORRECTED, BEFORE_SURU = 1, 3
"""Stand among a word's partners for a kind of place: as a whole noun, and before する.

Every corrected word has the first, if only with no strength, until it is corrected away.
"""

HALF_LIFE_DAYS = 180
LIFETIME_DAYS = 730
_FIELDS = ("spelling", "length", "left", "right", "role", "cost", "reading_cost", "flags",
           "token", "key", "lemma")  # fmt: skip
_STORED_FLAGS = Flag.DERIVED | Flag.HIRAGANA | Flag.KATAKANA | Flag.VERBATIM


class Record(NamedTuple):
    day: int
    """When it was last used, as a date's ordinal."""
    tick: int
    """Orders the records of one day."""
    reading: str
    text: str
    data: Any


def live(value: Any, today: int) -> Record | None:
    """A stored value as a record, unless there is none or it has aged out."""
    return Record._make(value) if value and today - value[0] <= LIFETIME_DAYS else None


def freshness(day: int, today: int) -> float:
    return float(0.5 ** (max(today - day, 0) / HALF_LIFE_DAYS))


def pack_words(words: Iterable[Word]) -> list[list[Any]]:
    kept = (word._replace(flags=word.flags & _STORED_FLAGS) for word in words)
    return [[getattr(word, name) for name in _FIELDS] for word in kept]


def unpack_word(fields: list[Any]) -> Word:
    spelling, length, left, right, role, cost, reading_cost, flags, token, key, lemma = fields
    row = left, right, cost, flags, reading_cost, length, len(spelling), role
    return Word(*row, token, key, lemma, spelling)


def usage_key(tag: str, lemma: int, is_auxiliary: bool) -> str:
    """A verb and the auxiliary that it has become are spelled apart: 行く, 進めていく."""
    return f"{tag}{lemma}{'a' * is_auxiliary}"


def was_corrected(word: Record | None) -> bool:
    return word is not None and any(code == CORRECTED for code, _ in word.data[1])


def partner_code(lemma: int, follows: bool) -> int:
    return 2 * lemma + follows
