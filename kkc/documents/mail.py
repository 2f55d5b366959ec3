"""What the sender wrote in each of some messages."""

import re
from collections.abc import Iterable, Iterator, Sequence
from email.message import Message
from email.parser import BytesParser

from kkc.documents.charsets import decode
from kkc.documents.limits import LARGEST_BODY, MOST_MAIL_CHARACTERS, too_large
from kkc.documents.plain import QUOTED, read_lines
from kkc.documents.prose import GAP
from kkc.documents.replies import own_lines
from kkc.documents.web import html_lines
from kkc.errors import KkcError

_END_OF_HEADER = re.compile(rb"\n\r?\n")
_LONGEST_HEADER = 1 << 18
# The standard library takes quadratic time over a field's parameters.
_LONG_TYPE = re.compile(rb"^content-(?:type|disposition):(?:[^\n]|\n[ \t]){4000}", re.I | re.M)
_BRACKETED = re.compile(r"<([^<>\s]+@[^<>\s]+)>")
_BARE = re.compile(r"(?<![^\s<>(),;\"])[^\s<>(),;\"@]++@[^\s<>(),;\"]+")
# Thunderbird leaves a deleted message in the box, with the bit 8 set.
_DELETED = re.compile(r"\s*\w{3}[89a-f]", re.I)
_UNREADABLE_TYPES = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")


def read_messages(messages: Iterable[bytes], senders: Sequence[str]) -> list[str]:
    """A message that cannot be read is passed over. If none can, the first one's cause is given."""
    wanted = {_address(sender) for sender in senders}
    found: list[str] = []
    seen: set[object] = set()
    size, has_wanted, problem = 0, False, None
    for data in messages:
        try:
            header = _header(data)
            sender = _address(str(header.get("From", "")))
            if wanted and sender not in wanted:
                continue
            has_wanted = True
            name = str(header.get("Message-ID", "")).strip()
            if name in seen or _is_unwritten(header):
                continue
            prose = _prose(data)
        except KkcError as error:
            problem = problem or error
            continue
        identity = name or hash((sender, str(header.get("Date")), *prose))
        if prose and identity not in seen:
            seen.add(identity)
            found += prose
            size += sum(map(len, prose))
        if size > MOST_MAIL_CHARACTERS:
            raise KkcError(f"holds more than the limit of {MOST_MAIL_CHARACTERS:,} characters")
    if problem and not found and (has_wanted or not wanted):
        raise problem
    if wanted and not has_wanted:
        raise KkcError(f"no mail from {' or '.join(senders)}")
    return found


def _header(data: bytes) -> Message:
    end = _END_OF_HEADER.search(data, 0, _LONGEST_HEADER)
    header = BytesParser().parsebytes(data[: end.end() if end else _LONGEST_HEADER], True)
    if not header.keys():
        raise KkcError("damaged: a message has no header")
    return header


def _address(field: str) -> str:
    # A display name may itself look like an address.
    addresses = _BRACKETED.findall(field)[-1:] or _BARE.findall(field) or [field.strip()]
    return str(addresses[0]).lower()


def _is_unwritten(header: Message) -> bool:
    """Deleted, or sent by a program."""
    is_automatic = str(header.get("Auto-Submitted", "no")).strip().lower() != "no"
    return is_automatic or bool(_DELETED.match(str(header.get("X-Mozilla-Status", ""))))


def _prose(data: bytes) -> list[str]:
    if _LONG_TYPE.search(data):
        raise KkcError("damaged: a message's header is too long")
    try:
        bodies = list(_bodies(BytesParser().parsebytes(data)))
    except (RecursionError, ValueError, LookupError, TypeError):
        raise KkcError("damaged: a message's parts cannot be told apart") from None
    return read_lines(own_lines([line for body in bodies for line in (*body, "")]))


def _bodies(part: Message) -> Iterator[list[str]]:
    """The lines of each part that is shown as the message's own text."""
    kind = part.get_content_type()
    if kind in _UNREADABLE_TYPES:
        raise KkcError("encrypted")
    if part.get_content_disposition() == "attachment" or part.get_filename():
        return
    if kind in ("text/plain", "text/html"):
        yield _lines(part)
    elif kind.startswith("multipart/") and kind != "multipart/report" and part.is_multipart():
        children = [child for child in part.get_payload() if isinstance(child, Message)]
        if kind != "multipart/alternative":
            for child in children:
                yield from _bodies(child)
            return
        # Only the HTML tells code and quotations from prose, and it comes last.
        for child in reversed(children):
            bodies = list(_bodies(child))
            if any(line.strip(GAP + " ") for body in bodies for line in body):
                yield from bodies
                return


def _lines(part: Message) -> list[str]:
    data = part.get_payload(decode=True)
    if not isinstance(data, bytes) or len(data) > LARGEST_BODY:
        raise too_large(LARGEST_BODY, "a message's text")
    text = decode(data, part.get_content_charset())
    if part.get_content_subtype() == "html":
        return html_lines(text)
    if str(part.get_param("format")).lower() == "flowed":
        return list(_unflowed(text.splitlines(), str(part.get_param("delsp")).lower() == "yes"))
    return text.splitlines()


def _unflowed(lines: list[str], deletes_space: bool) -> Iterator[str]:
    """RFC 3676: a line that ends in a space runs on."""
    pending: list[str] = []
    for line in lines:
        if QUOTED.match(line) or line == "-- ":
            yield "".join(pending)
            yield line
            pending = []
        elif line.endswith(" "):
            is_a_space = not deletes_space and line[-2:].isascii()
            pending.append(line.removeprefix(" ")[: None if is_a_space else -1])
        else:
            yield "".join([*pending, line.removeprefix(" ")])
            pending = []
    yield "".join(pending)
