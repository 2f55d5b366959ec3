import json
import subprocess
import sys

import pytest

from kkc.cli import main
from kkc.editors.lsp import transport

PARSE, REQUEST, METHOD, PARAMS = -32700, -32600, -32601, -32602
COMPLETION = "textDocument/completion"


def request(method, identifier=0, **rest):
    return {"jsonrpc": "2.0", "id": identifier, "method": method, **rest}


def command(name, *arguments):
    return request("workspace/executeCommand", params={"command": name, "arguments": arguments})


def at(uri, line):
    return {"textDocument": {"uri": uri}, "position": {"line": line, "character": 0}}


@pytest.mark.parametrize(
    ("message", "identifier", "code"),
    [
        (b"{", None, PARSE),
        (b"", None, PARSE),
        (b'"\xff"', None, PARSE),
        (b"[" * 100_000, None, PARSE),
        ([], None, REQUEST),
        ({"id": 3}, 3, REQUEST),
        (request(5), 0, REQUEST),
        (request(COMPLETION, [1]), None, REQUEST),
        (request("initialize", params={"capabilities": {}}), 0, REQUEST),
        (request("textDocument/didClose"), 0, REQUEST),
        (request("nothing", "a"), "a", METHOD),
        (request("textDocument/hover", params={}), 0, METHOD),
        (request(COMPLETION), 0, PARAMS),
        (request(COMPLETION, params=[1]), 0, PARAMS),
        (request(COMPLETION, params=at("file:///notes.md", "x")), 0, PARAMS),
        (request(COMPLETION, params=at("file:///notes.md", -1)), 0, PARAMS),
        (request(COMPLETION, params=at("file:///closed.md", 0)), 0, PARAMS),
        (command("nothing"), 0, PARAMS),
        (command("kkc.accept", "a"), 0, PARAMS),
        (command("kkc.accept", 10**9, 0), 0, PARAMS),
        (command("kkc.toggle", 1), 0, PARAMS),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_message_gets_an_error(client, message, identifier, code):
    client.open("nu")
    client.send(message)
    reply = client.reply()
    assert (reply["id"], reply["error"]["code"]) == (identifier, code)
    assert client.complete()[0]["filterText"] == "nu"


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"Content-Length: many\r\n\r\n{}", PARSE),
        (b"Content-Length: -2\r\n\r\n{}", PARSE),
        (b"garbage\r\n\r\n", PARSE),
        (b"Content-Length: 99999999999\r\n\r\n{}", REQUEST),
    ],
)
def test_a_bad_header_gets_an_error(client, data, code):
    client.write(data)
    assert client.reply()["error"]["code"] == code
    client.open("nu")
    assert client.complete()[0]["filterText"] == "nu"


def test_a_document_that_missed_an_oversized_change_is_let_go(client, monkeypatch):
    monkeypatch.setattr(transport, "LARGEST_MESSAGE", 1000)
    client.open("nu")
    client.open("nu", uri="file:///other.md")
    client.change("a" * 200_000)
    assert client.reply()["error"]["code"] == REQUEST
    assert "not open" in client.complete()["message"]
    assert client.complete(uri="file:///other.md")[0]["filterText"] == "nu"


def test_notifications_and_responses_get_no_reply(client):
    client.notify("nothing")
    client.notify("$/cancelRequest", id=1)
    client.notify("textDocument/didOpen", textDocument=5)
    client.send({"jsonrpc": "2.0", "id": 1, "result": None})
    assert client.ask("nothing")["error"]["code"] == METHOD
    assert len(client.notifications) == 1


@pytest.mark.parametrize("polite", [True, False])
def test_the_process_writes_only_protocol_and_ends(polite):
    messages = [request("shutdown"), request("initialize", params={"capabilities": {}})]
    if polite:
        messages += [request("shutdown"), request("shutdown"), {"jsonrpc": "2.0", "method": "exit"}]
    bodies = [json.dumps(message).encode() for message in messages]
    data = b"".join(b"Content-Length: %d\r\n\r\n%b" % (len(body), body) for body in bodies)
    done = subprocess.run([sys.executable, "-m", "kkc", "lsp"], input=data, capture_output=True)
    start, *frames = done.stdout.split(b"Content-Length: ")
    replies = [json.loads(frame.partition(b"\r\n\r\n")[2]) for frame in frames]
    codes = [reply.get("error", {}).get("code") for reply in replies]
    assert codes == [-32002, None, None, REQUEST][: 4 if polite else 2]
    assert (start, done.stderr, done.returncode) == (b"", b"", 0)


def test_without_pygls_the_command_says_how_to_install_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "pygls.lsp.server", None)
    assert main(["lsp"]) == 1
    assert "pip install '.[lsp]'" in capsys.readouterr().err
