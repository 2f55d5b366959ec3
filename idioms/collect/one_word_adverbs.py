"""Candidate adverbs with their と, に, の or する: あたふたと, あくせくする."""

import re
from collections.abc import Iterable, Iterator

import jaconv

from idioms.collect.jmdict import Entry
from idioms.collect.one_word_candidate import Candidate, Kind
from idioms.collect.one_word_lists import read_set
from idioms.collect.one_word_phrases import MIN_READING_LENGTH, forms_of, is_current
from idioms.collect.splitting import sudachi

# The JMdict tag that licenses each ending.
_ENDINGS = {"と": "adv-to", "する": "vs", "に": "adj-na", "の": "adj-no"}
# かさかさ, ゆっくり and ぼんやり. Shorter shapes also occur inside other words.
_MIMETIC = re.compile(r"([ぁ-ゖー]{2,4})\1|[ぁ-ゖ][ゃゅょ]?[っん][ぁ-ゖ][ゃゅょ]?り")
_STUTTER = re.compile(r"(.[ゃゅょー]?っ?)\1\1")
# Without a dictionary's word for the ending, the corpus must show it this often.
MIN_LINES_UNLICENSED = {"と": 3, "する": 2, "に": 8, "の": 3}
# 呆然, 堂々 and どきり reach する only through と.
_TAKES_TO_SURU = re.compile("[一-鿿]{2}$|々$|^[ぁ-ゖ]{2,3}[りん]$")
MIN_LINES_TO_SURU = 2


def jmdict_adverbs(entries: Iterable[Entry]) -> Iterator[Candidate]:
    for entry in entries:
        senses = [sense for sense in entry.senses if is_current(sense)]
        pos = {tag for sense in senses for tag in sense.pos}
        is_mimetic = any("on-mim" in sense.misc for sense in senses)
        if "exp" in pos or not (is_mimetic or "adv-to" in pos or "adv" in pos):
            continue
        reading, spellings = forms_of(entry)
        if not spellings:
            continue
        is_mimetic = is_mimetic or bool(_MIMETIC.fullmatch(reading) and entry.usually_kana)
        if is_mimetic and entry.usually_kana:
            spellings = tuple(dict.fromkeys([reading, jaconv.hira2kata(reading), *spellings]))
        if _has_own_to(spellings[0], reading) and "adv-to" not in pos:
            yield from _with_own_to(spellings, reading, "vs" in pos)
        elif is_mimetic or "adv-to" in pos:
            for ending, tag in _ENDINGS.items():
                if tag in pos:
                    # Mimetic words are mostly spoken, so a written corpus need not show them.
                    lines = 0 if is_mimetic and ending in ("と", "する") else 1
                    yield from _joined(spellings, reading, ending, "jmdict", lines)
                elif _MIMETIC.fullmatch(reading):
                    lines = MIN_LINES_UNLICENSED[ending]
                    yield from _joined(spellings, reading, ending, "corpus", lines)
            if "vs" not in pos and _TAKES_TO_SURU.search(spellings[0]):
                yield from _joined(spellings, reading, "とする", "corpus", MIN_LINES_TO_SURU)
        elif reading.endswith("に") and spellings[0].endswith("に"):
            yield from _joined(spellings, reading, "", "jmdict", 1)


def sudachi_adverbs() -> Iterator[Candidate]:
    """Mimetic words from SudachiDict, with the endings that the corpus shows."""
    readings = {
        word.surface()
        for word in sudachi().entries()
        if word.part_of_speech()[0] == "副詞"
        and jaconv.kata2hira(word.normalized_form()) == word.surface()
    }
    for reading in sorted(readings):
        spellings = (reading, jaconv.hira2kata(reading))
        if reading + "と" in read_set("accepted"):
            yield from _joined(spellings, reading, "と", "sudachi", 1)
        if _MIMETIC.fullmatch(reading) and not _STUTTER.search(reading):
            for ending, lines in MIN_LINES_UNLICENSED.items():
                yield from _joined(spellings, reading, ending, "sudachi", lines)


def _has_own_to(spelling: str, reading: str) -> bool:
    """Not so in 月ごと, nor in べとべと, which takes another と."""
    return spelling.endswith("と") and not reading.endswith(("ごと", "こと", reading[:2]))


def _with_own_to(spellings: tuple[str, ...], reading: str, takes_suru: bool) -> Iterator[Candidate]:
    """JMdict lists ほっと with its と, which stays in hiragana: ホッと."""
    spellings = tuple(re.sub("ト$", "と", spelling) for spelling in spellings)
    yield from _joined(spellings, reading, "", "jmdict", 1)
    if takes_suru:
        yield from _joined(spellings, reading, "する", "jmdict", 1)


def _joined(
    spellings: tuple[str, ...], reading: str, ending: str, source: str, min_lines: int
) -> Iterator[Candidate]:
    if len(reading) > 2 and len(reading + ending) >= MIN_READING_LENGTH:
        joined = tuple(dict.fromkeys(spelling + ending for spelling in spellings))
        inflects = "verb" if ending.endswith("する") else None
        yield Candidate(Kind.ADVERB, joined, reading + ending, inflects, source, min_lines)
