"""Gives the numbers among some morphemes, and their counters, the readings they have together."""

from kkc.dictionary.word_class import NOMINALS, Role
from kkc.written.morpheme import Morpheme
from kkc.written.spoken_numbers import spoken_number

_ONE_DAY, _FIRST_OF_MONTH = ("いち", "にち"), ("つい", "たち")


def read_numbers(words: list[Morpheme]) -> None:
    for index, word in enumerate(words):
        if word.word.role != Role.NUMBER and word.text != "何":
            continue
        following = words[index + 1] if index + 1 < len(words) else None
        if (
            following
            and _may_count(following)
            and (spoken := spoken_number(word.text, following.text))
        ):
            if spoken == _ONE_DAY and index and words[index - 1].text == "月":
                spoken = _FIRST_OF_MONTH
            words[index + 1] = following._replace(reading=spoken[1], word_class="counter")
            words[index] = word._replace(reading=spoken[0])
        elif word.word.role == Role.NUMBER and (spoken := spoken_number(word.text)):
            words[index] = word._replace(reading=spoken[0])


def _may_count(word: Morpheme) -> bool:
    """The m of 5m stays as it is typed."""
    return word.word.role in NOMINALS and word.word_class != "latin"
