import json

import pytest


def test_the_drawing_lines_up(run):
    assert run("compound", "--correct", "[データ [AI 収集]]").status == 0
    lines = run("compound", "データAI収集").out.splitlines()
    assert [line[: line.rindex(end) + 1] for line, end in zip(lines, "┐│┘", strict=True)] == [
        "データ ───┐",
        "AI     ─┐ │",
        "収集   ─┴─┘",
    ]
    assert lines[0].endswith("correction")


def test_json(run):
    reply = json.loads(run("compound", "関西", "国際", "空港", "--json").out)
    assert [part["text"] for part in reply["parts"]] == ["関西", "国際", "空港"]
    assert [(link["from"], link["to"]) for link in reply["links"]] == [(0, 2), (1, 2)]
    assert all(link["relation"] and link["evidence"] for link in reply["links"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16"])
def test_one_line_in_one_line_out(run, encoding):
    lines = "関西国際空港\r\n\r\nこの 国際空港\r\n".encode(encoding)
    assert run("compound", stdin=lines).out == "[関西 [国際 空港]]\n\n[この 国際空港]\n"


@pytest.mark.parametrize(("method", "evidence"), [("rules", "rule "), ("frequencies", "direct ")])
def test_methods(run, method, evidence):
    reply = json.loads(run("compound", "情報処理", "--json", "--method", method).out)
    assert reply["links"][0]["evidence"].startswith(evidence)


def test_correcting_listing_and_forgetting(run):
    tree = "[[関西 国際] 空港]\n"
    assert run("compound", "--correct", stdin="［関西　国際］空港\n").out == tree
    assert run("compound", "関西国際空港", "--brackets").out == tree
    assert run("compound", "関西国際空港", "--brackets", "--no-profile").out != tree
    assert run("compound", "--corrections").out == tree
    assert run("compound", "--forget", "関西国際空港", "--brackets").out != tree
    assert run("compound", "--corrections").out == ""


@pytest.mark.parametrize("output", ["--tree", "--brackets", "--json"])
def test_escapes_stay_text(run, output):
    assert "\x1b" not in run("compound", "山\x1b[2J", "川", output).out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([""], "empty"),
        (["山"] * 200, "200 parts"),
        (["--correct", "[山 川"], "[ without"),
        (["--correct", "山 川]"], "] without"),
        (["--correct", "山 [] 川"], "empty brackets"),
        (["--correct", "関西国際空港"], "two parts"),
        (["--correct", "山 川", "--no-profile"], "--no-profile"),
        (["--forget", "山川"], "no correction"),
        (["--corrections", "山"], "no PART"),
    ],
    ids=range(9),
)
def test_mistakes(run, arguments, message):
    status, out, err = run("compound", *arguments)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert message in err


def test_a_bad_line_is_named_after_the_good_ones(run):
    status, out, err = run("compound", stdin="山 川\n" + "山 " * 200)
    assert (status, out) == (1, "[山 川]\n")
    assert "line 2" in err
