"""Compiles the expression tables into dictionary entries, and into links across gaps."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from kkc.dictionary.entry import Flag
from kkc.dictionary.expression_table import ExpressionRow, parse_table
from kkc.dictionary.slots import PARTICLE_SLOTS, Slot
from kkc.dictionary.system import LONGEST_ENTRY
from kkc.dictionary.word_class import (
    BOUNDARY_CLASS,
    COMMON_NOUNS,
    FUNCTION_WORDS,
    NOMINALS,
    NOUN_CLASS,
    PARTICLES,
    PREDICATES,
    Role,
)
from kkc.text.decoding import decode_bytes
from lexicon.blocks import KANJI
from lexicon.cutting import Cutter
from lexicon.row_cutting import COINED_COST, Part, RowCutter
from lexicon.selection import is_counted_number
from lexicon.word import Word

TABLES = {
    "functional.tsv": Flag.FUNCTIONAL,
    "one_word.tsv": Flag.ONE_WORD,
    "multi_word.tsv": Flag.MULTI_WORD,
}
_LEAST_DISCOUNT = 200
_SHORTEST_FUNCTIONAL_WORD = 3
_DERIVED_PENALTY = 700
_NOUN_AND_PARTICLE = re.compile("([一-鿿々ァ-ー]{2,}[ぁ-ん]?)(から|[をがにのはもとでへ])")
_ONE_WORD_SPELLING = re.compile("[一-鿿々ァ-ー]+|[ぁ-ゖァ-ー]{1,8}")
_TO_POTENTIAL = str.maketrans("うくぐすつぬぶむる", "えけげせてねべめれ")


class Link(NamedTuple):
    noun: Word
    slot: Slot
    head: Word
    kind: int
    text: str
    noun_reading: str
    head_reading: str
    respelled: bool


def read_tables(folder: Path) -> Iterator[tuple[int, ExpressionRow]]:
    for name, kind in TABLES.items():
        text = decode_bytes((folder / name).read_bytes(), name=name)
        yield from ((kind, row) for row in parse_table(text, name))


class ExpressionCompiler:
    def __init__(self, words: list[Word], cutter: Cutter) -> None:
        self._cutter = cutter
        self._rows = RowCutter(words, cutter)
        self._phrases: dict[tuple[str, str, int, int], Word] = {}
        self.links: list[Link] = []
        self.uncut: list[ExpressionRow] = []

    @property
    def words(self) -> list[Word]:
        return [*self._rows.coined, *self._phrases.values()]

    def add(self, kind: int, row: ExpressionRow) -> None:
        if len("".join(row.reading)) > LONGEST_ENTRY - len("なければ"):
            self.uncut.append(row)
            return
        hosts = {self._rows.host_class(host) for host in row.follows} or {BOUNDARY_CLASS}
        for spelling in (row.spelling, *row.also):
            parts = list(zip(spelling, row.reading, strict=True))
            if kind != Flag.FUNCTIONAL:
                self._coin_whole_words(parts, row)
            cuts = [self._rows.cut(parts, row.inflects, host, kind) for host in sorted(hosts)]
            if not any(cuts) and spelling is row.spelling:
                self.uncut.append(row)
            for cut in filter(None, cuts):
                linked = kind != Flag.FUNCTIONAL and self._link(cut, row, kind)
                # The search finds 腹を立てる by its link, but would not find 二の足を踏む's words.
                if not (linked and kind == Flag.MULTI_WORD and sum(map(len, cut)) == 3):
                    self._add_phrases(cut, row, kind, derived=spelling is not row.spelling)

    def _coin_whole_words(self, parts: list[Part], row: ExpressionRow) -> None:
        """我田引水 and 鯉口 are words, whether or not they could be pieced together."""
        spelling, reading = parts[0]
        if len(parts) == 1:
            if row.inflects or not _ONE_WORD_SPELLING.fullmatch(spelling):
                return
            if spelling[-1] in "とに" and self._cutter.lookup(spelling[:-1], reading[:-1]):
                return
        elif (found := _NOUN_AND_PARTICLE.fullmatch(spelling)) and reading.endswith(found[2]):
            spelling, reading = found[1], reading.removesuffix(found[2])
            if spelling[-1] in PARTICLE_SLOTS:
                return
        else:
            return
        if len(parts) > 1 and is_counted_number(Word(reading, spelling, NOUN_CLASS, NOUN_CLASS, 0)):
            return
        if not any(word.role != Role.NAME for word in self._cutter.lookup(spelling, reading)):
            self._rows.coin_noun((spelling, reading))

    def _link(self, cut: list[list[Word]], row: ExpressionRow, kind: int) -> bool:
        if len(cut) < 2 or (kind == Flag.ONE_WORD and not (len(cut) == 2 and row.inflects)):
            return False
        nominal = list(cut[-2])
        particles: list[Word] = []
        while nominal and (nominal[-1].role in PARTICLES or nominal[-1].spelling in PARTICLE_SLOTS):
            particles.insert(0, nominal.pop())
        slot = PARTICLE_SLOTS.get(particles[0].spelling) if particles else None
        heads = [word for word in cut[-1] if word.role in PREDICATES | COMMON_NOUNS]
        if not (slot and nominal and heads and nominal[-1].role in NOMINALS):
            return False
        tail = cut[-1][cut[-1].index(heads[0]) + 1 :]
        # 腹に据えかねる needs its かね; 後に引けない may end in ません.
        needed = [word for word in tail if word.role not in FUNCTION_WORDS | {Role.LIGHT_VERB}]
        head_reading = "".join(word.reading for word in [heads[0], *tail])[:-1] if needed else ""
        noun_reading = "".join(word.reading for part in [*cut[:-2], nominal] for word in part)
        text = "".join(row.spelling)
        written = "".join(word.spelling for part in cut for word in part)
        respelled = len(KANJI.findall(written)) < len(KANJI.findall(text))
        details = kind, text, noun_reading, head_reading, respelled
        for head in [heads[0], *([] if tail else self._potentials(heads[0]))]:
            self.links.append(Link(nominal[-1], slot, head, *details))
        return True

    def _potentials(self, verb: Word) -> list[Word]:
        """The dictionary files 売れる apart from 売る."""
        ending = verb.lemma[-1].translate(_TO_POTENTIAL) + "る"
        found = self._cutter.lookup(verb.lemma[:-1] + ending, verb.lemma_reading[:-1] + ending)
        return [word for word in found if word.role == verb.role == Role.VERB][:1]

    def _add_phrases(
        self, cut: list[list[Word]], row: ExpressionRow, kind: int, derived: bool
    ) -> None:
        words = [word for part in cut for word in part]
        forms = self._rows.forms(words[-1]) if row.inflects else words[-1:]
        if len(words) == 1:
            if kind != Flag.FUNCTIONAL or len(words[0].reading) >= _SHORTEST_FUNCTIONAL_WORD:
                for form in forms:
                    form.flags |= kind
            return
        splits = [
            Flag.JOINED if index else Flag.SPLIT for part in cut for index in range(len(part))
        ]
        splits[0] = 0
        saving = _LEAST_DISCOUNT
        if kind != Flag.FUNCTIONAL:
            # However rare its words, an idiom costs no more than one rare word.
            saving = max(
                saving, self._cutter.cost(words) - COINED_COST - derived * _DERIVED_PENALTY
            )
        for form in forms:
            self._add_phrase([*words[:-1], form], splits, -saving, kind)

    def _add_phrase(self, words: list[Word], splits: list[int], discount: int, kind: int) -> None:
        reading = "".join(word.reading for word in words)
        spelling = "".join(word.spelling for word in words)
        left, right, cost = words[0].left, words[-1].right, self._cutter.cost(words)
        # Mozc's own entry for the expression keeps its cost, and learns where it splits.
        known = [word for word in self._cutter.lookup(spelling, reading) if word.parts]
        known = [word for word in known if (word.left, word.right) == (left, right)]
        for word in known:
            word.parts, word.splits, word.discount = words, splits, word.cost - cost
            word.flags |= kind
        if not known:
            phrase = Word(
                reading, spelling, left, right, cost + discount, spelling, reading, spelling
            )
            phrase.flags, phrase.parts = kind | Flag.ADDED, words
            phrase.splits, phrase.discount = splits, discount
            self._phrases.setdefault((reading, spelling, left, right), phrase)
