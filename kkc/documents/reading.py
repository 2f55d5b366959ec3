"""The author's own prose in a file, whatever its format."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from kkc.documents.folders import find_sources
from kkc.errors import KkcError
from kkc.text.unsafe import printable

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
    # Imported late, since only learning needs the parsers.
    from kkc.documents.formats import read_paragraphs

    path = Path(os.path.realpath(path))
    try:
        paragraphs = read_paragraphs(path, senders)
    except KkcError as error:
        return Skipped(path, printable(str(error)))
    except OSError as error:
        return Skipped(path, f"cannot be read: {error.strerror or error}")
    except Exception as error:  # A parser's failure on one file must not lose the others.
        return Skipped(path, f"damaged: its parser failed with {type(error).__name__}")
    return Document(path, paragraphs)
