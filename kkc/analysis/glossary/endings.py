"""The endings and particles that make a term more than a noun: section 4.2 of Miyazaki et al."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kkc.analysis.glossary.bilingual import ADJECTIVE, ADVERB, NOUN, VERB
from kkc.analysis.glossary.joins import particles
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

# What an ending, or else its lemma, makes of a noun.
_NOUN_ENDINGS = {
    **dict.fromkeys(("する", "できる", "出来る"), VERB),
    **dict.fromkeys(("だ", "です", "の"), ADJECTIVE),
    "に": ADVERB,
}
_INFLECTED = {"verb": VERB, "adjective": ADJECTIVE}
_AUXILIARIES = frozenset(
    {
        "auxiliary",
        "conjunctive-particle",
        "verbal-suffix",
        "subsidiary-verb",
        "subsidiary-adjective",
    }
)
_E_TO_U = str.maketrans("えけげせてねべめれ", "うくぐすつぬぶむる")
_HIRAGANA = re.compile("(?:出来)?[ぁ-ゖ]+")


class Stem(NamedTuple):
    text: str
    """Without an ending such as する, or with its last word as a dictionary lists it."""
    kind: str = NOUN
    endings: tuple[str, ...] = ()


class Bunsetsu(NamedTuple):
    """A compound from `start` to `end`, and what the kana after it make of it."""

    start: int
    end: int
    kind: str
    mark: str
    """A particle, て for a predicate that goes on to another, or "" for a modifier."""


def stem_of(text: str) -> Stem:
    """故障検出しました gives 故障検出, and 激しく gives 激しい."""
    words = split_words(text)
    for index, word in enumerate(words):
        rest = words[index + 1 :]
        if rest and not _HIRAGANA.fullmatch(text, word.end):
            continue
        if any(other.word_class == "noun" for other in rest):
            continue
        if index and _is_noun_ending(word) and _HIRAGANA.fullmatch(text, word.start):
            return Stem(text[: word.start], _kind_after_noun(word), (word.text, word.lemma))
        if _is_predicate(words, index) and len(rest) == len(_auxiliaries(rest)):
            return Stem(text[: word.start] + word.lemma, _kind_of(word, rest))
    return Stem(text)


def bunsetsu_of(words: Sequence[Morpheme], kind: str) -> Iterator[Bunsetsu]:
    """栄養豊富な食品 is two. The の and と of a noun are left to the compound's own tree."""
    first = index = 0
    while index < len(words):
        word, tail = words[index], _auxiliaries(words[index + 1 :])
        after = index + 1 + len(tail)
        if after == len(words):
            break
        start, last = words[first].start, words[after - 1]
        mark = "て" * (last.text in ("て", "で"))
        if index > first and word.word_class == "case-particle" and word.text in particles():
            yield Bunsetsu(start, word.start, NOUN, word.text)
        elif index > first and _is_noun_ending(word) and word.text != "の":
            yield Bunsetsu(start, word.start, _kind_after_noun(word), mark)
        elif _is_predicate(words, index):
            yield Bunsetsu(start, word.end, _kind_of(word, tail), mark)
        else:
            index += 1
            continue
        first = index = after
    yield Bunsetsu(words[first].start, words[-1].end, kind, "")


def without_potential(verb: str) -> str:
    """書き込める gives 書き込む."""
    return verb[:-2] + verb[-2:-1].translate(_E_TO_U) if verb.endswith("る") else verb


def _is_noun_ending(word: Morpheme) -> bool:
    return word.lemma in _NOUN_ENDINGS and not word.word_class.endswith("noun")


def _kind_after_noun(ending: Morpheme) -> str:
    return _NOUN_ENDINGS.get(ending.text) or _NOUN_ENDINGS[ending.lemma]


def _is_predicate(words: Sequence[Morpheme], index: int) -> bool:
    """A bare stem is a noun: 読み取り装置, 円高."""
    word = words[index]
    if word.word_class not in _INFLECTED:
        return False
    is_whole = word.text == word.lemma or _is_adverbial(word)
    return is_whole or bool(_auxiliaries(words[index + 1 :]))


def _is_adverbial(word: Morpheme) -> bool:
    return word.word_class == "adjective" and word.text.endswith("く")


def _kind_of(word: Morpheme, tail: Sequence[Morpheme]) -> str:
    return ADVERB if _is_adverbial(word) and not tail else _INFLECTED[word.word_class]


def _auxiliaries(words: Sequence[Morpheme]) -> Sequence[Morpheme]:
    """Those that the words begin with."""
    others = (index for index, word in enumerate(words) if word.word_class not in _AUXILIARIES)
    return words[: next(others, len(words))]
