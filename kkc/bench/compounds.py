"""How often each method finds a compound's exact tree, and how often its reading converts."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple
from zlib import crc32

from kkc import Converter
from kkc.analysis.compounds import CompoundParser
from kkc.analysis.compounds.methods import METHODS
from kkc.analysis.compounds.tree import check_heads, check_parts
from kkc.bench.items import comparable
from kkc.bench.scores import wilson_share
from kkc.errors import KkcError
from kkc.text.decoding import read_text
from kkc.text.kana import normalize_reading
from kkc.text.lines import LINE_END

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


def read_compounds(
    path: Path, half: str | None = None, encoding: str | None = None
) -> list[CompoundItem]:
    """One JSON object a line, with "parts", "heads" and perhaps "reading"."""
    items = []
    for number, line in enumerate(LINE_END.split(read_text(path, encoding)), 1):
        line = line.strip().strip("\ufeff")
        try:
            if line and not line.startswith(("#", "//")):
                items.append(_item(line))
        except KkcError as error:
            raise KkcError(f"{path}, line {number}: {error}") from None
    if half:
        items = [item for item in items if _half_of(item) == half]
    if not items:
        raise KkcError(f"{path} holds no compounds" + (f" in half {half}" if half else ""))
    return items


def measure_compounds(
    path: Path,
    half: str | None = None,
    encoding: str | None = None,
    converter: Converter | None = None,
) -> dict[str, Any]:
    items = read_compounds(path, half, encoding)
    trees = {"chain": _share(item.heads == tuple(range(1, len(item.parts))) for item in items)}
    for method in METHODS:
        parse = CompoundParser(method=method).parse
        trees[method] = _share(
            item.heads == tuple(link.head for link in parse(item.parts).links) for item in items
        )
    conversion = None
    if readable := [item for item in items if item.reading]:
        convert = (converter or Converter()).convert
        conversion = _share(
            comparable(convert(item.reading).text) == comparable("".join(item.parts))
            for item in readable
        )
    return {"name": str(path), "items": len(items), "exact_trees": trees, "conversion": conversion}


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


def _item(line: str) -> CompoundItem:
    try:
        value = json.loads(line)
    except (ValueError, RecursionError):
        raise KkcError("not valid JSON: each line holds one compound's object") from None
    if not isinstance(value, dict) or "parts" not in value or "heads" not in value:
        raise KkcError('needs an object with "parts" and "heads"')
    parts, reading = check_parts(value["parts"]), value.get("reading") or ""
    if not isinstance(reading, str):
        raise KkcError('"reading" must be a string')
    heads = check_heads(value["heads"], len(parts))
    return CompoundItem(parts, heads, normalize_reading(reading.strip()).text)


def _half_of(item: CompoundItem) -> str:
    """As in the conversion sets, by the reading's checksum."""
    return "ab"[crc32((item.reading or "".join(item.parts)).encode(errors="replace")) % 2]


def _share(verdicts: Iterable[bool]) -> dict[str, float]:
    found = list(verdicts)
    return asdict(wilson_share(sum(found), len(found)))
