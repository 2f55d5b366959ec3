"""Memory at its peak, over a long life, and on long lines. Each figure gets a fresh process."""

import random
from collections.abc import Iterator, Sequence

from benchmarks.latency import running_text
from benchmarks.process import ConvertProcess

_SHORT_LENGTHS = (3, 10)
_CHECKPOINTS = 5


def peak(readings: Sequence[str]) -> Iterator[str]:
    for label, options in (("texts", []), ("with candidates (--json)", ["--json"])):
        with ConvertProcess(*options) as process:
            for reading in readings:
                process.convert(reading)
            yield f"{label}: {process.peak_mib():.1f} MiB; heap {process.heap_mib():.1f} MiB"


def growth(readings: Sequence[str], count: int) -> Iterator[str]:
    """Short random pieces of the readings: they vary, so that a cache without a bound shows."""
    chance = random.Random(0)
    text = "".join(readings)
    checkpoints = {1, *(count * part // _CHECKPOINTS for part in range(1, _CHECKPOINTS + 1))}
    with ConvertProcess() as process:
        for done in range(1, count + 1):
            start = chance.randrange(len(text))
            process.convert(text[start : start + chance.randint(*_SHORT_LENGTHS)])
            if done in checkpoints:
                yield f"after {done:>7,}: {process.heap_mib():.2f} MiB"


def long_lines(readings: Sequence[str], lengths: Sequence[int]) -> Iterator[str]:
    for label, source in (("sentences", readings), ("あ repeated", ["あ"])):
        for length in lengths:
            with ConvertProcess() as process:
                process.convert("あ")
                before = process.peak_mib()
                seconds = process.convert(running_text(source, length))
                after = process.peak_mib()
            yield (
                f"{label}, {length:>6,}: {seconds:.2f} s ({1000 * seconds / length:.3f} ms a"
                f" character), peak {after:.1f} MiB (+{after - before:.1f})"
            )
