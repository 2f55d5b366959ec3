"""Names that only the word after them gives away: ライタ川, 三十年戦争."""

from collections.abc import Sequence
from functools import cache

from kkc.analysis.spellings.sentence import table_rows
from kkc.written.morpheme import Morpheme

_LONGEST_SUFFIX = 3


def ends_a_katakana_name(owners: Sequence[Morpheme], end: int) -> bool:
    """`owners` has the word at each character. The 市 of コンピューター市場 is no suffix."""
    return _has_suffix(owners, end, "katakana")


def ends_a_numbered_name(owners: Sequence[Morpheme], end: int) -> bool:
    """`end` is that of a number's counter."""
    return _has_suffix(owners, end, "number")


def _has_suffix(owners: Sequence[Morpheme], start: int, kind: str) -> bool:
    text = ""
    for at, word in enumerate(owners[start : start + _LONGEST_SUFFIX], start):
        text += word.text[at - word.start]
        if word.end == at + 1 and (kind, text) in _suffixes():
            return True
    return False


@cache
def _suffixes() -> frozenset[tuple[str, str]]:
    rows = table_rows("name_suffixes")
    return frozenset((kind, suffix) for kind, suffixes in rows for suffix in suffixes.split())
