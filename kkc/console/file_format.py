"""How a file was written, so that saving changes only what was edited."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from rapidfuzz.distance import Levenshtein

from kkc.errors import KkcError
from kkc.text.decoding import (
    MARK_DAMAGE,
    check_text,
    declared_encoding,
    guess_encoding,
    unknown_encoding,
)

_MARK = "\ufeff"
_LINE_END_NAMES = {"\n": "LF", "\r\n": "CRLF", "\r": "CR"}
# Other commands take these for a sign of binary data. An editor shows them; only NUL is refused.
_CONTROLS = bytes([*range(0x01, 0x09), *range(0x0E, 0x1B), *range(0x1C, 0x20)])
_BLANKED = bytes.maketrans(_CONTROLS, b" " * len(_CONTROLS))
_CP932_PAIR = re.compile(rb"[\x81-\x9f\xe0-\xfc].", re.DOTALL)


class UnencodableError(KkcError):
    def __init__(self, text: str, position: int, encoding: str) -> None:
        character, line = text[position], text.count("\n", 0, position) + 1
        super().__init__(
            f"{encoding} cannot hold {character} (U+{ord(character):04X}) in line {line}"
        )
        self.position = position


@dataclass(frozen=True)
class FileFormat:
    """A file as it was opened. The default is a new one."""

    codec: str = "utf-8"
    mark: str = ""
    lines: Sequence[str] = ("",)
    ends: Sequence[str] = ()
    """Of every line but the last, which has none."""
    raw_lines: Sequence[bytes] = ()
    """Only if Python would encode the lines otherwise: CP932 has two codes for 髙."""

    @classmethod
    def of(cls, data: bytes, name: str, encoding: str | None = None) -> Self:
        sample = data if b"\0" in data else data.translate(_BLANKED)
        if not (codec := declared_encoding(data, name, encoding) or guess_encoding(sample)):
            raise unknown_encoding(name)
        # Python's utf-8-sig would put a mark before every line.
        codec = codec.removesuffix("-sig")
        text = data.decode(codec, MARK_DAMAGE)
        check_text(re.sub(f"[{_CONTROLS.decode()}]", "", text), name, codec)
        line_end = "\r?\n" if "\n" in text else "\r"
        parts = re.split(f"({line_end})", text.removeprefix(_MARK))
        is_exact = text.encode(codec, "replace") == data
        raw_lines = () if is_exact else re.split(line_end.encode(), data)
        return cls(codec, _MARK * text.startswith(_MARK), parts[::2], parts[1::2], raw_lines)

    @property
    def text(self) -> str:
        return "\n".join(self.lines)

    @cached_property
    def description(self) -> str:
        ends = "+".join(name for end, name in _LINE_END_NAMES.items() if end in self.ends)
        return " ".join(filter(None, (self._encoding_name, self.mark and "BOM", ends)))

    def in_utf8(self) -> Self:
        return replace(self, codec="utf-8", raw_lines=())

    def encode(self, text: str) -> bytes:
        """A line keeps its end, even if edited. A new line gets the commonest."""
        try:
            text.encode(self.codec)
        except UnicodeEncodeError as error:
            raise UnencodableError(text, error.start, self._encoding_name) from None
        lines, codes = text.split("\n"), self._own_codes()
        usual_end = max(_LINE_END_NAMES, key=self.ends.count)
        origins, parts = self._origins(lines), [self.mark.encode(self.codec)]
        for number, line in enumerate(lines):
            origin = origins.get(number, len(self.lines))
            if origin < len(self.raw_lines) and line == self.lines[origin]:
                parts.append(self.raw_lines[origin])
            else:
                parts.append(self._encode_line(line, codes))
            end = self.ends[origin] if origin < len(self.ends) else usual_end
            parts.append(end.encode(self.codec))
        return b"".join(parts[:-1])

    @property
    def _encoding_name(self) -> str:
        return self.codec.upper().replace("_", "-")

    def _origins(self, lines: list[str]) -> dict[int, int]:
        """Which line of the file each line was, where that makes a difference."""
        if not self.raw_lines and len(set(self.ends)) < 2:
            return {}
        return {
            step.dest_start + offset: step.src_start + offset
            for step in Levenshtein.opcodes(self.lines, lines, score_hint=1)
            if step.tag in ("equal", "replace")
            for offset in range(step.src_end - step.src_start)
        }

    def _own_codes(self) -> dict[str, bytes]:
        """The file's choice among duplicate codes, for the lines that were edited."""
        data = b"".join(self.raw_lines) if self.codec == "cp932" else b""
        return {code.decode("cp932"): code for code in dict.fromkeys(_CP932_PAIR.findall(data))}

    def _encode_line(self, line: str, codes: dict[str, bytes]) -> bytes:
        if not codes:
            return line.encode(self.codec)
        return b"".join(codes.get(character) or character.encode(self.codec) for character in line)
