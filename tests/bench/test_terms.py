import json
from pathlib import Path

import pytest

from kkc.bench.json_sets import SetFile
from kkc.bench.terms import measure_terms, terms_table
from kkc.errors import KkcError

SAMPLES = Path(__file__).parents[1] / "analysis" / "glossary"
TERMS = {
    "故障検出装置": "the Fault-Detection Devices",
    "公定歩合": "official discount rate",  # Only its own entry says so.
    "量子計算": "something else",
    "共起頻度": "cooccurrence frequency",
}


@pytest.fixture
def path(tmp_path):
    items = ({"term": term, "equivalents": [english]} for term, english in TERMS.items())
    (tmp_path / "terms.jsonl").write_text("\n".join(map(json.dumps, items)))
    return tmp_path / "terms.jsonl"


def test_each_method_is_measured_with_the_entry_hidden(path):
    report = json.loads(
        json.dumps(measure_terms(SetFile.read(path), [SAMPLES / "ja.txt"], [SAMPLES / "en.txt"]))
    )
    assert report["methods"]["combined"]["top25"]["percent"] == 50
    assert report["methods"]["corpus"]["top25"]["percent"] == 25
    methods = [line.split()[-1] for line in terms_table(report).split("\n")[2:]]
    assert methods == ["combined", "dictionary", "corpus", "paper"]


def test_the_halves_share_out_the_terms(path):
    reports = [measure_terms(SetFile.read(path), [], [], half) for half in "ab"]
    assert sum(report["items"] for report in reports) == len(TERMS)
    assert list(reports[0]["methods"]) == ["dictionary"]


def test_a_bad_item_names_its_line(path):
    path.write_text('{"term": "a", "equivalents": ["b"]}\n{"term": "a"}')
    with pytest.raises(KkcError, match="line 2: needs"):
        measure_terms(SetFile.read(path), [], [])
