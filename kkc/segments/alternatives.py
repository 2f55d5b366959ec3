"""The sequences of words that could fill one segment, without the ungrammatical ones."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from kkc.dictionary.entry import Array, Flag, Form, Word
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import FUNCTION_WORDS, NOMINALS, Role
from kkc.search.lattice import Lattice
from kkc.segments.splitting import starts_segment

_TAILS_KEPT = 40
_TAILS_PER_WORD = 4
_MOST_ALTERNATIVES = 200
# How far behind the best an alternative may be. Any noun can take が, but few take the suffix 画.
_PLAIN_MARGIN = 11000
_PIECED_MARGIN = 3400
_RECUT_MARGIN = _GUESS_MARGIN = 5000
_EXTRA_SEGMENT_COST = 2000
# Dearer connections are ones that the dictionary merely does not rule out: 赤された, 縦る.
_WORST_JOINT = 3800
_PERSONAL = Flag.USER | Flag.LEARNED
_GRAMMAR = FUNCTION_WORDS | {Role.LIGHT_VERB, Role.SUBSIDIARY}


class Alternative(NamedTuple):
    cost: int
    text: str
    words: tuple[Word, ...]
    discount: int


def alternatives(
    lattice: Lattice, dictionary: SystemDictionary, before: int, after: int
) -> list[Alternative]:
    """The ways to write a whole lattice between words of two classes, each text once."""
    connections = dictionary.connections
    tails: dict[int, list[Alternative]] = {}
    for start in range(len(lattice.reading) - 1, -1, -1):
        found: dict[tuple[str, int], Alternative] = {}
        for node in range(*lattice.starts.searchsorted([start, start + 1])):
            _, words, discount = lattice.chain(node, dictionary)
            head = _alternative(words, discount, connections)
            end = start + sum(word.length for word in words)
            if end == len(lattice.reading):
                ways = [head._replace(cost=head.cost + connections.item(words[-1].right, after))]
            else:
                ways = sorted(_joined(head, tails[end], connections))[:_TAILS_PER_WORD]
            for way in ways:
                if not start:
                    way = way._replace(cost=way.cost + connections.item(before, words[0].left))
                key = (
                    way.text,
                    words[0].left if start else _is_grammatical(way.words, dictionary, after),
                )
                found[key] = min(way, found.get(key, way))
        tails[start] = sorted(found.values())[: _TAILS_KEPT if start else None]
    if not tails[0]:
        return []
    best = tails[0][0]
    sound = [way for way in tails[0] if _is_grammatical(way.words, dictionary, after)]
    sound = [way for way in sound if way.cost - best.cost <= _margin(way.words, best.words)]
    rest = sound[_MOST_ALTERNATIVES:]
    return sound[:_MOST_ALTERNATIVES] + [way for way in rest if way.words[0].flags & _PERSONAL]


def _alternative(words: tuple[Word, ...], discount: int, connections: Array) -> Alternative:
    # A user word's bonus would push its rarer rivals past the margins.
    cost = discount * (not words[0].flags & _PERSONAL) + sum(word.cost for word in words)
    cost += sum(connections.item(a.right, b.left) for a, b in pairwise(words))
    return Alternative(cost, "".join(word.spelling for word in words), words, discount)


def _joined(
    head: Alternative, tails: list[Alternative], connections: Array
) -> Iterator[Alternative]:
    last = head.words[-1]
    for cost, text, words, discount in tails:
        cost += head.cost + connections.item(last.right, words[0].left)
        cost += _EXTRA_SEGMENT_COST * starts_segment(last, words[0])
        yield Alternative(cost, head.text + text, head.words + words, head.discount + discount)


def _is_grammatical(words: tuple[Word, ...], dictionary: SystemDictionary, after: int) -> bool:
    unfinished = dictionary.forms[words[-1].right] == Form.UNFINISHED
    if unfinished and dictionary.roles[after] not in FUNCTION_WORDS:
        return False
    return all(
        b.flags & Flag.INNER
        or dictionary.connections.item(a.right, b.left) < _WORST_JOINT
        or (dictionary.slots[b.left] and a.role in NOMINALS)
        or starts_segment(a, b)
        for a, b in pairwise(words)
    )


def _margin(words: tuple[Word, ...], best: tuple[Word, ...]) -> float:
    if any(word.flags & Flag.GUESSED for word in words):
        return _GUESS_MARGIN if _is_plain(words) else 0
    if all(word.flags & Flag.INNER for word in words[1:]):
        return float("inf")
    if not _is_plain(words):
        return _PIECED_MARGIN
    # 野次るし is grammatical, but a poor guess for one who seems to mean the single word 矢印.
    is_usual = words[0].length == best[0].length or words[0].role in NOMINALS
    return _PLAIN_MARGIN if is_usual and len(best) > 1 else _RECUT_MARGIN


def _is_plain(words: tuple[Word, ...]) -> bool:
    """One word, and after it only grammar in hiragana."""
    return all(
        b.flags & Flag.INNER
        or (b.role in _GRAMMAR and b.flags & Flag.HIRAGANA and not starts_segment(a, b))
        for a, b in pairwise(words)
    )
