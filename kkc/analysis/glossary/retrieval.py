"""Combined word retrieval: section 4 of Miyazaki et al.

The whole compound is looked up, then its largest sub-compounds, and so on down its tree.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from kkc.analysis.glossary import bilingual, joins
from kkc.analysis.glossary.bilingual import ADJECTIVE, ADVERB, NOUN, VERB, Entry, Sense
from kkc.analysis.glossary.endings import Bunsetsu, without_potential
from kkc.analysis.glossary.english import plain_words
from kkc.analysis.glossary.equivalent import DICTIONARY, READING, GlossEntry
from kkc.analysis.glossary.subcompounds import (
    Node,
    halves,
    is_name,
    is_organisation,
    regrouped,
    tree_of,
)
from kkc.analysis.glossary.term import Term
from kkc.analysis.glossary.variants import entries_of
from kkc.analysis.glossary.wording import as_adverb, as_infinitive, paraphrased, set_verbs

BEAM = 30
# What a gloss keeps of the weight of the one before it, and so on.
LATER_GLOSS, LATER_SENSE, LATER_ENTRY = 0.7, 0.55, 0.5
OTHER_READING, OTHER_KIND = 0.2, 0.4
# Inside a compound, a short gloss reads better, and an abbreviation worse.
EACH_WORD, ABBREVIATION = 0.65, 0.2
# A name may happen to be spelled like a word: 清水 is rarely spring water.
NAME_AS_READ = 1.2
# A suffix's pattern reads worse than a word that is listed with the suffix.
NOT_REGROUPED = 0.3
# 化 is the only suffix to take する.
VERB_SUFFIX_PATTERNS = {"to convert to {}": 1.0, "to make {}": 0.7}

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
    if node.bunsetsu:
        return _best(_clauses(term, *children, node.bunsetsu, kind))
    if kind == ADVERB:
        return _best(_as_kind(_render(term, node, ADJECTIVE), kind))
    found = list(_as_kind(_affixed(term, *children, kind), kind))
    found = found or list(_joined(term, *children, node.relation, kind))
    if other := regrouped(term, node):
        found = [*_render(term, other, kind), *(r.reworded(r.text, NOT_REGROUPED) for r in found)]
    return _best(found)


def _looked_up(term: Term, node: Node, kind: str) -> Iterator[Rendering]:
    text, words = term.text[node.start : node.end], term.words_of(node.start, node.end)
    lemma = text.removesuffix(words[-1].text) + words[-1].lemma
    spellings = [text, lemma, "".join(word.standard for word in words)]
    if kind != NOUN and words[-1].word_class in ("verb", "adjective"):
        del spellings[0]  # The 行き of 行きました is no noun.
    if words[-1].word_class == "verb":
        spellings.append(without_potential(lemma))
    entries = next(filter(None, (entries_of(each, term.dictionary) for each in spellings)), [])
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
        verbs = set_verbs(entry.spelling) if kind == VERB else ()
        for number, sense in enumerate([Sense(VERB, verbs)] if verbs else entry.senses):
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
        patterns = joins.affix_patterns(text, side)
        if kind == VERB and side == "suffix" and patterns:
            patterns = VERB_SUFFIX_PATTERNS
        inner_kind = kind if side == "prefix" else NOUN
        for pattern, factor in patterns.items():
            used = (GlossEntry(text, pattern.format("…"), DICTIONARY),)
            for inner in _render(term, rest, inner_kind):
                entries = inner.entries + used if side == "suffix" else used + inner.entries
                to = "to " * (inner_kind == VERB)
                english = to + pattern.format(inner.text.removeprefix(to))
                yield Rendering(english, inner.weight * factor, entries)


def _joined(
    term: Term, dependent: Node, head: Node, relation: str, kind: str
) -> Iterator[Rendering]:
    """A predicate becomes a clause: 故障検出する is 故障を検出する, 栄養豊富な is 栄養が豊富な."""
    is_parallel = relation == "parallel"
    if is_parallel:
        patterns = joins.PARALLEL_JOINS
    elif kind == ADJECTIVE and _is_adjectival(term, head) and not _is_adjectival(term, dependent):
        patterns = joins.RESPECT_JOINS
    elif kind == VERB:
        patterns = joins.AFTER_HEAD
    else:
        is_quality = relation == "adverbial" and _is_adjectival(term, dependent)
        patterns = joins.BEFORE_HEAD if is_quality else joins.NOUN_JOINS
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
            for pattern, factor in patterns.items():
                yield Rendering(pattern.format(first, second), weight * factor, entries)


def _clauses(
    term: Term, dependent: Node, head: Node, bunsetsu: Bunsetsu, kind: str
) -> Iterator[Rendering]:
    """The dependent has an ending or a particle: 高速な処理, 激しく攻撃する, 栄養が豊富な."""
    own_kind, mark = bunsetsu.kind, bunsetsu.mark
    if mark == "に" and _has_adverb(term, dependent):
        own_kind, mark = ADVERB, ""
    for left, right in product(_render(term, dependent, own_kind), _render(term, head, kind)):
        if mark:
            is_case = own_kind == NOUN
            patterns = joins.particle_joins(mark, kind) if is_case else joins.PARALLEL_JOINS
        else:
            patterns = joins.AFTER_HEAD if kind == VERB else joins.modifier_joins(left.text)
        for pattern, factor in patterns.items():
            text, weight = pattern.format(left.text, right.text), left.weight * right.weight
            yield Rendering(text, weight * factor, left.entries + right.entries)


def _has_adverb(term: Term, node: Node) -> bool:
    """The cut takes the に of 高速に for a particle, like that of 学校に."""
    last = term.words_of(node.start, node.end)[-1]
    senses = [entry.senses[0] for entry in term.dictionary.words(last.text)[:1]]
    glosses = (gloss for sense in senses if ADJECTIVE in sense.kinds for gloss in sense.glosses)
    return last.word_class.startswith("adjectival-noun") or any(map(as_adverb, glosses))


def _is_adjectival(term: Term, node: Node) -> bool:
    return term.words_of(node.start, node.end)[-1].word_class == "adjectival-noun"


def _as_kind(renderings: Iterable[Rendering], kind: str) -> list[Rendering]:
    """Only when no gloss has a verb or an adverb is one paraphrased."""
    renderings = list(renderings)
    if not (convert := {VERB: as_infinitive, ADVERB: as_adverb}.get(kind)):
        return renderings
    converted = [each.reworded(text) for each in renderings if (text := convert(each.text))]
    return converted or [each.reworded(paraphrased(each.text, kind)) for each in renderings]


def _best(renderings: Iterable[Rendering]) -> list[Rendering]:
    kept: dict[tuple[str, ...], Rendering] = {}
    for rendering in sorted(renderings, key=lambda rendering: -rendering.weight):
        kept.setdefault(plain_words(rendering.text), rendering)
        if len(kept) == BEAM:
            break
    return list(kept.values())
