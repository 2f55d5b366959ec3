"""Indexes on disk, each a folder that is built once, checked when opened, and dropped when old."""

import hashlib
import os
import re
import shutil
import sqlite3
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from filelock import FileLock, Timeout

from kkc.errors import KkcError

# Raise it whenever an index would come out differently.
FORMAT = 1
MAX_INDEXES = 12

_CHECKSUMS = "checksums"
_INDEX_NAME = re.compile("[0-9a-f]{16}-[0-9a-f]{16}")

Index = TypeVar("Index")


def default_cache() -> Path:
    if home := os.environ.get("KKC_HOME"):
        return Path(home, "cache", "gloss")
    from platformdirs import user_cache_path

    return user_cache_path("kkc", appauthor=False) / "gloss"


def cached(
    cache: Path,
    place: str,
    contents: str,
    build: Callable[[Path], None],
    load: Callable[[Path], Index],
) -> Index:
    """Load the index of `contents`. A new one takes over from any other of the same `place`."""
    folder = _folder(cache, place, contents)
    try:
        cache.mkdir(mode=0o700, parents=True, exist_ok=True)
        with _lock(folder):
            if not _is_whole(folder):
                _build(folder, build)
                _drop_old(folder)
            os.utime(folder)
            return load(folder)
    except (OSError, sqlite3.Error) as error:
        reason = getattr(error, "strerror", None) or error
        raise KkcError(f"cannot keep an index in {cache}: {reason}") from None


def is_cached(cache: Path, place: str, contents: str) -> bool:
    return os.access(_folder(cache, place, contents) / _CHECKSUMS, os.F_OK)


def _folder(cache: Path, place: str, contents: str) -> Path:
    return cache / f"{_short_hash(place)}-{_short_hash(f'{FORMAT} {contents}')}"


def _short_hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]


def _lock(folder: Path) -> FileLock:
    """Lock files cannot be deleted safely, so all indexes share at most 256 of them."""
    return FileLock(folder.with_name(f"{folder.name[:2]}.lock"))


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / _CHECKSUMS).read_bytes() == _checksums(folder)
    except OSError:
        return False


def _checksums(folder: Path) -> bytes:
    lines = [folder.name]
    for path in sorted(folder.iterdir()):
        if path.name != _CHECKSUMS and not path.name.startswith("."):
            checksum = 0
            with path.open("rb") as stream:
                while chunk := stream.read(1 << 20):
                    checksum = zlib.crc32(chunk, checksum)
            lines.append(f"{checksum:08x} {path.name}")
    return "\n".join(lines).encode(errors="replace")


def _build(folder: Path, build: Callable[[Path], None]) -> None:
    """The checksums are written last, so a build that was killed is never taken for an index."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    try:
        build(folder)
        (folder / _CHECKSUMS).write_bytes(_checksums(folder))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise


def _drop_old(newest: Path) -> None:
    place = newest.name.partition("-")[0]
    ages = {}
    for folder in newest.parent.iterdir():
        if _INDEX_NAME.fullmatch(folder.name) and folder != newest:
            if folder.name.startswith(place):
                shutil.rmtree(folder, ignore_errors=True)
            else:
                with suppress(FileNotFoundError):  # Another process is dropping it.
                    ages[folder] = folder.stat().st_mtime_ns
    for folder in sorted(ages, key=ages.__getitem__, reverse=True)[MAX_INDEXES - 1 :]:
        if folder.name[:2] == newest.name[:2]:  # Its lock is the one that is held.
            shutil.rmtree(folder, ignore_errors=True)
            continue
        with suppress(Timeout), _lock(folder).acquire(timeout=0):
            shutil.rmtree(folder, ignore_errors=True)
