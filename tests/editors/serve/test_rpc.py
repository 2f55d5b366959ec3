import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

V = '"jsonrpc": "2.0"'
GREET = f'{V}, "method": "initialize"'


def outline(reply):
    """The id, and the error's code or None."""
    if isinstance(reply, list):
        return list(map(outline, reply))
    assert reply.keys() in ({"jsonrpc", "id", "result"}, {"jsonrpc", "id", "error"})
    return reply["id"], reply.get("error", {}).get("code")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("{", (None, -32700)),
        (f'{{{GREET}, "id": 1}} x', (None, -32700)),
        (f'{{{GREET}, "id": NaN}}', (None, -32700)),
        (f'{{{GREET}, "id": -Infinity}}', (None, -32700)),
        (b'"\xff"', (None, -32700)),
        (b'"\xed\xa0\x80"', (None, -32700)),
        pytest.param("[" * 100_000 + "]" * 100_000, (None, -32700), id="deep"),
        (None, (None, -32600)),
        ("null", (None, -32600)),
        ("[]", (None, -32600)),
        ("[1, []]", [(None, -32600)] * 2),
        (f'{{{GREET}, "id": true}}', (None, -32600)),
        (f'{{{GREET}, "id": []}}', (None, -32600)),
        (f'{{{V}, "method": 1}}', (None, -32600)),
        ('{"jsonrpc": 2.0, "method": "initialize", "id": 1}', (1, -32600)),
        (f'{{{GREET}, "id": 1, "params": null}}', (1, -32600)),
        (f'{{{V}, "method": "__init__", "id": "a"}}', ("a", -32601)),
        (f'{{{GREET}, "id": 1, "params": {{"client": "mine"}}}}', (1, None)),
        (f'\ufeff{{{GREET}, "id": 1}}', (1, None)),
        (f'[{{{GREET}}}, {{{GREET}, "id": 2}}, {{}}]', [(2, None), (None, -32600)]),
    ],
)
def test_replies(client, line, expected):
    assert outline(json.loads(client.send(line))) == expected


@pytest.mark.parametrize(
    "written",
    [
        *("null", "0", "-1", "1.50", "1e999", '""', '"あ"', r'"\ud800"', r'"\u2028\n"'),
        pytest.param("9" * 5000, id="huge"),
    ],
)
def test_an_id_comes_back_as_written(client, written):
    assert f'"id": {written}, "result"' in client.send(f'{{{GREET}, "id": {written}}}')


@pytest.mark.parametrize(
    "line",
    [
        " ",
        f"{{{GREET}}}",
        f'{{{V}, "method": "nothing"}}',
        f'{{{V}, "method": "convert", "params": [1]}}',
        f"[{{{GREET}}}, {{{GREET}}}]",
    ],
)
def test_notifications_get_no_reply(client, line):
    assert client.send(line) == ""


def test_a_fault_is_an_internal_error(client):
    client.methods["divide"] = lambda _: 1 / 0
    assert client.call("divide") == -32603


@settings(max_examples=30)
@given(st.text(st.sampled_from('"\\\n\r\0\x1b\x85\u2028\u2029あ😀a'), max_size=8))
def test_text_stays_text_on_one_line(client, text):
    params = [client.call("input.open")["session"], f"<{text}>"]
    request = {"jsonrpc": "2.0", "id": 1, "method": "input.paste", "params": params}
    [line] = client.send(json.dumps(request, ensure_ascii=False)).splitlines()
    assert json.loads(line)["result"]["committed"] == f"<{text}>"


@settings(max_examples=30)
@given(st.data())
def test_no_params_cause_an_internal_error(client, data):
    client.call("convert", "きしゃ"), client.call("input.open")
    texts = st.sampled_from(["", "あ", "記者", "space", "commit", "\0", "\ud800"])
    values = (
        st.none() | st.booleans() | st.integers(-2, 3) | st.integers() | st.floats(0, 1) | texts
    )
    params = data.draw(st.lists(values, max_size=4))
    for method in client.methods:
        assert client.call(method, *params) != -32603
