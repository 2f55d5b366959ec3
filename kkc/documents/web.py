"""HTML."""

import re
from collections import Counter
from html.parser import HTMLParser

from kkc.documents.charsets import decode
from kkc.documents.prose import GAP, flowed, paragraphs, unwrapped

QUOTATION = ">"
"""The line that stands for a block quotation, as in plain mail."""


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_INLINE = _names(
    "a abbr b bdi bdo big cite dfn em font i ins label mark nobr q rb ruby small span strong "
    "sub time u wbr"
)
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_ENDED_BY_A_SIBLING = _names("p li dt dd td th tr option")
_RUBY = _names("rb rp rt rtc")
# The text on both sides of these runs on.
_UNSPOKEN = _names("rp rt rtc del s strike")
_LEFT_OUT = _names(
    "script style title template noscript pre xmp listing code kbd samp tt var math svg sup "
    "textarea select button iframe object nav footer xml mjx-container"
)
_LEFT_OUT_CLASSES = _names(
    "math katex MathJax highlight sourceCode footnote-ref footnote-back headerlink "
    "sdfootnotesym gmail_signature moz-signature"
)
_QUOTING_CLASSES = _names("gmail_quote yahoo_quoted moz-forward-container protonmail_quote")
# Outlook does not enclose the message that is answered: it is all that follows one of these.
_REPLY_HEADERS = _names("divRplyFwdMsg appendonsend mail-editor-reference-message-container")
_HIDDEN = re.compile(r"display: ?none")
_CHARSET = re.compile(rb"<(?:meta|\?xml)[^<>]{0,200}(?:charset|encoding) ?= ?[\"']?([\w-]+)", re.I)
# Python's parser refuses the marked sections that it does not know, such as Word's.
_MARKED_SECTION = re.compile(r"<!\[")
_LONG_REFERENCE = re.compile(r"&#\d{8,}")
_MATHS = re.compile(r"\$\$[^$]+\$\$|\\[(\[](?:[^\\]|\\[^()\[\]])*+\\[)\]]")


def read_html(data: bytes) -> list[str]:
    declared = _CHARSET.search(data[:4096])
    return html_paragraphs(decode(data, declared[1].decode() if declared else None))


def html_paragraphs(markup: str, keeps_lines: bool = False) -> list[str]:
    lines = ("" if line == QUOTATION else line for line in html_lines(markup, keeps_lines))
    return paragraphs(unwrapped(lines))


def html_lines(markup: str, keeps_lines: bool = False) -> list[str]:
    """The lines that a browser shows, with an empty one between blocks."""
    parser = _Lines(keeps_lines)
    # The last tag flushes the text. `close` is not called: on unfinished tags it is quadratic.
    parser.feed(_LONG_REFERENCE.sub(GAP, _MARKED_SECTION.sub("<!", markup)) + "<hr>")
    parser.end_line()
    return parser.lines


class _Lines(HTMLParser):
    def __init__(self, keeps_lines: bool) -> None:
        super().__init__()
        self._keeps_lines = keeps_lines
        self.lines: list[str] = []
        self._line: list[str] = []
        self._open: list[str] = []
        self._open_count: Counter[str] = Counter()
        self._silent_from: int | None = None
        self._has_ended = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        last = self._open[-1] if self._open else ""
        if (tag == last and tag in _ENDED_BY_A_SIBLING) or (tag in _RUBY and last in _RUBY):
            self.handle_endtag(last)
        attributes = {name: value or "" for name, value in attrs}
        self._has_ended |= attributes.get("id") in _REPLY_HEADERS
        if self._silent_from is None and self._begin(tag, attributes) and tag not in _VOID:
            self._silent_from = len(self._open)
        if tag not in _VOID:
            self._open.append(tag)
            self._open_count[tag] += 1

    def handle_endtag(self, tag: str) -> None:
        if not self._open_count[tag]:
            return
        closed = ""
        while closed != tag:
            closed = self._open.pop()
            self._open_count[closed] -= 1
        if self._silent_from is not None:
            if len(self._open) > self._silent_from:
                return
            was_this, self._silent_from = len(self._open) == self._silent_from, None
            if was_this:
                return
        if tag not in _INLINE:
            self._end_block()

    def handle_data(self, data: str) -> None:
        if self._silent_from is None and not self._has_ended:
            self._line.append(data)

    def end_line(self) -> None:
        text = _MATHS.sub(GAP, "".join(self._line))
        lines = text.strip("\n").split("\n") if self._keeps_lines else [text]
        self.lines += (flowed(line).strip(" ") for line in lines)
        self._line.clear()

    def _begin(self, tag: str, attributes: dict[str, str]) -> bool:
        """Break the text as the element does, and say whether its content is left out."""
        classes = attributes.get("class", "").split()
        if tag in _UNSPOKEN:
            return True
        if tag == "blockquote" or not _QUOTING_CLASSES.isdisjoint(classes):
            self._end_block()
            self.lines += (QUOTATION, "")
            return True
        is_hidden = "hidden" in attributes or _HIDDEN.search(attributes.get("style", ""))
        if is_hidden or tag in _LEFT_OUT or not _LEFT_OUT_CLASSES.isdisjoint(classes):
            self._line.append(GAP)
            return True
        if tag == "br":
            self.end_line()
        elif tag not in _INLINE:
            self._end_block()
        return False

    def _end_block(self) -> None:
        if self._line:
            self.end_line()
        if self.lines and self.lines[-1]:
            self.lines.append("")
