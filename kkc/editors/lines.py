"""Reads the protocols that have one message a line."""

from collections.abc import Iterator
from typing import BinaryIO

_SKIPPED_AT_ONCE = 1 << 16


def read_requests(stream: BinaryIO, limit: int) -> Iterator[bytes | None]:
    """Each line without its LF or CRLF, as soon as it is complete.

    A line of over `limit` bytes gives None, and is skipped without being held in memory.
    """
    while line := stream.readline(limit + len(b"\r\n")):
        request = line.removesuffix(b"\n").removesuffix(b"\r")
        if len(request) <= limit:
            yield request
            continue
        while line and not line.endswith(b"\n"):
            line = stream.readline(_SKIPPED_AT_ONCE)
        yield None
