"""The manual's examples that hold assertions are run, and its links are followed."""

import re
from pathlib import Path

import pytest

from kkc.ime import Settings
from kkc.ime.keys import CONSOLE, actions

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("name", ["ime", "prediction", "analysis", "gloss", "writing", "style"])
def test_python_examples(name):
    (example,) = blocks(ROOT / f"docs/{name}.md", "python")
    assert "assert " in example
    exec(example, {})


def test_the_settings_example_loads(tmp_path):
    (tmp_path / "settings.toml").write_text(blocks(ROOT / "docs/ime.md", "toml")[0], "utf-8")
    (tmp_path / "azik.txt").write_text("kz\tかん\n", "utf-8")
    assert Settings.load(tmp_path).keys_for("toggle") == ("ctrl+j",)


def test_every_action_is_documented():
    for name, action in actions().items():
        page = "console" if CONSOLE in action.states else "ime"
        assert f"`{name}`" in (ROOT / f"docs/{page}.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
