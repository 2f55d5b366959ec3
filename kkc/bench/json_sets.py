"""What every kind of test set shares: JSON items, and two fixed halves."""

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar
from zlib import crc32

from kkc.errors import KkcError
from kkc.text.decoding import read_text

T = TypeVar("T")


def in_half(key: str, half: str | None) -> bool:
    """By checksum, so that an item in two sets is in the same half of both."""
    return not half or crc32(key.encode(errors="replace")) % 2 == "ab".index(half)


def read_items(path: Path, parse: Callable[[dict[str, Any]], T], encoding: str | None) -> list[T]:
    """`parse` raises a KkcError that says what an item lacks."""
    text, items = read_text(path, encoding).replace("\ufeff", ""), []
    try:
        for place, value in json_values(text):
            try:
                items.append(parse(value if isinstance(value, dict) else {}))
            except KkcError as error:
                raise KkcError(f"{place}: {error}") from None
    except KkcError as error:
        raise KkcError(f"{path}, {error}") from None
    if not items:
        raise KkcError(f"{path} holds no items")
    return items


def json_values(text: str) -> Iterator[tuple[str, object]]:
    """An array's values, or values one after another as in JSONL, each with its place."""
    decoder = json.JSONDecoder()
    value_start = re.compile(r"\S")
    position, line = 0, 1
    while found := value_start.search(text, position):
        line += text.count("\n", position, found.start())
        try:
            value, position = decoder.raw_decode(text, found.start())
        except json.JSONDecodeError as error:
            raise KkcError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
        except (RecursionError, ValueError):
            raise KkcError(f"line {line}: JSON that is too large or too deeply nested") from None
        if isinstance(value, list):
            yield from ((f"item {number}", item) for number, item in enumerate(value, 1))
        else:
            yield f"line {line}", value
        line += text.count("\n", found.start(), position)
