"""How much a decoding looks like Japanese text, for bytes that several encodings accept."""

import re
from collections import Counter
from functools import lru_cache

# Roughly -log2 of a character's probability in what people give a converter. Half-width kana
# are priced so that two cost more than one kana (EUC-JP は is ､ﾏ in CP932), and less than one
# kanji (CP932 ﾊﾗ is 遍 in EUC-JP).
_BITS_BY_CLASS = (
    (re.compile("[\t\n\r -~]"), 8.0),
    (re.compile("[ぁ-ゔ]"), 8.0),
    (re.compile("[ァ-ヶー、。]"), 9.0),
    (re.compile("[\u3000-〜・゛゜\u3099\u309a…！-～]"), 11.0),
    (re.compile("[｡-ﾟ]"), 6.5),
    (re.compile("[\x00-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]"), 32.0),
)
_COMMON_CHARACTER_BITS = 14.0
_RARE_CHARACTER_BITS = 21.0
_MISPLACED_KANA_BITS = 8.0
_BITS_PER_BYTE = 8

# Symbols and first-level kanji: rows 1 to 47 of JIS X 0208, and the circled digits among them.
_COMMON_CP932_CODES = (b"\x81\x40", b"\x98\x72")
_MISPLACED_KANA = re.compile(
    "(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬｭｮ]|(?<![ｲｳｸｼﾁﾂﾃﾄﾌﾞ])[ｧ-ｫ]|(?<![ｦ-ﾟ])[ｯｰﾝ]"
)


def plausibility(data: bytes, encoding: str) -> float:
    """Bits of evidence that `data` is Japanese text in `encoding`, and not random bytes."""
    text = data.decode(encoding, errors="replace")
    bits = sum(_bits(character) * count for character, count in Counter(text).items())
    bits += _MISPLACED_KANA_BITS * len(_MISPLACED_KANA.findall(text))
    return _BITS_PER_BYTE * len(data) - bits


@lru_cache(maxsize=8192)
def _bits(character: str) -> float:
    for pattern, bits in _BITS_BY_CLASS:
        if pattern.match(character):
            return bits
    first, last = _COMMON_CP932_CODES
    common = first <= character.encode("cp932", errors="replace") <= last
    return _COMMON_CHARACTER_BITS if common else _RARE_CHARACTER_BITS
