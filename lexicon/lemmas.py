"""Gives every inflected form its dictionary form, and every word its spelling block."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from kkc.dictionary.entry import Flag
from kkc.dictionary.word_class import Role
from lexicon.blocks import group_spellings
from lexicon.word import Word
from lexicon.word_classes import WORD_CLASSES

ADDED_SPELLING_COST = 3000

_GODAN_ROWS = ("うわいえおっ", "くかきけこいっ", "ぐがぎげごい", "すさしせそ", "つたちてとっ",
               "ぬなにねのん", "ぶばびべぼん", "むまみめもん", "るらりれろっんい")  # fmt: skip
_ENDINGS = {
    "adjective": ("い", "けれ けりゃ きゃ かれ かろ から かっ くっ く き し っ ゅう う -"),
    "ichidan": ("る", "れ りゃ ろ よ ん -"),
    "suru": ("する", "すれ すりゃ しろ せよ せい しょ しよ すん し せ さ す"),
    "kuru": ("くる", "くれ くりゃ くん こい こよ こ き く"),
}
_KURU_IN_KANJI = re.compile("(.*[来來])[ぁ-ん]*")


def assign_lemmas(words: list[Word]) -> None:
    base_costs: dict[tuple[str, str, str], int] = {}
    for word in words:
        word.lemma, word.lemma_reading = word.spelling, word.reading
        _, conjugation, form = WORD_CLASSES[word.right]
        if form == "base":
            base = (conjugation, word.reading, word.spelling)
            base_costs[base] = min(word.cost, base_costs.get(base, word.cost))
    auxiliaries = _auxiliary_lemmas(words)
    for word in words:
        role, conjugation, form = WORD_CLASSES[word.right]
        if conjugation == "-" or form == "base":
            continue
        if role == Role.AUXILIARY:
            word.lemma = word.lemma_reading = auxiliaries.get(conjugation, word.spelling)
        elif found := [base for base in _bases(word, conjugation, form) if base in base_costs]:
            _, word.lemma_reading, word.lemma = min(found, key=base_costs.__getitem__)


def _auxiliary_lemmas(words: list[Word]) -> dict[str, str]:
    bases = [w for w in words if w.role == Role.AUXILIARY and WORD_CLASSES[w.right].form == "base"]
    bases.sort(key=lambda word: -word.cost)
    return {WORD_CLASSES[word.right].conjugation: word.reading for word in bases}


def _bases(word: Word, conjugation: str, form: str) -> Iterator[tuple[str, str, str]]:
    """The dictionary forms that a word could be an inflection of."""
    for ending, base in _ending_rules(conjugation, form, word.reading[-3:]):
        reading = word.reading.removesuffix(ending) + base
        if conjugation == "kuru" and (kanji := _KURU_IN_KANJI.fullmatch(word.spelling)):
            yield conjugation, reading, kanji[1] + "る"
        elif word.spelling.endswith(ending):
            yield conjugation, reading, word.spelling.removesuffix(ending) + base


@cache
def _ending_rules(conjugation: str, form: str, tail: str) -> list[tuple[str, str]]:
    if conjugation == "ichidan" and form in ("stem", "negative"):
        return [("", "る")]
    if conjugation in _ENDINGS:
        base, endings = _ENDINGS[conjugation]
        rules = [(ending.strip("-"), base) for ending in endings.split()]
    else:
        glide = "ゃ" if form == "conditional-short" else ""
        # っ, ん and い stand for other kana only in the forms before た and の.
        width = None if form in ("past", "other", "imperative") else 5
        rules = [(kana + glide, row[0]) for row in _GODAN_ROWS for kana in row[:width]]
        if conjugation == "godan" and form == "stem":
            rules.append(("い", "る"))  # ください
    return [rule for rule in rules if tail.endswith(rule[0])]


def _block_kind(word: Word) -> str:
    role, conjugation, _ = WORD_CLASSES[word.right]
    if role == Role.NAME:
        return "name"
    if conjugation == "-" or role == Role.AUXILIARY:
        return "other"
    return "adjective" if conjugation == "adjective" else "verb"


def assign_blocks(words: list[Word]) -> list[Word]:
    """Mark each word's block, and return the standard spellings that the dictionary lacks."""
    homophones: dict[tuple[str, str], list[Word]] = defaultdict(list)
    for word in words:
        homophones[word.lemma_reading, _block_kind(word)].append(word)
    added = []
    for (reading, kind), group in homophones.items():
        costs: dict[str, int] = {}
        for word in group:
            costs[word.lemma] = min(word.cost, costs.get(word.lemma, word.cost))
        blocks = group_spellings(reading, kind, costs)
        first = {spelling: block[0] for block in blocks for spelling in block}
        for word in group:
            word.representative = first[word.lemma]
        for spelling in sorted(first.keys() - costs.keys()):
            models = (word for word in group if word.lemma == first[spelling])
            added += [new for word in models if (new := _respelled(word, spelling))]
        _mark_derived(group)
    return added


def _mark_derived(group: list[Word]) -> None:
    """A class keeps its own representative: 下さい as a verb, ください after て."""
    seen = set()
    for word in sorted(group, key=lambda word: word.cost):
        slot = (word.representative, word.reading, word.left, word.right)
        if slot in seen:
            word.flags |= Flag.DERIVED
        seen.add(slot)


def shared_length(first: str, second: str) -> int:
    """How many characters two texts have in common from their start."""
    differences = (n for n, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differences, min(len(first), len(second)))


def _respelled(word: Word, lemma: str) -> Word | None:
    stem = shared_length(word.lemma, word.spelling)
    if not lemma.endswith(word.lemma[stem:]):
        return None
    spelling = lemma.removesuffix(word.lemma[stem:]) + word.spelling[stem:]
    cost = word.cost + ADDED_SPELLING_COST
    return replace(word, spelling=spelling, lemma=lemma, cost=cost, flags=Flag.DERIVED)
