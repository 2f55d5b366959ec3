"""Which spellings a writer would call the same word."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from kkc.analysis.spellings.sentence import NAMES, is_kanji, is_word, kanji_of, words_of
from kkc.analysis.spellings.variants import INFLECTED
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import FUNCTION_WORDS, PUNCTUATION, SUFFIXES, Role
from kkc.written.morpheme import Morpheme

_KANA = re.compile("[ぁ-ゖァ-ヺー]+")
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_IGNORED = FUNCTION_WORDS | PUNCTUATION | {Role.INTERJECTION, Role.PREFIX, Role.NUMBER}
# Style guides write 見る but てみる, and 事を起こす but することが, so these uses are kept apart.
_AUXILIARY_USES = SUFFIXES | {Role.SUBSIDIARY, Role.FORMAL_NOUN}
_KATAKANA = re.compile("[ァ-ヺー]+")
# Long loanwords that differ only in these are one word: インタフェース, ウインドウ.
_LOOSE_SOUNDS = str.maketrans("ァィゥェォ", "アイウエオ", "ー")
_SHORTEST_LOOSE_LOANWORD = 5
_STEM_ENDINGS = tuple("いきぎしちにびみりえけげせてねべめれ")
_SHORTEST_KANA_WORD = 3
# A homophone that costs this much more is unlikely to be what the kana stand for.
_RIVAL_MARGIN = 1500


class Identity(NamedTuple):
    use: str
    reading: str
    standard: str


def identified(words: Sequence[Morpheme]) -> Iterator[tuple[Identity, Morpheme]]:
    """The words whose spellings are worth comparing."""
    units = list(_units(words))
    for before, word, after in zip([None, *units], units, [*units[1:], None], strict=False):
        if not _is_comparable(word):
            continue
        role = word.word.role
        if role not in INFLECTED:
            yield _noun_identity(word), word
        elif _is_used_as_a_noun(word, after):
            # The cut takes 問合せ now for a noun, now for a verb.
            yield _noun_identity(word), word._replace(lemma=word.text)
        else:
            follows_te = role == Role.SUBSIDIARY and before and before.text in ("て", "で")
            use = "subsidiary" if follows_te else "predicate"
            yield Identity(use, word.reading[:1], word.standard), word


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
        if rest or not whole.reading.startswith(first.reading):
            return None
    else:
        return None
    return whole._replace(text=text, lemma=text, start=first.start, end=second.end)


def _ends_in_okurigana(text: str) -> bool:
    return is_kanji(text, 0) and not is_kanji(text, len(text) - 1)


def _is_comparable(word: Morpheme) -> bool:
    # 渡辺 and 渡邊 may be two people.
    if word.word.role in _IGNORED or word.word_class in NAMES - {"place"}:
        return False
    return not _HIRAGANA.fullmatch(word.text) or _is_clear_in_kana(word)


def _noun_identity(word: Morpheme) -> Identity:
    if _KATAKANA.fullmatch(word.standard):
        sound = word.standard.translate(_LOOSE_SOUNDS)
        if len(sound) >= _SHORTEST_LOOSE_LOANWORD:
            return Identity("loanword", "", sound)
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


def _is_clear_in_kana(word: Morpheme) -> bool:
    """ください can only be 下さい, but かける is no sure spelling of 掛ける."""
    if word.word.role == Role.FORMAL_NOUN:
        return True
    return len(word.lemma) >= _SHORTEST_KANA_WORD and _has_no_rival(word.lemma, word.word.key)


@lru_cache(maxsize=1 << 12)
def _has_no_rival(reading: str, key: int) -> bool:
    words = [word for word in system_dictionary().words_read(reading) if word.role != Role.NAME]
    in_kanji = [word for word in words if not _KANA.fullmatch(word.spelling)]
    own = min((word.cost for word in in_kanji if word.key == key), default=None)
    return own is None or all(w.key == key or w.cost > own + _RIVAL_MARGIN for w in in_kanji)
