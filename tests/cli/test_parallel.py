import os

import pytest

from kkc.cli.parallel import WorkerPool
from kkc.errors import KkcError


def test_results_keep_their_order_and_no_batch_is_read_ahead():
    batches = iter([[str(number) for number in range(200)], ["200"], ["201"]])
    with WorkerPool(2) as pool:
        results = pool.map_batches(int, batches)
        assert [next(results) for _ in range(201)] == list(range(201))
    assert list(batches) == [["201"]]


def test_a_worker_that_dies_is_reported():
    with WorkerPool(1) as pool, pytest.raises(KkcError, match="worker process died"):
        list(pool.map_batches(os._exit, [[1]]))
