"""A compound's parts and the links between them."""

from collections.abc import Sequence
from dataclasses import dataclass

from kkc.errors import KkcError, require_integer

MAX_PARTS = 128
MAX_LENGTH = 1000


@dataclass(frozen=True)
class Part:
    """`start` and `end` count code points of the input."""

    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Link:
    """One part modifies a later one. `dependent` and `head` index the compound's parts."""

    dependent: int
    head: int
    relation: str
    evidence: str
    """The rule, co-occurrence or correction that decided the link."""


@dataclass(frozen=True)
class Compound:
    """Every part but the last has one link, in order, and no two links cross."""

    text: str
    start: int
    end: int
    parts: tuple[Part, ...]
    links: tuple[Link, ...]

    def brackets(self) -> str:
        """The tree as text: [[自然 言語] 処理]."""
        waiting: list[str] = []
        heads = [link.head for link in self.links]
        for index, part in enumerate(self.parts):
            text = part.text
            for _ in range(heads.count(index)):
                text = f"[{waiting.pop()} {text}]"
            waiting.append(text)
        return "".join(waiting)


def first_parts(heads: Sequence[int]) -> list[int]:
    """For each part, where the phrase that it heads begins."""
    firsts = list(range(len(heads) + 1))
    for dependent, head in enumerate(heads):
        firsts[head] = min(firsts[head], firsts[dependent])
    return firsts


def check_size(parts: int, characters: int) -> None:
    if parts > MAX_PARTS:
        raise KkcError(f"the compound has {parts:,} parts; the limit is {MAX_PARTS}")
    if characters > MAX_LENGTH:
        raise KkcError(f"the compound has {characters:,} characters; the limit is {MAX_LENGTH:,}")


def check_parts(parts: object) -> tuple[str, ...]:
    if isinstance(parts, str | bytes) or not isinstance(parts, Sequence):
        raise KkcError(f"the parts must be a list of strings, not {type(parts).__name__}")
    check_size(len(parts), 0)
    for index, part in enumerate(parts):
        if not isinstance(part, str):
            raise KkcError(f"part {index} must be a string, not {type(part).__name__}")
        if not part:
            raise KkcError(f"part {index} is empty")
    check_size(0, sum(map(len, parts)))
    return tuple(parts)


def check_heads(heads: object, size: int) -> tuple[int, ...]:
    """`heads` must make a tree of `size` parts."""
    if size < 2:
        raise KkcError("a tree needs two parts or more")
    if not isinstance(heads, Sequence) or len(heads) != size - 1:
        raise KkcError(f"{size} parts need a list of {size - 1} heads: one for each but the last")
    checked = tuple(require_integer(head, "a head") for head in heads)
    for dependent, head in enumerate(checked):
        if not dependent < head < size:
            raise KkcError(
                f"part {dependent} must modify a later part, up to {size - 1}, not part {head}"
            )
        for inner in range(dependent + 1, head):
            if checked[inner] > head:
                raise KkcError(f"the links {dependent}→{head} and {inner}→{checked[inner]} cross")
    return checked
