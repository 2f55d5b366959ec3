from io import BytesIO

import pytest

from kkc.editors.lines import read_requests


@pytest.mark.parametrize(
    ("stream", "requests"),
    [
        (b"", []),
        (b"a\n\nb", [b"a", b"", b"b"]),
        (b"1234\n1234\r\n1234", [b"1234"] * 3),
        (b"12345\na\n", [None, b"a"]),
        (b"12345\r\na\n", [None, b"a"]),
        (b"1234\r\r\na\n", [None, b"a"]),
        pytest.param(b"x" * 200_000 + b"\na\n" + b"x" * 9, [None, b"a", None], id="long"),
    ],
)
def test_lines_and_their_limit(stream, requests):
    assert list(read_requests(BytesIO(stream), 4)) == requests


def test_a_line_is_given_before_the_next_is_read():
    stream = BytesIO(b"a\nb\n")
    next(read_requests(stream, 4))
    assert stream.tell() == 2
