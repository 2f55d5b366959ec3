"""The best of all trees whose links point right and do not cross (the CKY algorithm)."""

from collections.abc import Callable

Score = Callable[[int, int], float]


def best_heads(size: int, phrase: Score, link: Score) -> list[int]:
    """The head of each part but the last. Of equal trees, the one with nearer heads wins.

    Whenever the parts from `first` to `dependent` modify those after them up to `head`, the tree
    earns phrase(first, dependent) + link(dependent, head).
    """
    # best[head][first] is the score of that span, and closed[first][last] includes its phrase().
    best = [[0.0] * size for _ in range(size)]
    closed = [[0.0] * size for _ in range(size)]
    splits = {}
    for head in range(1, size):
        inside, opened = best[head], [0.0] * head
        for first in range(head - 1, -1, -1):
            opened[first] = link(first, head) + inside[first + 1]
            left = closed[first]
            inside[first], splits[first, head] = max(
                [(left[at] + opened[at], at) for at in range(first, head)]
            )
            if head < size - 1:
                left[head] = inside[first] + phrase(first, head)
    heads = [0] * (size - 1)
    spans = [(0, size - 1)]
    while spans:
        first, head = spans.pop()
        if first < head:
            dependent = splits[first, head]
            heads[dependent] = head
            spans += [(first, dependent), (dependent + 1, head)]
    return heads
