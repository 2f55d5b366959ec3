"""The messages of an mbox or a Maildir, one at a time.

The standard library's `mailbox` opens a box for writing, takes any line that begins with "From "
for a new message, and has no limit on size.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from kkc.documents.folders import MAILDIR_FOLDERS
from kkc.documents.limits import LARGEST_MESSAGE

_FIELD = rb"[A-Za-z][\w-]{0,76}:"
# With a date, as is usual, or bare before a header, as Thunderbird writes it.
_SEPARATOR = (
    rb"From (?:\S{1,300} +\w{3},? [ \w]{1,20}:\d\d.{0,60}\n|\S{0,300}\s{1,3}(?<=\n)(?=%b))" % _FIELD
)
_NEXT_MESSAGE = re.compile(rb"\n" + _SEPARATOR)
_MBOX = re.compile(rb"(?:\xef\xbb\xbf)?\s*" + _SEPARATOR)
_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?(?:" + _FIELD + rb".*\n(?:[ \t].*\n)*+){2,}+")
_ESCAPED_FROM = re.compile(rb"\n>(>*From )")
_CHUNK = 1 << 20
_LONGEST_SEPARATOR = 600


def is_mbox(start: bytes) -> bool:
    return bool(_MBOX.match(start))


def is_message(start: bytes) -> bool:
    header = _HEADER.match(start)
    return bool(header and re.search(rb"(?im)^(?:from|received):", header[0]))


def mbox_messages(path: Path) -> Iterator[bytes]:
    """Of an oversized message only the start is kept, where its text is."""
    message, rest = bytearray(), b"\n"
    with path.open("rb") as file:
        rest += file.read(3).removeprefix(b"\xef\xbb\xbf")
        for chunk in chain(iter(partial(file.read, _CHUNK), b""), [b""]):
            *ended, last = _NEXT_MESSAGE.split(rest + chunk)
            for piece in ended:
                if (message := message + piece).strip():
                    yield _ESCAPED_FROM.sub(rb"\n\1", message)
                message = bytearray()
            # A separator may lie across two chunks.
            cut = max(0, len(last) - _LONGEST_SEPARATOR) if chunk else len(last)
            if len(message) < LARGEST_MESSAGE:
                message += last[:cut]
            rest = last[cut:]
    if message.strip():
        yield _ESCAPED_FROM.sub(rb"\n\1", message)


def maildir_messages(folder: Path) -> Iterator[bytes]:
    for path in sorted(path for name in MAILDIR_FOLDERS for path in (folder / name).iterdir()):
        is_trashed = "T" in path.name.partition(":2,")[2]
        try:
            if path.is_file() and not is_trashed and not path.name.startswith("."):
                with path.open("rb") as file:
                    yield file.read(min(path.stat().st_size, LARGEST_MESSAGE))
        except OSError:  # The mail program has just moved it.
            continue
