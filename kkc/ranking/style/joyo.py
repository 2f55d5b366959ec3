"""Only the 常用漢字: 綺麗 is きれい, and 智恵 is 知恵. Readings outside the table are let pass."""

import re
from functools import cache, lru_cache

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import Role
from kkc.ranking.style.site import Site
from kkc.ranking.style.table_files import rows_of

_KANJI = re.compile("[㐀-鿿\uf900-\ufaff\U00020000-\U0003ffff]")
_KANA = re.compile("[ぁ-ゖー]+")
_KATAKANA_COST = 1500
_TITLES = ("さん", "様", "さま", "氏", "君", "くん", "ちゃん", "殿", "先生")


def in_joyo_kanji(site: Site) -> str | None:
    word, following = site.word, site.neighbour(1).spelling
    if is_joyo(word.spelling) or following in _TITLES or following == "々":
        return None
    return _other_spelling(site.reading, word.key) if _KANA.fullmatch(site.reading) else None


def is_joyo(text: str) -> bool:
    return _joyo_kanji().issuperset(_KANJI.findall(text))


@lru_cache(maxsize=1024)
def _other_spelling(reading: str, key: int) -> str:
    """The commonest that the block has, or else the reading."""
    block = (word for word in system_dictionary().words_read(reading) if word.key == key)
    fit = [word for word in block if word.role != Role.NAME and is_joyo(word.spelling)]
    return min(fit, key=_oddness).spelling if fit else reading


def _oddness(word: Word) -> int:
    """うそ rather than ウソ, but コーヒー for 珈琲."""
    return word.cost + _KATAKANA_COST * bool(word.flags & Flag.KATAKANA)


@cache
def _joyo_kanji() -> frozenset[str]:
    return frozenset("".join(rows_of("joyo_kanji")))
