"""Chooses the reader for a source, by its name and its first bytes."""

import codecs
import re
import stat
from collections.abc import Sequence
from pathlib import Path

from kkc.documents import limits
from kkc.documents.charsets import decode
from kkc.documents.folders import is_maildir
from kkc.documents.latex import read_latex
from kkc.documents.mail import read_messages
from kkc.documents.mailboxes import is_mbox, is_message, maildir_messages, mbox_messages
from kkc.documents.markdown import read_markdown
from kkc.documents.office import read_docx, read_odt
from kkc.documents.plain import read_plain
from kkc.documents.web import read_html
from kkc.errors import KkcError

_SUFFIXES = {
    "plain text": ".txt .text",
    "Markdown": ".md .markdown .mdown .mkd .mdx .qmd .rmd",
    "HTML": ".html .htm .xhtml",
    "LaTeX": ".tex .ltx .latex",
    ".docx": ".docx .docm",
    ".odt": ".odt",
    "a message": ".eml",
    "an mbox": ".mbox .mbx",
}
_KINDS = {suffix: kind for kind, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_LIMITS = {
    "plain text": limits.LARGEST_TEXT,
    ".docx": limits.LARGEST_ARCHIVE,
    ".odt": limits.LARGEST_ARCHIVE,
    "a message": limits.LARGEST_MESSAGE,
    "an mbox": limits.LARGEST_MBOX,
}
# The end of 日記2024.05 or 1.はじめに names no format.
_SUFFIX = re.compile(r"\.\d?[a-z][a-z0-9_-]*")
_START = 1 << 14


def read_paragraphs(path: Path, senders: Sequence[str]) -> list[str]:
    status = path.stat()
    if stat.S_ISDIR(status.st_mode):
        if is_maildir(path):
            return read_messages(maildir_messages(path), senders)
        next(path.iterdir(), None)  # Raises the cause, if it cannot be listed.
    if not stat.S_ISREG(status.st_mode):
        raise KkcError("not a regular file")
    if not status.st_size:
        return []
    with path.open("rb") as file:
        kind = _kind(path.suffix.lower(), file.read(_START))
    if status.st_size > (limit := _LIMITS.get(kind, limits.LARGEST_MARKUP)):
        raise limits.too_large(limit, kind)
    return _read(path, kind, senders)


def _kind(suffix: str, start: bytes) -> str:
    named = _KINDS.get(suffix)
    # Thunderbird names a box after its folder, which may be example.com.
    if is_mbox(start):
        return "an mbox"
    if named in (None, "plain text") and is_message(start):
        return "a message"
    if named is None and _SUFFIX.fullmatch(suffix):
        raise KkcError(f"{suffix} is not a format that kkc reads")
    if named is None and start.startswith(b"#!"):
        raise KkcError("a program, not prose")
    return named or "plain text"


def _read(path: Path, kind: str, senders: Sequence[str]) -> list[str]:
    match kind:
        case ".docx":
            return read_docx(path)
        case ".odt":
            return read_odt(path)
        case "an mbox":
            return read_messages(mbox_messages(path), senders)
        case "a message":
            return read_messages([path.read_bytes().removeprefix(codecs.BOM_UTF8)], senders)
        case "HTML":
            return read_html(path.read_bytes())
        case "LaTeX":
            return read_latex(decode(path.read_bytes()))
        case "Markdown":
            return read_markdown(decode(path.read_bytes()))
    return read_plain(decode(path.read_bytes()))
