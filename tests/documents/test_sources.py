import os

import pytest

from kkc.documents import limits
from kkc.documents.reading import Skipped, find_sources, read_source
from kkc.errors import KkcError


def test_folders_are_searched_without_hidden_and_tool_files(saved, tmp_path):
    wanted = [saved("a.txt", "あ"), saved("sub/b.md", "い")]
    for name in (".git/c", ".d.txt", "node_modules/e.md", "env/pyvenv.cfg", "~$f.docx", "a.txt~"):
        saved(name, "う")
    assert find_sources([tmp_path, wanted[0], tmp_path / "sub/../sub"]) == wanted


def test_a_hidden_folder_is_read_if_it_is_named(saved):
    path = saved(".notes/a.txt", "あ")
    assert find_sources([path.parent]) == [path]


def test_links_are_followed_once_and_never_upwards(saved, tmp_path):
    wanted = [saved("in/a.txt", "あ"), saved("linked/b.txt", "い")]
    saved("beside.txt", "う")
    links = {"up": "..", "self": "self", "lost": "none", "same": "a.txt", "out": "../linked"}
    for name, target in links.items():
        (tmp_path / "in" / name).symlink_to(target)
    (tmp_path / "linked/back").symlink_to("../in")
    assert find_sources([tmp_path / "in"]) == wanted


def test_a_maildir_and_each_of_its_folders_is_one_source(saved, tmp_path):
    for name in ("cur/1", "new/2", "tmp/3", "dovecot.index", ".Sent/cur/4", ".Sent/new/5"):
        saved(f"Mail/{name}", "")
    assert find_sources([tmp_path]) == [tmp_path / "Mail", tmp_path / "Mail/.Sent"]


def test_a_missing_path_is_an_error(tmp_path):
    with pytest.raises(KkcError, match="none: No such file"):
        find_sources([tmp_path / "none"])
    assert "No such file" in read_source(tmp_path / "none").reason


def test_a_pipe_is_never_opened(tmp_path):
    os.mkfifo(pipe := tmp_path / "a.txt")
    assert find_sources([tmp_path]) == []
    assert [read_source(path) for path in find_sources([pipe])] == [
        Skipped(pipe, "not a regular file")
    ]


@pytest.mark.parametrize(
    "name, content, cause",
    [
        ("a.py", "# 注釈", ".py is not a format"),
        ("run", "#!/bin/sh\n# 注釈", "a program"),
        ("a.txt", b"%PDF-1.4", "not text: it is a PDF"),
        ("a.txt", bytes(range(256)) * 4, "not text"),
    ],
)
def test_what_is_not_prose_is_skipped(refusal, name, content, cause):
    assert cause in refusal(name, content)


def test_an_oversized_file_is_skipped(saved):
    os.truncate(path := saved("a.txt", "あ"), limits.LARGEST_TEXT + 1)
    assert read_source(path).reason == "larger than the limit of 32 MiB for plain text"
