"""Ordered, streaming work on several processes."""

import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from typing import Self, TypeVar

from kkc.errors import KkcError, KkcWarning

T = TypeVar("T")

# Small tasks keep every worker busy to the end of a batch, and make Ctrl+C quick.
_TASKS_PER_WORKER = 8
_MAX_LINES_PER_TASK = 16


class WorkerPool:
    """`jobs` processes, or one for each core if it is 0. They start as work arrives."""

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs or _usable_cores()
        self._executor = ProcessPoolExecutor(
            self._jobs, multiprocessing.get_context("spawn"), initializer=_prepare_worker
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._executor.shutdown(cancel_futures=True)

    def map_batches(
        self, function: Callable[[str], T], batches: Iterable[Sequence[str]]
    ) -> Iterator[T]:
        """Yield a result for each line, in order.

        A batch is finished before the next is read. That bounds memory, and a caller who waits
        for an answer before sending the next line gets it.
        """
        try:
            for batch in batches:
                share = len(batch) // (self._jobs * _TASKS_PER_WORKER)
                size = max(1, min(share, _MAX_LINES_PER_TASK))
                yield from self._executor.map(function, batch, chunksize=size)
        except BrokenExecutor:
            raise KkcError("a worker process died; if memory ran out, use fewer --jobs") from None


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to handle.
    warnings.simplefilter("ignore", KkcWarning)  # The parent has shown them.
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    """Without this, the workers of a killed parent would wait for work for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
