"""The user's profile and settings, read and written in the background so that no key waits."""

import shutil
import subprocess
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from kkc import Converter, KkcError
from kkc.background import Chore
from kkc.converter import engine_of
from kkc.desktop.log import log_fault
from kkc.ime import Settings
from kkc.profile.store_behind import StoreBehind
from kkc.text.settings_file import FILE_NAME

_NEW_SETTINGS = """\
# kkc's settings. To change one, remove its # and save the file. The page ime.md explains them.

# live_conversion = true
# predictions = false
# repairs = false
# english = false
# glosses = true
# punctuation = "，．"
# space = "narrow"
# page_size = 5
# typing = "jis-kana"

# [style]
# formal_nouns = "kana"
# auxiliaries = "kana"
# numerals = "kanji"
# digit_width = "wide"
# long_vowel = "add"
# kanji = "joyo"

# [keys]
# toggle = ["zenkaku-hankaku", "ctrl+j"]
# reconvert-selection = ["henkan", "ctrl+alt+r"]
"""
_OPENERS = (("xdg-open",), ("gio", "open"))
_GRACE_SECONDS = 1.5


class Owner:
    def __init__(self, converter: Converter) -> None:
        self.converter, self.settings = converter, Settings()
        self.notices: deque[str] = deque(maxlen=1)
        """A line that the user has yet to see."""
        self._told: set[str] = set()
        profile = engine_of(converter).profile
        self._folder = profile.folder
        self._stamp: object = None
        profile.history = history = StoreBehind(profile.history, self._note_error)
        profile.words = words = StoreBehind(profile.words, self._note_error)
        profile.refreshes_writing = False
        readers = self._read_settings, profile.writing.refresh
        self._chores = [history.chore, words.chore, *(Chore(r, self._note_error) for r in readers)]
        self.look()
        self.settle()

    def look(self) -> None:
        """Begin to look for changes that other programs have made."""
        for chore in self._chores:
            chore.ask()

    def settle(self, seconds: float = _GRACE_SECONDS) -> bool:
        """Wait, though not for ever, until all is read and saved."""
        deadline = time.monotonic() + seconds
        return all([chore.wait(deadline - time.monotonic()) for chore in self._chores])  # noqa: C419

    def note(self, line: str) -> None:
        """A lasting problem is told once."""
        if line not in self._told:
            self._told.add(line)
            self.notices.append(line)

    def open_settings(self) -> None:
        threading.Thread(target=self._noting, args=(self._open_settings,), daemon=True).start()

    def _noting(self, job: Callable[[], None]) -> None:
        try:
            job()
        except (KkcError, OSError) as error:
            self.notices.append(str(error))

    def _note_error(self, error: Exception) -> None:
        if isinstance(error, KkcError | OSError):
            self.note(str(error))
        else:
            log_fault(error)

    def _read_settings(self) -> None:
        if not self._folder:
            return
        files = self._folder / FILE_NAME, self.settings.romaji_table
        stamp = [_stamp(Path(file)) for file in files if file]
        if stamp != self._stamp:
            # A mistake keeps the earlier settings, and the stamp, so that it is looked at again.
            self.settings = Settings.load(self._folder)
            self._stamp = stamp

    def _open_settings(self) -> None:
        if not self._folder:
            raise KkcError("there are no settings without a profile")
        path = self._folder / FILE_NAME
        self._folder.mkdir(0o700, parents=True, exist_ok=True)
        with suppress(FileExistsError), path.open("x", encoding="utf-8") as file:
            file.write(_NEW_SETTINGS)
        opener = next((each for each in _OPENERS if shutil.which(each[0])), None)
        quiet = subprocess.DEVNULL
        if not opener or subprocess.call(
            [*opener, path], stdin=quiet, stdout=quiet, start_new_session=True
        ):
            raise KkcError(f"no editor could be started: open {path} yourself")


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_ctime_ns
