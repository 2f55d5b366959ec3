import json
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "analysis" / "glossary"
JA, EN = SAMPLES / "ja.txt", SAMPLES / "en.txt"


@pytest.fixture(scope="module")
def corpora(tmp_path_factory):
    return ["--ja", JA, "--en", EN, "--cache", tmp_path_factory.mktemp("cache")]


def test_the_combined_entries_are_shown(run):
    status, out, err = run("gloss", "共起頻度", "-n", 1)
    assert (status, err) == (0, "")
    assert out.split()[1:] == [
        "cooccurrence",
        "frequency",
        "共起",
        "(cooccurrence)",
        "+",
        "頻度",
        "(frequency)",
    ]


def test_json_has_scores_examples_and_entries(run, corpora):
    reply = json.loads(run("gloss", "経済政策", "--json", "--no-dictionary-entry", *corpora).out)
    best = reply["equivalents"][0]
    assert (reply["term"], list(best)) == ("経済政策", ["text", "score", "example", "entries"])
    assert best["text"].startswith("economic polic")
    assert best["text"] in best["example"]
    assert [entry["text"] for entry in best["entries"]] == ["経済", "政策"]


def test_each_line_gives_one_line_even_if_it_fails(run, corpora):
    lines = "公定歩合\n\n量子計算\n故障検出装置\n"
    status, out, err = run("gloss", "--method", "corpus", "-n", 1, *corpora, stdin=lines)
    assert (status, out) == (1, "discount window rate\n\n\nfault detection device\n")
    assert "line 3: 量子計算 does not occur in the Japanese corpus" in err


def test_finding_nothing_is_explained(run):
    status, out, err = run("gloss", "😀", "--json")
    assert (status, json.loads(out)["equivalents"]) == (0, [])
    assert "the dictionary knows none of its parts" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([""], "the term is empty"),
        (["語", "--ja", JA], "--ja needs --en"),
        (["語", "--method", "corpus"], "needs corpora"),
        (["語", "--ja", EN, "--en", JA], "swapped"),
        (["語", "--ja", JA, "--en", "absent.txt"], "cannot read absent.txt"),
    ],
)
def test_a_mistake_gets_one_line(run, arguments, cause):
    status, out, err = run("gloss", *arguments)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert cause in err
