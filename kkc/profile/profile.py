"""One user's history, which ages, and their words and the counts of their writing, which do not."""

import os
from dataclasses import replace
from pathlib import Path

from kkc.dictionary.system import system_dictionary
from kkc.errors import KkcError
from kkc.profile.author.commits import pages_of
from kkc.profile.author.ledger import Ledger
from kkc.profile.author.writing_file import FILE_NAME, WritingFile
from kkc.profile.personal import Personal
from kkc.profile.recall import Recall
from kkc.profile.store import Store
from kkc.profile.store_contents import Contents
from kkc.profile.store_snapshot import Snapshot
from kkc.profile.words.lookup import suppressed_inflections, user_expressions


class Profile:
    def __init__(
        self,
        folder: str | os.PathLike[str] | None,
        writable: bool,
        recalls: bool = True,
        imitates: bool = True,
    ) -> None:
        """Unless it `recalls`, the history is written but has no effect.

        Unless it `imitates`, the same goes for the counts of documents and commits.
        """
        self._recalls, self._imitates = recalls, imitates
        paths: list[Path | None] = [None, None]
        self.folder = None if folder is None else profile_folder(folder)
        if self.folder:
            paths = [self.folder / "history.msgpack", self.folder / "words.msgpack"]
        self.history, self.words = (Store(path, writable=writable) for path in paths)
        self.writing = WritingFile(self.folder and self.folder / FILE_NAME, writable)
        self.refreshes_writing = imitates
        """A front end that must never wait for the disk does that itself."""
        self._latest: tuple[Contents | None, Ledger, Personal] = None, Ledger(), Personal()

    def personal(self, today: int) -> Personal:
        """The profile as it is now, other processes' changes included."""
        self.history.refresh()
        self.words.refresh()
        if self.refreshes_writing:
            self.writing.refresh()
        (remembered, ledger, latest), history = self._latest, self.history.contents
        summary = self.writing.summary if self._imitates else ledger.summary
        if latest.words.contents is not (contents := self.words.contents):
            words = Snapshot(contents)
            inflections = suppressed_inflections(words, system_dictionary())
            latest = Personal(today, None, words, user_expressions(words), inflections)
        elif remembered is history and latest.today == today and ledger.summary is summary:
            return latest
        recall = Recall(Snapshot(history), today) if self._recalls and history.size else None
        if self._imitates:
            ledger = ledger.updated(summary, pages_of(Snapshot(history)) if recall else {}, today)
        latest = replace(latest, today=today, recall=recall, author=ledger.author)
        self._latest = history, ledger, latest
        return latest

    def close(self) -> None:
        self.history.close()
        self.words.close()


def profile_folder(folder: str | os.PathLike[str]) -> Path:
    if not isinstance(folder, str | os.PathLike) or not (name := os.fspath(folder)) or "\0" in name:
        raise KkcError(f"profile must be a folder's path, not {folder!r}")
    # Absolute, so that a later change of directory does not move the profile.
    root = Path(name).expanduser().absolute()
    if os.path.isfile(root):  # noqa: PTH113 (Path.is_file raises for a forbidden folder)
        raise KkcError(f"the profile {root} is a file; a profile is a folder")
    return root
