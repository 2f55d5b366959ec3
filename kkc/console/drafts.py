"""Unsaved text, kept as plain UTF-8 files until it is saved or given up."""

import hashlib
import os
import secrets
import tempfile
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from kkc.errors import KkcError
from kkc.text.atomic import PRIVATE, replace_file

_PRIVATE_FOLDER = 0o700
_NAME_LENGTH = 40


class Draft(NamedTuple):
    path: Path
    text: str
    written: datetime

    def delete(self) -> None:
        _delete(self.path)


class Drafts:
    """The drafts of one file, or of no file. A running editor holds a lock beside its own."""

    def __init__(self, profile: Path, file: Path | None) -> None:
        self._folder, self._prefix = profile.expanduser().absolute() / "drafts", _prefix_for(file)
        name = f"{self._prefix}{datetime.now():%Y%m%d-%H%M%S}-{secrets.token_hex(3)}.txt"
        self._path = self._folder / name
        self._lock = _lock_of(self._path)
        self._kept: str | None = None

    def keep(self, text: str) -> Path:
        if text != self._kept:
            try:
                self._folder.mkdir(_PRIVATE_FOLDER, parents=True, exist_ok=True)
                if not self._lock.is_locked:
                    self._lock.acquire()
                replace_file(self._path, text.encode(), PRIVATE)
            except OSError as error:
                raise KkcError(f"cannot keep a draft in {self._folder}: {error.strerror}") from None
            self._kept = text
        return self._path

    def keep_anywhere(self, text: str) -> Path:
        """Falls back on the folder for temporary files. Raises OSError."""
        try:
            return self.keep(text)
        except KkcError:
            path = Path(tempfile.gettempdir()) / f"kkc-{self._path.name}"
            replace_file(path, text.encode(), PRIVATE)
            return path

    def clear(self) -> None:
        if self._lock.is_locked:
            self._lock.release()
            _delete(self._path)
        self._kept = None

    def moved_to(self, file: Path) -> "Drafts":
        self.clear()
        return Drafts(self._folder.parent, file)

    def close(self) -> None:
        """Leave the draft, if there is one, to the next editor."""
        if self._lock.is_locked:
            self._lock.release()
            with suppress(OSError):
                Path(self._lock.lock_file).unlink()

    def newest_left(self) -> Draft | None:
        """The latest draft of an editor that has ended."""
        found = []
        with suppress(OSError):
            for path in self._folder.iterdir():
                if path.name.startswith(self._prefix) and path.suffix == ".txt":
                    found += [draft] if (draft := _abandoned(path)) else []
        return max(found, key=lambda draft: draft.written, default=None)


def _prefix_for(file: Path | None) -> str:
    if file is None:
        return "untitled-0-"
    digest = hashlib.sha256(os.fsencode(os.path.realpath(file))).hexdigest()[:10]
    name = Path(os.path.realpath(file)).name[:_NAME_LENGTH]
    return f"{''.join(filter(str.isprintable, name)).lstrip('.')}-{digest}-"


def _lock_of(path: Path) -> FileLock:
    return FileLock(path.with_suffix(".lock"), timeout=0, mode=PRIVATE)


def _abandoned(path: Path) -> Draft | None:
    try:
        if path.with_suffix(".lock").exists():
            with _lock_of(path):
                pass
        text = path.read_bytes().decode(errors="replace")
        return Draft(path, text, datetime.fromtimestamp(path.stat().st_mtime))
    except (Timeout, OSError):
        return None


def _delete(path: Path) -> None:
    for each in (path, path.with_suffix(".lock")):
        with suppress(OSError):
            each.unlink()
