"""A term's sub-compounds, from the largest down."""

from functools import cache
from typing import NamedTuple

from kkc.analysis.glossary.bilingual import ADJECTIVE, ADVERB, NOUN, TABLES, VERB
from kkc.analysis.glossary.corrected import CORRECTION
from kkc.analysis.glossary.endings import Bunsetsu
from kkc.analysis.glossary.term import NAME_CLASSES, Term
from kkc.analysis.glossary.variants import entries_of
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
    is_corrected: bool = False
    bunsetsu: Bunsetsu | None = None
    """The dependent's last, if an ending or a particle stands between it and the head."""


def tree_of(term: Term) -> Node:
    """A modifier waits for the next noun, and anything else for the next predicate."""
    waiting: list[tuple[Node, Bunsetsu]] = []
    for bunsetsu in term.bunsetsu:
        node = _compound_tree(term, bunsetsu)
        while waiting and (bunsetsu == term.bunsetsu[-1] or _depends(waiting[-1][1], bunsetsu)):
            dependent, its_own = waiting.pop()
            node = Node(dependent.start, node.end, (dependent, node), bunsetsu=its_own)
        waiting.append((node, bunsetsu))
    return waiting[-1][0]


def _depends(dependent: Bunsetsu, head: Bunsetsu) -> bool:
    if dependent.kind in (ADJECTIVE, VERB) and not dependent.mark:
        return head.kind == NOUN
    return head.kind not in (NOUN, ADVERB)


def _compound_tree(term: Term, bunsetsu: Bunsetsu) -> Node:
    """Each head takes its nearest dependent first."""
    waiting: list[Node] = []
    for index, part in enumerate(term.parts):
        if not bunsetsu.start <= part.start < bunsetsu.end:
            continue
        node = Node(part.start, part.end - _joint_length(term, index))
        for link in reversed([link for link in term.links if link.head == index]):
            dependent = waiting.pop()
            if node.start == node.end or dependent.start == dependent.end:
                node = dependent if node.start == node.end else node
            else:
                children, is_corrected = (dependent, node), link.evidence == CORRECTION
                node = Node(dependent.start, node.end, children, link.relation, is_corrected)
        waiting.append(node)
    return waiting[-1] if waiting[-1].start < waiting[-1].end else Node(*bunsetsu[:2])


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


def regrouped(term: Term, node: Node) -> Node | None:
    """[[英語 学習] 者] as [英語 学習者], if the word before the suffix is listed with it."""
    if not node.children or node.relation != "suffix" or node.is_corrected:
        return None
    rest, _ = node.children
    if not rest.children or rest.relation in ("parallel", "prefix", "suffix"):
        return None
    dependent, head = rest.children
    if not entries_of(term.text[head.start : node.end], term.dictionary):
        return None
    is_action = term.words_of(head.start, head.end)[-1].word_class == "verbal-noun"
    if not is_action and entries_of(term.text[rest.start : rest.end], term.dictionary):
        return None
    return Node(node.start, node.end, (dependent, Node(head.start, node.end)), rest.relation)


def _is_word(text: str) -> bool:
    """Inside another word, a kana or two are a word only by accident."""
    return len(text) > 2 or any("一" <= character <= "鿿" for character in text)


def is_name(term: Term, node: Node) -> bool:
    return all(word.word_class in NAME_CLASSES for word in term.words_of(node.start, node.end))


def is_organisation(term: Term, node: Node) -> bool:
    """The words of such a name do not mean what they say: 三井信託銀行 has no three wells."""
    if node.bunsetsu:
        return False
    first, *others = term.words_of(node.start, node.end)
    last = others[-1] if others else first
    if node.relation == "organisation" or (last.word_class == "organisation" and not others):
        return True
    ends_so = last.word_class == "organisation" or last.text in _organisation_endings()
    return ends_so and first.word_class in NAME_CLASSES and node.relation != "parallel"


@cache
def _organisation_endings() -> frozenset[str]:
    return frozenset(" ".join(table_lines("organisations.tsv", TABLES)).split())
