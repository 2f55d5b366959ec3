"""Holds words to a style. Only spellings change, never the words or their boundaries."""

from collections.abc import Callable, Iterator, Sequence, Set
from typing import NamedTuple

from kkc.dictionary.entry import Flag, Word, place, script_flag
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import Role
from kkc.ranking.style.grammar import grammar_spelling
from kkc.ranking.style.joyo import in_joyo_kanji
from kkc.ranking.style.loanwords import with_long_vowels
from kkc.ranking.style.numerals import in_digits, in_kanji, in_width
from kkc.ranking.style.site import Site
from kkc.ranking.style.style import ANY, Style

# In order: each sees what the earlier ones wrote, so 三 can become 3 and then ３.
_RULES: dict[str, Callable[[Site, str], str | None]] = {
    "formal_nouns": lambda site, script: grammar_spelling(site, "formal_nouns", script),
    "auxiliaries": lambda site, script: grammar_spelling(site, "auxiliaries", script),
    "numerals": lambda site, kind: in_digits(site) if kind == "digits" else in_kanji(site),
    "digit_width": in_width,
    "long_vowel": lambda site, way: with_long_vowels(site.word.spelling, site.after, way == "add"),
    "kanji": lambda site, _: in_joyo_kanji(site),
}
_OF_A_SPELLING = Flag.HIRAGANA | Flag.KATAKANA | Flag.LEARNED


class Respelling(NamedTuple):
    at: int
    spelling: str
    setting: str
    """The first that asked for a change."""


def respellings(
    words: Sequence[Word], readings: Sequence[str | None], style: Style
) -> Iterator[Respelling]:
    """What the style changes. A word without a reading is only a neighbour."""
    rules = [(name, rule, getattr(style, name)) for name, rule in _RULES.items()]
    rules = [each for each in rules if each[2] != ANY]
    words = list(words)
    for at, (word, reading) in enumerate(zip(words, readings, strict=True)):
        if reading is None or word.role == Role.NAME or word.flags & Flag.USER:
            continue
        site, setting = Site(words, at, reading), ""
        for name, rule, choice in rules:
            spelling = rule(site, choice)
            if spelling and spelling != site.word.spelling:
                words[at], setting = word._replace(spelling=spelling), setting or name
        # The next word's rules see this one as it was: 十 and 五 are both of one number.
        spelling, words[at] = site.word.spelling, word
        if spelling != word.spelling and not _is_exempt(style, word.spelling, spelling, site.after):
            yield Respelling(at, spelling, setting)


def restyled(
    words: Sequence[Word],
    reading: str,
    style: Style,
    before: Sequence[Word] = (),
    after: Sequence[Word] = (),
    chosen: Set[int] = frozenset(),
) -> tuple[Word, ...]:
    """The words of a reading in the style, except those that start at a `chosen` place."""
    own = [None if start in chosen else reading[start:end] for start, end, _ in place(words)]
    readings = [*[None] * len(before), *own, *[None] * len(after)]
    styled = list(words)
    for at, spelling, _ in respellings([*before, *words, *after], readings, style):
        at -= len(before)
        styled[at] = _spelled(words[at], own[at] or "", spelling)
    return tuple(styled)


def _is_exempt(style: Style, old: str, new: str, after: str) -> bool:
    """A stem stands for its inflections (頂), and a text may reach into the next word (一回)."""
    return any(
        text in spelling or (text.startswith(spelling) and (spelling + after).startswith(text))
        for text in style.exempt
        for spelling in (old, new)
    )


def _spelled(word: Word, reading: str, spelling: str) -> Word:
    """With the dictionary's lemma and token, if it has the spelling, so that a commit counts it."""
    flags = word.flags & ~_OF_A_SPELLING | script_flag(spelling)
    word = word._replace(spelling=spelling, width=len(spelling), flags=flags)
    for other in system_dictionary().words_read(reading):
        if (other.spelling, other.role) == (spelling, word.role) and word.role != Role.NUMBER:
            return word._replace(lemma=other.lemma, token=other.token)
    return word
