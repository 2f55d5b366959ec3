"""What a boundary's ID says: its class, and the largest unit that it ends."""

from bisect import bisect

UNITS = ("morpheme", "word", "short-word", "long-word", "bunsetsu", "sentence")
"""From the smallest. Each one's boundaries are among those of the one before."""

# From each ID on: the paper's class, and the largest unit.
_RANGES = {
    1100: ("a", "sentence"),
    1300: ("a", "long-word"),
    1310: ("a", "bunsetsu"),
    1340: ("a", "long-word"),
    2100: ("b", "bunsetsu"),
    2200: ("b", "long-word"),
    2300: ("b", "bunsetsu"),
    3100: ("c", "long-word"),
    4100: ("d", "long-word"),
    5100: ("e", "long-word"),
    6000: ("f", "short-word"),
    7000: ("g", "word"),
    7280: ("g", "morpheme"),  # The paper's analyser takes 行った for one word.
    7300: ("g", "word"),
    9000: ("i", "long-word"),
}
_STARTS = tuple(_RANGES)


def class_and_unit(boundary_id: int) -> tuple[str, str]:
    return _RANGES[_STARTS[bisect(_STARTS, boundary_id) - 1]]
