"""A user's converter and settings, for servers that must go on whatever is wrong with them."""

import warnings
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from kkc.converter import Converter, in_style
from kkc.errors import KkcError, KkcWarning
from kkc.ime import Settings

_MOST_NOTICES = 4


class User:
    def __init__(self, profile: Path) -> None:
        self.notices: deque[str] = deque(maxlen=_MOST_NOTICES)
        """Lines that the editor has yet to show."""
        self._profile = profile
        with self.noting_warnings():
            try:
                self.converter = Converter(profile=profile)
            except KkcError as error:
                self.converter = Converter()
                self.note(f"nothing will be saved: {error}")

    def read_settings(self) -> Settings:
        try:
            with self.noting_warnings():
                settings = Settings.load(self._profile)
        except (KkcError, OSError) as error:
            self.note(f"using the default settings: {error}")
            settings = Settings()
        self.converter = in_style(self.converter, settings.style)
        return settings

    def note(self, line: str) -> None:
        if line and line not in self.notices:
            self.notices.append(line)

    @contextmanager
    def noting_warnings(self) -> Iterator[None]:
        """An editor shows nothing of a server's stderr."""
        with warnings.catch_warnings(record=True, action="always", category=KkcWarning) as caught:
            try:
                yield
            finally:
                for warning in caught or ():
                    if warning.category is KkcWarning:
                        self.note(str(warning.message))
