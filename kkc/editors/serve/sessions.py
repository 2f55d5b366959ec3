"""The methods of key-driven input."""

from pathlib import Path

from kkc import Converter, KkcError
from kkc.editors.serve.shelf import Shelf
from kkc.ime import InputMethod, Settings, View
from kkc.json_forms import Json, candidates_as_json

# The input method bounds the size of each.
HELD_SESSIONS = 64
_IDLE_ACTIONS = ("space", "other-space", "undo-commit")


class Sessions:
    def __init__(self, converter: Converter, profile: Path | None) -> None:
        self._converter, self._profile = converter, profile
        self._sessions: Shelf[InputMethod] = Shelf("session", HELD_SESSIONS)

    def open(self) -> Json:
        """Settings are read each time, so that mending them needs no restart."""
        try:
            settings, message = Settings.load(self._profile) if self._profile else Settings(), ""
        except (KkcError, OSError) as error:
            settings, message = Settings(), f"{error} (using the default settings)"
        [session] = self._sessions.add([InputMethod(self._converter, settings)])
        idle_keys = [key for action in _IDLE_ACTIONS for key in settings.keys_for(action)]
        return {"session": session, "idle_keys": idle_keys, "message": message}

    def press(self, session: int, key: str, context: str | None = None) -> Json:
        return _view_as_json(self._at(session, context).press(key))

    def perform(self, session: int, action: str, context: str | None = None) -> Json:
        return _view_as_json(self._at(session, context).perform(action))

    def paste(self, session: int, text: str, context: str | None = None) -> Json:
        return _view_as_json(self._at(session, context).paste(text))

    def reconvert(self, session: int, text: str, context: str | None = None) -> Json:
        return _view_as_json(self._at(session, context).reconvert(text))

    def close(self, session: int) -> Json:
        self._sessions.take(session)
        return {}

    def _at(self, session: int, context: str | None) -> InputMethod:
        input_method = self._sessions.get(session)
        if context is not None:
            input_method.context = context
        return input_method


def _view_as_json(view: View) -> Json:
    return {
        "consumed": view.consumed,
        "erased": view.erased,
        "committed": view.committed,
        "mode": view.mode,
        "state": view.state,
        "pieces": [
            {"text": piece.text, "reading": piece.reading, "focused": piece.focused}
            for piece in view.pieces
        ],
        "cursor": view.cursor,
        "candidates": candidates_as_json(view.candidates),
        "highlighted": view.highlighted,
        "page_start": view.page_start,
        "candidate_count": view.candidate_count,
        "message": view.message,
    }
