"""A few words of English for a conversion candidate, quickly enough for every key press."""

import re
import unicodedata
from collections.abc import Sequence

from kkc.analysis.glossary.bilingual import Entry, look_up
from kkc.text.kana import to_hiragana
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

MAX_GLOSS_LENGTH = 40
MAX_TEXT_LENGTH = 24

_MEANINGLESS = ("particle", "symbol", "full-stop", "comma", "bracket", "space")
_POLITE_PREFIXES = ("お", "ご", "御")
# The stems of these change their sound: 来る, 来た, 来ない.
_IRREGULAR_VERBS = ("来る", "くる", "する")
_STEM_AND_KANA = re.compile("(.*[^ぁ-ゖ])([ぁ-ゖ]+)")
_VERB_ENDINGS = {
    "う": "わいうえおっ",
    "く": "かきくけこい",
    "ぐ": "がぎぐげごい",
    "す": "さしすせそ",
    "つ": "たちつてとっ",
    "ぶ": "ばびぶべぼん",
    "む": "まみむめもん",
    "る": "らりるれろっ",
}


def short_gloss(text: str, reading: str) -> str:
    """The meaning of a segment, apart from its inflection and particles; "" if it is unknown."""
    if len(text) > MAX_TEXT_LENGTH:
        return ""
    text, reading = unicodedata.normalize("NFKC", text), to_hiragana(reading)
    entries = _entries(text, reading) or _entries_by_stem(text, reading)
    if len(entries) == 1:
        return _fitted(_leading_glosses(entries[0]))
    if entries:
        return _fitted([" + ".join(entry.senses[0].glosses[0] for entry in entries)])
    return short_gloss(text[1:], reading[1:]) if text.startswith(_POLITE_PREFIXES) else ""


def _entries(text: str, reading: str) -> list[Entry]:
    words = split_words(text)
    entries: list[Entry] = []
    while words:
        word, width = words[0], 1
        if not _is_grammar(word, follows_entry=bool(entries)):
            entry, width = _longest_entry(words, reading, is_first=word.start == 0)
            if entry is None or (entry.spelling in _POLITE_PREFIXES and words[1:]):
                return []  # Half of a compound's meaning would mislead.
            entries.append(entry)
        words = words[width:]
    return entries


def _entries_by_stem(text: str, reading: str) -> list[Entry]:
    """For a verb that is written like another (行った, おこなった) or is not listed (泳げる)."""
    found = _STEM_AND_KANA.fullmatch(text)
    if not found or not reading.endswith(found[2]):
        return []
    sound = reading.removesuffix(found[2])
    endings = (ending for ending, forms in _VERB_ENDINGS.items() if found[2][0] in forms)
    return [
        entry
        for ending in endings
        for entry in look_up(found[1] + ending)
        if sound + ending in entry.readings
    ][:1]


def _is_grammar(word: Morpheme, follows_entry: bool) -> bool:
    return word.word_class.endswith(_MEANINGLESS) or (follows_entry and _is_kana(word.text))


def _is_kana(text: str) -> bool:
    return all("ぁ" <= character <= "ゖ" for character in text)


def _longest_entry(
    words: Sequence[Morpheme], reading: str, is_first: bool
) -> tuple[Entry | None, int]:
    """The entry that covers the most leading words, and how many it covers."""
    for width in range(len(words), 0, -1):
        last = words[width - 1]
        stem = "".join(word.text for word in words[: width - 1])
        for ending in dict.fromkeys((last.lemma, last.text, last.standard)):
            # The last kana of 聞く is not in the reading of 聞いた.
            cut = ending != last.text and _is_kana(ending[-1])
            for entry in look_up(stem + ending):
                sounds = (sound[: len(sound) - cut] for sound in entry.readings)
                if entry.spelling in _IRREGULAR_VERBS or any(
                    reading.startswith(sound) if is_first else sound in reading for sound in sounds
                ):
                    return entry, width
    return None, 1


def _leading_glosses(entry: Entry) -> list[str]:
    """Each sense's first gloss comes before any second one: homophones differ in their range."""
    glosses = [sense.glosses[0] for sense in entry.senses[:2]] + list(entry.senses[0].glosses[1:])
    return list(dict.fromkeys(glosses))


def _fitted(glosses: Sequence[str]) -> str:
    text = glosses[0]
    if len(text) > MAX_GLOSS_LENGTH:
        return text[:MAX_GLOSS_LENGTH].rsplit(" ", 1)[0][: MAX_GLOSS_LENGTH - 1].rstrip(" +,") + "…"
    for gloss in glosses[1:]:
        if len(longer := f"{text}; {gloss}") <= MAX_GLOSS_LENGTH:
            text = longer
    return text
