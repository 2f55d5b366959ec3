"""The weight of each feature, by preset. A path's cost is the weighted sum of its features."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from kkc.dictionary.entry import KIND_NAMES
from kkc.errors import KkcError
from kkc.search.terms import TERMS

PRESETS = ("default", "paper")
TABLE = Path(__file__).with_name("weights.tsv")
UNRANKED = TABLE.with_name("weights_unranked.tsv")
_DEPENDENCY_TERMS = {"concord", "word-pair", "class-word", "class-pair"}


@dataclass(frozen=True, eq=False)
class Weights:
    values: Mapping[str, float]
    """By feature. Features without weight are left out, and never computed."""
    without: frozenset[str]
    is_paper: bool
    idle: tuple[str, ...] = ()
    """The terms that are on, but have nothing to add to the others."""

    @cached_property
    def dropped_kinds(self) -> int:
        """The flags of the kinds of expression that are switched off."""
        return sum(flag for flag, name in KIND_NAMES.items() if name in self.without)


@cache
def _rows(table: Path = TABLE) -> dict[str, list[str]]:
    lines = table.read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if line and not line.startswith("#")]
    return {row[0]: row[1:] for row in rows[1:]}


def term_of(feature: str) -> str:
    return _rows()[feature][0]


def load_weights(
    preset: str = "default", without: Iterable[str] = (), has_ranker: bool = True
) -> Weights:
    if preset not in PRESETS:
        raise KkcError(f"unknown preset {preset!r}: use {' or '.join(PRESETS)}")
    if isinstance(without, str):
        without = [without]
    if not isinstance(without, Iterable):
        raise KkcError(f"without must be a list of cost terms, not {type(without).__name__}")
    off = set()
    for term in without:
        if not isinstance(term, str) or term not in TERMS:
            raise KkcError(f"unknown cost term {term!r}: use one of {', '.join(TERMS)}")
        off |= {term, *(_DEPENDENCY_TERMS if term == "dependency" else ())}
    column = 1 + PRESETS.index(preset)
    values = {
        feature: float(row[column])
        for feature, row in _rows().items()
        if row[0] not in off and float(row[column])
    }
    if preset == "default" and ("neural" in off or not has_ranker):
        others = _rows(UNRANKED)
        values = {
            feature: float(others[feature][0]) if feature in others else value
            for feature, value in values.items()
            if term_of(feature) != "neural" and others.get(feature) != ["0"]
        }
    # N-grams know the same pairs of nouns, and beside them `compound` decides nothing.
    idle = ("compound",) if "ngram" not in off and values.pop("compound", 0.0) else ()
    return Weights(values, frozenset(off), preset == "paper", idle)
