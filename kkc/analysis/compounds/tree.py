"""A compound's parts and the links between them."""

from dataclasses import dataclass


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
