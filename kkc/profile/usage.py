"""How a word is used at its place. A correction carries only to places of the same kind."""

import re
from collections.abc import Sequence

from kkc.dictionary.entry import Word
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import PREDICATES, Role

_PERSONS = range(1921, 1924)
"""The word classes of full names, given names and surnames."""
_TE = "て", "で"
_POLITE = "お", "ご", "御"
_STEMS = PREDICATES | {Role.SUBSIDIARY, Role.ENDING}
_ENDS_A_NOUN = re.compile(
    "[をにがのはもとでへやだ]|から|まで|より|など|って|さん|さま|くん|ちゃん|[^ぁ-ゖー]|$"
)
_STARTS_SURU = re.compile("する|すれ|し[たてなまよ]|さ[せれ]|でき|いたし")


def is_person(word: Word) -> bool:
    return word.left in _PERSONS


def ends_a_noun(reading: str, end: int) -> bool:
    """Whether a particle, a title or a mark could come next, and no more of a compound."""
    return _ENDS_A_NOUN.match(reading, end) is not None


def starts_suru(reading: str, end: int) -> bool:
    return _STARTS_SURU.match(reading, end) is not None


def follows_te(reading: str, start: int) -> bool:
    return reading.endswith(("て", "んで", "いで"), 0, max(start, 0))


def is_auxiliary(
    word: Word, reading: str, before: Sequence[Word], dictionary: SystemDictionary
) -> bool:
    """The いく of 進めていく, or the ください of お待ちください, whatever its class."""
    if not before or not (word.role == Role.SUBSIDIARY or word.role in PREDICATES):
        return False
    last = before[-1]
    link = before[-2] if last.role == Role.FOCUS_PARTICLE and before[1:] else last
    is_led = (link.role == Role.PARTICLE and link.spelling in _TE) or last.role == Role.VERBAL_NOUN
    is_led |= last.role == Role.NOUN and last.spelling.startswith(_POLITE)
    # いきます by itself is classed as an auxiliary, but is none.
    if word.role == Role.SUBSIDIARY:
        return is_led or last.role in _STEMS
    return is_led and any(
        (other.role, other.key) == (Role.SUBSIDIARY, word.key)
        for other in dictionary.words_read(reading)
    )
