"""From the lines that a reader found to clean paragraphs."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby

# Stands where something was left out, so that the words on its two sides are not neighbours.
GAP = "\x00"

_JAPANESE = "\u3000-ヿ㐀-鿿\uf900-\ufaff！-ﾟ\U00020000-\U0003ffff"
_SPACES = re.compile("[ \t\r\n\f]+")
_JAPANESE_AT_EDGE = re.compile(f"[{_JAPANESE}]")
_BREAK = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffc\ufffd\ud800-\udfff]"
    r"|(?:https?|ftp|file)://[!-~]*|\bwww\.[!-~]+"
    r"|(?<![\w.+-])[\w.+-]++@[\w-]++\.[\w.-]+",
    re.ASCII,
)
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_LOOSE_VOICING = re.compile(".[\u3099\u309a]")
_WORD = re.compile(r"[^\W\d_]")

_ITEM = re.compile(r"\s*(?:[-*+]\s|#+ |[・●○■□◆◇▼※★☆【]|[(（]?\d{1,2}[.．)）](?!\d)|[①-⑳])|\u3000")
_FINISHED = re.compile(r"[。．.！!？?：:♪…」』）)】]$")
_UNFINISHED = re.compile(
    "(?:[、，「（]|[をがはにへ]|(?<![もな])の|(?<!こ)と|[^ま]で|から|[しっい]て)$"
)
_GREETING = re.compile(
    "(?:こんにち|こんばん|それで|^で)は$|(?:はじめ|初め|おわり|終わり|最後)に$|とは$|へ$"
)
_NEVER_FIRST = re.compile("[、。，．）」』ーぁぃぅぇぉっゃゅょんァィゥェォッャュョンを]")
# Text is wrapped at some 60 to 100 columns. Narrower lines count only if their neighbour agrees.
_NARROWEST, _USUAL, _WIDEST = 30, 56, 100
_RAGGED_EDGE = 3
_RAGGED_LATIN_EDGE = 14


def paragraphs(texts: Iterable[str]) -> list[str]:
    """The texts cut at gaps, line ends and addresses, without the pieces that hold no word."""
    pieces = (piece.strip() for text in texts for piece in _BREAK.split(_composed(text)))
    return [piece for piece in pieces if _WORD.search(piece)]


def flowed(text: str) -> str:
    """Source text as a browser or TeX sets it: a line end beside Japanese is no space."""

    def space(found: re.Match[str]) -> str:
        sides = text[max(0, found.start() - 1) : found.start()]
        sides += text[found.end() : found.end() + 1]
        return "" if found[0].strip(" \t") and _JAPANESE_AT_EDGE.search(sides) else " "

    return _SPACES.sub(space, text)


def unwrapped(lines: Iterable[str]) -> Iterator[str]:
    """Join each line that stops in mid-sentence to the next. An empty line ends a block."""
    for has_text, group in groupby((line.rstrip() for line in lines), key=bool):
        if has_text:
            yield from _unwrapped_block(list(group))


def _unwrapped_block(lines: list[str]) -> Iterator[str]:
    widths = [_columns(line) for line in lines]
    margin = max((width for width in widths if width <= _WIDEST), default=0)
    # Whoever writes very long lines does not wrap, unless they are addresses.
    long = (line for line, width in zip(lines, widths, strict=True) if width > _WIDEST)
    if any("://" not in line and not line.isascii() for line in long):
        margin = 0
    joined = [lines[0]]
    for at in range(1, len(lines)):
        before, line = lines[at - 1], lines[at]
        is_latin = before[-1].isascii() and line[0].isascii()
        is_full = _is_full(widths, at - 1, margin, _RAGGED_LATIN_EDGE if is_latin else _RAGGED_EDGE)
        if _runs_on(before, line, is_full):
            joined.append(" " * is_latin + line.lstrip())
        else:
            yield "".join(joined)
            joined = [line]
    yield "".join(joined)


def _is_full(widths: list[int], at: int, margin: int, slack: int) -> bool:
    width = widths[at]
    if not _NARROWEST <= width <= _WIDEST or width < margin - slack:
        return False
    is_matched = width in (widths[at + 1], widths[at - 1] if at else 0)
    return (is_matched and (bool(margin) or width >= _USUAL)) or min(width, margin) >= _USUAL


def _runs_on(before: str, line: str, is_full: bool) -> bool:
    end = before[-8:]
    if end.endswith(("、", "，")) and line.startswith("\u3000") and before.startswith("\u3000"):
        return True
    if _ITEM.match(line):
        return False
    if _NEVER_FIRST.match(line):
        return True
    if _FINISHED.search(end):
        return is_full and end[-1] in "」』）)"
    return is_full or bool(_UNFINISHED.search(end) and not _GREETING.search(end))


def _columns(line: str) -> int:
    return 2 * len(line) - len(line.encode("ascii", "ignore"))


def _composed(text: str) -> str:
    # NFC on the whole text would also replace the kanji of some names: 神 (U+FA19).
    text = _LOOSE_VOICING.sub(lambda found: unicodedata.normalize("NFC", found[0]), text)
    return _INVISIBLE.sub("", text).replace("\xa0", " ")
