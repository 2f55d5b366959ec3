"""Tells prose, which may be respelled, from code, addresses and set phrases."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from kkc.analysis.spellings.addresses import address_spans
from kkc.analysis.spellings.sentence import table_rows

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_FENCE = re.compile(r"[ \t>]*(`{3,})([^`]*)")
_CODE_SPAN = "``[^`]+``|`[^`]+`"
# No rule touches 。 or `, so a result is cut into the same sentences as its original.
_SENTENCE = re.compile(f"(?:{_CODE_SPAN}|[^。])++。?|。")
_LINK_TARGET = r"\]\([^\s、。，「」『』（）【】<>()\"'`]+\)"
_MARKUP = re.compile(f"{_CODE_SPAN}|{_LINK_TARGET}")


def split_lines(text: str) -> Iterator[str]:
    """Each line with its end."""
    return (line[0] for line in _LINE.finditer(text))


def with_sentences(lines: Iterable[str]) -> Iterator[tuple[str, Iterator[re.Match[str]]]]:
    """Each line and its sentences. A line of a fenced code block has none."""
    opening = ""
    for line in lines:
        fence = _FENCE.fullmatch(line)
        yield line, _SENTENCE.finditer("" if opening or fence else line)
        if fence and not opening:
            opening = fence[1]
        elif fence and len(fence[1]) >= len(opening) and not fence[2].strip():
            opening = ""


def verbatim_positions(sentence: str) -> set[int]:
    """The characters of inline code, addresses, file names and set phrases."""
    found = (match.span() for kind in (_MARKUP, _kept_words()) for match in kind.finditer(sentence))
    return {position for span in (*found, *address_spans(sentence)) for position in range(*span)}


@cache
def _kept_words() -> re.Pattern[str]:
    words = [word for _, words in table_rows("kept_words") for word in words.split()]
    # Not as the end of a larger number, nor as a part of a longer loanword.
    either = "|".join(sorted(words, key=len, reverse=True))
    return re.compile(f"(?<![一二三四五六七八九十百千万億ァ-ヺー])(?:{either})(?![ァ-ヺー円])")
