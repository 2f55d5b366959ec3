"""What one commit teaches. Only what differs from the first result counts as a choice."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from kkc.dictionary.entry import Flag, Placed, Word, new_word, place
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import (
    COMMON_NOUNS,
    COMPOUND_ELEMENTS,
    CONTENT_WORDS,
    FUNCTION_WORDS,
    NOUN_CLASS,
    PUNCTUATION,
    SUFFIXES,
    Role,
)
from kkc.profile import records
from kkc.profile.clauses import keep_clauses
from kkc.profile.names import with_whole_names
from kkc.profile.notebook import Notebook
from kkc.profile.records import pack_words, partner_code, usage_key
from kkc.profile.spelling_lessons import SpellingLessons
from kkc.profile.store import Store
from kkc.profile.usage import is_auxiliary, is_person, starts_suru

LONGEST_PHRASE = 300
PARTNER_REACH = 12
"""How many kana may stand between a word and its partner."""
# In nats. A choice that a neighbour explains says little about the word elsewhere.
_WITH_PARTNER, _IN_COMPOUND = 9.0, 2.0
_PARTNER_MARGIN, _MOST_WITH_PARTNER = 3.0, 20.0
_ALONE_MARGIN, _MOST_ALONE, _NEW_WORD = 1.6, 4.5, 6.0
_MOST_PER_KANA = 1.3
# A corrected noun in a like place gets what it lacked here and a margin, within these bounds.
_LIKE_MARGIN, _LEAST_LIKE, _MOST_LIKE, _LIKE_AGAIN = 2.5, 4.0, 6.5, 8.0
_MOST_LIKE_PER_KANA = 2.0
_CARRIED = COMMON_NOUNS | {Role.NAME}
_MOST_PARTNERS, _MOST_FORMS = 24, 4
_NEW_WORD_COST = 6000
_SHORTEST_NEW_WORD, _SHORTEST_PREDICTED = 3, 4
_ENDINGS = FUNCTION_WORDS | {Role.LIGHT_VERB}  # 確認しました predicts 確認, not 確認し.
_PARTNER_ROLES = CONTENT_WORDS | {Role.SUFFIX, Role.PREFIX}


class Commit(NamedTuple):
    reading: str
    segments: Sequence[Sequence[Word]]
    first_words: Sequence[Word]
    """The result that the user was shown first."""
    corrected: bool
    shortfall: float
    """How much more the committed result cost than the first."""
    context: Sequence[Word]
    today: int


def context_mark(context: Sequence[Word]) -> int:
    return context[-1].lemma if context else 0


class Lessons:
    """`changes` is what to write to the store, with None for what to delete."""

    def __init__(self, commit: Commit, store: Store, dictionary: SystemDictionary) -> None:
        self._commit, self._notebook = commit, Notebook(store, commit.today)
        self._spelling = SpellingLessons(self._notebook, dictionary)
        self._dictionary = dictionary
        self.changes = self._notebook.changes
        words = [word for segment in commit.segments for word in segment]
        self._offset = len(commit.context)
        earlier = place(commit.context, -sum(word.length for word in commit.context))
        self._shown = {placed.start: placed for placed in place(commit.first_words)}
        self._placed = [*earlier, *with_whole_names(place(words), self._shown.values())]
        self._is_new_phrase = not self._notebook.get(records.PHRASE + commit.reading)
        # However sure the model was, a word must win again beside the same neighbour.
        needed = commit.shortfall / max(self._count_choices(), 1) + _PARTNER_MARGIN
        self._with_partner = min(max(needed, _WITH_PARTNER), _MOST_WITH_PARTNER)
        self._learn_phrases()
        for index in range(self._offset, len(self._placed)):
            self._learn_from(index)

    def _reading(self, placed: Placed) -> str:
        return self._commit.reading[placed.start : placed.end]

    def _count_choices(self) -> int:
        """The places where the text was changed. They share the commit's shortfall."""
        kept = (
            (rival := self._rival(placed)) is not None and rival.spelling == placed.word.spelling
            for placed in self._placed[self._offset :]
        )
        return sum(not is_kept for is_kept, _ in groupby(kept))

    def _is_auxiliary(self, index: int) -> bool:
        """As the first result had it, since that is where a lesson will be looked up."""
        placed = self._placed[index]
        word = self._rival(placed) or placed.word
        before = [each.word for each in self._placed[max(0, index - 2) : index]]
        return is_auxiliary(word, self._reading(placed), before, self._dictionary)

    def _rival(self, placed: Placed) -> Word | None:
        """The word that was shown first for just the same kana."""
        shown = self._shown.get(placed.start)
        return shown.word if shown and shown.end == placed.end else None

    def _learn_phrases(self) -> None:
        commit, start = self._commit, 0
        for segment in commit.segments:
            stem = list(segment)
            while stem and stem[-1].role in _ENDINGS and stem[0].role in COMPOUND_ELEMENTS:
                stem.pop()
            reading = commit.reading[start : start + sum(word.length for word in stem)]
            if len(reading) >= _SHORTEST_PREDICTED:
                self._keep_phrase(reading, stem, None)
            start += sum(word.length for word in segment)
        data = [context_mark(commit.context), list(map(pack_words, commit.segments))]
        words = [placed.word for placed in self._placed[self._offset :]]
        self._keep_phrase(commit.reading, words, data if commit.corrected else None)
        if records.PHRASE + commit.reading in self.changes:
            keep_clauses(commit.reading, commit.segments, self._notebook)

    def _keep_phrase(self, reading: str, words: Sequence[Word], data: Any) -> None:
        if len(reading) > LONGEST_PHRASE or any(word.flags & Flag.DATE for word in words):
            return
        key, text = records.PHRASE + reading, "".join(word.spelling for word in words)
        old = self._notebook.get(key)
        if data or not (old and old.data):
            self._notebook.put(key, reading, text, data)
        elif old.text == text:
            self._notebook.put(key, reading, text, old.data)

    def _learn_from(self, index: int) -> None:
        placed = self._placed[index]
        word, rival = placed.word, self._rival(placed)
        if word.flags & (Flag.VERBATIM | Flag.DATE) or word.role in PUNCTUATION:
            return
        if rival and rival.spelling == word.spelling:
            self._accept(index)
        elif rival and rival.role == word.role == Role.NUMBER:
            for _, end, counter in self._placed[index + 1 : index + 2]:
                if counter.role in SUFFIXES:
                    self._spelling.corrected_number(
                        word, counter, self._commit.reading[placed.start : end]
                    )
        elif rival and rival.key == word.key:
            if not word.spelling.isalnum():
                return  # ☎ is wanted now and then, but not in ☎番号.
            self._spelling.corrected(word, rival, self._reading(placed), self._is_auxiliary(index))
            if is_person(rival):
                self._keep_form(placed)
        else:
            self._learn_choice(index)

    def _accept(self, index: int) -> None:
        """Use keeps a lesson from fading. In a new sentence, it confirms a corrected noun."""
        placed = self._placed[index]
        word = placed.word
        if word.flags & Flag.LEARNED:
            if self._is_new_phrase and self._was_corrected(word):
                self._prefer(placed, 0.0, self._like_places(placed, is_again=True))
            for key in (f"{records.WORD}{word.lemma}", records.FORM + self._reading(placed)):
                self._notebook.refresh(key)
        self._spelling.accepted(word, self._reading(placed), self._is_auxiliary(index))
        if _is_new_word(word):
            self._prefer(placed, _NEW_WORD, {})
            self._keep_form(placed)
        neighbours = [
            (self._placed[other].word, other > index)
            for other in (index - 1, index + 1)
            if self._offset <= other < len(self._placed)
        ]
        partners = {
            partner_code(other.lemma, follows): (_IN_COMPOUND, 0)
            for other, follows in neighbours
            if _is_element(word) and _is_element(other)
        }
        if partners:
            self._prefer(placed, 0.0, partners, is_style=len(word.spelling) == 1)

    def _learn_choice(self, index: int) -> None:
        placed = self._placed[index]
        partners = dict(self._partners(index))
        near = map(self._shown.get, range(max(0, placed.start - PARTNER_REACH), placed.end))
        rivals = [shown.word for shown in near if shown and shown.end > placed.start]
        for rival in rivals:
            self._reject(rival, keeps_strength=bool(partners))
        if placed.word.role in FUNCTION_WORDS or placed.word.role == Role.NUMBER:
            return
        # With no neighbour to go by, the word gets just enough to win where nothing else decides.
        alone = (
            0.0 if partners else min(max(self._commit.shortfall, 0) + _ALONE_MARGIN, _MOST_ALONE)
        )
        alone = _NEW_WORD if _is_new_word(placed.word) else alone
        # できる for 出来る is no other word, though no block joins them.
        is_style = not _is_new_word(placed.word) and _differ_in_script(placed.word, rivals)
        is_style &= not is_person(placed.word)
        is_again = self._was_corrected(placed.word)
        self._prefer(placed, alone, partners | self._like_places(placed, is_again), is_style)
        self._keep_form(placed)
        # Choosing a word also takes back a swap that would replace it.
        is_auxiliary = self._is_auxiliary(index)
        for tag in (records.SPELLING, records.SETTLED):
            self._notebook.drop(usage_key(tag, placed.word.lemma, is_auxiliary))
        if is_again and (replaced := self._rival(placed)):
            key = usage_key(records.SETTLED, replaced.lemma, is_auxiliary)
            self._notebook.put(key, self._reading(placed), placed.word.spelling, placed.word.lemma)

    def _was_corrected(self, word: Word) -> bool:
        return records.was_corrected(self._notebook.earlier(f"{records.WORD}{word.lemma}"))

    def _like_places(self, placed: Placed, is_again: bool) -> dict[int, tuple[float, int]]:
        """A verb depends on its noun, so one correction of it says nothing of other sentences."""
        if placed.word.role not in _CARRIED or placed.word.flags & Flag.HIRAGANA:
            return {records.CORRECTED: (0.0, 0)}
        needed = min(max(self._commit.shortfall + _LIKE_MARGIN, _LEAST_LIKE), _MOST_LIKE)
        strength = min(
            _LIKE_AGAIN if is_again else needed, _MOST_LIKE_PER_KANA * placed.word.length
        )
        places = {records.CORRECTED: (strength, 0)}
        if starts_suru(self._commit.reading, placed.end):
            places[records.BEFORE_SURU] = strength, 0
        return places

    def _partners(self, index: int) -> Iterator[tuple[int, tuple[float, int]]]:
        """The nearest content word on each side in the sentence, with a strength and a reach."""
        own = self._placed[index]
        for step in (-1, 1):
            for other in range(index + step, len(self._placed) if step > 0 else -1, step):
                start, end, word = self._placed[other]
                gap = max(start - own.end, own.start - end)
                if word.role == Role.FULL_STOP or gap > PARTNER_REACH:
                    break
                if word.role in _PARTNER_ROLES and not word.flags & Flag.VERBATIM:
                    is_free = gap and _is_distinctive(word) and _is_distinctive(own.word)
                    # Two corrected words each name the other, and the pair must count once.
                    shown = self._shown.get(start)
                    is_mutual = start >= 0 and (not shown or shown.word.spelling != word.spelling)
                    strength = self._with_partner / (1 + is_mutual)
                    yield (
                        partner_code(word.lemma, step > 0),
                        (strength, PARTNER_REACH if is_free else gap),
                    )
                    break

    def _prefer(
        self,
        placed: Placed,
        alone: float,
        partners: dict[int, tuple[float, int]],
        is_style: bool = False,
    ) -> None:
        key, today = f"{records.WORD}{placed.word.lemma}", self._commit.today
        known: dict[int, list[Any]] = {}
        alone = min(alone, _MOST_PER_KANA * placed.word.length)
        if old := self._notebook.get(key):
            alone, known = (
                max(alone, old.data[0] * records.freshness(old.day, today)),
                dict(old.data[1]),
            )
            is_style = is_style or old.data[2]
        for partner, (strength, reach) in partners.items():
            old_strength, _, old_reach = known.pop(partner, (0, 0, 0))
            known[partner] = [max(strength, old_strength), today, max(reach, old_reach)]
        recent = [list(item) for item in known.items()][-_MOST_PARTNERS:]
        self._notebook.put(
            key, self._reading(placed), placed.word.spelling, [alone, recent, is_style]
        )

    def _reject(self, word: Word, keeps_strength: bool) -> None:
        """Whatever made the wrong word win here must not do so again."""
        key = f"{records.WORD}{word.lemma}"
        if old := self._notebook.earlier(key):
            here = {placed.word.lemma for placed in (*self._placed, *self._shown.values())}
            here |= {records.CORRECTED // 2, records.BEFORE_SURU // 2}
            partners = [pair for pair in old.data[1] if pair[0] // 2 not in here]
            alone = old.data[0] / 2 if keeps_strength else 0.0
            self.changes[key] = (
                [*old[:-1], [alone, partners, old.data[2]]] if alone or partners else None
            )

    def _keep_form(self, placed: Placed) -> None:
        word, reading = placed.word, self._reading(placed)
        if word.flags & Flag.USER:
            return
        if _is_new_word(word):
            word = new_word(
                word.spelling, word.length, NOUN_CLASS, Role.NOUN, _NEW_WORD_COST, Flag.KATAKANA
            )
        elif word.role == Role.NAME and (rival := self._rival(placed)) and is_person(rival):
            # The dictionary may know it only as a place.
            word = word._replace(left=rival.left, right=rival.right)
        old = self._notebook.get(records.FORM + reading)
        others = [form for form in old.data if form[0] != word.spelling] if old else []
        forms = [*pack_words([word]), *others][:_MOST_FORMS]
        self._notebook.put(records.FORM + reading, reading, word.spelling, forms)


def _is_new_word(word: Word) -> bool:
    is_unknown = word.flags & Flag.GUESSED and word.flags & Flag.KATAKANA
    return bool(is_unknown) and word.length >= _SHORTEST_NEW_WORD


def _differ_in_script(word: Word, rivals: Sequence[Word]) -> bool:
    kanji = {letter for letter in word.spelling if letter > "ー"}
    others = {letter for rival in rivals for letter in rival.spelling if letter > "ー"}
    return kanji <= others or others <= kanji


def _is_distinctive(word: Word) -> bool:
    """An affix, a single kana or a word such as ある turns up by accident in any long stretch."""
    return word.length > 1 and word.role in CONTENT_WORDS and not word.flags & Flag.HIRAGANA


def _is_element(word: Word) -> bool:
    return word.role in COMPOUND_ELEMENTS and not word.flags & (Flag.HIRAGANA | Flag.VERBATIM)
