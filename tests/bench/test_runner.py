from types import SimpleNamespace as Fake

from kkc.bench.datasets import Dataset
from kkc.bench.items import Item
from kkc.bench.peers import Answer
from kkc.bench.runner import Benchmark


class FakeConverter:
    """Ranks the digits 1 to 7 for any reading; its N best lack 3."""

    def __init__(self, log):
        self.log = log

    def convert(self, reading, context=""):
        self.log.append(f"kkc {context}{reading}")
        return Fake(text="1", segments=[Fake(candidates=[Fake(text=t) for t in "1234567"])])

    def nbest(self, reading, n, context=""):
        return [Fake(text=text) for text in "124567"[:n]]


def test_converters_take_turns_and_swap_who_goes_first():
    log = []
    peer = Fake(command="peer", ask=lambda reading: log.append(f"peer {reading}") or Answer("", 1))
    dataset = Dataset("set", (Item("a", ("1",), context="<"), Item("b", ("1",))))
    benchmark = Benchmark(FakeConverter(log), [peer], repeat=2)
    steps = []
    result = benchmark.run(dataset, lambda: steps.append(1))
    assert log[1:5] == ["kkc <a", "peer a", "peer b", "kkc b"]
    assert log[5:] == ["peer a", "kkc <a", "kkc b", "peer b"]
    assert len(result.own.answers) == len(result.peers[0].answers) == 4
    assert len(steps) == benchmark.steps(dataset)


def test_top_five_and_reachable_stop_at_five():
    dataset = Dataset("set", tuple(Item("a", (text,)) for text in "13667"))
    run = Benchmark(FakeConverter([])).run(dataset).own
    assert (run.in_top_n, run.reachable) == (3, 2)
