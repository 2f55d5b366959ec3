"""A name that the dictionary lacks is put together kanji by kanji, but is learned as one word."""

from collections.abc import Iterable, Sequence

from kkc.dictionary.entry import Placed, new_word, text_of
from kkc.dictionary.word_class import Role
from kkc.profile.usage import is_person

_COST = 6000


def with_whole_names(committed: Sequence[Placed], shown: Iterable[Placed]) -> list[Placed]:
    """Joins the words that were committed in the place of one person's name."""
    words = list(committed)
    for start, end, name in (each for each in shown if is_person(each.word)):
        inside = [n for n, each in enumerate(words) if start <= each.start and each.end <= end]
        parts = [words[number].word for number in inside]
        is_tiled = len(parts) > 1 and sum(part.length for part in parts) == name.length
        if is_tiled and all(part.width == 1 and _is_kanji(part.spelling) for part in parts):
            whole = new_word(text_of(parts), name.length, name.left, Role.NAME, _COST)
            words[inside[0] : inside[-1] + 1] = [Placed(start, end, whole)]
    return words


def _is_kanji(letter: str) -> bool:
    return letter > "ー" or letter == "々"
