import io
from itertools import repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.errors import KkcError
from kkc.text.lines import read_lines


class Pipe:
    """Gives one chunk a read, and counts the reads."""

    def __init__(self, chunks):
        self.chunks = iter(chunks)
        self.reads = 0

    def read(self, _size):
        self.reads += 1
        return next(self.chunks, b"")


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc_jp", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_each_line_comes_out_before_the_next_is_read(encoding, end):
    lines = ["abc", "", "か", "かな", "ｶﾀｶﾅ", "はらをたてる", "檸檬", "上"]
    pipe = Pipe((line + end).encode(encoding) for line in lines)
    received = [(pipe.reads, line) for line in read_lines(pipe, "pipe")]
    assert received == list(enumerate(lines, 1))


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.text("あかんーア、a ", max_size=8), min_size=1, max_size=6),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932", "euc_jp"]),
    st.integers(1, 9),
)
def test_chunks_may_end_anywhere(lines, encoding, size):
    data = "".join(line + "\r\n" for line in lines).encode(encoding)
    pipe = Pipe(data[start : start + size] for start in range(0, len(data), size))
    assert list(read_lines(pipe, "pipe")) == lines


def test_later_lines_of_a_file_settle_an_ambiguous_first_line():
    data = "亜\nはらをたてる".encode("euc_jp")
    assert list(read_lines(io.BytesIO(data), "file")) == ["亜", "はらをたてる"]


def test_joined_files_may_differ_in_encoding():
    data = b"".join("はらをたてる\n".encode(codec) for codec in ("euc_jp", "cp932", "utf-8-sig"))
    assert list(read_lines(io.BytesIO(data), "file")) == ["はらをたてる"] * 3


@pytest.mark.parametrize("encoding", [None, "utf-8"])
def test_an_endless_line_is_refused_early(encoding):
    pipe = Pipe(repeat("あ".encode() * 1000))
    with pytest.raises(KkcError, match="line 1: longer than the limit of 10,000"):
        list(read_lines(pipe, "pipe", encoding))
    assert pipe.reads < 50


@pytest.mark.parametrize("encoding", [None, "utf-8"])
def test_lines_before_a_damaged_one_are_kept(encoding):
    lines = read_lines(io.BytesIO("あ\nはらをたてる".encode()[:-1]), "file", encoding)
    assert next(lines) == "あ"
    with pytest.raises(KkcError, match="file, line 2: not valid UTF-8"):
        next(lines)


def test_binary_input_gives_no_lines():
    with pytest.raises(KkcError, match="not text"):
        next(read_lines(io.BytesIO(b"abc\n" + bytes(range(256))), "file"))
