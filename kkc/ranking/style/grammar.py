"""Kana or kanji for formal nouns and auxiliaries: 見て下さい has one, and 本を下さい has none."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from kkc.dictionary.entry import Form
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import NOMINALS, PUNCTUATION, SUFFIXES, Role
from kkc.ranking.style.site import Site
from kkc.ranking.style.table_files import rows_of

# By the dictionary form's last kana. A form that a verb lacks matches no word, and does no harm.
_ENDINGS = {
    "る": ("", "る", "れ", "ろ", "よ", "ら", "り", "っ", "い", "ん", "りゃ"),
    "く": ("か", "き", "く", "け", "こ", "い", "っ"),
    "す": ("さ", "し", "す", "せ", "そ"),
    "う": ("わ", "い", "う", "え", "お", "っ"),
    "い": ("", "い", "く", "かっ", "けれ", "かろ"),
    "": ("",),
}
_VERBAL = frozenset({Role.VERB, Role.LIGHT_VERB, Role.SUBSIDIARY, Role.AUXILIARY, Role.ENDING})
_INFLECTING = _VERBAL | {Role.ADJECTIVE}
_HONORIFICS = ("お", "ご", "御")


class _Rule(NamedTuple):
    spelling: str
    follows: frozenset[str]
    not_after: re.Pattern[str]
    not_before: re.Pattern[str]


def grammar_spelling(site: Site, setting: str, script: str) -> str | None:
    word = site.word
    rules = _rules().get((setting, script, word.spelling, site.reading))
    if not rules or (word.role in _INFLECTING) != (setting == "auxiliaries" or _is_ending(site)):
        return None
    if word.role not in _INFLECTING and site.neighbour(1).role in SUFFIXES:
        return None
    kinds = set(_kinds_before(site))
    for spelling, follows, not_after, not_before in rules:
        if kinds & follows and not (not_after.search(site.before) or not_before.match(site.after)):
            return spelling
    return None


def _is_ending(site: Site) -> bool:
    """The dictionary does not take the 様 of この様に for a noun."""
    return site.word.role == Role.ENDING


def _kinds_before(site: Site) -> Iterator[str]:
    """What the word before can be followed as."""
    previous = site.neighbour(-1)
    text, role = previous.spelling, previous.role
    form = system_dictionary().forms[previous.right]
    yield "any"
    if role == Role.BOUNDARY or role in PUNCTUATION:
        yield "clause" if text in ("」", "』", "）", ")") else "start"
    elif role == Role.PARTICLE and text in ("て", "で"):
        yield "te"
    elif text == "の" or role == Role.ADNOMINAL:
        yield "genitive" if text == "の" else "adnominal"
    elif text.endswith(("いう", "って", "ける", "する")) or form == Form.ATTRIBUTIVE:
        yield "adjective" if role == Role.ADJECTIVE or text == "な" else "clause"
    elif role in _INFLECTING or role == Role.ADJECTIVAL_NOUN:
        yield "stem"
    if role in NOMINALS:
        yield "noun"
    if site.before.endswith(("では", "でも", "じゃ")) or (
        role in _INFLECTING and text[-1] in "くで"
    ):
        yield "negated"
    if _is_polite_stem(site):
        yield "polite"


def _is_polite_stem(site: Site) -> bool:
    """ご確認, お待ち and 確認, but not the objects of お水下さい and 資料頂きました."""
    previous = site.neighbour(-1)
    if previous.role == Role.VERBAL_NOUN:
        return True
    is_honoured = previous.spelling.startswith(_HONORIFICS) or (
        site.neighbour(-2).spelling in _HONORIFICS
    )
    is_action = previous.role in _VERBAL or site.word.role == Role.SUBSIDIARY
    return is_honoured and (is_action or (previous.role in NOMINALS and previous.width > 2))


@cache
def _rules() -> dict[tuple[str, str, str, str], list[_Rule]]:
    """By the setting, its value, and a word's present spelling and reading."""
    rules = defaultdict(list)
    for row in rows_of("grammar_words"):
        setting, spellings, kana, to, follows, *sides = row.split("\t")
        not_after, not_before = ("(?!)" if side == "-" else side for side in sides)
        place = frozenset(follows.split()), re.compile(f"(?:{not_after})$"), re.compile(not_before)
        kana_stem, _, last = kana.partition("-")
        stems = [spelling.partition("-")[0] for spelling in spellings.split()]
        for ending in _ENDINGS[last]:
            reading = kana_stem + ending
            for stem in stems if to != "kanji" else ():
                rules[setting, "kana", stem + ending, reading].append(_Rule(reading, *place))
            if to != "kana":
                rules[setting, "kanji", reading, reading].append(_Rule(stems[0] + ending, *place))
    return dict(rules)
