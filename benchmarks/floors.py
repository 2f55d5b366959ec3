"""Fails if top-1 accuracy is below a recorded floor: python -m benchmarks.floors TABLE FOLDER."""

import argparse
import csv
import sys
from pathlib import Path

from kkc import Converter, KkcError
from kkc.bench.datasets import read_dataset


def read_floors(path: Path) -> dict[str, float]:
    with path.open(encoding="utf-8", newline="") as lines:
        rows = csv.DictReader(lines, delimiter="\t")
        return {row["set"]: float(row["top1_percent"]) for row in rows}


def top1_percent(converter: Converter, path: Path) -> float:
    items = read_dataset(path).items
    right = sum(item.accepts(converter.convert(item.reading, item.context).text) for item in items)
    return 100 * right / len(items)


def sets_below(floors: dict[str, float], folder: Path) -> list[str]:
    """Print each set's figure, and return the names of those that fall short."""
    converter, below = Converter(), []
    for name, floor in floors.items():
        percent = top1_percent(converter, folder / f"{name}.jsonl")
        print(f"{name:10} {percent:6.2f}  floor {floor:g}", flush=True)
        if percent < floor:
            below.append(name)
    return below


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.floors", description=__doc__)
    parser.add_argument("table", type=Path, help="a TSV with the columns set and top1_percent")
    parser.add_argument("folder", type=Path, help="holds SET.jsonl for each set")
    arguments = parser.parse_args()
    try:
        if below := sets_below(read_floors(arguments.table), arguments.folder):
            sys.exit(f"below the floor: {', '.join(below)}")
    except (KkcError, OSError) as error:
        sys.exit(f"benchmarks.floors: {error}")


if __name__ == "__main__":
    main()
