"""Combined word retrieval: section 4 of Miyazaki et al.

The whole compound is looked up, then its largest sub-compounds, and so on down its tree.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from kkc.analysis.glossary import bilingual
from kkc.analysis.glossary.bilingual import ADJECTIVE, ADVERB, NOUN, TABLES, VERB, Entry
from kkc.analysis.glossary.english import plain_words
from kkc.analysis.glossary.equivalent import DICTIONARY, READING, GlossEntry
from kkc.analysis.glossary.subcompounds import Node, halves, is_name, is_organisation, tree_of
from kkc.analysis.glossary.term import Term
from kkc.analysis.glossary.wording import as_adverb, as_verb
from kkc.dictionary.table_files import table_lines

BEAM = 30
# What a gloss keeps of the weight of the one before it, and so on.
LATER_GLOSS, LATER_SENSE, LATER_ENTRY = 0.7, 0.55, 0.5
OTHER_READING, OTHER_KIND = 0.2, 0.4
# Inside a compound, a short gloss reads better, and an abbreviation worse.
EACH_WORD, ABBREVIATION = 0.65, 0.2
# A name may happen to be spelled like a word: 清水 is rarely spring water.
NAME_AS_READ = 1.2
# How to join a dependent and its head.
NOUN_JOINS = {"{0} {1}": 1.0, "{1} of {0}": 0.45}
PARALLEL_JOINS = {"{0} and {1}": 1.0, "{0} {1}": 0.6}
OBJECT_JOINS = {"{1} {0}": 1.0}
RESPECT_JOINS = {"{1} in {0}": 1.0, "{0} {1}": 0.5}
# For a predicate that has no English of its own kind.
PARAPHRASES = {VERB: ("to perform {}", 0.1), ADVERB: ("with {}", 0.1)}

# JMdict explains these words, and does not translate them.
_EXPLANATIONS = ("counter for ", "indicates ", "intransitive verb")


class Rendering(NamedTuple):
    text: str
    weight: float
    entries: tuple[GlossEntry, ...]

    def reworded(self, text: str, factor: float = 1.0) -> "Rendering":
        return Rendering(text, self.weight * factor, self.entries)


def retrieve(term: Term) -> list[Rendering]:
    """The best first. Nothing, if the dictionary knows no piece of the term."""
    root = tree_of(term)
    renderings = listed(term) or _render(term, root, term.kind)
    is_known = any(entry.source == DICTIONARY for r in renderings for entry in r.entries)
    is_read = all(term.sounds(root.start, root.end)) and not term.text.isascii()
    is_proper = is_name(term, root) or is_organisation(term, root)
    return renderings if is_known or (is_proper and is_read) else []


def listed(term: Term) -> list[Rendering]:
    """The glosses of the term's own entry, with its ending or else without."""
    for spelling in (*term.headwords, *term.spellings):
        if entries := term.dictionary.words(spelling):
            glosses = _glosses(entries, term, term.kind)
            return _best(glosses if spelling in term.headwords else _as_kind(glosses, term.kind))
    return []


def _render(term: Term, node: Node, kind: str) -> list[Rendering]:
    if found := list(_looked_up(term, node, kind)):
        return _best(_as_kind(found, kind))
    if is_organisation(term, node) or not (children := halves(term, node)):
        return _best(_as_kind([_as_read(term, node)], kind))
    if kind == ADVERB:
        return _best(_as_kind(_render(term, node, ADJECTIVE), kind))
    if affixed := list(_affixed(term, *children, kind)):
        return _best(_as_kind(affixed, kind))
    return _best(_joined(term, *children, node.relation, kind))


def _looked_up(term: Term, node: Node, kind: str) -> Iterator[Rendering]:
    text, words = term.text[node.start : node.end], term.words_of(node.start, node.end)
    entries = term.dictionary.entries(text)
    if not entries:
        entries = term.dictionary.entries("".join(word.standard for word in words))
    if entries and not text.isascii():
        for found in _glosses(entries, term, kind):
            if not found.text.startswith(_EXPLANATIONS):
                factor = (
                    ABBREVIATION if found.text.isupper() else EACH_WORD ** found.text.count(" ")
                )
                yield found.reworded(found.text, factor)
        if is_name(term, node) and not entries[0].senses[0].glosses[0][0].isupper():
            yield _as_read(term, node)._replace(weight=NAME_AS_READ)


def _glosses(entries: Iterable[Entry], term: Term, kind: str) -> Iterator[Rendering]:
    reading = term.reading(0, len(term.text))
    for rank, entry in enumerate(entries):
        is_heard = any(sound in reading for sound in entry.readings)
        weight = LATER_ENTRY**rank * (1 if is_heard else OTHER_READING)
        for number, sense in enumerate(entry.senses):
            fits = kind in sense.kinds or (kind == NOUN and bilingual.AFFIX in sense.kinds)
            sense_weight = weight * LATER_SENSE**number * (1 if fits else OTHER_KIND)
            for place, gloss in enumerate(sense.glosses):
                used = GlossEntry(entry.spelling, gloss, DICTIONARY)
                yield Rendering(gloss, sense_weight * LATER_GLOSS**place, (used,))


def _as_read(term: Term, node: Node) -> Rendering:
    text, sounds = term.text[node.start : node.end], term.sounds(node.start, node.end)
    if is_name(term, node) or is_organisation(term, node):
        sounds = [sound[:1].upper() + sound[1:] for sound in sounds]
    latin = " ".join(sounds) if all(sounds) and not text.isascii() else text
    return Rendering(latin, 1.0, (GlossEntry(text, latin, READING),))


def _affixed(term: Term, dependent: Node, head: Node, kind: str) -> Iterator[Rendering]:
    for side, affix, rest in (("suffix", head, dependent), ("prefix", dependent, head)):
        text = term.text[affix.start : affix.end]
        patterns = _affixes().get((text, side), [])
        if kind == VERB and side == "suffix" and patterns:
            patterns = ["to convert to {}", "to make {}"]  # 化 is the only suffix to take する.
        inner_kind = kind if side == "prefix" else NOUN
        for place, pattern in enumerate(patterns):
            used = (GlossEntry(text, pattern.format("…"), DICTIONARY),)
            for inner in _render(term, rest, inner_kind):
                entries = inner.entries + used if side == "suffix" else used + inner.entries
                to = "to " * (inner_kind == VERB)
                english = to + pattern.format(inner.text.removeprefix(to))
                yield Rendering(english, inner.weight * LATER_GLOSS**place, entries)


def _joined(
    term: Term, dependent: Node, head: Node, relation: str, kind: str
) -> Iterator[Rendering]:
    """A predicate becomes a clause: 故障検出する is 故障を検出する, 栄養豊富な is 栄養が豊富な."""
    is_parallel = relation == "parallel"
    if is_parallel:
        joins = PARALLEL_JOINS
    elif kind == ADJECTIVE and _is_adjectival(term, head) and not _is_adjectival(term, dependent):
        joins = RESPECT_JOINS
    else:
        joins = OBJECT_JOINS if kind == VERB else NOUN_JOINS
    lefts = _render(term, dependent, kind if is_parallel else NOUN)
    for left, right in product(lefts, _render(term, head, kind)):
        entries, weight = left.entries + right.entries, left.weight * right.weight
        first, second = left.text, right.text
        adverb = as_adverb(first) if kind != NOUN and relation == "adverbial" else None
        if first.startswith("-") or second.endswith("-"):
            weight *= OTHER_KIND
            first, second = first.strip("-") or first, second.strip("-") or second
        if first.endswith("-") or second.startswith("-"):
            to = "to " * (kind == VERB)
            yield Rendering(to + first + second.removeprefix(to), weight, entries)
        elif adverb:
            text = f"{second} {adverb}" if kind == VERB else f"{adverb} {second}"
            yield Rendering(text, weight, entries)
        else:
            for pattern, factor in joins.items():
                yield Rendering(pattern.format(first, second), weight * factor, entries)


def _is_adjectival(term: Term, node: Node) -> bool:
    return term.words_of(node.start, node.end)[-1].word_class == "adjectival-noun"


def _as_kind(renderings: Iterable[Rendering], kind: str) -> Iterator[Rendering]:
    converters: dict[str, Callable[[str], str | None]] = {
        VERB: _infinitive,
        ADVERB: lambda text: text if text.endswith("ly") else as_adverb(text),
    }
    for rendering in renderings:
        if kind not in converters:
            yield rendering
        elif text := converters[kind](rendering.text):
            yield rendering.reworded(text)
        else:
            pattern, factor = PARAPHRASES[kind]
            yield rendering.reworded(pattern.format(rendering.text), factor)


def _infinitive(text: str) -> str | None:
    if text.startswith("to "):
        return text
    return f"to {verb}" if (verb := as_verb(text)) else None


def _best(renderings: Iterable[Rendering]) -> list[Rendering]:
    kept: dict[tuple[str, ...], Rendering] = {}
    for rendering in sorted(renderings, key=lambda rendering: -rendering.weight):
        kept.setdefault(plain_words(rendering.text), rendering)
        if len(kept) == BEAM:
            break
    return list(kept.values())


@cache
def _affixes() -> dict[tuple[str, str], list[str]]:
    rows = (line.split("\t") for line in table_lines("affixes.tsv", TABLES))
    return {(affix, side): patterns.split("|") for affix, side, patterns in rows}
