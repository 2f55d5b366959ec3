"""Groups the spellings that share a reading into spelling blocks, one for each word.

The table has the last word: spellings in one row are one block, and two rows are never joined.
Rules place every spelling that the table does not mention.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from kkc.errors import KkcError

TABLES = Path(__file__).parent / "tables"
KINDS = ("verb", "adjective", "name", "other")

# Shorter readings agree by accident: 見え is not 見栄, しか is not 鹿, バレー is not ヴァレー.
_SHORTEST_MIXED = 4
_SHORTEST_HIRAGANA = 4
_SHORTEST_LOANWORD = 5

KANJI = re.compile("[㐀-鿿豈-﫿𠀀-𲎯]")
_KANA = re.compile("[ぁ-ゖァ-ヺーゝゞヽヾ]+")
_REPEAT = re.compile("(.)々")
_ENDS_LIKE_A_PHRASE = re.compile("^.[ぁ-ゖ]+$|[がのをにへとではもやか]$")
_V_SOUNDS = {"ヴァ": "バ", "ヴィ": "ビ", "ヴェ": "ベ", "ヴォ": "ボ", "ヴ": "ブ"}
_LARGE_KANA = str.maketrans("ァィゥェォャュョ", "アイウエオヤユヨ", "・")
_KANJI_DIGITS = str.maketrans("123456789", "一二三四五六七八九")

Rows = Sequence[Sequence[str]]


def group_spellings(reading: str, kind: str, costs: Mapping[str, int]) -> list[list[str]]:
    """Partition the spellings of one dictionary form into blocks, cheapest first.

    A block may end with standard spellings that `costs` lacks.
    """
    if kind not in KINDS:
        raise KkcError(f"unknown kind of word {kind!r}: use one of {', '.join(KINDS)}")
    return group_with_rows(reading, kind, costs, _listed_blocks().get((reading, kind), ()))


def group_with_rows(
    reading: str, kind: str, costs: Mapping[str, int], rows: Rows
) -> list[list[str]]:
    """`group_spellings`, given the table's rows for this reading and kind."""
    if len(costs) < 2 and not rows:
        return [[spelling] for spelling in costs]
    spellings = sorted(costs, key=lambda spelling: (costs[spelling], spelling))
    if kind == "name":
        return _group_names(spellings)
    listed = [list(row) for row in rows if any(spelling in costs for spelling in row)]
    blocks = _group_by_outline(spellings, listed)
    unlisted = blocks[len(listed) :]
    if len(reading) >= _SHORTEST_MIXED:
        _join_mixed_spellings(kind, unlisted, blocks)
    if len(reading) >= _SHORTEST_HIRAGANA and [reading] in unlisted:
        _join_hiragana(reading, blocks)
    rank = {spelling: place for place, spelling in enumerate(spellings)}
    ordered = [sorted(block, key=lambda s: rank.get(s, len(rank))) for block in blocks if block]
    return sorted(ordered, key=lambda block: rank[block[0]])


def standard_kanji(spelling: str) -> str:
    """The spelling without old kanji and 々: 濱 → 浜, 人々 → 人人."""
    folded = unicodedata.normalize("NFC", spelling).translate(_old_kanji())
    return _REPEAT.sub(r"\1\1", folded) if "々" in folded else folded


def outline(spelling: str) -> str:
    """What a word's spellings share: 売り上げ → 売上, ヴァイオリン → バイオリン."""
    if KANJI.search(spelling):
        return _KANA.sub("", standard_kanji(spelling)).translate(_KANJI_DIGITS)
    plain = spelling
    for v_sound, b_sound in _V_SOUNDS.items():
        plain = plain.replace(v_sound, b_sound)
    plain = plain.translate(_LARGE_KANA)
    return plain.removesuffix("ー") if len(plain) >= _SHORTEST_LOANWORD else spelling


def is_abridged(part: str, whole: str) -> bool:
    """Whether one outline is the other with some kanji left out: 扱 of 取扱."""
    rest = iter(whole)
    return len(part) < len(whole) and all(character in rest for character in part)


def read_rows(path: Path) -> Iterator[list[str]]:
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            yield line.split("\t")


def _group_names(spellings: Iterable[str]) -> list[list[str]]:
    blocks: dict[str, list[str]] = {}
    for spelling in spellings:
        blocks.setdefault(standard_kanji(spelling), []).append(spelling)
    return list(blocks.values())


def _group_by_outline(spellings: Iterable[str], listed: list[list[str]]) -> list[list[str]]:
    """The listed blocks, which gain the spellings of the same outline, then new blocks."""
    blocks = list(listed)
    placed = {spelling for block in listed for spelling in block}
    by_outline = {outline(spelling): block for block in reversed(listed) for spelling in block}
    for spelling in spellings:
        if spelling not in placed:
            block = by_outline.setdefault(outline(spelling), [])
            if not block:
                blocks.append(block)
            block.append(spelling)
    return blocks


def _join_mixed_spellings(kind: str, unlisted: list[list[str]], blocks: list[list[str]]) -> None:
    """Move とり扱う to 取り扱う, unless it could stand for another word as well."""
    if len(blocks) < 2:
        return
    outlines = {s: outline(s) for block in blocks for s in block if KANJI.search(s)}
    movable = [block for block in unlisted if block[0] in outlines]
    for block in sorted(movable, key=lambda block: -len(outlines[block[0]])):
        # The kana of 山から and 両手に are particles, not the 雀 of 山雀 or the 荷 of 両手荷.
        if kind == "other" and _ENDS_LIKE_A_PHRASE.search(block[0]):
            continue
        part = outlines[block[0]]
        hosts = [
            other for other in blocks if any(is_abridged(part, outlines.get(s, "")) for s in other)
        ]
        if len(hosts) == 1 and hosts[0] is not block:
            hosts[0].extend(block)
            block.clear()


def _join_hiragana(reading: str, blocks: list[list[str]]) -> None:
    """Move the hiragana spelling to the word in kanji, if there is just one and no loanword."""
    others = [block for block in blocks if block and block != [reading]]
    if len(others) == 1 and any(KANJI.search(spelling) for spelling in others[0]):
        blocks.remove([reading])
        others[0].append(reading)


@cache
def _listed_blocks() -> dict[tuple[str, str], Rows]:
    return {
        (reading, kind): [block.split("/") for block in blocks]
        for reading, kind, *blocks in read_rows(TABLES / "spelling_blocks.tsv")
    }


@cache
def _old_kanji() -> dict[int, str]:
    rows = read_rows(TABLES / "spelling_old_kanji.tsv")
    return {ord(variant): standard for standard, variants in rows for variant in variants}
