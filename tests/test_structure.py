"""The shape that CONTRIBUTING.md describes."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    "errors lazy garbage background locations",
    "text",
    "dictionary documents",
    "profile",
    "lattice",
    "search",
    "ranking",
    "candidates",
    "written",
    "request result styling writing",
    "engine",
    "corrections reconversion explanation",
    "conversion converter",
    "front_end json_forms analysis",
    "ime",
    "console editors desktop bench cli __init__ __main__",
]
RANKS = {name: rank for rank, names in enumerate(LAYERS) for name in names.split()}
STAGES = ("lattice", "search", "ranking", "candidates")
OTHER_LIBRARIES = {"_replace", "_make", "_asdict", "_fields", "_exit", "_serialize_message"}


def sources(*folders):
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*.py")):
            yield path.relative_to(ROOT), ast.parse(path.read_text(encoding="utf-8"))


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("kkc"):
            yield from (f"{node.module}.{alias.name}".split(".")[1:] for alias in node.names)


def foreign_privates(tree):
    """Names with an underscore that a module uses and does not define."""
    own, used = set(OTHER_LIBRARIES), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            own.add(node.name)
        elif isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
            own.add(node.target.id)
        elif isinstance(node, ast.Attribute):
            is_self = isinstance(node.value, ast.Name) and node.value.id == "self"
            (own if is_self else used).add(node.attr)
        elif isinstance(node, ast.ImportFrom):
            used.update(alias.name for alias in node.names)
    return {name for name in used - own if name.startswith("_") and not name.startswith("__")}


def test_imports_point_only_upwards():
    wrong = [
        f"{path} imports {name}"
        for path, tree in sources("kkc")
        for name, *_ in imported(tree)
        if RANKS.get(name, RANKS["converter"]) > RANKS[Path(path.parts[1]).stem]
    ]
    assert wrong == []


def test_the_stages_see_only_the_frozen_view_of_the_profile():
    seen = {
        name[1]
        for _, tree in sources(*(f"kkc/{stage}" for stage in STAGES))
        for name in imported(tree)
        if name[0] == "profile"
    }
    assert seen == {"personal"}


def test_no_module_uses_anothers_private_members():
    found = {
        str(path): names
        for path, tree in sources("kkc", "lexicon", "idioms", "benchmarks", "demo")
        if (names := foreign_privates(tree))
    }
    assert found == {}


@pytest.mark.parametrize("code", ["result._path", "from kkc.engine import _today"])
def test_a_private_member_is_noticed(code):
    assert foreign_privates(ast.parse(code))
