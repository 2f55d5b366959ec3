import json
import shlex
import sys

import pytest

ECHO = shlex.join([sys.executable, "-S", "-u", "-X", "utf8", "-c", "while 1: print(input())"])


@pytest.fixture
def test_set(tmp_path):
    """A hit, a text that is only offered, a hit, and a text that is out of reach."""
    path = tmp_path / "set.tsv"
    rows = "でんしゃ\t電車\nがっこう\tがっこう\nとしょかん\t図書館\nしんぶん\t雑誌\n"
    path.write_text(rows, encoding="cp932")
    return path


def converters(outcome):
    (result,) = json.loads(outcome.out)["sets"]
    return result["converters"]


def test_the_table(run, test_set):
    status, out, err = run("bench", test_set)
    heading, columns, row = out.splitlines()[:3]
    assert (status, err) == (0, "")
    assert heading == f"{test_set}: 4 items"
    assert all(
        name in columns for name in ("top-1", "top-5", "reachable", "CER", "p50", "p95", "p99")
    )
    assert row.startswith("50.0 (15.0-85.0)")


def test_errors_are_aligned(run, test_set):
    out = run("bench", "--errors", test_set).out
    assert "  expected  雑誌\n  actual    新聞\n            ^^^^\n" in out
    assert "電車" not in out


def test_halves(run, test_set):
    def count(*options):
        return json.loads(run("bench", "--json", *options, test_set).out)["sets"][0]["items"]

    assert count("--half", "a") + count("--half", "b") == count()


def test_reachable_counts_texts_among_the_candidates(run, test_set):
    (own,) = converters(run("bench", "--json", test_set))
    assert own["reachable"]["count"] == 3


def test_another_converter_runs_on_the_same_items(run, test_set):
    own, echo = converters(run("bench", "--json", "--against", ECHO, "--repeat", 2, test_set))
    assert (own["top1"]["count"], echo["top1"]["count"]) == (2, 1)
    assert echo["latency_ratio"] > 0


@pytest.mark.parametrize(
    ("message", "median"),
    [('{"sentence_p50_ms": 2.5}', 2.5), ('{"sentence_p50_ms": NaN}', None), ("[]", None)],
)
def test_a_converter_may_report_its_own_timing(run, test_set, message, median):
    script = "import sys\nfor _ in sys.stdin.buffer: print()\nsys.exit(sys.argv[1])"
    command = shlex.join([sys.executable, "-S", "-u", "-c", script, message])
    report = json.loads(run("bench", "--json", "--against", command, test_set).out)
    assert report["peers"] == [{"name": command, "own_p50_ms": median}]


def test_a_failing_converter_is_reported(run, test_set):
    failing = shlex.join([sys.executable, "-S", "-c", "raise SystemExit('no dictionary')"])
    outcome = run("bench", "--json", "--against", failing, test_set)
    assert [figures["failures"] for figures in converters(outcome)] == [0, 4]
    assert "given up" in outcome.err
    assert outcome.err.endswith(": no dictionary\n")


def test_without_a_file_the_bundled_sentences_run(run):
    (result,) = json.loads(run("bench", "--json", "--half", "a").out)["sets"]
    assert "model-written" in result["name"]
    assert result["converters"][0]["top1"]["percent"] > 50


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.tsv"], "cannot read absent.tsv"),
        (["--without", "luck"], "luck"),
        (["--against", "kkc-no-such-peer"], "cannot run kkc-no-such-peer"),
        (["--repeat", 0], "whole number"),
    ],
)
def test_a_mistake_gets_one_line_that_names_it(run, arguments, cause):
    status, out, err = run("bench", *arguments)
    assert status != 0
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err
