"""The open documents. pygls's own split lines at form feeds and U+2028, which LSP does not."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from lsprotocol import types

from kkc.errors import KkcError
from kkc.search.context import LONGEST_CONTEXT

MOST_DOCUMENTS = 2_000
MOST_CHARACTERS = 32_000_000
"""Of all documents together. Past either limit, the longest unused ones are let go."""

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_LINE_END = re.compile("\r\n?|\n")
_FENCE = re.compile(r"[ \t>]*(`{3,}(?!.*`)|~{3,})(.*)")
_PROSE_LANGUAGES = frozenset(
    {"text", "plaintext", "txt", "markdown", "mdx", "pandoc", "quarto", "rmd", "org", "norg"}
    | {"rst", "restructuredtext", "asciidoc", "textile", "vimwiki", "mediawiki", "typst", "mail"}
    | {"tex", "latex", "plaintex", "gitcommit", "git-commit", "scminput"}
)
_PROSE_SUFFIXES = frozenset({"", ".txt", ".text", ".md", ".markdown", ".org", ".rst", ".adoc"})


class Place(NamedTuple):
    line: int
    column: int
    """In code points."""


class Document:
    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.lines = _LINE_END.split(item.text)
        self.size = _size(self.lines)
        self.enabled = _is_prose(item)
        self._codec, self._unit = _CODECS[encoding]

    def change(self, change: types.TextDocumentContentChangeEvent) -> None:
        start, end = Place(0, 0), self._end()
        if isinstance(change, types.TextDocumentContentChangePartial):
            start, end = self.span(change.range)
        lines = _LINE_END.split(change.text)
        lines[0] = self.lines[start.line][: start.column] + lines[0]
        lines[-1] += self.lines[end.line][end.column :]
        self.size += _size(lines) - _size(self.lines[start.line : end.line + 1])
        self.lines[start.line : end.line + 1] = lines

    def place(self, position: types.Position) -> Place:
        """A position past the end means the end, and one inside a character means its start."""
        if position.line >= len(self.lines):
            return self._end()
        line = self.lines[position.line][: position.character]
        units = line.encode(self._codec, "replace")[: position.character * self._unit]
        return Place(position.line, len(units.decode(self._codec, "ignore")))

    def span(self, selection: types.Range) -> tuple[Place, Place]:
        start, end = sorted([self.place(selection.start), self.place(selection.end)])
        return start, end

    def position(self, place: Place) -> dict[str, int]:
        units = self.lines[place.line][: place.column].encode(self._codec, "replace")
        return {"line": place.line, "character": len(units) // self._unit}

    def text(self, start: Place, end: Place) -> str:
        lines = self.lines[start.line : end.line + 1]
        lines[-1] = lines[-1][: end.column]
        return "\n".join(lines)[start.column :]

    def context(self, place: Place) -> str:
        return self.text(Place(max(0, place.line - 1), 0), place)[-LONGEST_CONTEXT:]

    def is_fenced(self, line: int) -> bool:
        """Whether a line belongs to a Markdown code block."""
        opening = ""
        for text in [each for each in self.lines[:line] if "```" in each or "~~~" in each]:
            # Without a language, ~~~ is as likely to underline a heading in reStructuredText.
            if found := _FENCE.match(text):
                if opening and found[1].startswith(opening) and not found[2].strip():
                    opening = ""
                elif not opening and (found[1][0] == "`" or found[2].strip()):
                    opening = found[1]
        return bool(opening)

    def _end(self) -> Place:
        return Place(len(self.lines) - 1, len(self.lines[-1]))


class Documents:
    def __init__(self) -> None:
        self._open: dict[str, Document] = {}  # The longest unused first.

    def put(self, uri: str, document: Document) -> None:
        self.close(uri)
        self._open[uri] = document
        size = sum(len(name) + each.size for name, each in self._open.items())
        while size > MOST_CHARACTERS or len(self._open) > MOST_DOCUMENTS:
            oldest = next(iter(self._open))
            size -= len(oldest) + self._open.pop(oldest).size

    def use(self, uri: str) -> Document:
        if uri not in self._open:
            raise KkcError(f"{uri[-200:]!r} is not open, or is too large: open it again")
        self._open[uri] = self._open.pop(uri)
        return self._open[uri]

    def close(self, uri: str) -> None:
        self._open.pop(uri, None)

    def last_used(self) -> str:
        if not self._open:
            raise KkcError("no document is open")
        return next(reversed(self._open))

    def named(self, name: str) -> str:
        """The URI for a URI or a path. Helix can only give a path from its own folder, or ~."""
        if name in self._open:
            return name
        ending = "/" + name.replace("\\", "/").removeprefix("~/").lstrip("/")
        return min((u for u in self._open if unquote(u).endswith(ending)), key=len, default=name)

    def __contains__(self, uri: str) -> bool:
        return uri in self._open


def _size(lines: list[str]) -> int:
    return sum(map(len, lines)) + len(lines)


def _is_prose(item: types.TextDocumentItem) -> bool:
    if item.language_id:
        return item.language_id.lower() in _PROSE_LANGUAGES
    return PurePosixPath(item.uri).suffix.lower() in _PROSE_SUFFIXES
