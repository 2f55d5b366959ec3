"""The texts that a user asks to have neither changed nor reported."""

from collections.abc import Iterable, Sequence

from kkc.errors import KkcError, require_text


def texts_to_keep(keep: Iterable[str]) -> tuple[str, ...]:
    # A string is iterable too, and would protect each of its characters.
    if isinstance(keep, str | bytes | bytearray) or not isinstance(keep, Iterable):
        raise KkcError(f"keep must be a list of strings, not {type(keep).__name__}")
    texts = tuple(require_text(text, "a word to keep") for text in keep)
    for text in texts:
        if not text or "\n" in text or "\r" in text:
            raise KkcError(f"a word to keep must be one line and not empty: {text!r}")
    return texts


def kept_positions(line: str, texts: Sequence[str]) -> set[int]:
    """The characters of every occurrence, even of those that overlap."""
    positions: set[int] = set()
    for text in texts:
        start = -1
        while (start := line.find(text, start + 1)) >= 0:
            positions.update(range(start, start + len(text)))
    return positions
