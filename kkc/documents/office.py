"""Word's .docx and OpenDocument's .odt."""

import re
from pathlib import Path

from kkc.documents.archives import (
    ENCRYPTED,
    Handler,
    Paragraphs,
    opened_archive,
    parse_part,
    read_part,
)
from kkc.documents.prose import flowed
from kkc.errors import KkcError

# The styles that Word, LibreOffice and pandoc give to code, quotations and generated lists.
_LEFT_OUT_STYLE = re.compile(
    r"\b(?:quote|quotations?|block ?text|code|source ?(?:code|text)|verbatim|preformatted|teletype"
    r"|toc ?\d|contents \d|bibliography)\b|^(?:引用|ソース)?コード|^引用",
    re.I,
)
_LONGEST_STYLE_CHAIN = 10
# Word on the web calls its main part document2.xml.
_WORD_PART = re.compile(r"word/(document\d?|footnotes|endnotes)\.xml")
_WORD_UNSPOKEN = {"del", "moveFrom", "rt", "Fallback", "pPrChange", "rPrChange", "tabs"}
_WORD_GAPS = {"tab", "sym", "drawing", "pict", "object"}
_ODF_UNSPOKEN = {"tracked-changes", "annotation", "ruby-text", "note-citation", "title", "desc"}
_ODF_GENERATED = {"table-of-content", "alphabetical-index", "bibliography", "object", "binary-data"}


def read_docx(path: Path) -> list[str]:
    styles, found = _Styles(), Paragraphs()
    with opened_archive(path) as archive:
        names = set(archive.namelist())
        parts = {part[1].rstrip("0123456789"): part[0] for part in _word_parts(names)}
        if "document" not in parts:
            raise KkcError("damaged, or not a Word document: it has no word/document.xml")
        if "word/styles.xml" in names:
            parse_part(archive, "word/styles.xml", styles)
        for name in parts.values():
            parse_part(archive, name, _WordText(styles, found))
    return found.finished


def read_odt(path: Path) -> list[str]:
    styles, found = _Styles(), Paragraphs()
    with opened_archive(path) as archive:
        names = archive.namelist()
        manifest = "META-INF/manifest.xml"
        if manifest in names and b"encryption-data" in read_part(archive, manifest):
            raise KkcError(ENCRYPTED)
        if "styles.xml" in names:
            parse_part(archive, "styles.xml", styles)
        parse_part(archive, "content.xml", _OpenDocumentText(styles, found))
    return found.finished


def _word_parts(names: set[str]) -> list[re.Match[str]]:
    return [part for name in sorted(names) if (part := _WORD_PART.fullmatch(name))]


class _Styles(Handler):
    """Each style's name and parent. A Japanese Word calls its styles a3, a4 in the text."""

    def __init__(self) -> None:
        super().__init__()
        self._names: dict[str, str] = {}
        self._parents: dict[str, str] = {}
        self._last = ""

    def opened(self, name: str, attributes: dict[str, str]) -> None:
        if name == "style":
            self._last = attributes.get("styleId") or attributes.get("name", "")
            self._parents[self._last] = attributes.get("parent-style-name", "")
        elif name == "name":
            self._names[self._last] = attributes.get("val", "")
        elif name == "basedOn":
            self._parents[self._last] = attributes.get("val", "")

    def leaves_out(self, style: str) -> bool:
        for _ in range(_LONGEST_STYLE_CHAIN):
            if not style:
                break
            name = self._names.get(style, style)[:100].replace("_20_", " ").replace("_", " ")
            if _LEFT_OUT_STYLE.search(name):
                return True
            style = self._parents.get(style, "")
        return False


class _WordText(Handler):
    def __init__(self, styles: _Styles, found: Paragraphs) -> None:
        super().__init__()
        self._styles, self._found = styles, found
        self._element = ""
        # For each open paragraph and run, whether its text is left out.
        self._muted = [False]

    def opened(self, name: str, attributes: dict[str, str]) -> bool:
        parent, self._element = self._element, name
        if name in ("p", "r"):
            self._muted.append(self._muted[-1])
            if name == "p":
                self._found.begin()
        elif name == "rPr" and parent != "r":
            return True  # It is about the paragraph's end mark.
        elif name in ("pStyle", "rStyle"):
            self._muted[-1] |= self._styles.leaves_out(attributes.get("val", ""))
        elif name == "vanish":
            self._muted[-1] |= attributes.get("val") not in ("0", "false", "off")
        elif name in ("br", "cr"):
            self._found.write("\n")
        elif name in _WORD_GAPS or name == "oMath":
            self._found.leave_gap()
        return name in _WORD_UNSPOKEN or name == "oMath"

    def closed(self, name: str) -> None:
        self._element = ""
        if name in ("p", "r"):
            self._muted.pop()
        if name == "p":
            self._found.end()

    def text(self, text: str) -> None:
        if self._element == "t" and not self._muted[-1]:
            self._found.write(text)
        # An EQ field holds a formula, or an older Word's ruby together with its word.
        elif self._element == "t" or (self._element == "instrText" and "EQ " in text):
            self._found.leave_gap()


class _OpenDocumentText(Handler):
    def __init__(self, styles: _Styles, found: Paragraphs) -> None:
        super().__init__()
        self._styles, self._found = styles, found

    def opened(self, name: str, attributes: dict[str, str]) -> bool:
        self._styles.opened(name, attributes)
        if name in ("p", "h", "span") and self._styles.leaves_out(attributes.get("style-name", "")):
            self._found.leave_gap()
            return True
        if name in ("p", "h"):
            self._found.begin()
        elif name in ("s", "line-break"):
            self._found.write(" " if name == "s" else "\n")
        elif name in ("tab", "frame"):
            self._found.leave_gap()
        return name in _ODF_UNSPOKEN or name in _ODF_GENERATED

    def closed(self, name: str) -> None:
        if name in ("p", "h"):
            self._found.end()

    def text(self, text: str) -> None:
        self._found.write(flowed(text))
