"""Plain text, with the little markup that people type by hand."""

import re
from collections.abc import Iterable, Iterator

from kkc.documents.prose import GAP, paragraphs, unwrapped

# Some mail programs put the writer's name before the mark: yamada> text.
QUOTED = re.compile(r"\s*[>＞]|\s{0,4}\w{1,12}> |[|｜] ")
_FENCE = re.compile(r"\s*(?:```[^`]*|~~~\w*)")
_CODE_LINE = re.compile(r"\s*[$%] |.*(?:[{};]\s*$|\w\(.?\)|[\w\]] ?= ?\S)")
_CODE_SPAN = re.compile("`[^`]+`")
_BULLET = re.compile(r"\s*(?:(?:[-*+]|#{1,6})\s+|[・●○■□◆◇▼])")
# As Aozora Bunko and novel sites write ruby and notes: ｜青空《あおぞら》［＃改ページ］.
_RUBY = re.compile(
    "[|｜]([^|｜《》]{1,30})《[^《》]{1,60}》|(?<=[㐀-鿿々ヶ])《[ぁ-ゖァ-ー]{1,30}》|［＃[^［］]{1,200}］"
)


def read_plain(text: str) -> list[str]:
    return read_lines(text.splitlines())


def read_lines(lines: Iterable[str]) -> list[str]:
    texts = (_CODE_SPAN.sub(GAP, text) for text in unwrapped(_prose_lines(lines)))
    return paragraphs(without_ruby(_without_bullet(text)) for text in texts)


def without_ruby(text: str) -> str:
    return _RUBY.sub(r"\1", text)


def _prose_lines(lines: Iterable[str]) -> Iterator[str]:
    is_fenced = False
    for line in lines:
        if _FENCE.fullmatch(line):
            is_fenced = not is_fenced
            yield ""
        elif is_fenced or QUOTED.match(line) or (line.isascii() and _CODE_LINE.match(line)):
            yield ""
        else:
            yield line


def _without_bullet(text: str) -> str:
    bullet = _BULLET.match(text)
    # ○○さん is a placeholder.
    return text[bullet.end() :] if bullet and not text.startswith("○○") else text
