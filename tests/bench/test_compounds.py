import json

import pytest

from kkc import KkcError
from kkc.bench.compounds import compounds_table, measure_compounds, read_compounds
from kkc.bench.json_sets import SetFile

ITEMS = [
    {"parts": ["関西", "国際", "空港"], "heads": [2, 2], "reading": "かんさいこくさいくうこう"},
    {"parts": ["自然", "言語", "処理"], "heads": [1, 2], "reading": "やま"},
    {"parts": ["データ", "自動", "収集"], "heads": [2, 2]},
]


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "compounds.jsonl"
    lines = (json.dumps(item, ensure_ascii=False) for item in ITEMS)
    path.write_text("\r\n\r\n".join(lines), encoding="utf-16")
    return path


def test_figures(path, converter):
    report = json.loads(
        json.dumps(measure_compounds(SetFile.read(path), None, converter=converter))
    )
    trees = report["exact_trees"]
    assert (trees["chain"]["count"], trees["both"]["count"]) == (1, 3)
    assert report["conversion"]["percent"] == 50
    assert all(label in compounds_table(report) for label in ("rules alone", "frequencies alone"))


def test_the_halves_share_out_the_items(path):
    assert sorted(
        read_compounds(SetFile.read(path), "a") + read_compounds(SetFile.read(path), "b")
    ) == sorted(read_compounds(SetFile.read(path)))


@pytest.mark.parametrize(
    "line",
    [
        "{]",
        "1",
        '{"parts": ["a", "b"], "heads": [0]}',
        '{"parts": ["a", "b"], "heads": [1], "reading": 1}',
    ],
)
def test_a_bad_line_is_named(tmp_path, line, converter):
    (path := tmp_path / "bad.jsonl").write_text(f"{json.dumps(ITEMS[0])}\n{line}\n")
    with pytest.raises(KkcError, match="line 2"):
        measure_compounds(SetFile.read(path), None, converter)
