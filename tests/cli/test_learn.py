import pytest

SUBJECTS = ("今日", "昨日", "先週", "来週")


@pytest.fixture
def notes(tmp_path):
    (folder := tmp_path / "notes").mkdir()
    lines = [f"{subject}は蒼燐堂で会議を行なった。\n" for subject in SUBJECTS]
    (folder / "a.md").write_text("".join(lines), encoding="utf-8")
    (folder / "b.docx").write_bytes(b"PK\3\4 no archive")
    return folder


def test_learning_listing_and_forgetting(run, notes, monkeypatch):
    monkeypatch.setattr("kkc.cli.learn._SECONDS_A_LINE", 0)
    status, out, err = run("learn", notes)
    assert (status, out.splitlines()[0]) == (0, "learned 60 characters from 1 source:")
    *progress, skipped = err.splitlines()
    assert progress[0] == "kkc: 0% read, now a.md"
    assert skipped.startswith(f"kkc: skipped {notes / 'b.docx'}: ")
    assert run("convert", "ちょうさをおこなう").out == "調査を行なう\n"
    assert "author" in run("convert", "--explain", "かいぎをおこなう").out
    assert run("learn", notes / "a.md").out == "already learned: 1 source\n"
    assert run("learn", "--list").out.split("\t")[:2] == [str(notes / "a.md"), "60"]
    assert run("learn", "--forget", notes).out == "forgot 1 source\n"
    assert run("convert", "ちょうさをおこなう").out == "調査を行う\n"


@pytest.mark.parametrize(
    ("accepted", "reading"),
    [("蒼燐堂", "そうりんどう"), ("all", "そうりんどう"), ("蒼燐堂=あおりんどう", "あおりんどう")],
)
def test_accepting_an_unknown_word(run, notes, accepted, reading):
    assert "そうりんどう\t蒼燐堂\t4" in run("learn", notes).out
    assert run("learn", "--words").out == "そうりんどう\t蒼燐堂\t4\n"
    assert run("learn", "--accept", accepted).out == f"added {reading}\t蒼燐堂\n"
    assert run("convert", reading).out == "蒼燐堂\n"
    assert run("learn", "--words").out == ""


def test_other_peoples_mail_is_left_out(run, tmp_path):
    for name in ("me", "you"):
        head = f"From: {name}@example.org\nContent-Type: text/plain; charset=utf-8\n\n"
        (tmp_path / f"{name}.eml").write_text(f"{head}{name}から送ります。\n", encoding="utf-8")
    run("learn", tmp_path / "me.eml", tmp_path / "you.eml", "--from", "me@example.org")
    (line,) = run("learn", "--list").out.splitlines()
    assert line.startswith(str(tmp_path / "me.eml"))


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ((), 2),
        (("--list", "a.txt"), 2),
        (("no-such-file",), 1),
        (("--forget", "no-such-file"), 1),
        (("--accept", "蒼燐堂"), 1),
    ],
)
def test_a_mistake_gets_one_line(run, arguments, status):
    outcome = run("learn", *arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (status, "", 1)
