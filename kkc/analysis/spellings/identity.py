"""Which spellings a writer would call the same word."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from kkc.analysis.spellings.counters import least_values, set_words
from kkc.analysis.spellings.kana_spellings import is_clear
from kkc.analysis.spellings.loanwords import standard_loanword
from kkc.analysis.spellings.names import ends_a_katakana_name
from kkc.analysis.spellings.numerals import plain_digits
from kkc.analysis.spellings.sentence import (
    NAMES,
    PEOPLE,
    is_kanji,
    is_word,
    kanji_of,
    table_rows,
    word_at_each_character,
    words_of,
)
from kkc.analysis.spellings.variants import INFLECTED
from kkc.dictionary.word_class import FUNCTION_WORDS, NOMINALS, PUNCTUATION, SUFFIXES, Role
from kkc.written.morpheme import Morpheme

_IGNORED = FUNCTION_WORDS | PUNCTUATION | {Role.INTERJECTION, Role.PREFIX, Role.NUMBER}
# Style guides write 見る but てみる, and 事を起こす but することが, so these uses are kept apart.
_AUXILIARY_USES = SUFFIXES | {Role.SUBSIDIARY, Role.FORMAL_NOUN}
_FIRST_PARTS = NOMINALS | INFLECTED | {Role.ENDING}
_KATAKANA = re.compile("[ァ-ヺー]+")
# Loanwords that differ only in these are one word: ウインドウ, インターフェイス, コンベヤ.
_LARGE_VOWELS = str.maketrans("ァィゥェォ", "アイウエオ")
_LONG_VOWEL = re.compile("(?<=[エケセテネヘメレゲゼデベペ])イ|(?<=[コソトノロゴゾドボポ])ウ$")
_GLIDE = re.compile("(?<=[イキシチニヒミリギジビピエケセテネヘメレゲゼデベペ])ヤ")
_SHORTEST_LOANWORD = 4
# Only in longer ones does ー tell no words apart: インタフェース, but ビル and ビール.
_SHORTEST_LOOSE_LOANWORD = 5
_COUNT = re.compile("([0-9〇一二三四五六七八九十百千万億兆]+)(.+)")
_SMALL_KA = re.compile("^[カヵケヶ箇](?=[月国所年])")
# Their set words mean the same in digits, unlike 十分 and 一番.
_NATIVE_COUNTERS = ("つ", "つ目", "人")
_STEM_ENDINGS = tuple("いきぎしちにびみりえけげせてねべめれ")


class Identity(NamedTuple):
    use: str
    reading: str
    standard: str


def identified(sentence: str) -> Iterator[tuple[Identity, Morpheme]]:
    """The words whose spellings are worth comparing."""
    units = list(_units(words_of(sentence)))
    for index, word in enumerate(units):
        earlier = units[max(0, index - 2) : index]
        after = units[index + 1] if index + 1 < len(units) else None
        if word.text in _same_words() and not _is_in_a_name(word, earlier, after):
            yield Identity("listed", "", _same_words()[word.text]), word
        elif not _is_comparable(word, sentence):
            continue
        elif word.word.role not in INFLECTED:
            yield _count_identity(word) or _noun_identity(word), word
        elif _is_used_as_a_noun(word, after):
            # The cut takes 問合せ now for a noun, now for a verb.
            yield _noun_identity(word), word._replace(lemma=word.text)
        else:
            yield Identity(_predicate_use(word, earlier), word.reading[:1], word.standard), word


def _units(words: Sequence[Morpheme]) -> Iterator[Morpheme]:
    index = 0
    while index < len(words):
        joined = _joined(words[index], words[index + 1]) if index + 1 < len(words) else None
        yield joined or words[index]
        index += 2 if joined else 1


def _joined(first: Morpheme, second: Morpheme) -> Morpheme | None:
    """三人 is compared with 3人, and 売り上げ高 with the dictionary's one word 売上高."""
    text = first.text + second.text
    if first.word.role == Role.NUMBER and second.word.role == Role.COUNTER:
        whole = second._replace(reading="", standard=first.text + second.standard)
    elif _ends_in_okurigana(first.text) and is_kanji(second.text, 0) and is_word(kanji_of(text)):
        whole, *rest = words_of(kanji_of(text))
        is_all = kanji_of(second.text) == second.text or whole.reading[-1] == second.reading[-1]
        if rest or not (is_all and whole.reading.startswith(first.reading)):
            return None
    else:
        return None
    return whole._replace(text=text, lemma=text, start=first.start, end=second.end)


def _ends_in_okurigana(text: str) -> bool:
    return is_kanji(text, 0) and not is_kanji(text, len(text) - 1)


def _is_comparable(word: Morpheme, sentence: str) -> bool:
    # 渡辺 and 渡邊 may be two people.
    if word.word.role in _IGNORED or word.word_class in NAMES - {"place"}:
        return False
    may_be_a_name = _KATAKANA.fullmatch(word.text) and word.word_class != "place"
    if may_be_a_name and ends_a_katakana_name(word_at_each_character(sentence), word.end):
        return False
    return is_clear(word)


def _is_in_a_name(word: Morpheme, earlier: Sequence[Morpheme], after: Morpheme | None) -> bool:
    """二葉さん and 双葉町, but not 双葉が出る."""
    if earlier and earlier[-1].word_class in PEOPLE:
        return True
    if after is None:
        return False
    is_in_a_compound = word.word_class in NAMES and after.word.role in NOMINALS
    return is_in_a_compound or after.word_class in ("person-suffix", "place-suffix")


def _predicate_use(word: Morpheme, earlier: Sequence[Morpheme]) -> str:
    if not earlier:
        return "predicate"
    before = earlier[-1]
    if word.word.role == Role.SUBSIDIARY:
        if before.text in ("て", "で"):
            return "subsidiary"
        if before.word.role in _FIRST_PARTS:
            return "second part"  # 長すぎる
    # In kanji, only a quantity tells 3年に渡る from アメリカに渡る.
    is_marked = not is_kanji(word.text, 0) or earlier[0].word.role == Role.COUNTER
    stem = word.reading[: len(word.reading) - len(word.text) + len(word.lemma) - 1]
    return "grammar" if is_marked and (before.text, stem) in _grammar_verbs() else "predicate"


def _count_identity(word: Morpheme) -> Identity | None:
    """One for 一つ, 1つ and ひとつ, whether the dictionary has it as one word or as two."""
    is_joined = not word.reading
    count = _COUNT.fullmatch(word.standard)
    if not count or word.word.role == Role.NAME or not (digits := plain_digits(count[1])):
        return Identity("count", "", word.standard) if is_joined else None
    if count[2] in _NATIVE_COUNTERS:
        return Identity("count", "", digits + count[2])
    if not (is_joined or count[2] in least_values()) or word.standard in set_words():
        return Identity("count", "", word.standard) if is_joined else None
    return Identity("count", "", digits + _SMALL_KA.sub("か", count[2]))


def _loanword_sound(spelling: str) -> str:
    sound = _GLIDE.sub("ア", _LONG_VOWEL.sub("ー", spelling.translate(_LARGE_VOWELS)))
    short = sound.replace("ー", "")
    return short if len(short) >= _SHORTEST_LOOSE_LOANWORD else sound


def _noun_identity(word: Morpheme) -> Identity:
    if word.word_class == "latin":
        return Identity("latin", "", unicodedata.normalize("NFKC", word.text))
    if _KATAKANA.fullmatch(word.standard):
        # No rule has given ｻｰﾊﾞ its standard spelling.
        is_as_written = _KATAKANA.fullmatch(word.text)
        loanword = word.standard if is_as_written else standard_loanword(word.standard)
        if len(loanword) >= _SHORTEST_LOANWORD:
            return Identity("loanword", "", _loanword_sound(loanword))
    use = Role(word.word.role).name if word.word.role in _AUXILIARY_USES else "noun"
    standard = word.text if word.word.role == Role.NAME else word.standard
    return Identity(use, word.reading, kanji_of(standard))


def _is_used_as_a_noun(word: Morpheme, after: Morpheme | None) -> bool:
    ends_a_stem = word.text != word.lemma and word.reading.endswith(_STEM_ENDINGS)
    takes_an_ending = after and (
        after.word.role in (Role.AUXILIARY, Role.ENDING, Role.SUBSIDIARY, Role.PARTICLE)
        or after.word_class == "comma"
    )
    return ends_a_stem and len(kanji_of(word.standard)) > 1 and not takes_an_ending


@cache
def _same_words() -> dict[str, str]:
    rows = (row.split() for [row] in table_rows("same_words"))
    return {spelling: row[0] for row in rows for spelling in row}


@cache
def _grammar_verbs() -> frozenset[tuple[str, str]]:
    """Each particle with the reading of its verb's stem."""
    rows = table_rows("grammar_verbs")
    return frozenset((particle, verb[:-1]) for particle, verbs in rows for verb in verbs.split())
