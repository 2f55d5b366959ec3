"""Splits a spelling and its reading alike into apparent bunsetsu.

split("馬の耳に念仏", "うまのみみにねんぶつ") gives 馬の/耳に/念仏 and うまの/みみに/ねんぶつ.
Sudachi finds the words. The reading comes from the caller, since Sudachi misreads old idioms.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import jaconv
from rapidfuzz.distance import Levenshtein

from kkc.errors import KkcError

Parts = tuple[str, ...]

_KANA = re.compile("[ぁ-ゖー]")
_NEVER_FIRST = frozenset("ぁぃぅぇぉゃゅょゎんー")
_ATTACHED = frozenset({"助詞", "助動詞", "接尾辞", "補助記号"})
_NOMINAL = frozenset({"名詞", "形状詞", "代名詞"})
# Nouns that never begin a compound.
_LONE_NOUNS = frozenset({"こと", "いつも"})


class Word(NamedTuple):
    spelling: str
    reading: str
    pos: tuple[str, ...]
    """UniDic's six fields: four of part of speech, the inflection type and the inflected form."""
    lemma: str
    """The dictionary form in its normalised spelling: 為る for し, 無い for なかっ."""


class Split(NamedTuple):
    spelling: Parts
    reading: Parts


@cache
def sudachi() -> Any:
    try:
        from sudachipy import Dictionary

        return Dictionary()
    except ImportError:
        raise KkcError("splitting needs Sudachi: pip install sudachipy sudachidict-core") from None


@cache
def _tokenizer() -> Any:
    return sudachi().tokenizer()


def words_of(text: str) -> list[Word]:
    """Sudachi's words, with phrases that it lists whole (目の敵) cut at their particles."""
    words = []
    for whole in _tokenizer().tokenize(text):
        pieces = list(whole.split("A"))
        is_phrase = any(piece.part_of_speech()[0] == "助詞" for piece in pieces)
        for piece in pieces if is_phrase else [whole]:
            reading = jaconv.kata2hira(piece.reading_form() or piece.surface())
            pos = tuple(piece.part_of_speech())
            words.append(Word(piece.surface(), reading, pos, piece.normalized_form()))
    return words


def starts_bunsetsu(previous: Word, word: Word) -> bool:
    kind, before = word.pos[0], previous.pos[0]
    if _is_mistagged_head(previous, word):
        return True
    if kind in _ATTACHED or word.pos[1] == "助動詞語幹" or before == "接頭辞":
        return False
    if word.spelling[0] in _NEVER_FIRST or word.spelling[0] == "っ":
        return False
    is_nominal = before in _NOMINAL or (before == "接尾辞" and previous.pos[1] == "名詞的")
    if word.lemma == "為る":
        # どう/する and こう/して are two words to a typist, but あくせくする is one.
        return not (is_nominal or before == "副詞") or previous.spelling in ("どう", "こう", "そう")
    if is_nominal and (kind in _NOMINAL or kind == "接頭辞"):
        return "代名詞" in (before, kind) or previous.spelling in _LONE_NOUNS
    if before == "動詞" and previous.pos[5].startswith("連用形"):
        return not (kind == "動詞" and word.pos[1] == "非自立可能")
    if before == "形容詞" and previous.pos[5].startswith("語幹"):
        return False
    # The copula である is one auxiliary.
    return not (previous.spelling == "で" and before == "助動詞" and word.lemma == "有る")


def _is_mistagged_head(previous: Word, word: Word) -> bool:
    """Sudachi takes classical predicates for nouns (耳/あり), and rare words for suffixes."""
    if word.spelling in ("あり", "なし"):
        return previous.pos[0] in _NOMINAL
    if previous.pos[1] not in ("格助詞", "係助詞"):
        return False
    if word.pos[0] == "接尾辞":
        return not _KANA.match(word.spelling)
    return word.spelling in ("なる", "なり", "ない") and previous.spelling != "の"


def group(words: Sequence[Word]) -> list[list[Word]]:
    """Affixes, particles, auxiliaries and a する right after its noun stay with their word."""
    groups: list[list[Word]] = []
    for word in words:
        if not groups or starts_bunsetsu(groups[-1][-1], word):
            groups.append([])
        groups[-1].append(word)
    return groups


def split(spelling: str, reading: str) -> Split | None:
    """None if the reading does not fit the spelling, or fits it equally well in two ways."""
    groups = group(words_of(spelling))
    parts = tuple("".join(word.spelling for word in words) for words in groups)
    guesses = ["".join(word.reading for word in words) for words in groups]
    readings = align(parts, reading, guesses)
    return Split(parts, readings) if readings else None


def align(parts: Sequence[str], reading: str, guesses: Sequence[str] = ()) -> Parts | None:
    """Cut a reading like its split spelling. Kana anchor it; guessed readings settle the rest."""
    ranked = sorted(
        (sum(map(Levenshtein.distance, cut, guesses)), cut)
        for cut in _cuts(jaconv.kata2hira(reading), [_pattern(part) for part in parts])
    )
    if not ranked or (len(ranked) > 1 and ranked[0][0] == ranked[1][0]):
        return None
    return ranked[0][1]


def split_like(spelling: str, model: Split) -> Parts | None:
    """Split another spelling of the same reading at the same places."""

    def cuts(text: str, readings: Parts) -> Iterator[Parts]:
        if not readings and not text:
            yield ()
        for end in range(1, len(text) + 1 if readings else 0):
            if _pattern(text[:end]).fullmatch(readings[0]):
                yield from ((text[:end], *rest) for rest in cuts(text[end:], readings[1:]))

    def distance(cut: Parts) -> int:
        return sum(map(Levenshtein.distance, cut, model.spelling))

    return min(cuts(spelling, model.reading), key=distance, default=None)


def _pattern(spelling: str) -> re.Pattern[str]:
    """Kana stand for themselves, and any other character for one to five kana."""
    letters = jaconv.kata2hira(re.sub("[ヶヵ]|(?<=[一-鿿])ケ(?=[一-鿿])", "箇", spelling))
    return re.compile("".join(letter if _KANA.match(letter) else ".{1,5}" for letter in letters))


def _cuts(reading: str, patterns: Sequence[re.Pattern[str]]) -> Iterator[Parts]:
    if not patterns and not reading:
        yield ()
    for end in range(1, len(reading) + 1 if patterns else 0):
        head, tail = reading[:end], reading[end:]
        if tail[:1] not in _NEVER_FIRST and patterns[0].fullmatch(head):
            yield from ((head, *rest) for rest in _cuts(tail, patterns[1:]))
