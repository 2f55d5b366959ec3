import io
import re

import pytest

from kkc.editors.mozc.helper import serve

TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[()]|[^\s()]+')


def read_value(tokens):
    """Alists become dicts, repeated fields lists, and strings keep their quotes' contents."""
    token = next(tokens)
    if token != "(":
        return {"t": True, "nil": False}.get(
            token, int(token) if token.isdigit() else token.strip('"')
        )
    return read_fields(tokens)


def read_fields(tokens):
    fields = {}
    while next(tokens) == "(":
        name, token = next(tokens), next(tokens)
        if token == ".":
            fields[name] = read_value(tokens)
            next(tokens)
            continue
        fields[name] = []
        while token != ")":
            fields[name].append(read_fields(tokens) if token == "(" else token)
            token = next(tokens)
    return fields


@pytest.fixture(scope="session")
def parse():
    return lambda line: read_value(iter(TOKEN.findall(line)))


@pytest.fixture(scope="session")
def requests_for():
    """Keys with spaces between them. A word in quotes is typed, and 110+control is one event."""

    def requests(keys, session=1):
        events = [
            event
            for key in keys.split()
            for event in (map(ord, key[1:-1]) if key[0] == "'" else [key.replace("+", " ")])
        ]
        return [f"(7 SendKey {session} {event})" for event in events]

    return requests


@pytest.fixture
def raw_replies():
    def run(*lines):
        data = b"".join(
            (line if isinstance(line, bytes) else line.encode()) + b"\n" for line in lines
        )
        replies = io.BytesIO()
        serve(io.BytesIO(data), replies)
        return replies.getvalue().decode().split("\n")[:-1]

    return run


@pytest.fixture
def outputs(raw_replies, requests_for, parse):
    """The output after each key, from a new helper."""
    return lambda keys: [
        parse(line)["output"] for line in raw_replies("(0 CreateSession)", *requests_for(keys))[1:]
    ]
