"""Cuts sentences into the words that the lattice would have for their readings."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from kkc.dictionary.entry import BOUNDARY, BOUNDARY_TOKEN, Flag, Word, new_word
from kkc.dictionary.model import bundled_model
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import COMMON_NOUNS, NOUN_CLASS, Role
from kkc.text.kana import to_hiragana
from kkc.written.spelled import spelled_path

_SHORTEST_PART = 3
_RARE_COST = 6000

Found = tuple[int, Word]
"""A word with its entry's number, which is -1 if the dictionary lacks it."""


class Cutter:
    """A text has few kinds of word, so it is held as their numbers. Number 0 is the boundary."""

    def __init__(self) -> None:
        self._numbers = {(-1, BOUNDARY): 0}

    @property
    def vocabulary(self) -> list[Found]:
        return list(self._numbers)

    def cut(self, sentence: str) -> list[int]:
        """The last word is a boundary, or a full stop, which counts as one."""
        path, numbers = spelled_path(sentence, system_dictionary()), self._numbers
        found = [numbers.setdefault(each, len(numbers)) for each in _with_loanwords(path)]
        return found if path[-1][1].token == BOUNDARY_TOKEN else [*found, 0]


def _with_loanwords(path: Sequence[Found]) -> Iterator[Found]:
    """The cheapest path cuts a new loanword up (デニ|ース), and leaves a compound whole."""
    for is_katakana, group in groupby(path, lambda found: found[1].flags & Flag.KATAKANA):
        if not is_katakana:
            yield from group
            continue
        run = list(group)
        if any(_is_doubtful(word, len(run) > 1) for _, word in run):
            yield from _loanwords("".join(word.spelling for _, word in run))
        else:
            yield from run


def _is_doubtful(word: Word, has_neighbours: bool) -> bool:
    is_odd = word.width == 1 or word.cost > _RARE_COST or word.role not in COMMON_NOUNS
    is_fragment = has_neighbours and word.width < _SHORTEST_PART and is_odd
    return is_fragment or bool(word.flags & Flag.GUESSED)


@lru_cache(maxsize=4096)
def _loanwords(text: str) -> list[Found]:
    """The fewest known words that make up a text, or else the text as one new word."""
    ways: dict[int, list[str]] = {0: []}
    for end in range(_SHORTEST_PART, len(text) + 1):
        starts = (s for s in ways if end - s >= _SHORTEST_PART and _is_known(text[s:end]))
        if found := [[*ways[start], text[start:end]] for start in starts]:
            ways[end] = min(found, key=len)
    flags = Flag.KATAKANA if len(text) in ways else Flag.KATAKANA | Flag.GUESSED
    parts = ways.get(len(text), [text])
    return [(-1, new_word(part, len(part), NOUN_CLASS, Role.NOUN, 0, flags)) for part in parts]


def _is_known(text: str) -> bool:
    return text in system_dictionary().spellings or to_hiragana(text) in bundled_model().new_words
