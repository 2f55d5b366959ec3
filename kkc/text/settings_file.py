"""Reads settings.toml, for the input method and for the house style."""

import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from kkc.errors import KkcError
from kkc.text.decoding import read_text
from kkc.text.lines import LINE_END

FILE_NAME = "settings.toml"
_LARGEST_FILE = 1 << 20


def read_small_text(path: Path) -> str:
    """A settings file or a table, with composed kana and plain line ends."""
    if path.exists() and not (path.is_file() and path.stat().st_size <= _LARGEST_FILE):
        raise KkcError(f"{path} must be a file of at most 1 MiB")
    return unicodedata.normalize("NFC", LINE_END.sub("\n", read_text(path)))


def parse_toml(text: str) -> dict[str, Any]:
    import tomllib  # Late, since most converters read no settings.

    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        # TOML's own message has only a line's number; the line itself shows the key.
        lines = text.split("\n")
        number = next((n for n in range(len(lines)) if f"line {n + 1}," in str(error)), None)
        line = text.rstrip().rpartition("\n")[2] if number is None else lines[number]
        raise KkcError(f"not valid TOML in {line.strip()[:60]!r}: {error}") from None
    except ValueError:  # Python refuses to read thousands of digits.
        line = max(text.split("\n"), key=lambda line: sum(map(str.isdigit, line)))
        raise KkcError(f"the number in {line.strip()[:30]!r}… is too long") from None


def check_names(
    names: Iterable[str], known: Iterable[str], prefix: str = "", kind: str = "setting"
) -> None:
    known = list(known)
    for name in names:
        if name not in known:
            from difflib import get_close_matches

            close = get_close_matches(str(name), known, 1)
            advice = f"did you mean {close[0]}?" if close else f"there are {', '.join(known)}"
            raise KkcError(f"there is no {kind} {prefix + str(name)!r}; {advice}")
