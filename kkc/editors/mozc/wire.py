"""The s-expressions that mozc.el sends and reads, one a line."""

import re
from collections.abc import Mapping
from typing import NamedTuple

LONGEST_REQUEST = 1 << 16

_STRING = r'"(?:[^"\\]|\\.)*+"'
_ATOM = re.compile(rf'{_STRING}|(?:[^\s()"\\]|\\.)++')
_FLAT_LIST = re.compile(rf"\s*\(((?:\s*+(?:{_ATOM.pattern}))*+)\s*\)\s*")
_NUMBER = re.compile("[0-9]{1,10}")
_ESCAPED = re.compile(r"\\(.)")
_CONTROLS = dict(zip("abtnvfred", "\a\b\t\n\v\f\r\x1b\x7f", strict=True))
_ESCAPES = {code: f"\\u{code:04x}" for code in (*range(0x20), *range(0x7F, 0xA0))} | {
    ord("\n"): "\\n",
    ord('"'): '\\"',
    ord("\\"): "\\\\",
}
_COUNTS = {
    "CreateSession": range(1),
    "DeleteSession": range(1, 2),
    "SendKey": range(2, LONGEST_REQUEST),
}


class Symbol(str):
    """Written without quotes."""


Alist = Mapping[str, "Value"]
Value = bool | int | str | Alist | list[Alist]
Atom = int | str


class RequestError(Exception):
    """Its symbols are those of Emacs's own errors, as in the real helper."""

    def __init__(self, symbol: str, message: str) -> None:
        super().__init__(message)
        self.reply: Alist = {"error": Symbol(symbol), "message": message}


class Request(NamedTuple):
    event: int
    command: str
    session: int = 0
    key: tuple[Atom, ...] = ()


def parse_request(line: bytes | None) -> Request:
    """None stands for a line that was too long."""
    if line is None:
        raise RequestError("scan-error", f"A request is at most {LONGEST_REQUEST} bytes")
    try:
        found = _FLAT_LIST.fullmatch(line.decode())
    except UnicodeDecodeError:
        found = None
    atoms = list(map(_atom, _ATOM.findall(found[1]))) if found else []
    if len(atoms) < 2:
        raise RequestError("scan-error", "S expression in the wrong format")
    event, command, *arguments = atoms
    if not isinstance(event, int):
        raise RequestError("wrong-type-argument", "Event ID is not an integer")
    if not isinstance(command, Symbol) or command not in _COUNTS:
        raise RequestError("void-function", "Unknown function")
    if len(arguments) not in _COUNTS[command]:
        raise RequestError("wrong-number-of-arguments", "Wrong number of arguments")
    if not arguments:
        return Request(event, command)
    session, *key = arguments
    if not isinstance(session, int):
        raise RequestError("wrong-type-argument", "Session ID is not an integer")
    return Request(event, command, session, tuple(key))


def printed(value: Value) -> str:
    """In the real helper's layout, where a list is a repeated field."""
    if isinstance(value, Symbol):
        return value
    if isinstance(value, str):
        return f'"{value.translate(_ESCAPES)}"'
    if isinstance(value, bool):
        return "t" if value else "nil"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, list):
        return "".join(map(printed, value))
    fields = (
        f"({name} {'' if isinstance(field, list) else '. '}{printed(field)})"
        for name, field in value.items()
    )
    return f"({''.join(fields)})"


def _atom(token: str) -> Atom:
    if token.startswith('"'):
        return _ESCAPED.sub(lambda found: _CONTROLS.get(found[1], found[1]), token[1:-1])
    return int(token) if _NUMBER.fullmatch(token) else Symbol(token)
