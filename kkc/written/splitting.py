"""Cuts written text into morphemes, with the converter's lattice keyed by spelling."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache

from kkc.dictionary.entry import Word
from kkc.dictionary.system import Names, system_dictionary
from kkc.search.spelled import spelled_path
from kkc.text.kana import to_hiragana
from kkc.written.morpheme import SPACE, Morpheme, class_names

# A piece is searched by itself, which keeps time and memory linear.
_PIECE = re.compile(r".{1,400}\Z|.{1,400}[。\n]|.{1,400}[、\s]|.{1,400}", re.DOTALL)
_UNUSUAL_KANA = re.compile("[ｦ-ﾝ][ﾞﾟ]?|[｡-･]|[ぁ-ヾ][\u3099\u309a]|[\ud800-\udfff]")


def split_words(text: str) -> list[Morpheme]:
    """The morphemes of any text. Their texts join to it."""
    return [word for piece in _PIECE.finditer(text) for word in _split(piece[0], piece.start())]


def _split(text: str, shift: int) -> Iterator[Morpheme]:
    clean, offsets = _composed(text)
    classes, position = class_names(), 0
    for entry, word in spelled_path(clean, system_dictionary()):
        start, end = offsets[position], offsets[position + word.width]
        position += word.width
        word_class = SPACE if word.spelling.isspace() else classes[word.right]
        names = _names(entry) if entry >= 0 else _guessed_names(word)
        yield Morpheme(text[start:end], shift + start, shift + end, *names, word_class, word)


@lru_cache(maxsize=1 << 14)
def _names(entry: int) -> Names:
    return system_dictionary().names(entry)


def _guessed_names(word: Word) -> Names:
    return Names(to_hiragana(word.spelling), word.spelling, word.spelling)


def _composed(text: str) -> tuple[str, Sequence[int]]:
    """The text with kana as the dictionary spells them, and where each character came from."""
    if not _UNUSUAL_KANA.search(text):
        return text, range(len(text) + 1)
    pieces, offsets, position = [], [], 0
    for found in _UNUSUAL_KANA.finditer(text):
        kana = unicodedata.normalize("NFKC", found[0].encode(errors="replace").decode())
        pieces += [text[position : found.start()], kana]
        offsets += range(position, found.start() + len(kana))
        position = found.end()
    return "".join(pieces) + text[position:], [*offsets, *range(position, len(text) + 1)]
