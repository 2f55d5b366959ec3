"""From Emacs's key events to the input method's keys."""

import sys
from collections.abc import Sequence
from dataclasses import replace

from kkc.editors.mozc.wire import Atom, Symbol
from kkc.errors import KkcError
from kkc.ime import Settings
from kkc.ime.keys import key_name

_MODIFIERS = {"control": "ctrl", "shift": "shift"} | dict.fromkeys(
    ("meta", "alt", "super", "hyper"), "alt"
)
_RENAMED = {
    **{f"numpad{digit}": str(digit) for digit in range(10)},
    **{"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "decimal": "."},
    **{"kp-equal": "=", "kp-separator": ",", "backtab": "shift+tab", "deletechar": "delete"},
}
# Emacs switches input methods itself, and mozc.el has no way to erase committed text.
_UNBOUND = ("toggle", "undo-commit")
# Whoever types it in the middle of a conversion means to save the file, not to forget a word.
_EMACS_PREFIX = "ctrl+x"
_MOZC_HABITS = {"convert": "henkan", "next": "henkan", "katakana": "muhenkan"}


def key_of(event: Sequence[Atom]) -> str | None:
    """None for a key that the input method has no name for, such as a volume key."""
    modifiers, base = set(), ""
    for atom in event:
        if isinstance(atom, int):
            base = chr(atom) if atom <= sys.maxunicode else ""
        elif atom in _MODIFIERS:
            modifiers.add(_MODIFIERS[atom])
        else:
            base = _RENAMED.get(atom, atom)
    try:
        return key_name("+".join([*modifiers, base]))
    except KkcError:
        return None


def text_of(event: Sequence[Atom]) -> str:
    """The text that comes with a key of a kana keyboard."""
    return "".join(a for a in event if isinstance(a, str) and not isinstance(a, Symbol))


def for_emacs(settings: Settings) -> Settings:
    keys = {action: list(settings.keys_for(action)) for action in settings.keys}
    chosen = {key for each in keys.values() for key in each}
    for action, key in _MOZC_HABITS.items():
        if key not in chosen:
            keys.setdefault(action, [*settings.keys_for(action), key])
    keys.setdefault("forget", [k for k in settings.keys_for("forget") if k != _EMACS_PREFIX])
    return replace(settings, keys=keys | {action: [] for action in _UNBOUND})
