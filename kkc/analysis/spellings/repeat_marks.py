"""Repeat marks: たゝみ → たたみ, 一歩々々 → 一歩一歩, 学生々活 → 学生生活. 人々 keeps its mark."""

import re
import unicodedata
from collections.abc import Iterator

from kkc.analysis.spellings.old_kanji import with_modern_kanji
from kkc.analysis.spellings.sentence import (
    KANJI,
    Edit,
    cost_of,
    is_kanji,
    is_word,
    word_at_each_character,
    words_of,
)
from kkc.dictionary.word_class import Role

_KIND = "repeat-mark"
# Before a bracket, ヽ is the arm of a face: ヽ(^o^)ノ.
_KANA_MARKS = re.compile("([ぁ-ゖァ-ヺ]?)([ぁ-ゖァ-ヺ])([ゝゞヽヾ]++)(?![(（])")
_KANJI_MARKS = re.compile(f"(?<={KANJI})々+")
_DOUBLED_KANJI = re.compile(rf"(?<!{KANJI})({KANJI})\1(?!{KANJI}|々)")
_CONTEXT = 8
_VOICED_MARKS = "ゞヾ"
_VOICING = "\u3099"
# ゝ drops the voicing (石だゝみ), except in ばゝ and じゝ.
_ALWAYS_VOICED = "ばじぢバジヂ"
_NAMES_WITH_MARKS = ("いすゞ", "みすゞ")


def repeat_mark_edits(sentence: str) -> Iterator[Edit]:
    yield from _kana_edits(sentence)
    yield from _kanji_edits(sentence)
    for doubled in _DOUBLED_KANJI.finditer(sentence):
        if cost_of(doubled[1] + "々") < cost_of(doubled[0]) and _is_one_word(sentence, doubled):
            yield Edit(*doubled.span(), doubled[1] + "々", _KIND)


def _is_one_word(sentence: str, doubled: re.Match[str]) -> bool:
    """Not the two words of その時時には, nor the number 三三."""
    first, second = word_at_each_character(sentence)[doubled.start() : doubled.end()]
    is_plain = {first.word.role, second.word.role}.isdisjoint((Role.NAME, Role.NUMBER))
    return is_plain and (first is second or len(first.text) == len(second.text) == 1)


def _kana_edits(sentence: str) -> Iterator[Edit]:
    for found in _KANA_MARKS.finditer(sentence):
        before, last, marks = found.groups()
        if found[0] in _NAMES_WITH_MARKS:
            continue
        pair = before + last
        text = "".join(map(_repeated, pair, marks))
        # いちゝゝ repeats a word, and あはゝゝ one kana.
        if not (len(pair) == len(marks) == 2 and is_word(pair + text)):
            text = "".join(_repeated(last, mark) for mark in marks)
        yield Edit(*found.span(3), text, _KIND)


def _repeated(kana: str, mark: str) -> str:
    plain = unicodedata.normalize("NFD", kana).removesuffix(_VOICING)
    voiced = unicodedata.normalize("NFC", plain + _VOICING)
    if len(voiced) > 1:
        return kana
    return voiced if mark in _VOICED_MARKS or kana in _ALWAYS_VOICED else plain


def _kanji_edits(sentence: str) -> Iterator[Edit]:
    for marks in _KANJI_MARKS.finditer(sentence):
        start, end = marks.span()
        count = end - start
        if count == 1:
            is_spelled_out = _joins_two_words(sentence, start)
        else:
            repeats_kanji = all(is_kanji(sentence, at) for at in range(start - count, start))
            # 前々々回 repeats one kanji twice.
            is_spelled_out = repeats_kanji and (
                is_word(sentence[start - count : start])
                or not is_word(sentence[start - 1 : start + 1])
                or sentence[start - count] == "一"
            )
        if is_spelled_out:
            yield Edit(start, end, sentence[start - count : start], _KIND)


def _joins_two_words(sentence: str, at: int) -> bool:
    """Whether 々 starts a word of its own, as in 民主々義 and 会社々長."""
    if not (is_kanji(sentence, at - 2) and is_kanji(sentence, at + 1)):
        return False
    start = max(0, at - _CONTEXT)
    marked = with_modern_kanji(sentence[start : at + _CONTEXT])
    at -= start
    spelled = marked[:at] + marked[at - 1] + marked[at + 1 :]
    holder, words = word_at_each_character(marked)[at], word_at_each_character(spelled)
    if holder.word.role == Role.NAME and len(holder.text) > 1:
        return False
    is_cut_between = words[at].start == at and min(len(words[at - 1].text), len(words[at].text)) > 1
    return is_cut_between and len(words_of(spelled)) < len(words_of(marked))
