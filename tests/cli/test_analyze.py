import json

import pytest

TEXT = "国際会議に行った"


@pytest.mark.parametrize(
    ("options", "printed"),
    [
        ([], "|1100 猫 |3100 が |2302 鳴い |7280 た |1200\n"),
        (["--unit", "bunsetsu"], "猫が / 鳴いた\n"),
        (["--reading"], "ねこがないた\n"),
    ],
)
def test_outputs(run, options, printed):
    assert run("analyze", "猫が鳴いた", *options) == (0, printed, "")


def test_the_table_keeps_a_tab_in_its_field(run):
    rows = [row.split("\t") for row in run("analyze", "--table", "鳴い\tた").out.splitlines()]
    assert rows[0] == ["a1100", "鳴い", "ない", "鳴く", "verb"]
    assert rows[1][1:] == ["\\t", "\\t", "\\t", "space"]


def test_json(run):
    found = json.loads(run("analyze", "--json", TEXT).out)
    assert found["bunsetsu"][0] == {"text": "国際会議に", "start": 0, "end": 5}
    assert found["words"][3]["lemma"] == "行く"
    assert (found["boundaries"][2]["kind"], found["boundaries"][2]["id"]) == ("c", 3100)
    assert [part["text"] for part in found["compounds"][0]["parts"]] == ["国際", "会議"]
    assert found["compounds"][0]["links"][0].keys() >= {"from", "to", "relation", "evidence"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932", "euc-jp"])
def test_lines_are_decoded_as_for_convert(run, encoding):
    outcome = run("analyze", "--reading", stdin=f"{TEXT}\r\n\r\n{TEXT}".encode(encoding))
    assert outcome.out == "こくさいかいぎにいった\n\nこくさいかいぎにいった\n"


def test_a_line_may_be_longer_than_a_reading(run):
    assert run("analyze", "--unit", "sentence", stdin="雨が降る。" * 5000).out.count(" / ") == 4999


def test_a_users_word_is_one_word_with_the_users_reading(run):
    run("dict", "add", "ほげぴよ", "保下比与")
    assert run("analyze", "--reading", "保下比与を使う").out == "ほげぴよをつかう\n"
    assert "ほげぴよ" not in run("analyze", "--no-profile", "--reading", "保下比与を使う").out
