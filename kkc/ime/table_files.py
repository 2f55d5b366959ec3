"""Reads a user's romaji table, in Mozc's format."""

import re
import warnings
from collections.abc import Mapping
from pathlib import Path

import pygtrie

from kkc.errors import KkcError, KkcWarning
from kkc.text.romaji_table import FIRST_STATE, RomajiRule, is_state
from kkc.text.settings_file import read_small_text
from kkc.text.unsafe import UNSAFE

LONGEST_FIELD_BYTES = 299
_MOST_COLUMNS = 4  # The fourth holds Mozc's attributes, which only its phone keyboards use.
_MOST_STATES = 10_000
_MOST_NAMED_ROWS = 5
_LONGEST_CHAIN = 32
_QUOTED = re.compile('"((?:[^"]|"")*)"')
_PADDED_KANA = re.compile(" *([ぁ-ヿ]+) *")
_SPECIAL_KEY = re.compile(r"\{([^}]*)\}")
_HEADINGS = frozenset({"input", "keys", "romaji", "入力", "ローマ字"})
# As in Mozc, the settings decide these keys unless a table gives them something else.
_USUAL_MARKS = {",": "、", ".": "。", "/": "・", "[": "「", "]": "」"}

Rules = dict[str, RomajiRule]


def read_rules(path: Path) -> Rules:
    """Rows of input, output and optional carried-over input. A bad row is skipped and named."""
    trie, problems = pygtrie.CharTrie(), []
    rules: Rules = {}
    states: dict[str, str] = {}
    for number, line in enumerate(read_small_text(path).split("\n"), 1):
        fields = _fields(line)
        if not any(fields) or _is_comment(fields) or (not rules and _is_header(fields)):
            continue
        try:
            keys, rule = _row(fields, states)
            if _comes_back(keys, rule.carry, trie):
                raise KkcError("the keys that it carries over lead back to it")
            rules[keys] = trie[keys] = rule
        except KkcError as error:
            problems.append(f"line {number}: {error}")
    _check_whole(rules, problems, path)
    return rules


def combined(own: Rules, defaults: Mapping[str, RomajiRule], replaces: bool) -> Rules:
    """A user's rows with the default ones, or with only the default marks."""
    own = {keys: rule for keys, rule in own.items() if rule != (_USUAL_MARKS.get(keys), "")}
    if replaces:
        return {key: defaults[key] for key in _USUAL_MARKS} | own
    # AZIK's q is ん at once, so the default qa must go. A table's n leaves na alone.
    trie = pygtrie.CharTrie(own)
    whole = tuple(keys for keys in own if keys not in defaults and not trie.has_subtrie(keys))
    return {keys: rule for keys, rule in defaults.items() if not keys.startswith(whole)} | own


def _fields(line: str) -> list[str]:
    """Spreadsheets quote some fields or all of them, and pad a row with empty ones."""
    fields = [_unquoted(field) for field in line.split("\t")]
    while len(fields) > 2 and not fields[-1].strip(" "):
        fields.pop()
    return [fields[0].strip(" "), *fields[1:]] if line.strip() else []


def _unquoted(field: str) -> str:
    if quoted := _QUOTED.fullmatch(field):
        field = quoted[1].replace('""', '"')
    # A space may be the very output, as in ", ", but beside kana it is a slip.
    return padded[1] if (padded := _PADDED_KANA.fullmatch(field)) else field


def _is_comment(fields: list[str]) -> bool:
    """As in Mozc, # is a key like any other when a tab follows."""
    return fields[0].startswith("#") and (len(fields) == 1 or " " in fields[0])


def _is_header(fields: list[str]) -> bool:
    return len(fields) > 1 and fields[0].lower() in _HEADINGS


def _row(fields: list[str], states: dict[str, str]) -> tuple[str, RomajiRule]:
    if not 2 <= len(fields) <= _MOST_COLUMNS or not fields[0] or " " in fields[0]:
        raise KkcError("expected keys, a tab, and the kana they give")
    keys, kana, carry, *_ = *fields, ""
    for field in (keys, kana, carry):
        if len(field.encode()) > LONGEST_FIELD_BYTES:
            raise KkcError(f"a field is over {LONGEST_FIELD_BYTES} bytes")
        if found := UNSAFE.search(field):
            raise KkcError(f"a field holds the control character U+{ord(found[0]):04X}")
    if any(map(is_state, keys + carry)):
        raise KkcError("no key gives a private-use character")
    return _with_states(keys, states), RomajiRule(kana, _with_states(carry.strip(" "), states))


def _with_states(keys: str, states: dict[str, str]) -> str:
    """Each special key, such as {x}, as one character. {{} is the brace itself."""

    def state(special: re.Match[str]) -> str:
        if len(states) >= _MOST_STATES:
            raise KkcError(f"there are over {_MOST_STATES:,} special keys")
        name = special[1]
        return name if name == "{" else states.setdefault(name, chr(FIRST_STATE + len(states)))

    return _SPECIAL_KEY.sub(state, keys)


def _comes_back(keys: str, carry: str, rules: pygtrie.CharTrie) -> bool:
    for _step in range(_LONGEST_CHAIN):
        if carry.startswith(keys):
            return True
        if not carry or not (match := rules.longest_prefix(carry)):
            break
        carry = match.value.carry + carry[len(match.key) :]
    return False


def _check_whole(rules: Rules, problems: list[str], path: Path) -> None:
    if not rules:
        raise KkcError(f"{path}, {problems[0]}" if problems else f"{path} holds no rows")
    swapped = sum(
        not keys[0].isascii() and not is_state(keys[0]) and kana.isascii() and kana.isalpha()
        for keys, (kana, _) in rules.items()
    )
    if 2 * swapped > len(rules):
        raise KkcError(f"{path} has kana before keys: swap its first two columns")
    if problems:
        others = len(problems) - _MOST_NAMED_ROWS
        named = "; ".join(problems[:_MOST_NAMED_ROWS]) + (f"; and {others:,} more" * (others > 0))
        warnings.warn(f"{path}: skipped {named}", KkcWarning, stacklevel=2)
