"""Takes out of a message what others wrote, and the signature."""

import re

from kkc.documents.plain import QUOTED

_LONGEST_HEADING = 300
_LONGEST_SIGNATURE = 15
_REST_IS_NOT_OURS = re.compile(
    r"--\s?$|-----BEGIN PGP (?:SIGNATURE|MESSAGE)|Begin forwarded message|転送されたメッセージ[:：]"
    r"|(?:iPhone|iPad|スマートフォン)から送信$|Sent from my "
    r"|[-_=―─]{2,}\s*(?:original message|forwarded (?:message|by)|(?:元の|オリジナル|転送).{0,4}"
    r"メ(?:ッセージ|ール))",
    re.I,
)
_SENDER_FIELD = re.compile(r"\*?(?:From|差出人|送信者|送信元)\s*[:：]", re.I)
_OTHER_FIELD = re.compile(
    r"\*?(?:Sent|Date|To|Cc|Subject|送信日時|送信日|日時|日付|宛先|件名)\s*[:：]", re.I
)
_DATE = r"\d{2,4}[年/-] ?\d{1,2}[月/-] ?\d{1,2}"
_ATTRIBUTION = re.compile(
    r"(?:wrote|writes|書きました|のメール|のメッセージ)\s*[:：]$|さんは書きました。?$"
    rf"|{_DATE}.*@.*>\s*[:：]$"
)
_OPENS_ATTRIBUTION = re.compile(rf"(?:On|At) .*\d|In (?:message|article) |{_DATE}.*\d:\d\d")
_RULE = re.compile(r"[-=_*+~#/━─―＝＊◆◇■□☆★・… ]{8,}")
_CONTACT = re.compile(r"@|〒|https?:|\btel\b|電話|ＴＥＬ|\d{2,4}-\d{4}", re.I)


def own_lines(lines: list[str]) -> list[str]:
    """The lines up to the signature or an unmarked quotation. Attribution lines become empty."""
    lines = list(lines)
    written = [at for at, line in enumerate(lines) if line.strip()]
    heads = [lines[at].strip()[:_LONGEST_HEADING] for at in written]
    for number, head in enumerate(heads):
        if QUOTED.match(head):
            continue
        following = heads[number + 1 : number + 4]
        is_quoting = bool(following and QUOTED.match(following[0]))
        first = None
        if _REST_IS_NOT_OURS.match(head) or _opens_header(head, following):
            return _without_signature(lines[: written[number]])
        if _ATTRIBUTION.search(head) or (is_quoting and _OPENS_ATTRIBUTION.match(head)):
            first = number
        is_second_half = number and _OPENS_ATTRIBUTION.match(heads[number - 1])
        if is_second_half and head.endswith(":") and not _OPENS_ATTRIBUTION.match(head):
            first = number - 1 if is_quoting or first is not None else None
        if first is None:
            continue
        # An unmarked quotation has no end. A line with no date is ours: 次のように書きました:
        if not is_quoting and _is_dated(heads[first]):
            return _without_signature(lines[: written[first]])
        if is_quoting:
            lines[written[first]] = lines[written[number]] = ""
    return _without_signature(lines)


def _is_dated(head: str) -> bool:
    return bool(_OPENS_ATTRIBUTION.match(head) or "@" in head)


def _opens_header(head: str, following: list[str]) -> bool:
    return bool(_SENDER_FIELD.match(head)) and any(map(_OTHER_FIELD.match, following))


def _without_signature(lines: list[str]) -> list[str]:
    """A ruled block at the end, with a way to reach someone and no sentence."""
    written = [at for at, line in enumerate(lines) if line.strip() and not QUOTED.match(line)]
    end, has_contact = len(lines), False
    for at in reversed(written[-_LONGEST_SIGNATURE:]):
        if "。" in lines[at]:
            break
        has_contact |= bool(_CONTACT.search(lines[at]))
        if has_contact and _RULE.fullmatch(lines[at].strip()):
            end = at
    return lines[:end]
