"""The XML inside a word processor's file, read as a stream and within limits."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import ParseError

from defusedxml.ElementTree import DefusedXMLParser

from kkc.documents.limits import LARGEST_XML, too_large
from kkc.documents.prose import GAP, paragraphs, unwrapped
from kkc.errors import KkcError

ENCRYPTED = "encrypted; save a copy without a password"
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
# Real documents pack to a tenth or a thirtieth.
_HIGHEST_RATIO = 200
_HARMLESS_SIZE = 16 << 20
_DEEPEST = 1000


class Handler:
    """Takes a part's elements by their local names, and may leave out whole elements."""

    def __init__(self) -> None:
        self._depth = 0
        self._silent_at = 0

    def opened(self, name: str, attributes: dict[str, str]) -> bool | None:
        """True leaves out the element's content."""
        raise NotImplementedError

    def closed(self, name: str) -> None:
        pass

    def text(self, text: str) -> None:
        pass

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise KkcError("damaged: its elements are nested too deeply")
        if not self._silent_at:
            local = {name.rpartition("}")[2]: value for name, value in attributes.items()}
            if self.opened(tag.rpartition("}")[2], local):
                self._silent_at = self._depth

    def end(self, tag: str) -> None:
        if not self._silent_at:
            self.closed(tag.rpartition("}")[2])
        elif self._silent_at == self._depth:
            self._silent_at = 0
        self._depth -= 1

    def data(self, text: str) -> None:
        if not self._silent_at:
            self.text(text)


class Paragraphs:
    """Collects paragraphs. Those of a text box or a note open inside another."""

    def __init__(self) -> None:
        self.finished: list[str] = []
        self._open: list[list[str]] = []

    def begin(self) -> None:
        self._open.append([])

    def write(self, text: str) -> None:
        if self._open:
            self._open[-1].append(text)

    def leave_gap(self) -> None:
        self.write(GAP)

    def end(self) -> None:
        self.finished += paragraphs(unwrapped("".join(self._open.pop()).split("\n")))


@contextmanager
def opened_archive(path: Path) -> Iterator[zipfile.ZipFile]:
    with path.open("rb") as file:
        if file.read(len(_OLE_SIGNATURE)) == _OLE_SIGNATURE:
            raise KkcError("encrypted, or in Word's old format; save a plain .docx copy")
        try:
            with zipfile.ZipFile(file) as archive:
                yield archive
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError):
            raise KkcError("damaged: not a whole zip archive") from None


def read_part(archive: zipfile.ZipFile, name: str) -> bytes:
    try:
        member = archive.getinfo(name)
    except KeyError:
        raise KkcError(f"damaged: it has no {name}") from None
    if member.flag_bits & 1:
        raise KkcError(ENCRYPTED)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise KkcError("damaged: packed as no word processor does")
    if member.file_size > LARGEST_XML:
        raise too_large(LARGEST_XML, "unpacked text")
    if member.file_size > max(_HARMLESS_SIZE, _HIGHEST_RATIO * member.compress_size):
        raise KkcError(f"unpacks to over {_HIGHEST_RATIO} times its size, like a zip bomb")
    with archive.open(member) as part:
        # A size keeps zipfile from unpacking more than the header admits to.
        return part.read(member.file_size + 1)


def parse_part(archive: zipfile.ZipFile, name: str, handler: Handler) -> None:
    data = read_part(archive, name)
    try:
        parser = DefusedXMLParser(target=handler)
        parser.feed(data)
        parser.close()
    except (ParseError, ValueError, LookupError):
        raise KkcError(f"damaged: {name} is not plain, well-formed XML") from None
