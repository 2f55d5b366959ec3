"""A corpus as the user has it: files and folders, packed or not, in any usual encoding."""

import bz2
import gzip
import hashlib
import io
import lzma
import os
import re
import unicodedata
import warnings
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import IO, NamedTuple

from kkc.errors import KkcError, KkcWarning
from kkc.text.decoding import declared_encoding, decode_bytes, guess_encoding

JAPANESE, ENGLISH = "Japanese", "English"
MAX_CORPUS_BYTES = 256 << 20
MAX_SENTENCE_LENGTH = 1000
# A Japanese manual may be mostly code, while English prose quotes few Japanese words.
MIN_JAPANESE_SHARE = 0.05
MIN_ENGLISH_SHARE = 0.6

_UNPACKERS: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda stream: gzip.GzipFile(fileobj=stream),
    b"\xfd7zXZ": lzma.LZMAFile,
    b"BZh91AY": bz2.BZ2File,
}
_SAMPLE_SENTENCES = 2000
_JAPANESE_LETTER = re.compile("[ぁ-ヺ一-鿿]")
_LATIN_LETTER = re.compile("[A-Za-z]")
_BEYOND_ASCII = re.compile(rb"[\x80-\xff]+")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff]")
# Lines that were wrapped inside a sentence.
_WRAPS = {
    JAPANESE: (re.compile(r"(?<=[^\n]{30}[^。!?」』)\n])\n(?=[ぁ-ゖ、。])|(?<=、)\n"), ""),
    ENGLISH: (re.compile(r"(?<=[^\n]{40}[\w,;]) ?\n[ \t]*(?=[a-z])"), " "),
}
_SENTENCE_ENDS = {
    JAPANESE: re.compile("(?<=[。!?])(?![」』)。!?])"),
    ENGLISH: re.compile(r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!\b[A-Z][a-z]\.)(?<!Mrs\.) +(?=[A-Z\"“])"),
}
_PIECE = re.compile(
    f".{{1,{MAX_SENTENCE_LENGTH}}}$|.{{1,{MAX_SENTENCE_LENGTH}}}[ 、]|.{{{MAX_SENTENCE_LENGTH}}}"
)


class _File(NamedTuple):
    path: Path
    data: bytes
    in_folder: bool


class Source:
    """The files of one language, read once, so that a pipe can be one of them."""

    def __init__(self, paths: Sequence[Path], language: str, encoding: str | None = None) -> None:
        self.language = language
        self.name = ", ".join(map(str, paths))
        self.place = "\0".join([language, *sorted(map(os.path.realpath, paths))])
        self._encoding = encoding
        self._files = list(self._read(paths))
        self._sentences: list[str] = []

    @cached_property
    def digest(self) -> str:
        """Of the contents, since a file can change and keep its size and time."""
        digest = hashlib.sha256((self._encoding or "").encode())
        for file in self._files:
            digest.update(hashlib.sha256(file.data).digest())
        return digest.hexdigest()

    def sentences(self) -> list[str]:
        """Decoded at the first call, which refuses an empty corpus or the wrong language."""
        if not self._sentences:
            found = [s for text in self._texts() for s in _sentences(text, self.language)]
            self._check_language(found)
            self._sentences = found
        return self._sentences

    def _read(self, paths: Sequence[Path]) -> Iterator[_File]:
        room, seen = MAX_CORPUS_BYTES, set()
        try:
            for given in paths:
                in_folder = given.is_dir()
                for path in _files_in(given) if in_folder else [given]:
                    if (real := os.path.realpath(path)) not in seen:
                        seen.add(real)
                        with path.open("rb") as stream:
                            data = self._at_most(room, stream)
                        room -= len(data)
                        yield _File(path, data, in_folder)
        except OSError as error:
            raise KkcError(f"cannot read {error.filename or self.name}: {error.strerror}") from None

    def _at_most(self, room: int, stream: io.BufferedIOBase) -> bytes:
        chunks = []
        while chunk := stream.read(1 << 20):
            chunks.append(chunk)
            if (room := room - len(chunk)) < 0:
                raise _TooLargeError(
                    f"the {self.language} corpus is larger than the limit of "
                    f"{MAX_CORPUS_BYTES >> 20} MiB of text: {self.name}"
                )
        return b"".join(chunks)

    def _texts(self) -> Iterator[str]:
        room = MAX_CORPUS_BYTES
        for file in self._files:
            try:
                data = self._unpacked(file, room)
                text = (
                    decode_bytes(data, str(file.path), self._encoding_of(file, data))
                    if data
                    else ""
                )
            except KkcError as error:
                if isinstance(error, _TooLargeError) or not file.in_folder:
                    raise
                warnings.warn(f"skipped a file: {error}", KkcWarning, stacklevel=2)
            else:
                room -= len(data)
                yield text

    def _unpacked(self, file: _File, room: int) -> bytes:
        for signature, unpacker in _UNPACKERS.items():
            if file.data.startswith(signature):
                try:
                    return self._at_most(room, unpacker(io.BytesIO(file.data)))
                except (OSError, EOFError, lzma.LZMAError, zlib.error):
                    raise KkcError(f"cannot unpack {file.path}: damaged or cut short") from None
        return file.data

    def _encoding_of(self, file: _File, data: bytes) -> str | None:
        """The encoding that the user names is for both corpora, so UTF-8 files are exempt."""
        if declared_encoding(data, str(file.path), None):
            return None
        if not self._encoding and self.language == JAPANESE:
            return None
        if guess_encoding(data) == "utf-8" and _is_utf8(data):
            return None
        return self._encoding or ("cp1252" if _is_western(data) else None)

    def _check_language(self, sentences: Sequence[str]) -> None:
        if not sentences:
            raise KkcError(f"the {self.language} corpus is empty: no text in {self.name}")
        sample = "".join(sentences[:: 1 + len(sentences) // _SAMPLE_SENTENCES])
        japanese, latin = (len(p.findall(sample)) for p in (_JAPANESE_LETTER, _LATIN_LETTER))
        letters = max(1, sum(map(str.isalpha, sample)))
        if self.language == JAPANESE:
            fits, swapped = japanese / letters >= MIN_JAPANESE_SHARE, latin > letters / 2
        else:
            fits, swapped = latin / letters >= MIN_ENGLISH_SHARE, japanese > letters / 4
        if not fits:
            other = ENGLISH if self.language == JAPANESE else JAPANESE
            problem = (
                f"looks {other}; are the two swapped?" if swapped else f"is not {self.language}"
            )
            raise KkcError(f"the {self.language} corpus, {self.name}, {problem}")


class _TooLargeError(KkcError):
    pass


def _files_in(folder: Path) -> Iterator[Path]:
    """In a fixed order, and without hidden files such as .git and .DS_Store."""

    def fail(error: OSError) -> None:
        raise error

    for parent, folders, names in os.walk(folder, onerror=fail):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        paths = (Path(parent, name) for name in sorted(names) if not name.startswith("."))
        yield from filter(Path.is_file, paths)


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _is_western(data: bytes) -> bool:
    """In Windows-1252, é and ’ stand alone among ASCII. Japanese takes runs of bytes."""
    runs = [len(run) for run in _BEYOND_ASCII.findall(data)]
    return b"\0" not in data and 0 < sum(runs) < 1.3 * len(runs)


def _sentences(text: str, language: str) -> Iterator[str]:
    wrap, joint = _WRAPS[language]
    text = "\n".join(unicodedata.normalize("NFKC", text).splitlines())
    for line in wrap.sub(joint, text).split("\n"):
        line = " ".join(_UNPRINTABLE.sub(" ", line).split())
        for sentence in _SENTENCE_ENDS[language].split(line):
            yield from filter(None, map(str.strip, _PIECE.findall(sentence)))
