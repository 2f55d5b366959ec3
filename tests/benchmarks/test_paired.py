import gc
from types import SimpleNamespace

from benchmarks import paired


def test_a_slow_round_does_not_count_on_either_side(monkeypatch):
    clock = SimpleNamespace(now=0)
    monkeypatch.setattr(paired, "time", SimpleNamespace(perf_counter=lambda: clock.now / 1000))
    monkeypatch.setattr(paired, "ROUNDS", 3)

    def taking(*milliseconds):
        left = iter(milliseconds)

        def work():
            assert not gc.isenabled()
            clock.now += next(left)

        return work

    pairs = paired.fastest_pairs([(taking(90, 12, 30), taking(10, 50, 11))])
    assert paired.describe_added("x", pairs) == "x: adds 2.00 ms to 10.00 ms (medians of 1)"
    assert gc.isenabled()
