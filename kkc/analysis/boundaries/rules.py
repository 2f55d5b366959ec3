"""Reads rules.tsv, and finds the rule for each boundary."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from kkc.dictionary.entry import Flag, Form
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.table_files import table_lines
from kkc.written.morpheme import SPACE, Morpheme

Labels = frozenset[str]
"""All that the rules can ask about one word."""
Pattern = tuple[tuple[bool, Labels], ...]
"""Conditions on one word: whether it must have one of some labels, or none of them."""

_FOLDER = Path(__file__).parent
_START, _END = frozenset({"start", "*"}), frozenset({"end", "*"})
_INSIDE_BRACKETS = 1310, "after a full stop inside brackets"


class Rule(NamedTuple):
    id: int
    name: str
    left: tuple[Pattern, ...] = ()
    """Nearest the boundary first, like `right`."""
    right: tuple[Pattern, ...] = ()


def label_boundaries(words: Sequence[Morpheme]) -> list[Rule]:
    """One rule for the boundary before each word, and one for the end."""
    labels = [_START, *map(_labels_of, words), _END]
    found = [_rule_at(labels, index) for index in range(len(labels) - 1)] if words else []
    for index in _stops_in_brackets(words, found):
        found[index] = Rule(*_INSIDE_BRACKETS)
    return found


def _rule_at(labels: Sequence[Labels], index: int) -> Rule:
    *wide, plain = _candidates(labels[index], labels[index + 1])
    for rule in wide:
        before = labels[max(0, index + 1 - len(rule.left)) : index + 1][::-1]
        after = labels[index + 1 : index + 1 + len(rule.right)]
        if _all_fit(rule.left, before) and _all_fit(rule.right, after):
            return rule
    return plain


@lru_cache(maxsize=1 << 14)
def _candidates(left: Labels, right: Labels) -> list[Rule]:
    """The rules that fit two neighbours, up to the first that looks no further."""
    found = []
    for number in sorted(_rules_after(left) & _rules_before(right)):
        found.append(rule := rules()[number])
        if len(rule.left) == len(rule.right) == 1:
            break
    return found


@cache
def _rules_after(word: Labels) -> set[int]:
    return {number for number, rule in enumerate(rules()) if _fits(rule.left[0], word)}


@cache
def _rules_before(word: Labels) -> set[int]:
    return {number for number, rule in enumerate(rules()) if _fits(rule.right[0], word)}


def _all_fit(patterns: Sequence[Pattern], words: Sequence[Labels]) -> bool:
    return len(patterns) == len(words) and all(map(_fits, patterns, words))


def _fits(pattern: Pattern, labels: Labels) -> bool:
    return all(wanted != choices.isdisjoint(labels) for wanted, choices in pattern)


def _stops_in_brackets(words: Sequence[Morpheme], found: Sequence[Rule]) -> Iterator[int]:
    """「雨だ。帰ろう」と言った is one sentence. A bracket left open holds nothing."""
    opened: list[list[int]] = []
    for index, word in enumerate(words):
        if opened and 1220 <= found[index].id < 1300:
            opened[-1].append(index)
        if word.word_class == "open-bracket":
            opened.append([])
        elif word.word_class == "close-bracket" and opened:
            yield from opened.pop()
        elif _ends_line(word):
            opened.clear()


def _ends_line(word: Morpheme) -> bool:
    return word.word_class == SPACE and ("\n" in word.text or "\r" in word.text)


def _labels_of(word: Morpheme) -> Labels:
    named = _named_words()
    text, lemma = (name if name in named else "" for name in (word.text, word.lemma))
    katakana = bool(word.word.flags & Flag.KATAKANA)
    return _labels(word.word_class, word.word.right, text, lemma, katakana, _ends_line(word))


@cache
def _labels(name: str, number: int, text: str, lemma: str, katakana: bool, line: bool) -> Labels:
    form = Form(system_dictionary().forms[number]).name.lower()
    groups = (group for group, members in _groups().items() if name in members)
    marks = "katakana" * katakana, "line-end" * line
    return frozenset({"*", name, form, text, lemma, *groups, *marks} - {""})


@cache
def _named_words() -> frozenset[str]:
    """The texts and lemmas in the rules. English text must not pass for a class's name."""
    patterns = (pattern for rule in rules() for pattern in (*rule.left, *rule.right))
    names = {name for pattern in patterns for _, choices in pattern for name in choices}
    return frozenset(name for name in names if not (name.isascii() and name[0].isalpha()))


@cache
def _groups() -> dict[str, list[str]]:
    rows = (line.split("\t") for line in table_lines("groups.tsv", _FOLDER))
    return {group: members.split() for group, members in rows}


@cache
def rules() -> list[Rule]:
    rows = (line.split("\t") for line in table_lines("rules.tsv", _FOLDER))
    return [
        Rule(int(number), name, _patterns(left)[::-1], _patterns(right))
        for number, left, right, name in rows
    ]


def _patterns(side: str) -> tuple[Pattern, ...]:
    return tuple(
        tuple(
            (not condition.startswith("!"), frozenset(condition.removeprefix("!").split("|")))
            for condition in word.split("+")
        )
        for word in side.split()
    )
