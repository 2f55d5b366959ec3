"""Okurigana and living variant kanji, word by word: 取扱った → 取り扱った, 附属 → 付属."""

from collections.abc import Iterator
from functools import cache

from kkc.analysis.spellings.sentence import NAMES, Edit, is_kanji, kanji_of, table_rows, words_of
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import NOMINALS, PREDICATES, Role
from kkc.written.morpheme import Morpheme

INFLECTED = PREDICATES | {Role.SUBSIDIARY}
_AROUND_A_NAME = ("surname", "person-suffix")


def variant_edits(sentence: str) -> Iterator[Edit]:
    if not _may_hold_a_variant(sentence):
        return
    words = words_of(sentence)
    for before, word, after in zip([None, *words], words, [*words[1:], None], strict=False):
        if word.word_class in NAMES or (standard := _standard_spelling(word)) == word.text:
            continue
        if kanji_of(standard) != kanji_of(word.text):
            if not any(other and other.word_class in _AROUND_A_NAME for other in (before, after)):
                yield Edit(word.start, word.end, standard, "kanji")
        elif not _is_bare_in_a_compound(sentence, word, before) and not _may_be_a_verb(
            word, standard, before, after
        ):
            yield Edit(word.start, word.end, standard, "okurigana")


def _standard_spelling(word: Morpheme) -> str:
    inflects = word.word.role in INFLECTED
    if (standard := _standards().get((word.lemma, inflects))) is None:
        return word.text
    if not inflects:
        return standard if word.text == word.lemma else word.text
    stem = word.lemma[:-1]
    return standard[:-1] + word.text[len(stem) :] if word.text.startswith(stem) else word.text


def _is_bare_in_a_compound(sentence: str, word: Morpheme, before: Morpheme | None) -> bool:
    """Compounds are rightly written without okurigana: 取扱説明書, 年間売上."""
    if kanji_of(word.text) != word.text:
        return False
    follows_noun = before and before.word.role in NOMINALS and is_kanji(sentence, word.start - 1)
    return bool(follows_noun) or is_kanji(sentence, word.end)


def _may_be_a_verb(
    word: Morpheme, standard: str, before: Morpheme | None, after: Morpheme | None
) -> bool:
    """Only a noun may lose its last kana, and the cut can err: 申請を受け付け、, お話しする."""
    if word.text[-1] == standard[-1] or not is_kanji(standard, len(standard) - 1):
        return False
    following = after.word.role if after else None
    follows_object = before is not None and before.word.role == Role.CASE_PARTICLE
    is_subject = following in (Role.CASE_PARTICLE, Role.FOCUS_PARTICLE, Role.GENITIVE)
    return following in INFLECTED or (follows_object and not is_subject)


def _may_hold_a_variant(sentence: str) -> bool:
    """Most sentences hold none, and need not be cut into words."""
    openings = _openings()
    return any(
        sentence.startswith(stems, at)
        for at in range(len(sentence))
        if (stems := openings.get(sentence[at : at + 2]))
    )


@cache
def _standards() -> dict[tuple[str, bool], str]:
    rows = table_rows("words")
    return {(variant, inflects == "yes"): standard for variant, standard, inflects in rows}


@cache
def _openings() -> dict[str, tuple[str, ...]]:
    """What each variant's forms start with, by its first two characters."""
    openings: dict[str, tuple[str, ...]] = {}
    for variant, inflects in _standards():
        stem = variant[:-1] if inflects else variant
        for form in [stem] if len(stem) > 1 else _short_forms(variant):
            openings[form[:2]] = (*openings.get(form[:2], ()), form)
    return openings


def _short_forms(lemma: str) -> list[str]:
    """The forms of a verb or an adjective whose stem is one kanji: 終ら, 終り, 終っ."""
    dictionary = system_dictionary()
    forms = (lemma[0] + chr(kana) for kana in range(ord("あ"), ord("ん") + 1))
    return [
        form
        for form in forms
        if any(dictionary.names(entry).lemma == lemma for entry in dictionary.entries_spelled(form))
    ]
