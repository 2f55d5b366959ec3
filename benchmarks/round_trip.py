"""What `kkc serve` adds to a conversion: python -m benchmarks.round_trip [SET]."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from benchmarks.paired import Pair, describe_added, fastest_pairs
from kkc import Converter, KkcError
from kkc.bench.datasets import bundled_dataset, read_dataset
from kkc.cli.options import whole_number

# None, and the default of `convert`.
CANDIDATE_COUNTS = (0, 9)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.round_trip", description=__doc__)
    parser.add_argument("set", nargs="?", type=Path, help="default: the bundled sentences")
    parser.add_argument("--items", type=whole_number(1), metavar="N", help="only the first N")
    arguments = parser.parse_args(argv)
    try:
        dataset = read_dataset(arguments.set) if arguments.set else bundled_dataset()
        readings = [item.reading for item in dataset.items[: arguments.items]]
        print(f"{dataset.name}: {len(readings):,} items")
        for candidates in CANDIDATE_COUNTS:
            print(describe_added(f"  {candidates} candidates", measure(readings, candidates)))
    except KkcError as error:
        sys.exit(f"benchmarks.round_trip: {error}")


def measure(readings: Sequence[str], candidates: int) -> list[Pair]:
    with (
        tempfile.TemporaryDirectory() as profile,
        Converter(profile=profile) as converter,
        subprocess.Popen(
            [sys.executable, "-m", "kkc", "serve", "--profile", profile],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        ) as server,
    ):
        direct = partial(_convert, converter, candidates)
        served = partial(_request, server, candidates)
        return fastest_pairs([(partial(served, each), partial(direct, each)) for each in readings])


def _convert(converter: Converter, candidates: int, reading: str) -> object:
    segments = converter.convert(reading).segments
    return [segment.candidates for segment in segments] if candidates else segments


def _request(server: "subprocess.Popen[bytes]", candidates: int, reading: str) -> object:
    assert server.stdin and server.stdout
    params = {"reading": reading, "candidates": candidates}
    request = {"jsonrpc": "2.0", "id": 1, "method": "convert", "params": params}
    server.stdin.write(json.dumps(request).encode() + b"\n")
    server.stdin.flush()
    reply = json.loads(server.stdout.readline() or "{}")
    if "result" not in reply:
        raise KkcError(f"kkc serve did not convert {reading[:40]!r}")
    return reply


if __name__ == "__main__":
    main()
