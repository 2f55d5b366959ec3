"""The file of what was learned from documents. docs/profile-format.md describes it.

It is always replaced whole. Typing reads only its first part, the sum of all sources.
"""

import struct
import threading
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import msgpack

from kkc.errors import KkcError, KkcWarning
from kkc.profile.author.sources import NO_SUMMARY, Source, Summary
from kkc.profile.store import explained
from kkc.profile.store_files import Files, Stamp, open_to_read

FILE_NAME = "writing.counts"
FORMAT = 1
_SIGNATURE = b"kkcwrite"
_HEAD = struct.Struct(">8sI")
_PART_HEAD = struct.Struct(">QI")
_LOCK_TIMEOUT = 300.0
"""In seconds. Giving up would lose a whole run, and saving a large one takes a while."""
_SUMMARY, _SOURCES = range(2)

Sources = dict[str, Source]
"""By path, in the order in which they were learned."""


class _Damaged(Exception):
    pass


class WritingFile:
    """Without a path, it stays in memory."""

    def __init__(self, path: Path | None, writable: bool) -> None:
        self.summary = NO_SUMMARY
        self._files = None if path is None else Files(path)
        self._writable = writable
        self._stamp: Stamp = ()
        self._in_memory: Sources = {}
        self._write_lock, self._read_lock = threading.RLock(), threading.Lock()

    def refresh(self) -> None:
        """Pick up other processes' changes. It never raises."""
        if (files := self._files) is None or files.stamp() == self._stamp:
            return
        with self._read_lock:
            if (stamp := files.stamp()) == self._stamp:
                return
            summary, problem = NO_SUMMARY, ""
            try:
                if fields := _read(files, _SUMMARY):
                    summary = Summary.unpacked(fields)
            except _Damaged:
                problem = _damage(files)
            except KkcError as error:
                problem = str(error)
            self.summary, self._stamp = summary, stamp
        if problem:
            warnings.warn(problem, KkcWarning, stacklevel=2)

    def sources(self) -> Sources:
        sources, is_damaged = self._sources()
        if is_damaged and self._files:
            warnings.warn(_damage(self._files), KkcWarning, stacklevel=2)
        return sources

    def require_writable(self) -> None:
        if not self._writable:
            raise KkcError("cannot save the profile: it was opened read-only")
        if self._files:
            with explained(self._files):
                self._files.make_folder()

    def update(self, change: Callable[[Sources], bool], *, erase: bool = False) -> None:
        """Let `change` alter the sources while nobody else can. It says whether it did.

        The result is saved whole or not at all. `erase` also removes copies of damaged files.
        """
        with self._exclusive() as files:
            stamp = files.stamp() if files else ()
            sources, is_damaged = self._sources()
            if not change(sources) and not (sources and files and _lacks_summary(files)):
                return
            summary = Summary.of(sources.values())
            if files:
                parts = [summary.packed(), [source.packed() for source in sources.values()]]
                stamp = files.rewrite(
                    _encoded(parts), None, stamp, keep_original=is_damaged, erase=erase
                )
            else:
                self._in_memory = sources
            with self._read_lock:
                self.summary, self._stamp = summary, stamp

    def forget_terms(self, reading: str, text: str | None) -> int:
        """Erase the words and phrases with a reading, and the phrases that hold them."""
        self.refresh()
        texts = {each for kind in self.summary.terms.values() for each in kind.texts_read(reading)}
        if not (texts := texts if text is None else texts & {text}):
            return 0
        gone: set[str] = set()

        def change(sources: Sources) -> bool:
            for path, source in sources.items():
                near = (term for term in source.terms if reading in term.reading)
                own = {term for term in near if any(each in term.text for each in texts)}
                kept = {term: uses for term, uses in source.terms.items() if term not in own}
                sources[path] = source._replace(terms=kept)
                gone.update(term.text for term in own)
            return bool(gone)

        self.update(change, erase=True)
        return len(gone)

    def clear(self) -> None:
        """Whatever state the file is in."""
        with self._exclusive() as files:
            if files:
                files.remove_copies()
                files.log.unlink(missing_ok=True)
            with self._read_lock:
                self.summary, self._stamp, self._in_memory = NO_SUMMARY, (), {}

    @contextmanager
    def _exclusive(self) -> Iterator[Files | None]:
        self.require_writable()
        with self._write_lock, ExitStack() as stack:
            if self._files:
                stack.enter_context(explained(self._files))
                try:
                    stack.enter_context(self._files.locked(_LOCK_TIMEOUT))
                except TimeoutError:
                    raise KkcError(f"another process is still saving {self._files.log}") from None
            yield self._files

    def _sources(self) -> tuple[Sources, bool]:
        if not self._files:
            return dict(self._in_memory), False
        try:
            sources = map(Source.unpacked, _read(self._files, _SOURCES) or ())
        except _Damaged:
            return {}, True
        return {source.path: source for source in sources}, False


def _damage(files: Files) -> str:
    return f"the profile {files.log} is damaged: run kkc learn on your writing again"


def _lacks_summary(files: Files) -> bool:
    try:
        _read(files, _SUMMARY)
    except _Damaged:
        return True
    return False


def _encoded(parts: list[Any]) -> list[bytes]:
    pieces = [_HEAD.pack(_SIGNATURE, FORMAT)]
    for data in map(msgpack.packb, parts):
        pieces += _PART_HEAD.pack(len(data), zlib.crc32(data)), data
    return pieces


def _read(files: Files, part: int) -> Any:
    """None if there is no file."""
    try:
        with open_to_read(files.log) as file:
            end = file.seek(0, 2)
            file.seek(0)
            signature, number = _HEAD.unpack(file.read(_HEAD.size))
            if signature == _SIGNATURE and number > FORMAT:
                raise KkcError(f"the profile {files.log} is in a newer format, so upgrade kkc")
            size = 0
            for _ in range(part + 1):
                file.seek(size, 1)
                size, checksum = _PART_HEAD.unpack(file.read(_PART_HEAD.size))
                if signature != _SIGNATURE or file.tell() + size > end:
                    raise _Damaged
            data = file.read(size)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        reason = error.strerror or error
        raise KkcError(f"the profile {files.log} cannot be read ({reason})") from None
    except struct.error:
        raise _Damaged from None
    if not data or zlib.crc32(data) != checksum:
        raise _Damaged
    return msgpack.unpackb(data)
