"""Cuts the rows of the expression tables into words, and coins those that the dictionary lacks."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from kkc.dictionary.entry import Flag
from kkc.dictionary.expression_table import HOSTS
from kkc.dictionary.word_class import (
    BOUNDARY_CLASS,
    COMMON_NOUNS,
    NOUN_CLASS,
    PREDICATES,
    PUNCTUATION,
    Role,
)
from lexicon.cutting import Cutter, Path
from lexicon.lemmas import shared_length
from lexicon.word import Word
from lexicon.word_classes import WORD_CLASSES

COINED_COST = 7500
VERBAL_NOUN_CLASS = 1841
_ADVERB_CLASS = 12
_TRAILING_PARTICLE = re.compile("(.+?)(から|には|にも|[をがにのはもとでへ])?")
_HOST_FORMS = {"plain": "base", "te": "past", "de": "past"}
_HIRAGANA = re.compile("[ぁ-ゖー]+")

Part = tuple[str, str]
"""A spelling and its reading."""


class RowCutter:
    def __init__(self, words: list[Word], cutter: Cutter) -> None:
        self.cutter = cutter
        self.coined: list[Word] = []
        self._paradigms: dict[tuple[str, str, str, Role], list[Word]] = defaultdict(list)
        for word in words:
            if not word.parts:
                self._file(word)

    def _file(self, word: Word) -> None:
        role, conjugation, _ = WORD_CLASSES[word.right]
        if conjugation != "-":
            self._paradigms[word.lemma, word.lemma_reading, conjugation, role].append(word)

    def forms(self, word: Word) -> list[Word]:
        """Every inflection of a word, itself included."""
        role, conjugation, _ = WORD_CLASSES[word.right]
        return self._paradigms.get((word.lemma, word.lemma_reading, conjugation, role), [word])

    def host_class(self, host: str) -> int:
        """The word class that a functional expression follows."""
        form = _HOST_FORMS.get(host, host)
        fitting = [
            word
            for word in self.cutter.lookup(HOSTS[host])
            if (word.role == Role.VERB and WORD_CLASSES[word.right].form == form)
            or (host == "noun" and word.right == NOUN_CLASS)
        ]
        return min(fitting, key=lambda word: word.cost).right if fitting else BOUNDARY_CLASS

    def cut(
        self, parts: Sequence[Part], inflects: str | None, host: int, kind: int
    ) -> list[list[Word]]:
        """The words of each part, or nothing if the row cannot be cut."""
        paths: dict[int, Path] = {host: (0, ())}
        for index, part in enumerate(parts):
            ending = inflects if index == len(parts) - 1 else None
            reached = self._continue(paths, part, ending)
            if not reached and kind != Flag.FUNCTIONAL:
                self._coin_part(part, ending)
                reached = self._continue(paths, part, ending)
            if not (paths := reached):
                return []
        # A functional expression need not end a sentence.
        closes = inflects or kind != Flag.FUNCTIONAL
        last = min(paths, key=lambda right: paths[right][0] + bool(closes) * self._closing(right))
        words, cut = list(paths[last][1]), []
        for _, reading in parts:
            cut.append([words.pop(0)])
            while sum(len(word.reading) for word in cut[-1]) < len(reading):
                cut[-1].append(words.pop(0))
        return cut

    def _closing(self, right: int) -> int:
        return self.cutter.connection(right, BOUNDARY_CLASS)

    def _continue(self, paths: dict[int, Path], part: Part, ending: str | None) -> dict[int, Path]:
        reached = self.cutter.cut(*part, paths, _is_sound)
        if not ending:
            return reached
        return {right: path for right, path in reached.items() if _ends_as(right, ending)}

    def coin_noun(self, part: Part, word_class: int = NOUN_CLASS) -> None:
        spelling, reading = part
        if word_class == NOUN_CLASS and _HIRAGANA.fullmatch(spelling) and spelling[-1] in "とに":
            word_class = _ADVERB_CLASS
        word = Word(reading, spelling, word_class, word_class, COINED_COST, spelling, reading)
        self._add(replace(word, representative=spelling))

    def _add(self, word: Word) -> None:
        word.flags = Flag.ADDED
        self.coined.append(word)
        self.cutter.add(word)
        self._file(word)

    def _coin_part(self, part: Part, ending: str | None) -> None:
        spelling, reading = part
        if ending == "verb" and spelling.endswith("する") and len(reading) > len("する"):
            self.coin_noun((spelling[:-2], reading[:-2]), VERBAL_NOUN_CLASS)
        elif ending:
            self._coin_predicate(part, ending)
        elif found := _TRAILING_PARTICLE.fullmatch(spelling):
            particle = found[2] if found[2] and reading[1:].endswith(found[2]) else ""
            self.coin_noun((spelling.removesuffix(particle), reading.removesuffix(particle)))

    def _coin_predicate(self, part: Part, ending: str) -> None:
        """Inflect it like the common word whose reading ends most like it."""
        spelling, reading = part
        role = Role.VERB if ending == "verb" else Role.ADJECTIVE
        models = [
            (shared_length(key[1][::-1], reading[::-1]), -forms[0].cost, key)
            for key, forms in self._paradigms.items()
            if key[1][-1] == reading[-1] == spelling[-1] == key[0][-1]
            and key[3] == role
            and key[2] not in ("kuru", "suru", "classical")
        ]
        if not models:
            return
        key = max(models)[2]
        for form in list(self._paradigms[key]):
            tail = form.reading[len(key[1]) - 1 :]
            word = Word(
                reading[:-1] + tail, spelling[:-1] + tail, form.left, form.right, COINED_COST
            )
            word.lemma, word.lemma_reading, word.representative = spelling, reading, spelling
            self._add(word)


def _is_sound(word: Word, offset: int) -> bool:
    """A noun of one kana is how junk gets into a cut."""
    lone_kana = len(word.reading) == 1 and word.spelling == word.reading
    if lone_kana and word.role in COMMON_NOUNS | {Role.NAME, Role.INTERJECTION, Role.NUMBER}:
        return False
    return not word.parts and word.role not in PUNCTUATION


def _ends_as(right: int, ending: str) -> bool:
    role, conjugation, form = WORD_CLASSES[right]
    if form != "base" or conjugation == "-":
        return False
    if ending == "auxiliary":
        return True
    adjectival = conjugation in ("adjective", "nai", "tai", "rashii")
    verbal = role in PREDICATES | {Role.SUBSIDIARY, Role.ENDING} or conjugation == "aru"
    return adjectival if ending == "adjective" else verbal and not adjectival
