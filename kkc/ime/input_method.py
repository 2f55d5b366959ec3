"""Takes keys, and returns what to show."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace

from kkc.converter import Converter, in_style
from kkc.errors import KkcError, require_text
from kkc.front_end import profile_folder_of
from kkc.ime import choosing, committing, composing, converting, modes, predicting, window
from kkc.ime.handlers import HANDLERS
from kkc.ime.keys import CONSOLE, actions, is_modifier, keypad_character, known_key
from kkc.ime.session import LONGEST_READING, Session
from kkc.ime.settings import Settings, bindings_of, kana_keys_of, table_of
from kkc.ime.view import View
from kkc.search.context import LONGEST_CONTEXT
from kkc.text.widths import to_wide

_KANA = "ぁ-ゖゝゞァ-ヺーヽヾｦ-ﾟ\u3099-゜"
_MARKS = "、。，．・「」！？〜"
_STARTS_READING = re.compile(f"[!-~{_KANA}{_MARKS}]")
_PASTED_READING = re.compile(f"[{_MARKS}]*[{_KANA}][{_KANA}{_MARKS}]*")
_ON_FOLLOW_ONS = ("predict", "cancel")
_WRITTEN_BY = {"space": " ", "enter": "\n", "tab": "\t"}


class InputMethod:
    """One text field's state. Several can share a converter; each belongs to one thread."""

    def __init__(
        self, converter: Converter | None = None, settings: Settings | None = None
    ) -> None:
        """Without `settings`, those of the converter's profile are used."""
        converter = Converter() if converter is None else converter
        if not isinstance(converter, Converter):
            raise KkcError(f"converter must be a Converter, not {type(converter).__name__}")
        if settings is None:
            folder = profile_folder_of(converter)
            settings = Settings.load(folder) if folder else Settings()
        self._session = Session(converter, _checked(settings))

    @property
    def settings(self) -> Settings:
        """Can be replaced at any time, and the draft stays. It keeps its romaji table."""
        return self._session.settings

    @settings.setter
    def settings(self, settings: Settings) -> None:
        self._session.settings = _checked(settings)
        self._session.converter = in_style(self._session.converter, settings.style)
        if self._session.draft.state == "idle":
            self._session.draft = self._session.empty_draft()

    @property
    def context(self) -> str:
        """The end of the text left of the cursor. Commits extend it, and an editor sets it."""
        return self._session.context

    @context.setter
    def context(self, text: str) -> None:
        self._session.context = require_text(text, "a context")[-LONGEST_CONTEXT:]
        if not predicting.still_follows(self._session):
            predicting.dismiss(self._session)

    @property
    def learns(self) -> bool:
        """False for a private field: its commits teach nothing."""
        return self._session.learns

    @learns.setter
    def learns(self, value: bool) -> None:
        self._session.learns = _switch(value, "learns")

    @property
    def can_erase(self) -> bool:
        """False for a field whose text cannot be deleted: no commit is undone there."""
        return self._session.can_erase

    @can_erase.setter
    def can_erase(self, value: bool) -> None:
        self._session.can_erase = _switch(value, "can_erase")

    @property
    def view(self) -> View:
        """What is on show now, with nothing to insert."""
        mode, view = self._session.mode, self._session.draft.view(self.settings.page_size)
        if (selection := self._session.draft.selection) and not selection.window:
            view = replace(view, conversion=window.with_windows_lists(self._session, selection))
        return replace(view, mode="latin" if mode == "latin" else "japanese", input_mode=mode)

    def press(self, key: str) -> View:
        """Take one character, or a name such as space, enter, f7, ctrl+k or shift+left.

        A key that kkc does not know is left to the editor.
        """
        if (name := known_key(key)) is None:
            if not is_modifier(key) and self._session.draft.state == "idle":
                self._session.context, self._session.last_commit = "", None
                predicting.dismiss(self._session)
            return replace(self.view, consumed=False)
        for action, keys in bindings_of(self.settings).items():
            if name in keys and self._applies(action):
                return self.perform(action)
        if typing := self._typing(name):
            return self._run(typing)
        if self._session.draft.state != "idle":
            return self.view  # The editor's cursor must not move from under a reading.
        self._follow(name)
        return replace(self.view, consumed=False)

    def perform(self, action: str) -> View:
        """Do an action by its name, whatever its keys are."""
        if not isinstance(action, str) or action not in actions() or _is_consoles(action):
            raise KkcError(f"there is no action {str(action)[:40]!r}")
        if not self._applies(action):
            return replace(self.view, consumed=False)
        if action == "reconvert-selection":
            return replace(self.view, consumed=False, wants_selection=True)
        return self._run(lambda: HANDLERS[action](self._session))

    def switch_mode(self, input_mode: str) -> View:
        """Go to hiragana, katakana, half-width, latin or wide-latin. The last two commit."""
        if input_mode not in modes.INPUT_MODES:
            known = ", ".join(modes.INPUT_MODES)
            raise KkcError(f"there is no input mode {str(input_mode)[:40]!r}; there are {known}")
        return self.perform(f"{input_mode}-mode")

    def focus_segment(self, index: int) -> View:
        """Go to one of the converted `pieces`, as after a click on it."""
        view = self.view
        _check_index(index, len(view.pieces) if view.conversion else 0, "segment")
        return self._run(lambda: converting.focus(self._session, index))

    def choose_candidate(self, index: int) -> View:
        """Take a candidate or a prediction. The page on show starts at `View.page_start`."""
        _check_index(index, choosing.count_choices(self._session), "candidate")
        return self._run(lambda: choosing.choose(self._session, index))

    def leave(self, commit: bool = True) -> View:
        """The cursor goes elsewhere: commit the draft or drop it, and forget the context."""
        end = committing.commit if _switch(commit, "commit") else committing.discard
        view = self._run(lambda: end(self._session), follows=False)
        self._session.context, self._session.last_commit = "", None
        return view

    def paste(self, text: str) -> View:
        """Kana joins the reading. Any other text is committed as it is, after what is on show."""
        session = self._session
        fits = (
            len(session.draft.composer.cells) + len(require_text(text, "a paste"))
            <= LONGEST_READING
        )
        if fits and self._state != "latin" and _PASTED_READING.fullmatch(text):
            return self._run(lambda: composing.insert(session, text))

        def write() -> None:
            committing.commit(session)
            session.write(text)
            session.last_commit = None

        return self._run(write) if text else self.view

    def reconvert(self, text: str) -> View:
        """Convert written text again. Take it out of the editor: cancelling commits it back."""
        if self._session.draft.state != "idle":
            raise KkcError("commit or cancel the reading before reconverting")
        converting.reconvert(self._session, text)
        self._session.last_commit, self._session.mode = None, self._session.kana_mode
        return replace(self.view, message=self._session.message)

    @property
    def _state(self) -> str:
        return self._session.draft.state if self._session.mode in modes.KANA_MODES else "latin"

    def _applies(self, action: str) -> bool:
        applies = self._state in actions()[action].states
        applies = applies or (action in _ON_FOLLOW_ONS and predicting.has_follow_ons(self._session))
        return applies and (action != "undo-commit" or committing.can_undo(self._session))

    def _typing(self, key: str) -> Callable[[], None] | None:
        """What a key does that is bound to no action, if it is kkc's at all."""
        session, character = self._session, _character_of(key)
        if session.mode == "wide-latin" and to_wide(character) != character:
            return lambda: session.write(to_wide(character))
        if self._state == "latin":
            return None
        if session.draft.window and character in tuple("123456789"):
            return lambda: choosing.pick(session, int(character))
        if keypad_character(key):
            return lambda: composing.insert(session, character)
        return (lambda: composing.type_key(session, key)) if self._is_typed(key) else None

    def _is_typed(self, key: str) -> bool:
        if key in kana_keys_of(self.settings):
            return True
        if len(key) > 1 or unicodedata.category(key).startswith("C"):
            return False
        starts = _STARTS_READING.match(key) or table_of(self.settings).starts_rule(key)
        return bool(starts) or self._state != "idle"

    def _follow(self, key: str) -> None:
        """Guess the context after a key that the editor handles, for those that cannot tell it."""
        context, self._session.last_commit = self.context, None
        self._session.draft = self._session.empty_draft()
        text = _character_of(key)
        if key == "backspace":
            self.context = context[:-1]
        else:
            self.context = context + text if text else ""

    def _run(self, change: Callable[[], None], follows: bool = True) -> View:
        session = self._session
        session.committed = session.erased = session.message = ""
        undoable, draft = session.last_commit, session.draft
        try:
            change()
            if session.draft is draft:
                predicting.dismiss(session)
            elif follows and session.committed and self._state == "idle":
                predicting.follow_on(session)
        except KkcError as error:
            session.message = str(error)
        if session.draft is draft and not draft.composer.cells and draft.composer.unsettled:
            session.draft = session.empty_draft()  # A special key waits for the very next key only.
        if session.last_commit is undoable:
            session.last_commit = None  # Only the very next key can undo a commit.
        return replace(
            self.view, committed=session.committed, erased=session.erased, message=session.message
        )


def _character_of(key: str) -> str:
    """What a key writes in an editor, if anything."""
    return key if len(key) == 1 else _WRITTEN_BY.get(key) or keypad_character(key)


def _check_index(index: int, count: int, kind: str) -> None:
    if isinstance(index, bool) or not isinstance(index, int):
        raise KkcError(f"a {kind}'s index must be an integer, not {type(index).__name__}")
    if not 0 <= index < count:
        raise KkcError(f"the {kind}'s index is out of range: there are {count}")


def _switch(value: bool, name: str) -> bool:
    if not isinstance(value, bool):
        raise KkcError(f"{name} must be true or false, not {type(value).__name__}")
    return value


def _is_consoles(action: str) -> bool:
    return CONSOLE in actions()[action].states


def _checked(settings: Settings) -> Settings:
    if not isinstance(settings, Settings):
        raise KkcError(f"settings must be a Settings, not {type(settings).__name__}")
    return settings
