"""Replaces a file so that a crash or a full disk leaves the old one whole."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

PRIVATE = 0o600
_AS_UMASK_ALLOWS = 0o666


def replace_file(path: Path, data: bytes, new_mode: int = _AS_UMASK_ALLOWS) -> None:
    """A symbolic link stays a link. An existing file keeps its mode, and its owner if it may."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".kkc-{secrets.token_hex(8)}.tmp")
    exists = target.exists()
    mode = PRIVATE if exists else new_mode
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if exists:
                _copy_owner(target, temporary)
                shutil.copystat(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.utime(temporary)  # copystat has copied the old time too.
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _copy_owner(source: Path, target: Path) -> None:
    status = source.stat()
    # A member of the group may give the group, although not the user.
    for owner in ((-1, status.st_gid), (status.st_uid, -1)) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(target, *owner)
