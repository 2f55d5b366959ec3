"""Measures speed and memory, on Linux: python -m benchmarks.speed [SET] [--against CMD]."""

import argparse
import os
import platform
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from subprocess import CalledProcessError

from benchmarks import latency, memory
from kkc import KkcError
from kkc.bench.datasets import Dataset, bundled_dataset, read_dataset
from kkc.cli.options import whole_number

TITLES = {
    "sentence": "Median time for a sentence: the median (lowest-highest) of the rounds",
    "keystroke": f"One more kana on a {latency.TYPED_LENGTH}-character reading",
    "start": "Process start to first result: median (lowest-highest)",
    "peak": "Peak resident memory of kkc convert over the whole set",
    "growth": "Heap over many conversions",
    "length": "Long lines",
    "jobs": "A file on every core",
}
_COUNTS = {
    "--rounds": (5, "passes over the set, beside the peers"),
    "--keystrokes": (2000, "keystrokes to time"),
    "--starts": (20, "processes to start"),
    "--conversions": (100_000, "conversions over which to watch the heap"),
    "--lines": (10_000, "lines of the file for --jobs"),
}


def main(argv: Sequence[str] | None = None) -> None:
    arguments = _build_parser().parse_args(argv)
    if platform.system() != "Linux":
        sys.exit("benchmarks.speed: needs Linux, as it reads memory from /proc")
    try:
        dataset = read_dataset(arguments.set) if arguments.set else bundled_dataset()
        dataset = replace(dataset, items=dataset.items[: arguments.items])
        print(f"{dataset.name}: {len(dataset.items):,} items")
        print(_machine())
        measurements = _measurements(dataset, arguments)
        for name in arguments.only or TITLES:
            print(f"\n{TITLES[name]}", flush=True)
            for line in measurements[name]:
                print(f"  {line}", flush=True)
    except (KkcError, CalledProcessError) as error:
        sys.exit(f"benchmarks.speed: {error}")


def _measurements(dataset: Dataset, arguments: argparse.Namespace) -> dict[str, Iterator[str]]:
    """Generators: nothing is measured until its lines are asked for."""
    readings = [item.reading for item in dataset.items]
    return {
        "sentence": latency.sentences(dataset, arguments.against, arguments.rounds),
        "keystroke": latency.keystrokes(readings, arguments.keystrokes),
        "start": latency.start_up(readings, arguments.starts),
        "peak": memory.peak(readings),
        "growth": memory.growth(readings, arguments.conversions),
        "length": memory.long_lines(readings, arguments.lengths),
        "jobs": latency.jobs(readings, arguments.lines),
    }


def _machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return (
        f"{next(models, platform.machine())}, {len(os.sched_getaffinity(0))} cores,"
        f" load {os.getloadavg()[0]:.1f}, Python {platform.python_version()}"
    )


def _build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    count = whole_number(1)
    add = parser.add_argument
    add("set", nargs="?", type=Path, help="a test set, as for kkc bench (default: the bundled one)")
    add("--against", action="append", default=[], metavar="CMD", help="a peer; repeatable")
    add("--only", action="append", choices=TITLES, help="take just this measurement; repeatable")
    add("--items", type=count, metavar="N", help="use only the first N items")
    for option, (default, meaning) in _COUNTS.items():
        add(option, type=count, default=default, metavar="N", help=f"{meaning} ({default:,})")
    add(
        "--lengths",
        nargs="+",
        type=count,
        default=[1000, 5000, 10_000],
        metavar="N",
        help="characters in the long lines (%(default)s)",
    )
    return parser


if __name__ == "__main__":
    main()
