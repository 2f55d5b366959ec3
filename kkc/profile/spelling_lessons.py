"""What a commit teaches about spelling within a block, and about how steadily the user spells."""

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.system import SystemDictionary
from kkc.profile import records
from kkc.profile.notebook import Notebook

_KANJI_NUMERALS = frozenset("零一二三四五六七八九十百千万億兆")
_MEMORY = 0.98
"""What is left of the older evidence of steadiness after each new piece."""


class SpellingLessons:
    def __init__(self, notebook: Notebook, dictionary: SystemDictionary) -> None:
        self._notebook, self._dictionary = notebook, dictionary

    def accepted(self, word: Word, reading: str, is_auxiliary: bool) -> None:
        if not (record := self._notebook.earlier(_key(word.lemma, is_auxiliary))):
            return
        preferred, by_rule, streak = record.data
        agrees = _agrees(record, word)
        if (agrees and word.flags & Flag.LEARNED) or (streak and not agrees):
            self._weigh(agrees)
            data = [preferred, by_rule, streak * agrees]
            for lemma in self._siblings(word, reading):
                self._notebook.put(_key(lemma, is_auxiliary), record.reading, record.text, data)

    def corrected(self, word: Word, rival: Word, reading: str, is_auxiliary: bool) -> None:
        siblings, streak = self._siblings(word, reading), 1
        # メモリ and 髙橋 come from rules, and are in no dictionary.
        by_rule = siblings.get(word.lemma) != word.spelling
        if record := self._notebook.earlier(_key(rival.lemma, is_auxiliary)):
            self._weigh(agrees := _agrees(record, word))
            streak += record.data[2] * agrees
        # Whoever switches back to the usual spelling leaves the choice to the context again.
        takes_back = record and rival.flags & Flag.LEARNED and not by_rule
        for lemma in {*siblings, rival.lemma, word.lemma}:
            key = _key(lemma, is_auxiliary)
            if takes_back and not word.flags & Flag.DERIVED:
                self._notebook.drop(key)
            else:
                self._notebook.put(key, reading, word.spelling, [word.lemma, by_rule, streak])

    def corrected_number(self, number: Word, counter: Word, reading: str) -> None:
        key = records.NUMBER_STYLE + counter.spelling
        if set(number.spelling) <= _KANJI_NUMERALS:
            self._notebook.put(key, reading, number.spelling + counter.spelling, "kanji")
        else:
            self._notebook.drop(key)

    def _siblings(self, word: Word, reading: str) -> dict[int, str]:
        """The spellings of a word's block in this form, by lemma."""
        homophones = self._dictionary.words_read(reading)
        return {other.lemma: other.spelling for other in homophones if other.key == word.key}

    def _weigh(self, agrees: bool) -> None:
        kept, broken = self._notebook.value(records.STEADINESS) or (0.0, 0.0)
        evidence = [kept * _MEMORY + agrees, broken * _MEMORY + (not agrees)]
        self._notebook.changes[records.STEADINESS] = evidence


def _key(lemma: int, is_auxiliary: bool) -> str:
    return records.usage_key(records.SPELLING, lemma, is_auxiliary)


def _agrees(record: records.Record, word: Word) -> bool:
    preferred, by_rule, _ = record.data
    return bool(word.spelling == record.text if by_rule else word.lemma == preferred)
