from email.message import EmailMessage

import pytest

from kkc.documents import mail, mailboxes
from kkc.documents.reading import read_source

OURS, THEIRS = "承知しました。", "ご確認下さい。"


def message(body=OURS, sender="私 <Me@example.com>", headers=None, **content):
    made = EmailMessage()
    made["From"], made["Subject"] = sender, "件名"
    made.set_content(body, **content)
    for name, value in (headers or {}).items():
        made[name] = value
    return made


def raw(kind, body):
    return f"From: me@example.com\nContent-Type: {kind}\n\n".encode() + body


def mbox(*messages, separator=b"From - Mon Jan  5 10:00:00 2026\n"):
    return b"".join(separator + bytes(each) + b"\n" for each in messages)


@pytest.mark.parametrize("charset", ["utf-8", "iso-2022-jp", "shift_jis", "euc-jp"])
@pytest.mark.parametrize("transfer", ["base64", "quoted-printable", "8bit"])
def test_charsets(read, charset, transfer):
    assert read("a.eml", bytes(message(charset=charset, cte=transfer))) == [OURS]


@pytest.mark.parametrize(
    "charset, body",
    [
        ("ISO-2022-JP", b"\x1b$B-!$N|b66\x1b(I1\x1b(B"),
        ("EUC-JP", b"\xad\xa1\xa4\xce\xfc\xe2\xb6\xb6\x8e\xb1"),
        ("Shift_JIS", "①の髙橋ｱ".encode("cp932")),
        ("ISO-2022-JP", "①の髙橋ｱ".encode()),
        ("unknown-8bit", "①の髙橋ｱ".encode()),
    ],
)
def test_vendor_characters_and_wrong_labels(read, charset, body):
    assert read("a.eml", raw(f"text/plain; charset={charset}", body)) == ["①の髙橋ｱ"]


@pytest.mark.parametrize(
    "rest",
    [
        f"On Mon, Jan 5, 2026 at 10:00 AM Sato <s@example.com>\nwrote:\n\n> {THEIRS}",
        f"2026年1月5日(月) 10:00 佐藤 <s@example.com>:\n> {THEIRS}",
        f"2026/01/05 10:00、佐藤 <s@example.com>のメール:\n\n{THEIRS}",
        f"佐藤さんは書きました:\n＞{THEIRS}",
        f"sato> {THEIRS}",
        f"-----Original Message-----\n{THEIRS}",
        f"________________\n差出人: 佐藤\n送信日時: 2026年1月5日\n\n{THEIRS}",
        f"---------- Forwarded message ---------\n{THEIRS}",
        f"-------- 転送メッセージ --------\n{THEIRS}",
        "-- \n山田太郎",
        "==========\n山田太郎\nTEL 03-0000-0000\n==========",
    ],
)
def test_quotations_and_signatures_are_left_out(read, rest):
    assert read("a.eml", bytes(message(f"{OURS}\n\n{rest}\n"))) == [OURS]


def test_answers_between_quotations_are_kept(read):
    body = (
        f"On 2026/01/05 10:00, Sato wrote:\n> {THEIRS}\n{OURS}\n> {THEIRS}\nこう書きました:\n案です"
    )
    assert read("a.eml", bytes(message(body))) == [OURS, "こう書きました:", "案です"]


@pytest.mark.parametrize(
    "rest",
    [
        f'<div class="gmail_quote"><div>佐藤:</div>{THEIRS}</div>',
        f'<div>On 2026/01/05 10:00, Sato wrote:</div><blockquote type="cite">{THEIRS}</blockquote>',
        f'<hr><div id="divRplyFwdMsg">佐藤</div><div>{THEIRS}</div>',
        f"<p><b>From:</b> 佐藤<br><b>Sent:</b> Monday</p><p>{THEIRS}</p>",
    ],
)
def test_quotations_in_html(read, rest):
    assert read("a.eml", bytes(message(f"<div>{OURS}</div>{rest}", subtype="html"))) == [OURS]


def test_alternatives_count_once_and_attachments_never(read):
    made = message()
    made.add_alternative(f"<p>{OURS}</p>", subtype="html")
    made.add_attachment(THEIRS, filename="a.txt")
    made.add_attachment(message(THEIRS), disposition="inline")
    assert read("a.eml", bytes(made)) == [OURS]


def test_flowed_lines_are_joined(read):
    flowed = raw("text/plain; format=flowed; delsp=yes", "承知し \nました。".encode())
    assert read("a.eml", flowed) == [OURS]


def test_senders(read, refusal):
    box = mbox(message(), message(THEIRS, '"me@example.com" <some@example.com>'))
    assert read("Sent", box) == [OURS, THEIRS]
    assert read("Sent", box, ["ME@example.com"]) == [OURS]
    assert refusal("Sent", box, ["e@example.com"]) == "no mail from e@example.com"
    assert read("a.txt", OURS, ["e@example.com"]) == [OURS]


def test_a_message_counts_once_but_the_same_words_may_be_sent_again(read):
    first, second = (message(headers={"Message-ID": f"<{n}@example.com>"}) for n in "12")
    assert read("a.mbox", mbox(first, second, first)) == [OURS, OURS]
    assert read("a.mbox", mbox(message(), message())) == [OURS]


@pytest.mark.parametrize(
    "header", [{"X-Mozilla-Status": "0009"}, {"Auto-Submitted": "auto-replied"}]
)
def test_deleted_and_automatic_mail_is_left_out(read, header):
    assert read("Inbox", mbox(message(THEIRS, headers=header), message())) == [OURS]


NESTED = b"".join(
    b"Content-Type: multipart/mixed; boundary=%d\n\n--%d\n" % (n, n) for n in range(2000)
)


@pytest.mark.parametrize(
    "bad",
    [bytes(range(256)), raw("text/plain", bytes(range(256))), raw("a/b" + ";" * 9999, b""), NESTED],
    ids=["no header", "binary", "long header", "nested"],
)
def test_a_damaged_message_loses_only_itself(read, refusal, bad):
    assert read("a.mbox", mbox(message(), bad, message(THEIRS))) == [OURS, THEIRS]
    assert refusal("a.eml", bad)


def test_encrypted_mail_is_skipped(refusal):
    assert refusal("a.eml", raw("multipart/encrypted; boundary=a", b"")) == "encrypted"


@pytest.mark.parametrize("separator", [b"From \n", b"From a@b Mon Jan 05 10:00:00 +0000 2026\n"])
@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_a_box_is_cut_alike_wherever_its_chunks_end(read, monkeypatch, separator, line_end):
    monkeypatch.setattr(mailboxes, "_CHUNK", 7)
    bodies = [f"{n}通目です。\nFrom here on.\nNote: yes" for n in range(9)]
    box = mbox(*map(message, bodies), separator=separator).replace(b"\n", line_end)
    assert read("example.com", box) == "\n".join(bodies).split("\n")


def test_a_maildir(saved, tmp_path):
    saved("cur/1:2,S", bytes(message()))
    saved("cur/2:2,ST", bytes(message("捨てた")))
    saved("new/3", bytes(message(THEIRS)))
    assert read_source(tmp_path) == (tmp_path, [OURS, THEIRS])


def test_a_box_with_too_much_text_is_skipped(refusal, monkeypatch):
    monkeypatch.setattr(mail, "MOST_MAIL_CHARACTERS", 10)
    assert "limit of 10 characters" in refusal("a.mbox", mbox(message(), message(THEIRS)))
