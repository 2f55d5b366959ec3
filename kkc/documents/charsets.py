"""Decodes text whose encoding is declared, perhaps wrongly, or not at all."""

import codecs
import re
from contextlib import suppress

from kkc.errors import KkcError
from kkc.text.decoding import codec_name, decode_bytes

_ISO_2022 = re.compile(rb"\x1b\$[B@]|\x1b\(I")
_VENDOR_CHARACTERS = "kkc.vendor_characters"
_JAPANESE_CODECS = ("utf", "cp932", "euc_j", "shift_jis")
_ALIASES = {"x-sjis": "cp932", "x-euc-jp": "euc_jp", "cp51932": "euc_jp"}
# Stands for the file in the decoder's messages, from which it is then cut.
_NAME = "it"


def decode(data: bytes, declared: str | None = None) -> str:
    """The text. A byte-order mark and the bytes themselves count for more than a declaration."""
    if _ISO_2022.search(data):
        return data.decode("iso2022_jp_ext", _VENDOR_CHARACTERS)
    codec = _codec(declared)
    # Editors save as UTF-8 and leave the old declaration in place.
    if codec and (codec.startswith("utf") or not _is_utf8(data)):
        with suppress(UnicodeError):
            if codec.startswith(_JAPANESE_CODECS) and not _is_marked(data):
                errors = _VENDOR_CHARACTERS if codec == "euc_jp" else "strict"
                text = data.decode(codec, errors)
                if "\ufffd" not in text and "\x00" not in text:
                    return text
    try:
        return decode_bytes(data, _NAME)
    except KkcError as error:
        if codec and (text := _mostly_intact(data, codec)):
            return text
        cause = str(error).removeprefix(_NAME).removeprefix(" is").lstrip(":, ")
        raise KkcError(cause.partition(";")[0]) from None


def _codec(declared: str | None) -> str | None:
    try:
        return codec_name(_ALIASES.get(declared.lower(), declared)) if declared else None
    except KkcError:
        return None


def _is_marked(data: bytes) -> bool:
    return data.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _mostly_intact(data: bytes, codec: str) -> str:
    try:
        text = data.decode(codec, "replace")
    except UnicodeError:
        return ""
    return text if text.count("\ufffd") * 20 <= len(text) and "\x00" not in text else ""


def _vendor_character(error: UnicodeError) -> tuple[str, int]:
    """Windows puts ①, ㈱ and 髙 in rows that JIS leaves empty. CP932 has them in the same rows."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    pair = error.object[error.start : error.start + 2]
    row, cell = ((byte & 0x7F) - 0x21 for byte in pair.ljust(2))
    if not (0 <= row < 94 and 0 <= cell < 94 and pair[0] >> 7 == pair[1] >> 7):
        return "\ufffd", error.start + 1
    first, second = row // 2, row % 2 * 94 + cell
    shifted = [first + (0x81 if first < 31 else 0xC1), second + (0x40 if second < 63 else 0x41)]
    return bytes(shifted).decode("cp932", "replace")[0], error.start + 2


codecs.register_error(_VENDOR_CHARACTERS, _vendor_character)
