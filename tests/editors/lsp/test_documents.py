import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types

from kkc.editors.lsp import documents
from kkc.editors.lsp.documents import Document, Documents

TEXTS = st.lists(st.sampled_from([*"aあ😀\n\f\x85\u2028", "\r\n"]), max_size=8)
UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def document(text, encoding="utf-16", language="markdown", uri="file:///a"):
    return Document(types.TextDocumentItem(uri, language, 1, text), encoding)


@given(TEXTS, TEXTS, TEXTS, TEXTS, st.sampled_from(list(UNITS)))
def test_changes_follow_the_editor(before, old, after, new, encoding):
    def end_of(pieces):
        lines, (codec, size) = re.split("\r?\n", "".join(pieces)), UNITS[encoding]
        return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // size)

    ours = document("".join(before + old + after), encoding)
    span = types.Range(end_of(before), end_of(before + old))
    ours.change(types.TextDocumentContentChangePartial(span, "".join(new)))
    expected = "".join(before + new + after).replace("\r\n", "\n")
    assert ("\n".join(ours.lines), ours.size) == (expected, len(expected) + 1)


@pytest.mark.parametrize(
    ("above", "fenced"),
    [
        ("```python", True),
        ("```\n```", False),
        ("````\n```", True),
        ("~~~sh\n```", True),
        ("Heading\n~~~~~~~", False),
        ("```inline``` text", False),
    ],
)
def test_fences(above, fenced):
    text = document(f"{above}\nkanji")
    assert text.is_fenced(len(text.lines) - 1) == fenced


@pytest.mark.parametrize(
    ("language", "name", "prose"),
    [("gitcommit", "a", True), ("", "a.txt", True), ("", "a.c", False), ("cmake", "a.txt", False)],
)
def test_what_is_prose(language, name, prose):
    assert document("", language=language, uri=f"file:///{name}").enabled == prose


@pytest.mark.parametrize(("limit", "value"), [("MOST_DOCUMENTS", 2), ("MOST_CHARACTERS", 12)])
def test_the_longest_unused_document_is_let_go(monkeypatch, limit, value):
    monkeypatch.setattr(documents, limit, value)
    held = Documents()
    for uri in "abac":
        held.put(uri, document("text"))
    assert [uri for uri in "abc" if uri in held] == ["a", "c"]
