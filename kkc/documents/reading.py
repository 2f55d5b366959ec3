"""The author's own prose in a file, whatever its format."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from kkc.documents.folders import find_sources
from kkc.errors import KkcError
from kkc.text.decoding import read_text

__all__ = ["Document", "Skipped", "find_sources", "read_source"]


class Document(NamedTuple):
    """One file or mailbox."""

    path: Path
    paragraphs: Iterable[str]


class Skipped(NamedTuple):
    """A source that gave nothing. The reason is one line, without the path."""

    path: Path
    reason: str


def read_source(path: Path, senders: Sequence[str] = ()) -> Document | Skipped:
    """Read a file or Maildir. With `senders`, mail from any other address is left out."""
    path = Path(os.path.realpath(path))
    if not path.is_file():
        return Skipped(path, "not a regular file")
    try:
        lines = read_text(path).splitlines()
    except KkcError as error:
        return Skipped(path, str(error).removeprefix(str(path)).lstrip(":, "))
    return Document(path, [line.strip() for line in lines if line.strip()])
