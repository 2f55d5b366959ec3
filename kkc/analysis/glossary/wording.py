"""English word forms that JMdict leaves to the reader: it glosses 検出する as "detection"."""

from functools import cache

from kkc.analysis.glossary.bilingual import TABLES
from kkc.dictionary.table_files import table_lines

# A noun's suffix, and what may replace it in the verb. The list of verbs decides.
_VERB_SUFFIXES = {
    "ication": ("y", "icate"),
    "ation": ("ate", "e", ""),
    "ition": ("e", "", "ish"),
    "ution": ("ute", "ve"),
    "ption": ("pt", "be", "e"),
    "ssion": ("ss", "t", "d"),
    "ction": ("ct", "ce"),
    "sion": ("de", "se", "d", "t"),
    "ion": ("", "e"),
    "ment": ("",),
    "ance": ("", "e"),
    "ence": ("", "e"),
    "ing": ("", "e"),
    "sis": ("ze",),
    "ure": ("", "e"),
    "age": ("e",),
    "al": ("e", ""),
    "ry": ("r",),
    "": ("",),
}
_ADVERB_SUFFIXES = {
    "ic": "ically",
    "ble": "bly",
    **{suffix: f"{suffix}ly" for suffix in ("al", "ive", "ous", "ful", "ete", "id", "ect", "ient")},
}


def as_verb(noun: str) -> str | None:
    """From "detection" comes "detect", and from "taking apart", "take apart"."""
    first, space, rest = noun.partition(" ")
    if rest and not first.endswith("ing"):
        return None
    for suffix, replacements in _VERB_SUFFIXES.items():
        if first.endswith(suffix):
            root = first.removesuffix(suffix)
            verbs = [root + replacement for replacement in replacements]
            if suffix == "ing" and root[-2:-1] == root[-1:]:
                verbs.append(root[:-1])  # planning
            for verb in verbs:
                if verb in _verbs() or (suffix == "ation" and verb.endswith("ize")):
                    return verb + space + rest
    return noun.removesuffix("ion") + "e" if noun.endswith("ation") and not rest else None


def as_adverb(adjective: str) -> str | None:
    """From "automatic" comes "automatically"."""
    for suffix, replacement in _ADVERB_SUFFIXES.items():
        if adjective.endswith(suffix):
            return adjective.removesuffix(suffix) + replacement
    return None


@cache
def _verbs() -> frozenset[str]:
    return frozenset(verb for line in table_lines("verbs.tsv", TABLES) for verb in line.split())
