"""How large a source may be. docs/writing-formats.md states the same figures."""

from kkc.errors import KkcError

LARGEST_TEXT = 32 << 20
LARGEST_MARKUP = 16 << 20
LARGEST_BODY = 8 << 20
# Pictures and attachments are passed over, so these may be larger.
LARGEST_ARCHIVE = 512 << 20
LARGEST_XML = 64 << 20
LARGEST_MESSAGE = 64 << 20
LARGEST_MBOX = 4096 << 20
MOST_MAIL_CHARACTERS = 20_000_000


def too_large(limit: int, kind: str) -> KkcError:
    return KkcError(f"larger than the limit of {limit >> 20:,} MiB for {kind}")
