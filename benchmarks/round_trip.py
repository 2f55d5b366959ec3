"""What `kkc serve` adds to a conversion: python -m benchmarks.round_trip [SET]."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median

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
        print(f"{dataset.name}: {len(readings):,} items; medians")
        for candidates in CANDIDATE_COUNTS:
            pairs = measure(readings, candidates)
            own, served = map(median, zip(*pairs, strict=True))
            added = median(through_pipes - direct for direct, through_pipes in pairs)
            print(
                f"  {candidates} candidates: in process {own:.2f} ms, "
                f"served {served:.2f} ms, added {added:.2f} ms"
            )
    except KkcError as error:
        sys.exit(f"benchmarks.round_trip: {error}")


def measure(readings: Sequence[str], candidates: int) -> list[tuple[float, float]]:
    """Each reading's milliseconds in this process and through the server, taking turns."""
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
        # The first pair waits for the start.
        return [(_time(direct, each), _time(served, each)) for each in ["あ", *readings]][1:]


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


def _time(convert: Callable[[str], object], reading: str) -> float:
    start = time.perf_counter()
    convert(reading)
    return 1000 * (time.perf_counter() - start)


if __name__ == "__main__":
    main()
