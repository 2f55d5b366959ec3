import runpy
from pathlib import Path

import pytest

DEMO = Path(__file__).parents[2] / "demo"


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("convert.py", ["機転がとても利く", "[腹を]立てる", "記者", "refused:"]),
        ("correct.py", ["腹を/立てる", "\n原を/", "今日は/医者に/行く"]),
    ],
)
def test_the_examples_run(capsys, script, shown):
    runpy.run_path(str(DEMO / script), run_name="__main__")
    out = capsys.readouterr().out
    assert [text for text in shown if text not in out] == []
