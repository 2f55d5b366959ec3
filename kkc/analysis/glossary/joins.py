"""How English joins a dependent {0} and its head {1}, as patterns with weights."""

from functools import cache

from kkc.analysis.glossary.bilingual import ADJECTIVE, TABLES, VERB
from kkc.analysis.glossary.english import PREPOSITIONS
from kkc.dictionary.table_files import table_lines

Joins = dict[str, float]

NOUN_JOINS = {"{0} {1}": 1.0, "{1} of {0}": 0.45}
PARALLEL_JOINS = {"{0} and {1}": 1.0, "{0} {1}": 0.6}
RESPECT_JOINS = {"{1} in {0}": 1.0, "{0} {1}": 0.3}
BEFORE_HEAD, AFTER_HEAD = {"{0} {1}": 1.0}, {"{1} {0}": 1.0}
LATER_PATTERN = 0.7

_LINKS = PREPOSITIONS | {"about"}


def modifier_joins(modifier: str) -> Joins:
    """English says "rich food", but "food rich in nutrition" and "device to detect failure"."""
    return BEFORE_HEAD if _LINKS.isdisjoint(modifier.split()) else AFTER_HEAD


def particle_joins(particle: str, kind: str) -> Joins:
    return particles()[particle].get(kind, NOUN_JOINS)


@cache
def particles() -> dict[str, dict[str, Joins]]:
    rows = (line.split("\t") for line in table_lines("joins.tsv", TABLES))
    return {
        particle: {VERB: _weighted(verb), ADJECTIVE: _weighted(adjective)}
        for particle, verb, adjective in rows
    }


def affix_patterns(affix: str, side: str) -> Joins:
    """{} is the rest of the compound."""
    return _affixes().get((affix, side), {})


def _weighted(patterns: str) -> Joins:
    return {pattern: LATER_PATTERN**place for place, pattern in enumerate(patterns.split("|"))}


@cache
def _affixes() -> dict[tuple[str, str], Joins]:
    rows = (line.split("\t") for line in table_lines("affixes.tsv", TABLES))
    return {(affix, side): _weighted(patterns) for affix, side, patterns in rows}
