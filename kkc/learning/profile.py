"""One user's two stores: what was learned, which ages, and the user's words, which never do."""

import os
from pathlib import Path

from kkc.dictionary.expression_table import ExpressionRow
from kkc.errors import KkcError
from kkc.learning.store import Store
from kkc.learning.words.lookup import user_expressions


class Profile:
    def __init__(self, folder: str | os.PathLike[str] | None, writable: bool) -> None:
        paths: list[Path | None] = [None, None]
        if folder is not None:
            root = _checked(folder)
            paths = [root / "history.msgpack", root / "words.msgpack"]
        self.history, self.words = (Store(path, writable=writable) for path in paths)
        self._expressions: tuple[int, list[ExpressionRow]] | None = None

    def refresh(self) -> None:
        self.history.refresh()
        self.words.refresh()

    def expressions(self) -> list[ExpressionRow]:
        cached, version = self._expressions, self.words.version
        if not cached or cached[0] != version:
            cached = self._expressions = version, user_expressions(self.words)
        return cached[1]

    def close(self) -> None:
        self.history.close()
        self.words.close()


def _checked(folder: str | os.PathLike[str]) -> Path:
    if not isinstance(folder, str | os.PathLike) or not (name := os.fspath(folder)) or "\0" in name:
        raise KkcError(f"profile must be a folder's path, not {folder!r}")
    # Absolute, so that a later change of directory does not move the profile.
    root = Path(name).expanduser().absolute()
    if os.path.isfile(root):  # noqa: PTH113 (Path.is_file raises for a forbidden folder)
        raise KkcError(f"the profile {root} is a file; a profile is a folder")
    return root
