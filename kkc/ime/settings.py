"""The user's settings: settings.toml in the profile."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Self

from kkc.errors import KkcError, shown
from kkc.ime.kana_keys import KEYBOARDS, kana_keys
from kkc.ime.keys import actions, bind, key_name
from kkc.ime.table_files import combined, read_rules
from kkc.profile.profile import profile_folder
from kkc.ranking.style.style import Style, require_style, style_in
from kkc.text.romaji_table import RomajiRule, RomajiTable, default_rules
from kkc.text.settings_file import FILE_NAME, check_names, parse_toml, read_small_text

_CHOICES: Mapping[str, Sequence[object]] = {
    "punctuation": ("、。", "，．", "、．", "，。", ",."),
    "space": ("wide", "narrow"),
    "page_size": range(1, 10),
    "romaji_table_mode": ("add", "replace"),
    "typing": ("romaji", *KEYBOARDS),
}
_SWITCHES = ("live_conversion", "predictions", "follow_on", "repairs", "english", "glosses")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field is a key of settings.toml. A wrong value raises a KkcError that names it."""

    live_conversion: bool = False
    predictions: bool = True
    follow_on: bool = False
    repairs: bool = True
    english: bool = True
    glosses: bool = False
    punctuation: str = "、。"
    space: str = "wide"
    page_size: int = 9
    typing: str = "romaji"
    romaji_table: str | os.PathLike[str] | None = None
    romaji_table_mode: str = "add"
    keys: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    style: Style = field(default_factory=Style)
    _bindings: Mapping[str, tuple[str, ...]] = field(init=False, repr=False, compare=False)
    _table: RomajiTable = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        for name in _SWITCHES:
            if not isinstance(value := getattr(self, name), bool):
                raise KkcError(f"{name} must be true or false, not {shown(value)}")
        for name, choices in _CHOICES.items():
            if type(value := getattr(self, name)) is not type(choices[0]) or value not in choices:
                listed = ", ".join(map(repr, choices))
                raise KkcError(f"{name} must be one of {listed}, not {shown(value)}")
        require_style(self.style)
        object.__setattr__(self, "_bindings", bind(_chosen_keys(self.keys)))
        object.__setattr__(self, "_table", RomajiTable(self._rules()))

    @classmethod
    def load(cls, profile: str | os.PathLike[str]) -> Self:
        """The settings in a profile's folder, or the defaults if it has none."""
        path = profile_folder(profile) / FILE_NAME
        if not os.path.lexists(path):
            return cls()
        text = read_small_text(path)
        try:
            values = parse_toml(text)
            names = [each.name for each in fields(cls) if each.init]
            values["style"] = style_in(values, set(names))
            check_names(values, names)
            if isinstance(table := values.get("romaji_table"), str):
                values["romaji_table"] = path.parent / os.path.expanduser(table)  # noqa: PTH111 (Path's raises for ~nobody)
            return cls(**values)
        except KkcError as error:
            raise KkcError(f"{path}: {error}") from None

    def keys_for(self, action: str) -> tuple[str, ...]:
        """The keys of an action, the one to show first."""
        check_names([action], self._bindings, kind="action")
        return self._bindings[action]

    def _rules(self) -> dict[str, RomajiRule]:
        marks = dict(zip(",.", map(RomajiRule, self.punctuation), strict=True))
        defaults = {**default_rules(), **marks}
        if self.romaji_table is None:
            return defaults
        if not isinstance(self.romaji_table, str | os.PathLike) or "\0" in str(self.romaji_table):
            raise KkcError(f"romaji_table must be a file's path, not {shown(self.romaji_table)}")
        try:
            rules = read_rules(Path(self.romaji_table))
        except (KkcError, OSError) as error:
            raise KkcError(f"romaji_table: {error}") from None
        return combined(rules, defaults, replaces=self.romaji_table_mode == "replace")


# These are functions, so that the public class gains no members.
def table_of(settings: Settings) -> RomajiTable:
    """The default rules, as the punctuation and the user's own table change them."""
    return settings._table


def kana_keys_of(settings: Settings) -> Mapping[str, str]:
    """The kana of each key. It is empty for those who type romaji."""
    return {} if settings.typing == "romaji" else kana_keys(settings.typing, settings.punctuation)


def bindings_of(settings: Settings) -> Mapping[str, tuple[str, ...]]:
    """The keys of every action."""
    return settings._bindings


def _chosen_keys(table: object) -> dict[str, list[str]]:
    if not isinstance(table, Mapping):
        raise KkcError(f"keys must be a table of actions and their keys, not {shown(table)}")
    for name in table.keys() & {each.name for each in fields(Settings)} - actions().keys():
        raise KkcError(f"{name} must stand above the [keys] table")
    check_names(table, actions(), prefix="keys.", kind="action")
    chosen = {}
    for action, keys in table.items():
        try:
            chosen[action] = list(map(key_name, keys if isinstance(keys, list | tuple) else [keys]))
        except KkcError as error:
            raise KkcError(f"keys.{action}: {error}") from None
    return chosen
