"""The file being edited."""

import os
import stat
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from kkc.console.file_format import FileFormat
from kkc.errors import KkcError
from kkc.text.atomic import replace_file

LARGEST_FILE = 4 << 20
LIMIT_NAME = f"the limit of {LARGEST_FILE >> 20} MiB"
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


class ConflictError(KkcError):
    """Saving would overwrite something that the user has not seen."""


@dataclass(frozen=True)
class TextFile:
    path: Path
    format: FileFormat
    data: bytes | None = None
    """What was last read or written. None for a file that does not exist yet."""

    @classmethod
    def open(cls, path: Path, encoding: str | None = None) -> Self:
        data = _read(path)
        if data is None and not Path(os.path.realpath(path)).parent.is_dir():
            raise KkcError(f"cannot make {path}: its folder does not exist")
        if data and len(data) > LARGEST_FILE:
            raise KkcError(f"{path} is larger than {LIMIT_NAME} for editing")
        format = FileFormat.of(data or b"", str(path), encoding)
        if not data and format.codec.startswith(("utf-16", "utf-32")):
            format = replace(format, mark="\ufeff")
        return cls(path, format, data)

    @property
    def is_read_only(self) -> bool:
        """Replacing a file needs only its folder's permission, so its own is checked here."""
        try:
            return not (self.path.stat().st_mode & _WRITABLE and os.access(self.path, os.W_OK))
        except OSError:
            return False

    def saved(self, text: str, overwrite: bool = False) -> Self:
        """Write the text, and return the file as it then is."""
        data = self.format.encode(text)
        if len(data) > LARGEST_FILE:
            raise KkcError(f"the text is larger than {LIMIT_NAME}")
        if (on_disk := _read(self.path)) != data:
            if self.is_read_only:
                raise KkcError(f"{self.path} is read-only")
            if on_disk not in (None, self.data) and not overwrite:
                state = "exists already" if self.data is None else "was changed by another program"
                raise ConflictError(f"{self.path} {state}")
            try:
                replace_file(self.path, data)
            except OSError as error:
                raise KkcError(f"cannot write {self.path}: {error.strerror}") from None
        return replace(self, data=data)


def _read(path: Path) -> bytes | None:
    """At most one byte over the limit."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):  # Opening a pipe would hang.
            raise KkcError(f"{path} is not a regular file")
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        return None
    except OSError as error:
        raise KkcError(f"cannot read {path}: {error.strerror}") from None
