"""English word forms that JMdict leaves to the reader: it glosses 検出する as "detection"."""

import re
from functools import cache

from kkc.analysis.glossary.bilingual import TABLES, VERB
from kkc.dictionary.table_files import table_lines

# A noun's suffix, and what may replace it in the verb. The list of verbs decides.
_VERB_SUFFIXES = {
    "isation": ("ize",),
    "ication": ("icate", "y"),
    "ation": ("ate", "e", ""),
    "ition": ("e", "", "ish"),
    "ution": ("ute", "ve"),
    "ption": ("pt", "be"),
    "umption": ("ume",),
    "ssion": ("ss", "t"),
    "ction": ("ct", "ce"),
    "sion": ("de", "se", "d"),
    "rsion": ("rt",),
    "tion": ("t", "te"),
    "ment": ("",),
    "ance": ("", "e"),
    "ence": ("", "e"),
    "ysis": ("yze",),
    "ure": ("", "e"),
    "al": ("e", ""),
    "ery": ("er",),
    "": ("",),
}
# One syllable that ends so doubles its consonant: "hoping" is not from "hop".
_SHORT_SYLLABLE = re.compile("[^aeiou]*[aeiou][^aeiouwxy]")
_ADVERB_SUFFIXES = {"": "ly", "ic": "ically", "le": "ly", "y": "ily", "ll": "lly", "ue": "uly"}
_NO_VERB = "-"


def as_infinitive(gloss: str) -> str | None:
    if gloss.startswith("to "):
        return gloss
    return f"to {verb}" if (verb := as_verb(gloss)) else None


def paraphrased(gloss: str, kind: str) -> str:
    """As a verb or an adverb, for a gloss that has no form of that kind."""
    if kind == VERB:
        return f"to perform {gloss}"
    if " " in gloss:
        return f"with {gloss}"
    return f"in {'an' if gloss[0] in 'aeiou' else 'a'} {gloss} manner"


def set_verbs(noun: str) -> tuple[str, ...]:
    """For a する-noun whose glosses do not lead to its verb."""
    return _set_verbs().get(noun, ())


def as_verb(noun: str) -> str | None:
    """From "detection" comes "detect", and from "taking apart", "take apart"."""
    if noun in _exceptions():
        return _exceptions()[noun]
    first, space, rest = noun.partition(" ")
    if first.endswith("ing") and (verb := _without_ing(first)):
        joint, _, second = rest.partition(" ")
        if joint in ("and", "or") and second.partition(" ")[0].endswith("ing"):
            rest = f"{joint} {as_verb(second) or second}"
        return verb + space + rest
    if rest:
        return None
    for suffix, replacements in _VERB_SUFFIXES.items():
        if noun.endswith(suffix):
            for replacement in replacements:
                if (verb := noun.removesuffix(suffix) + replacement) in _verbs():
                    return verb
    return None


def _without_ing(word: str) -> str | None:
    if word in _exceptions():
        return _exceptions()[word]
    root = word.removesuffix("ing")
    verbs = [f"{root}e"] if _SHORT_SYLLABLE.fullmatch(root) else [root, f"{root}e"]
    if root[-2:-1] == root[-1:]:
        verbs.append(root[:-1])  # planning
    return next((verb for verb in verbs if verb in _verbs()), None)


def as_adverb(adjective: str) -> str | None:
    """From "automatic" comes "automatically"."""
    if adjective.rpartition(" ")[2] in _words("adverbs.tsv"):
        return adjective
    for suffix, replacement in _ADVERB_SUFFIXES.items():
        adverb = adjective.removesuffix(suffix) + replacement
        if adjective.endswith(suffix) and adverb in _words("adverbs.tsv"):
            return adverb
    return None


@cache
def _exceptions() -> dict[str, str | None]:
    rows = (line.split("\t") for line in table_lines("derivations.tsv", TABLES))
    return {noun: None if verb == _NO_VERB else verb for noun, verb in rows}


@cache
def _set_verbs() -> dict[str, tuple[str, ...]]:
    rows = (line.split("\t") for line in table_lines("suru_verbs.tsv", TABLES))
    return {noun: tuple(f"to {verb}" for verb in verbs.split("|")) for noun, verbs in rows}


@cache
def _verbs() -> frozenset[str]:
    return _words("verbs.tsv") | _words("more_verbs.tsv")


@cache
def _words(table: str) -> frozenset[str]:
    return frozenset(word for line in table_lines(table, TABLES) for word in line.split())
