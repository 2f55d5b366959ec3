"""From a key to the input method's new state: python -m benchmarks.ime_keys SET."""

import argparse
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.latency import TYPED_LENGTH, running_text
from kkc import Converter
from kkc.bench.datasets import read_dataset
from kkc.bench.scores import percentile
from kkc.ime import InputMethod, Settings

_CORRECTIONS = ("space", "space", "right", "space", "shift+right", "f7", "enter")


def key_times(readings: Sequence[str], count: int) -> Iterator[tuple[str, list[float]]]:
    """Types readings in romaji with live conversion and predictions on, then corrects each."""
    settings = Settings(live_conversion=True)
    ime = InputMethod(Converter(), settings)
    typing: list[float] = []
    last: list[float] = []
    correcting: list[float] = []
    for first in range(count):
        reading = running_text(readings, TYPED_LENGTH, first)
        keys = "".join("nn" if kana == "ん" else settings._table.keys_for(kana) for kana in reading)
        typing += [_timed(ime, key) for key in keys]
        last.append(typing[-1])
        correcting += [_timed(ime, key) for key in _CORRECTIONS]
    yield f"every key up to {TYPED_LENGTH} kana", typing
    yield f"the key that makes the {TYPED_LENGTH}th kana", last
    yield "candidates, resizing and commit", correcting


def _timed(ime: InputMethod, key: str) -> float:
    start = time.perf_counter()
    ime.press(key)
    return 1000 * (time.perf_counter() - start)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ime_keys", description=__doc__)
    parser.add_argument("set", type=Path, help="a test set, for its readings")
    parser.add_argument("--count", type=int, default=200, help="how many readings to type")
    arguments = parser.parse_args()
    readings = [item.reading for item in read_dataset(arguments.set).items]
    for name, times in key_times(readings, arguments.count):
        p50, p99 = (percentile(sorted(times), share) for share in (50, 99))
        print(f"{name}: p50 {p50:.2f} ms, p99 {p99:.2f} ms, of {len(times):,}")


if __name__ == "__main__":
    main()
