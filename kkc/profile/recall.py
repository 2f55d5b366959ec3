"""What the history holds for a reading: words, costs, spellings and whole corrections."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from kkc.dictionary.entry import Chain, Flag, Word
from kkc.dictionary.numbers import number_spellings
from kkc.dictionary.system import LONGEST_ENTRY, SystemDictionary
from kkc.dictionary.word_class import FUNCTION_WORDS, PUNCTUATION, SUFFIXES, Role
from kkc.profile import records
from kkc.profile.as_typed import SHORTEST_VOUCHED
from kkc.profile.clauses import Committed, completions
from kkc.profile.lessons import LONGEST_PHRASE, PARTNER_REACH, context_mark
from kkc.profile.records import freshness, live, unpack_word, usage_key
from kkc.profile.store_snapshot import Readable
from kkc.profile.usage import ends_a_noun, follows_te, is_auxiliary, is_person, starts_suru

# These only carry a word through the first pass. Its real bonus is the cost term "learned".
_DISCOUNT_PER_KANA, _MOST_DISCOUNT = 500, 2500
_RARE_COST = 6000
_AUXILIARY_REACH = 1
"""Only the verb before its て is a partner of an auxiliary."""
_BENEFIT_OF_DOUBT = 5
_CONVINCING_STREAK = 4
_NEVER_RESPELLED = FUNCTION_WORDS | PUNCTUATION
# A phrase such as しmぶん was committed by accident.
_STRAY_LETTER = re.compile("[ぁ-ゖ][a-z]|[a-z][ぁ-ゖ]")


class Recall:
    def __init__(self, store: Readable, today: int) -> None:
        self._store, self._today = store, today
        kept, broken = store.get(records.STEADINESS) or (0, 0)
        # One choice of spelling predicts the next only for a user who keeps to them.
        self._is_steady = kept + _BENEFIT_OF_DOUBT > broken

    def _get(self, key: str) -> records.Record | None:
        return live(self._store.get(key), self._today)

    def chains(self, reading: str) -> Iterator[Chain]:
        for start, found, value in self._store.occurrences(records.FORM, reading, LONGEST_ENTRY):
            if record := live(value, self._today):
                discount = min(_DISCOUNT_PER_KANA * len(found), _MOST_DISCOUNT)
                for word in map(unpack_word, record.data):
                    yield Chain(
                        start, (_learned(word),), -discount - max(word.cost - _RARE_COST, 0)
                    )

    def committed(self, reading: str) -> list[tuple[int, int]]:
        """From where to where the reading holds one that was committed before."""
        return [
            (start, start + len(found))
            for tag in (records.AS_TYPED, records.FORM, records.PHRASE)
            for start, found, value in self._store.occurrences(tag, reading, LONGEST_PHRASE)
            if len(found) >= min(SHORTEST_VOUCHED, len(reading))
            and live(value, self._today)
            and not (tag == records.PHRASE and _STRAY_LETTER.search(found))
        ]

    def strengths(self, reading: str, words: Sequence[tuple[int, int, int, int]]) -> list[float]:
        """How much the user prefers each of some words, given as start, end, lemma and role."""
        places: dict[int, set[tuple[int, int]]] = defaultdict(set)
        for start, end, lemma, _ in words:
            places[lemma].add((start, end))
        found = {}
        for lemma, own in places.items():
            record = self._get(f"{records.WORD}{lemma}")
            if record and (self._is_steady or not record.data[2]):
                for start, end in own:
                    as_auxiliary = (
                        follows_te(reading, start) and (start, end, lemma, Role.SUBSIDIARY) in words
                    )
                    anywhere = 0.0 if as_auxiliary else self._by_itself(record, reading, end)
                    reach = _AUXILIARY_REACH if as_auxiliary else PARTNER_REACH
                    beside = self._by_partners(record, start, end, places, reach)
                    found[start, end, lemma] = max([anywhere, *beside])
        return [found.get(word[:3], 0.0) for word in words]

    def _by_itself(self, word: records.Record, reading: str, end: int) -> float:
        strength, partners, _ = word.data
        for code, (own, _, _) in partners:
            if (code == records.CORRECTED and ends_a_noun(reading, end)) or (
                code == records.BEFORE_SURU and starts_suru(reading, end)
            ):
                strength = max(strength, own)
        return float(strength * freshness(word.day, self._today))

    def _by_partners(
        self,
        word: records.Record,
        start: int,
        end: int,
        places: Mapping[int, set[tuple[int, int]]],
        furthest: int,
    ) -> Iterator[float]:
        for code, (strength, day, reach) in word.data[1]:
            gaps = (a - end if code % 2 else start - b for a, b in places.get(code // 2, ()))
            if code // 2 in places and any(0 <= gap <= min(reach, furthest) for gap in gaps):
                yield strength * freshness(day, self._today)

    def settled(
        self, word: Word, reading: str, before: Sequence[Word], dictionary: SystemDictionary
    ) -> list[Word]:
        """The entries of a word that the user wants in place of this one, if there is any.

        No context tells two names apart, so one correction settles a name. Other words take two.
        """
        if word.flags & (Flag.VERBATIM | Flag.USER) or word.role in _NEVER_RESPELLED:
            return []
        if is_person(word) and (forms := self._get(records.FORM + reading)):
            name = unpack_word(forms.data[0])
            own = self._get(f"{records.WORD}{word.lemma}") if word.flags & Flag.LEARNED else None
            if is_person(name) and name.spelling != word.spelling and not own:
                return [name]
        as_auxiliary = is_auxiliary(word, reading, before, dictionary)
        if not (record := self._get(usage_key(records.SETTLED, word.lemma, as_auxiliary))):
            return []
        chosen = self._get(f"{records.WORD}{record.data}")
        if not (
            chosen and records.was_corrected(chosen) and (self._is_steady or not chosen.data[2])
        ):
            return []
        return [other for other in dictionary.words_read(reading) if other.lemma == record.data]

    def correction(self, reading: str, context: Sequence[Word]) -> list[list[Word]]:
        """The segments that the user gave this very reading after this very word, if any."""
        record = self._get(records.PHRASE + reading)
        if not record or not record.data or record.data[0] != context_mark(context):
            return []
        return [[_learned(unpack_word(word)) for word in segment] for segment in record.data[1]]

    def respelled(
        self,
        word: Word,
        reading: str,
        before: Sequence[Word],
        following: Word | None,
        dictionary: SystemDictionary,
    ) -> Word:
        """A word in the spelling that has taken its representative's place."""
        if word.flags & (Flag.VERBATIM | Flag.USER) or word.role in _NEVER_RESPELLED:
            return word
        spelling, lemma = word.spelling, word.lemma
        as_auxiliary = is_auxiliary(word, reading, before, dictionary)
        if word.role == Role.NUMBER:
            counted = word.flags & Flag.SPELLED_NUMBER and following and following.role in SUFFIXES
            if (
                self._is_steady
                and counted
                and following
                and self._get(records.NUMBER_STYLE + following.spelling)
            ):
                spelling = number_spellings(spelling)[0]
        elif record := self._get(usage_key(records.SPELLING, word.lemma, as_auxiliary)):
            preferred, by_rule, streak = record.data
            if not self._is_steady and streak < _CONVINCING_STREAK:
                return word
            if by_rule and record.reading == reading:
                spelling, lemma = record.text, preferred
            elif not by_rule and preferred != word.lemma:
                for other in dictionary.words_read(reading):
                    if (other.lemma, other.key) == (preferred, word.key):
                        spelling, lemma = other.spelling, preferred
        if spelling == word.spelling:
            return word
        return _learned(word)._replace(spelling=spelling, lemma=lemma)

    def completions(self, prefix: str, onward: Sequence[str] = ()) -> Iterator[Committed]:
        """What was committed that starts with a prefix, and goes on as one of `onward` does."""
        return completions(self._store, prefix, onward, self._today)


def _learned(word: Word) -> Word:
    return word._replace(flags=word.flags | Flag.LEARNED)
