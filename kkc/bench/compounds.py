"""How often each method finds a compound's exact tree, and how often its reading converts."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, NamedTuple

from kkc import Converter
from kkc.analysis.compounds import CompoundParser
from kkc.analysis.compounds.methods import METHODS
from kkc.analysis.compounds.tree import check_heads, check_parts
from kkc.bench.items import comparable
from kkc.bench.json_sets import SetFile
from kkc.bench.scores import wilson_share
from kkc.errors import KkcError
from kkc.text.kana import normalize_reading

_LABELS = {
    "chain": "every part modifies the next",
    "rules": "rules alone",
    "frequencies": "frequencies alone",
    "both": "both",
}


class CompoundItem(NamedTuple):
    parts: tuple[str, ...]
    heads: tuple[int, ...]
    reading: str
    """Empty if the file gives none."""


def read_compounds(file: SetFile, half: str | None = None) -> list[CompoundItem]:
    """JSON objects with "parts", "heads" and perhaps "reading"."""
    return file.half(_item, lambda item: item.reading or "".join(item.parts), half)


def measure_compounds(file: SetFile, half: str | None, converter: Converter) -> dict[str, Any]:
    items = read_compounds(file, half)
    trees = {"chain": _share(item.heads == tuple(range(1, len(item.parts))) for item in items)}
    for method in METHODS:
        parse = CompoundParser(method=method).parse
        trees[method] = _share(
            item.heads == tuple(link.head for link in parse(item.parts).links) for item in items
        )
    conversion = None
    if readable := [item for item in items if item.reading]:
        conversion = _share(
            comparable(converter.convert(item.reading).text) == comparable("".join(item.parts))
            for item in readable
        )
    return {"name": file.name, "items": len(items), "exact_trees": trees, "conversion": conversion}


def compounds_table(report: dict[str, Any]) -> str:
    def row(share: dict[str, float], label: str) -> str:
        figures = f"{share['percent']:.1f} ({share['low']:.1f}-{share['high']:.1f})"
        return f"{figures:>19}  {label}"

    lines = [f"{report['name']}: {report['items']:,} compound{'s' * (report['items'] > 1)}"]
    lines.append(f"{'exact trees %':>19}  method")
    lines += [row(share, _LABELS[name]) for name, share in report["exact_trees"].items()]
    if report["conversion"]:
        lines += [f"{'top-1 %':>19}", row(report["conversion"], "conversion of the readings")]
    return "\n".join(lines)


def _item(value: dict[str, Any]) -> CompoundItem:
    if "parts" not in value or "heads" not in value:
        raise KkcError('needs an object with "parts" and "heads"')
    parts, reading = check_parts(value["parts"]), value.get("reading") or ""
    if not isinstance(reading, str):
        raise KkcError('"reading" must be a string')
    heads = check_heads(value["heads"], len(parts))
    return CompoundItem(parts, heads, normalize_reading(reading.strip()).text)


def _share(verdicts: Iterable[bool]) -> dict[str, float]:
    found = list(verdicts)
    return asdict(wilson_share(sum(found), len(found)))
