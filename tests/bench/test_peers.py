import shlex
import sys

import pytest

from kkc.bench.peers import MAX_FAILURES_IN_A_ROW, Peer
from kkc.errors import KkcError

SCRIPT = """
import sys, time
for line in sys.stdin:
    if line == "die\\n":
        sys.exit("out of luck")
    if line == "hang\\n":
        time.sleep(600)
    print(line.strip() + "!", end="\\r\\n", flush=True)
"""


def python(script):
    return shlex.join([sys.executable, "-S", "-X", "utf8", "-c", script])


def test_a_peer_that_dies_is_started_again():
    with Peer(python(SCRIPT), timeout=60) as peer:
        for _ in range(MAX_FAILURES_IN_A_ROW + 1):
            assert peer.ask("die") is None
            assert peer.ask("あめ").text == "あめ!"
    assert peer.last_failure == "it exited without an answer"


def test_the_last_words_of_a_peer_are_kept():
    with Peer(python(SCRIPT), timeout=60) as peer:
        peer.ask("die")
    assert peer.last_message == "out of luck"


def test_a_peer_that_hangs_is_started_again():
    with Peer(python(SCRIPT), timeout=2) as peer:
        assert peer.ask("hang") is None
        assert peer.ask("あめ").text == "あめ!"
    assert "no answer in 2 s" in peer.last_failure


def test_a_peer_that_keeps_failing_is_given_up():
    with Peer(python(SCRIPT), timeout=60) as peer:
        for _ in range(MAX_FAILURES_IN_A_ROW):
            peer.ask("die")
        assert peer.ask("あめ") is None
    assert peer.last_failure.endswith("given up")


def test_a_peer_that_never_answers_is_given_up_at_once():
    with Peer(python("pass"), timeout=60) as peer:
        assert peer.last_failure.endswith("given up")
        assert peer.ask("あめ") is None


@pytest.mark.parametrize(
    ("command", "cause"),
    [("kkc-no-such-peer", "cannot run kkc-no-such-peer"), ("'a", "quotation"), (" ", "a command")],
)
def test_a_command_that_cannot_run_is_an_error(command, cause):
    with pytest.raises(KkcError, match=cause), Peer(command, timeout=1):
        pass
