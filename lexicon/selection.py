"""Chooses which of Mozc's entries kkc keeps, and adds the few that its search relies on."""

import re

from kkc.dictionary.counters import counters_spelled
from kkc.dictionary.katakana import LETTERS
from kkc.dictionary.numbers import find_numbers, parse_written_number, set_words
from kkc.dictionary.system import LONGEST_ENTRY
from kkc.dictionary.table_files import table_lines
from kkc.dictionary.word_class import COMMON_NOUNS, NOUN_CLASS, PUNCTUATION, Role
from lexicon.blocks import TABLES
from lexicon.mozc import Entry
from lexicon.word import Word
from lexicon.word_classes import ROLES

_KANA = re.compile(f"[ぁ-ゖー]{{1,{LONGEST_ENTRY}}}")
_NUMERAL = re.compile("[0-9０-９〇一二三四五六七八九十百千万億兆]+")
_DISUSED_KANA = re.compile("[ゕゖ\U0001b000-\U0001b12f]")
_PLACES = frozenset("十百千万億兆")
_COMMON_COUNTER_COST, _COMMONEST_COUNTER_COST = 2400, 1400
_LAST_RESORT_COST = 11000
_PLACE_PENALTY = 1500
_RARE_COUNTER_COST = 4000  # 分 read ぶ.


def select_words(entries: list[Entry]) -> list[Word]:
    words = [Word(*entry) for entry in entries if _KANA.fullmatch(entry.reading)]
    words = [word for word in words if not _DISUSED_KANA.search(word.spelling)]
    words = [word for word in words if not is_counted_number(word) and not _is_mark(word)]
    for word in words:
        if word.role == Role.NUMBER and parse_written_number(word.spelling) is not None:
            # Numbers are made by rule. The places stay for 数万 and 何十.
            word.hidden = word.spelling not in _PLACES
            word.cost += 0 if word.hidden else _PLACE_PENALTY
    _raise_rare_readings(words)
    # With these, every reading has a path.
    spellings = {kana: kana for kana in LETTERS} | {"ゕ": "ヵ", "ゖ": "ヶ"}
    return words + [
        Word(*pair, NOUN_CLASS, NOUN_CLASS, _LAST_RESORT_COST) for pair in spellings.items()
    ]


def _raise_rare_readings(words: list[Word]) -> None:
    """傘 read からかさ has the n-grams of 傘, and would swallow the から before かさ."""
    listed = map(str.split, table_lines("words_rare_readings.tsv", TABLES))
    costs = {(reading, spelling): int(cost) for reading, spelling, cost in listed}
    for word in words:
        if word.role in COMMON_NOUNS:
            word.cost += costs.get((word.reading, word.spelling), 0)
        elif word.role == Role.COUNTER and (rows := counters_spelled(word.spelling)):
            is_rare = any(r == word.reading and c.cost > rows[0][2].cost for r, _, c in rows)
            word.cost += _RARE_COUNTER_COST * is_rare


def _is_mark(word: Word) -> bool:
    """Symbols are offered after words, and never chosen by the search."""
    return word.role in PUNCTUATION and word.spelling != word.reading


def is_counted_number(word: Word) -> bool:
    """三人 and 5年後 would compete with the numbers that are made by rule."""
    numeral = _NUMERAL.match(word.spelling)
    if not numeral or (word.reading, word.spelling) in set_words():
        return False
    is_phrase = ROLES[word.left] == Role.NUMBER and word.left != word.right
    if not is_phrase and word.role not in COMMON_NOUNS | {Role.NAME}:
        return False
    # Mozc lists 一本 as a place too, but 三条 really is one.
    limit = _COMMONEST_COUNTER_COST if word.role == Role.NAME else _COMMON_COUNTER_COST
    value, rest = parse_written_number(numeral[0]), word.spelling[numeral.end() :]
    for match in find_numbers(word.reading):
        if match.start or match.value != value:
            continue
        if is_phrase and rest.startswith(match.counter):
            return True
        whole = match.end == len(word.reading) and rest == match.counter
        if whole and match.counter_cost < limit:
            return True
    return False
