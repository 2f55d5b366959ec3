"""What one commit teaches. Only what differs from the first result counts as a choice."""

import time
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import (
    COMPOUND_ELEMENTS,
    CONTENT_WORDS,
    FUNCTION_WORDS,
    NOUN_CLASS,
    PUNCTUATION,
    SUFFIXES,
    Role,
)
from kkc.learning import records
from kkc.learning.records import Record, live, pack_words, partner_code
from kkc.learning.store import Store

LONGEST_PHRASE = 300
PARTNER_REACH = 12
"""How many kana may stand between a word and its partner."""
# In nats. A choice that a neighbour explains says little about the word elsewhere.
_WITH_PARTNER, _IN_COMPOUND = 9.0, 3.0
_ALONE, _EXPLAINED, _NEW_WORD = 4.5, 0.5, 6.0
_MOST_PER_KANA = 1.3
_MOST_PARTNERS, _MOST_FORMS = 24, 4
_LEARNED_WORD_COST = 6000
_SHORTEST_NEW_WORD, _SHORTEST_PREDICTED = 3, 4
_PARTNER_ROLES = CONTENT_WORDS | {Role.SUFFIX, Role.PREFIX}


class Commit(NamedTuple):
    reading: str
    segments: Sequence[Sequence[Word]]
    first_words: Sequence[Word]
    """The result that the user was shown first."""
    corrected: bool
    context: Sequence[Word]
    today: int


class Placed(NamedTuple):
    start: int
    end: int
    word: Word


def place(words: Sequence[Word], start: int = 0) -> list[Placed]:
    edges = pairwise(accumulate((word.length for word in words), initial=start))
    return [Placed(a, b, word) for (a, b), word in zip(edges, words, strict=True)]


def context_mark(context: Sequence[Word]) -> int:
    return context[-1].lemma if context else 0


class Lessons:
    """`changes` is what to write to the store, with None for what to delete."""

    def __init__(self, commit: Commit, store: Store, dictionary: SystemDictionary) -> None:
        self.changes: dict[str, Any] = {}
        self._commit, self._store, self._dictionary = commit, store, dictionary
        self._tick = time.time_ns()
        words = [word for segment in commit.segments for word in segment]
        self._offset = len(commit.context)
        earlier = place(commit.context, -sum(word.length for word in commit.context))
        self._placed = [*earlier, *place(words)]
        self._shown = {placed.start: placed for placed in place(commit.first_words)}
        self._learn_phrases()
        for index in range(self._offset, len(self._placed)):
            self._learn_from(index)

    def _get(self, key: str) -> Record | None:
        value = self.changes[key] if key in self.changes else self._store.get(key)
        return live(value, self._commit.today)

    def _put(self, key: str, reading: str, text: str, data: Any) -> None:
        self.changes[key] = [self._commit.today, self._tick, reading, text, data]

    def _drop(self, key: str) -> None:
        if key in self.changes or self._store.get(key) is not None:
            self.changes[key] = None

    def _refresh(self, key: str) -> None:
        if (record := self._get(key)) and record.day != self._commit.today:
            self._put(key, record.reading, record.text, record.data)

    def _reading(self, placed: Placed) -> str:
        return self._commit.reading[placed.start : placed.end]

    def _learn_phrases(self) -> None:
        commit, start = self._commit, 0
        for segment in commit.segments:
            stem = list(segment)
            while stem and stem[-1].role in FUNCTION_WORDS and stem[0].role in COMPOUND_ELEMENTS:
                stem.pop()
            reading = commit.reading[start : start + sum(word.length for word in stem)]
            if len(reading) >= _SHORTEST_PREDICTED:
                self._keep_phrase(reading, stem, None)
            start += sum(word.length for word in segment)
        data = [context_mark(commit.context), list(map(pack_words, commit.segments))]
        words = [placed.word for placed in self._placed[self._offset :]]
        self._keep_phrase(commit.reading, words, data if commit.corrected else None)

    def _keep_phrase(self, reading: str, words: Sequence[Word], data: Any) -> None:
        if len(reading) > LONGEST_PHRASE or any(word.flags & Flag.DATE for word in words):
            return
        key, text = records.PHRASE + reading, "".join(word.spelling for word in words)
        old = self._get(key)
        if data or not (old and old.data):
            self._put(key, reading, text, data)
        elif old.text == text:
            self._put(key, reading, text, old.data)

    def _learn_from(self, index: int) -> None:
        placed = self._placed[index]
        word, shown = placed.word, self._shown.get(placed.start)
        if word.flags & (Flag.VERBATIM | Flag.DATE) or word.role in PUNCTUATION:
            return
        rival = shown.word if shown and shown.end == placed.end else None
        if rival and rival.spelling == word.spelling:
            self._accept(index)
        elif rival and rival.role == word.role == Role.NUMBER:
            self._learn_number_style(index)
        elif rival and rival.key == word.key:
            self._learn_spelling(placed, rival)
        else:
            self._learn_choice(index)

    def _accept(self, index: int) -> None:
        """Use keeps a lesson from fading, but makes it no stronger."""
        placed = self._placed[index]
        word = placed.word
        if word.flags & Flag.LEARNED:
            for key in (f"{records.WORD}{word.lemma}", records.FORM + self._reading(placed)):
                self._refresh(key)
            for sibling in self._siblings(placed):
                self._refresh(f"{records.SPELLING}{sibling}")
        if _is_new_word(word):
            self._prefer(placed, _NEW_WORD, {})
            self._keep_form(placed)
        neighbours = [
            (self._placed[other].word, other > index)
            for other in (index - 1, index + 1)
            if self._offset <= other < len(self._placed)
        ]
        partners = {
            partner_code(other.lemma, follows): _IN_COMPOUND
            for other, follows in neighbours
            if _is_element(word) and _is_element(other)
        }
        if partners:
            self._prefer(placed, 0.0, partners)

    def _learn_choice(self, index: int) -> None:
        placed = self._placed[index]
        partners = dict.fromkeys(self._partners(index), _WITH_PARTNER)
        for start in range(max(0, placed.start - PARTNER_REACH), placed.end):
            if (shown := self._shown.get(start)) and shown.end > placed.start:
                self._reject(shown.word, keeps_strength=bool(partners))
        if placed.word.role in FUNCTION_WORDS or placed.word.role == Role.NUMBER:
            return
        alone = _NEW_WORD if _is_new_word(placed.word) else _EXPLAINED if partners else _ALONE
        self._prefer(placed, alone, partners)
        self._keep_form(placed)
        # Choosing a spelling also takes back a swap that would replace it.
        self._drop(f"{records.SPELLING}{placed.word.lemma}")

    def _partners(self, index: int) -> Iterator[int]:
        """The nearest content word on each side, within the sentence."""
        own = self._placed[index]
        for step in (-1, 1):
            for other in range(index + step, len(self._placed) if step > 0 else -1, step):
                start, end, word = self._placed[other]
                if (
                    word.role == Role.FULL_STOP
                    or max(start - own.end, own.start - end) > PARTNER_REACH
                ):
                    break
                if word.role in _PARTNER_ROLES and not word.flags & Flag.VERBATIM:
                    yield partner_code(word.lemma, step > 0)
                    break

    def _prefer(self, placed: Placed, alone: float, partners: dict[int, float]) -> None:
        key, today = f"{records.WORD}{placed.word.lemma}", self._commit.today
        known: dict[int, list[Any]] = {}
        alone = min(alone, _MOST_PER_KANA * placed.word.length)
        if old := self._get(key):
            alone, known = (
                max(alone, old.data[0] * records.freshness(old.day, today)),
                dict(old.data[1]),
            )
        for partner, strength in partners.items():
            known[partner] = [max(strength, known.pop(partner, [0])[0]), today]
        recent = [list(item) for item in known.items()][-_MOST_PARTNERS:]
        self._put(key, self._reading(placed), placed.word.spelling, [alone, recent])

    def _reject(self, word: Word, keeps_strength: bool) -> None:
        """Whatever made the wrong word win here must not do so again."""
        key = f"{records.WORD}{word.lemma}"
        if (old := self._get(key)) and old.tick != self._tick:
            here = {placed.word.lemma for placed in (*self._placed, *self._shown.values())}
            partners = [pair for pair in old.data[1] if pair[0] // 2 not in here]
            alone = old.data[0] / 2 if keeps_strength else 0.0
            self.changes[key] = [*old[:-1], [alone, partners]] if alone or partners else None

    def _keep_form(self, placed: Placed) -> None:
        word, reading = placed.word, self._reading(placed)
        if word.flags & Flag.USER:
            return
        word = word._replace(cost=min(word.cost, _LEARNED_WORD_COST))
        if _is_new_word(word):
            word = word._replace(left=NOUN_CLASS, right=NOUN_CLASS, role=Role.NOUN, reading_cost=0)
        old = self._get(records.FORM + reading)
        others = [form for form in old.data if form[0] != word.spelling] if old else []
        forms = [*pack_words([word]), *others][:_MOST_FORMS]
        self._put(records.FORM + reading, reading, word.spelling, forms)

    def _siblings(self, placed: Placed) -> dict[int, str]:
        """The spellings of a word's block in this form, by lemma."""
        homophones = self._dictionary.words_read(self._reading(placed))
        return {word.lemma: word.spelling for word in homophones if word.key == placed.word.key}

    def _learn_spelling(self, placed: Placed, rival: Word) -> None:
        word, siblings = placed.word, self._siblings(placed)
        # メモリ and 髙橋 come from rules, and are in no dictionary.
        by_rule = siblings.get(word.lemma) != word.spelling
        undone = self._get(f"{records.SPELLING}{word.lemma}")
        takes_back = undone and undone.data and rival.flags & Flag.LEARNED and not by_rule
        for lemma in {*siblings, rival.lemma, word.lemma}:
            key = f"{records.SPELLING}{lemma}"
            # Whoever switches back uses both spellings, so the context decides again.
            if (takes_back and not word.flags & Flag.DERIVED) or (
                lemma == word.lemma and not by_rule
            ):
                self._drop(key)
            else:
                self._put(key, self._reading(placed), word.spelling, [word.lemma, by_rule])

    def _learn_number_style(self, index: int) -> None:
        if index + 1 == len(self._placed) or self._placed[index + 1].word.role not in SUFFIXES:
            return
        number, counter = self._placed[index : index + 2]
        key = records.NUMBER_STYLE + counter.word.spelling
        if set(number.word.spelling) <= set("零一二三四五六七八九十百千万億兆"):
            reading = self._commit.reading[number.start : counter.end]
            self._put(key, reading, number.word.spelling + counter.word.spelling, "kanji")
        else:
            self._drop(key)


def _is_new_word(word: Word) -> bool:
    is_unknown = word.flags & Flag.GUESSED and word.flags & Flag.KATAKANA
    return bool(is_unknown) and word.length >= _SHORTEST_NEW_WORD


def _is_element(word: Word) -> bool:
    return word.role in COMPOUND_ELEMENTS and not word.flags & (Flag.HIRAGANA | Flag.VERBATIM)
