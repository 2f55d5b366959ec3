"""What a house style chooses, and how settings.toml says it."""

import os
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, fields
from pathlib import Path

from kkc.errors import KkcError, shown
from kkc.text.settings_file import FILE_NAME, check_names, parse_toml, read_small_text

ANY = "any"
_CHOICES = {
    "formal_nouns": (ANY, "kana", "kanji"),
    "auxiliaries": (ANY, "kana", "kanji"),
    "numerals": (ANY, "digits", "kanji"),
    "digit_width": (ANY, "narrow", "wide"),
    "long_vowel": (ANY, "add", "drop"),
    "kanji": (ANY, "joyo"),
}


@dataclass(frozen=True, kw_only=True)
class Style:
    """Each field is a key of [style] in settings.toml. A style that chooses nothing is false."""

    formal_nouns: str = ANY
    auxiliaries: str = ANY
    numerals: str = ANY
    digit_width: str = ANY
    long_vowel: str = ANY
    kanji: str = ANY
    exempt: Sequence[str] = ()
    """Words that the style leaves to the usual ranking, in either spelling."""

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if not isinstance(value := getattr(self, name), str) or value not in choices:
                listed = ", ".join(map(repr, choices))
                raise KkcError(f"style.{name} must be one of {listed}, not {shown(value)}")
        words = self.exempt
        if not isinstance(words, list | tuple) or not all(isinstance(w, str) and w for w in words):
            raise KkcError(f"style.exempt must be a list of words, not {shown(words)}")
        object.__setattr__(self, "exempt", tuple(words))

    def __bool__(self) -> bool:
        return any(getattr(self, name) != ANY for name in _CHOICES)


STYLE_KEYS = tuple(each.name for each in fields(Style))


def require_style(style: object) -> Style:
    if not isinstance(style, Style):
        raise KkcError(f"style must be a Style, not {type(style).__name__}")
    return style


def style_in(settings: Mapping[str, object], others: Set[str] = frozenset()) -> Style:
    """From all that settings.toml holds. `others` names the settings that belong outside."""
    for name in STYLE_KEYS:
        if name in settings:
            raise KkcError(f"{name} must stand below a line [style]")
    table = settings.get("style", {})
    if not isinstance(table, Mapping):
        raise KkcError(f"style must be a table, begun by a line [style], not {shown(table)}")
    if strays := sorted(table.keys() & others):
        raise KkcError(f"{strays[0]} must stand above the [style] table")
    check_names(table, STYLE_KEYS, prefix="style.")
    return Style(**table)


def profile_style(folder: Path | None) -> Style:
    """A profile's style. Mistakes in other settings are left to the front ends that use them."""
    if folder is None or not os.path.lexists(path := folder / FILE_NAME):
        return Style()
    text = read_small_text(path)
    lines = (line.partition("#")[0] for line in text.split("\n"))
    if not any(name in line for line in lines for name in ("style", *STYLE_KEYS)):
        return Style()
    try:
        return style_in(parse_toml(text))
    except KkcError as error:
        raise KkcError(f"{path}: {error}") from None
