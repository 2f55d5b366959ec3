"""Times the same work through a server and in this process, to find what the server adds."""

import gc
import time
from collections.abc import Callable, Sequence
from statistics import median
from typing import NamedTuple

Work = Callable[[], object]

ROUNDS = 5


class Pair(NamedTuple):
    served_ms: float
    own_ms: float


def time_pair(served: Work, own: Work) -> Pair:
    return Pair(_milliseconds(served), _milliseconds(own))


def fastest_pairs(works: Sequence[tuple[Work, Work]]) -> list[Pair]:
    """Each side's best of several rounds, since the machine's noise is larger than the gap."""
    rounds = [[time_pair(*work) for work in works] for _ in range(ROUNDS)]
    return [Pair(*map(min, zip(*tries, strict=True))) for tries in zip(*rounds, strict=True)]


def describe_added(name: str, pairs: Sequence[Pair]) -> str:
    added = median(pair.served_ms - pair.own_ms for pair in pairs)
    own = median(pair.own_ms for pair in pairs)
    return f"{name}: adds {added:.2f} ms to {own:.2f} ms (medians of {len(pairs):,})"


def _milliseconds(work: Work) -> float:
    # The servers collect between requests, so collections here would flatter them.
    gc.disable()
    try:
        start = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - start)
    finally:
        gc.enable()
