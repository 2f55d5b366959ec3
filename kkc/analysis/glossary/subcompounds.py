"""A term's sub-compounds, from the largest down."""

from functools import cache
from typing import NamedTuple

from kkc.analysis.glossary.bilingual import TABLES
from kkc.analysis.glossary.term import NAME_CLASSES, Term
from kkc.dictionary.table_files import table_lines

# In dictionary ranks. Nearly any kanji is some word.
LONE_KANJI_COST = 3

_JOINTS = frozenset("のと・=")
_JOINT_CLASSES = ("particle", "bracket", "comma", "full-stop")


class Node(NamedTuple):
    """A span of the term's text, with its dependent and its head if it has several parts."""

    start: int
    end: int
    children: "tuple[Node, Node] | None" = None
    relation: str = ""


def tree_of(term: Term) -> Node:
    """Each head takes its nearest dependent first."""
    waiting: list[Node] = []
    for index, part in enumerate(term.parts):
        node = Node(part.start, part.end - _joint_length(term, index))
        for link in reversed([link for link in term.links if link.head == index]):
            dependent = waiting.pop()
            if node.start == node.end or dependent.start == dependent.end:
                node = dependent if node.start == node.end else node
            else:
                node = Node(dependent.start, node.end, (dependent, node), link.relation)
        waiting.append(node)
    return waiting[-1] if waiting[-1].start < waiting[-1].end else Node(0, len(term.text))


def _joint_length(term: Term, index: int) -> int:
    """The の of コンピュータの and the dot of 科学・ are in their parts, and mean nothing."""
    part = term.parts[index]
    if len(term.parts) == 1:
        return 0
    last = term.words_of(part.start, part.end)[-1]
    is_joint = last.word_class.endswith(_JOINT_CLASSES) or last.text in _JOINTS
    return len(last.text) * is_joint


def halves(term: Term, node: Node) -> tuple[Node, Node] | None:
    """A part that JMdict lacks is cut again, where its two sides are the best known words."""
    text = term.text[node.start : node.end]
    if node.children or text.isascii() or is_name(term, node):
        return node.children
    costs = {}
    for cut in range(1, len(text)):
        sides = [term.dictionary.entries(side)[:1] for side in (text[:cut], text[cut:])]
        entries = [entry for side in sides for entry in side if _is_word(entry.spelling)]
        if len(entries) == len(sides):
            costs[cut] = sum(e.rank + LONE_KANJI_COST * (len(e.spelling) == 1) for e in entries)
    if not costs:
        return None
    middle = node.start + min(reversed(costs), key=costs.__getitem__)
    return Node(node.start, middle), Node(middle, node.end)


def _is_word(text: str) -> bool:
    """Inside another word, a kana or two are a word only by accident."""
    return len(text) > 2 or any("一" <= character <= "鿿" for character in text)


def is_name(term: Term, node: Node) -> bool:
    return all(word.word_class in NAME_CLASSES for word in term.words_of(node.start, node.end))


def is_organisation(term: Term, node: Node) -> bool:
    """The words of such a name do not mean what they say: 三井信託銀行 has no three wells."""
    first, *others = term.words_of(node.start, node.end)
    last = others[-1] if others else first
    if node.relation == "organisation" or (last.word_class == "organisation" and not others):
        return True
    ends_so = last.word_class == "organisation" or last.text in _organisation_endings()
    return ends_so and first.word_class in NAME_CLASSES and node.relation != "parallel"


@cache
def _organisation_endings() -> frozenset[str]:
    return frozenset(" ".join(table_lines("organisations.tsv", TABLES)).split())
