"""Runs kkc and its peers over a test set, taking turns item by item."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import TYPE_CHECKING

from kkc.bench.datasets import Dataset
from kkc.bench.items import Item
from kkc.bench.peers import WARM_UP_READING, Answer, Peer

if TYPE_CHECKING:
    from kkc import Converter

TOP_N = 5
REACHABLE_CANDIDATES = 5


@dataclass
class Run:
    """One converter's answers: pass after pass, with None where it failed."""

    name: str
    answers: list[Answer | None] = field(default_factory=list)
    in_top_n: int | None = None
    reachable: int | None = None


@dataclass(frozen=True)
class Result:
    dataset: Dataset
    own: Run
    peers: list[Run]


@dataclass(frozen=True)
class Benchmark:
    converter: "Converter"
    peers: Sequence[Peer] = ()
    repeat: int = 1

    def steps(self, dataset: Dataset) -> int:
        """How often `run` reports progress."""
        return len(dataset.items) * (self.repeat + 1)

    def run(self, dataset: Dataset, progress: Callable[[], object] = lambda: None) -> Result:
        result = self.timed_passes(dataset, progress)
        self._look_past_the_first(dataset.items, result.own, progress)
        return result

    def timed_passes(
        self, dataset: Dataset, progress: Callable[[], object] = lambda: None
    ) -> Result:
        """Each converter's first texts and their times, without top-5 and reachability."""
        runs = [Run("kkc"), *(Run(peer.command) for peer in self.peers)]
        self._convert(Item(WARM_UP_READING, ()))
        for round_number in range(self.repeat):
            for index, item in enumerate(dataset.items):
                # Who goes first rotates, so that nobody always meets the other's cold caches.
                for turn in range(len(runs)):
                    who = (round_number + index + turn) % len(runs)
                    answer = self.peers[who - 1].ask(item.reading) if who else self._convert(item)
                    runs[who].answers.append(answer)
                progress()
        return Result(dataset, runs[0], runs[1:])

    def _convert(self, item: Item) -> Answer:
        start = time.perf_counter()
        text = self.converter.convert(item.reading, item.context).text
        return Answer(text, time.perf_counter() - start)

    def _look_past_the_first(
        self, items: Sequence[Item], run: Run, progress: Callable[[], object]
    ) -> None:
        """Untimed, and after the timed passes, which must not gain from what this warms up."""
        in_top_n = reachable = 0
        for item, answer in zip(items, run.answers, strict=False):
            right = answer is not None and item.accepts(answer.text)
            in_top_n += right or self._is_in_top_n(item)
            reachable += right or self._is_reachable(item)
            progress()
        run.in_top_n = in_top_n
        run.reachable = reachable

    def _is_in_top_n(self, item: Item) -> bool:
        results = self.converter.nbest(item.reading, TOP_N, item.context)
        return any(item.accepts(result.text) for result in results)

    def _is_reachable(self, item: Item) -> bool:
        return item.is_reachable(
            [candidate.text for candidate in islice(segment.candidates, REACHABLE_CANDIDATES)]
            for segment in self.converter.convert(item.reading, item.context).segments
        )
