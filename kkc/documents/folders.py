"""Finds the files and Maildirs under some paths."""

import os
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path

from kkc.errors import KkcError
from kkc.text.unsafe import printable

_TOOL_FOLDERS = frozenset(
    ["node_modules", "__pycache__", "site-packages", "__MACOSX", "CVS", "$RECYCLE.BIN"]
)
# Virtual environments and caches say what they are.
_TOOL_MARKS = ("pyvenv.cfg", "conda-meta", "CACHEDIR.TAG")
# Editors' locks and backups, and mail programs' indexes.
_SCRATCH_STARTS = (".", "~$", "#")
_SCRATCH_ENDS = ("~", ".msf")
MAILDIR_FOLDERS = ("cur", "new")


def find_sources(paths: Iterable[Path]) -> list[Path]:
    """The files and Maildirs under the paths: resolved, sorted and without repeats."""
    pending = [_existing(path) for path in paths]
    seen, found = set(pending), set()
    while pending:
        path = pending.pop()
        try:
            inside = list(_children(path))
        except OSError:  # A file, or a folder that `read_source` will report.
            found.add(path)
            continue
        if is_maildir(path):
            found.add(path)
        pending += (child for child in inside if child not in seen)
        seen.update(inside)
    return sorted(found)


def is_maildir(path: Path) -> bool:
    # Unlike Path's, this test does not raise for a folder that we may not enter.
    return all(os.path.isdir(path / name) for name in MAILDIR_FOLDERS)  # noqa: PTH112


def _existing(path: Path) -> Path:
    try:
        return Path(os.path.realpath(path, strict=True))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", "not a path")
        raise KkcError(printable(f"cannot read {path}: {cause}")) from None


def _children(folder: Path) -> Iterator[Path]:
    holds_mail = is_maildir(folder)
    for child in folder.iterdir():
        try:
            real = Path(os.path.realpath(child, strict=True))
            mode = real.stat().st_mode
        except PermissionError:
            yield child
            continue
        except OSError:  # A link that leads nowhere.
            continue
        if holds_mail:
            # Maildir++ hides its folders: .Sent, .Drafts.
            wanted = is_maildir(real)
        elif stat.S_ISDIR(mode):
            # A link to a folder above would bring in everything beside this one.
            wanted = not _belongs_to_a_tool(child) and not folder.is_relative_to(real)
        else:
            wanted = stat.S_ISREG(mode) and not _is_scratch(child.name)
        if wanted:
            yield real


def _belongs_to_a_tool(folder: Path) -> bool:
    if folder.name.startswith(".") or folder.name in _TOOL_FOLDERS:
        return True
    return any(os.path.lexists(folder / mark) for mark in _TOOL_MARKS)


def _is_scratch(name: str) -> bool:
    return name.startswith(_SCRATCH_STARTS) or name.endswith(_SCRATCH_ENDS)
