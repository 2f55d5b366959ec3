import gc
import weakref

from kkc.garbage import collecting_between


class Cycle:
    def __init__(self):
        self.itself = self


def test_cycles_are_collected_after_each_request_and_not_during_it():
    made = []
    for _ in collecting_between(range(3)):
        assert not gc.isenabled()
        assert not any(reference() for reference in made)
        made.append(weakref.ref(Cycle()))
    assert gc.isenabled()


def test_a_cycle_that_was_held_for_long_is_collected_too():
    held = []
    for count in collecting_between(range(1001)):
        if count == 0:
            held.append(Cycle())
            reference = weakref.ref(held[0])
        elif count == 500:
            held.clear()
        elif count == 1000:
            assert reference() is None
