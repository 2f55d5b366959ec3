"""JSON as RFC 8259 defines it, which is stricter than Python's, one value a line."""

import json
import re
from dataclasses import dataclass
from typing import NoReturn

MOST_DIGITS = 18
# Some clients end a line at U+0085 or U+2028, terminals obey C1, and UTF-8 has no surrogates.
_ESCAPED = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff]")


@dataclass(frozen=True)
class Numeral:
    """A fraction or a huge integer, kept as written: an id of 1e999 must come back the same."""

    text: str


def decode(line: bytes) -> object:
    """Raises a ValueError that says what is wrong."""
    try:
        return _DECODER.decode(line.decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise ValueError("the line is not UTF-8") from None
    except RecursionError:
        raise ValueError("the value is nested too deeply") from None


def encode(value: object) -> bytes:
    if isinstance(value, Numeral):
        return value.text.encode()
    text = json.dumps(value, ensure_ascii=False)
    return _ESCAPED.sub(lambda found: f"\\u{ord(found[0]):04x}", text).encode()


def _integer(text: str) -> int | Numeral:
    return int(text) if len(text.lstrip("-")) <= MOST_DIGITS else Numeral(text)


def _refuse(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is not a JSON value")


_DECODER = json.JSONDecoder(parse_float=Numeral, parse_int=_integer, parse_constant=_refuse)
