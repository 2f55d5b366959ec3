"""The last ー of loanwords in -er, -or, -ar and -y: サーバ or サーバー, but always データ."""

import re
from functools import cache, lru_cache

from kkc.dictionary.system import system_dictionary
from kkc.ranking.style.table_files import rows_of

_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー]{2,39}")
_SHORTEST_PART = 3
# フィルタリング holds no フィルタ, nor ライターズ a ライター.
_ENDINGS = ("リング", "リー", "ライ", "リゼ", "リズ", "リスト", "ー")


def with_long_vowels(spelling: str, following: str, adds: bool) -> str:
    if following.startswith(("リング", "ー")):
        return spelling
    return _KATAKANA.sub(lambda run: _respelled(run[0], adds), spelling)


@lru_cache(maxsize=1024)
def _respelled(run: str, adds: bool) -> str:
    """A compound is cut where both parts are words: ウェブ/サーバ, ユーザ/インタフェース."""
    if (short := run.removesuffix("ー")) in _short_forms():
        parts = _parts(run)
        first = _respelled(parts[0], adds) if parts else ""
        return (first + parts[1].removesuffix("ー") if parts else short) + "ー" * adds
    parts = _parts(run)
    return "".join(_respelled(part, adds) for part in parts) if parts else run


def _parts(run: str) -> tuple[str, str] | None:
    for cut in range(_SHORTEST_PART, len(run) - _SHORTEST_PART + 1):
        parts = run[:cut], run[cut:]
        is_listed = [part.removesuffix("ー") in _short_forms() for part in parts]
        if any(is_listed) and not parts[1].startswith(_ENDINGS):
            words = system_dictionary().spellings
            if all(listed or part in words for listed, part in zip(is_listed, parts, strict=True)):
                return parts
    return None


@cache
def _short_forms() -> frozenset[str]:
    return frozenset(rows_of("long_vowels"))
