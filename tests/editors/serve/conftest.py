import json

import pytest

from kkc import Converter
from kkc.editors.serve.methods import all_methods
from kkc.editors.serve.rpc import answer


class Client:
    """Talks to a server in this process."""

    def __init__(self, profile):
        self.profile = profile
        self.methods = all_methods(Converter(profile=profile), profile)

    def send(self, line):
        """The reply's text."""
        line = line.encode() if isinstance(line, str) else line
        return b"".join(answer(line, self.methods)).decode()

    def call(self, method, *positional, **named):
        """The result, or else the error's code."""
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": positional or named}
        reply = json.loads(self.send(json.dumps(request)))
        return reply["result"] if "result" in reply else reply["error"]["code"]


@pytest.fixture
def client(tmp_path):
    return Client(tmp_path / "profile")
