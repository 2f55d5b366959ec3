"""The readings of runs of words: known for the dictionary's words, and guessed for others."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice

from kkc.dictionary.system import Names, system_dictionary
from kkc.dictionary.word_class import Role
from kkc.text.kana import to_hiragana
from kkc.writing.cutting import Found
from kkc.written.morpheme import Morpheme, class_names
from kkc.written.preferred_readings import prefer_readings

_KANA = re.compile("[ぁ-ゖァ-ヶー]+")
# One syllable, as a Sino-Japanese reading is, and perhaps a second that only closes it.
_ON_READING = re.compile(".[ゃゅょ]?[いうんくきつち]?")
_MOST_COMPOUNDS = 2000


def reading_of(words: Sequence[Found]) -> str:
    """Empty if a word has none."""
    morphemes = list(map(_morpheme, words))
    prefer_readings(morphemes)
    reading = "".join(morpheme.reading for morpheme in morphemes)
    return reading if _KANA.fullmatch(reading) else ""


def guessed_reading(words: Sequence[Found]) -> str:
    """A kanji that stands alone is read as it most often is in compounds, except in a name."""
    is_name = words[0][1].role == Role.NAME and words[-1][1].role == Role.NAME
    parts: list[str] = []
    for entry, word in words:
        if word.spelling == "々" and parts:
            parts.append("".join(_ON_READING.findall(parts[-1])[-1:]))
        else:
            borrowed = word.width == 1 and not is_name and _in_compounds(word.spelling)
            parts.append(borrowed or reading_of([(entry, word)]))
    return "".join(parts) if all(parts) else ""


@lru_cache(maxsize=1 << 14)
def _morpheme(found: Found) -> Morpheme:
    entry, word = found
    text = word.spelling
    names = system_dictionary().names(entry) if entry >= 0 else Names(text, text, text)
    if _KANA.fullmatch(text):
        names = names._replace(reading=to_hiragana(text))
    return Morpheme(text, 0, 0, *names, class_names()[word.right], word)


@lru_cache(maxsize=1024)
def _in_compounds(kanji: str) -> str:
    dictionary, votes = system_dictionary(), Counter[str]()
    for spelling in islice(dictionary.spellings.iterkeys(kanji), _MOST_COMPOUNDS):
        if len(spelling) == 2 and not _KANA.fullmatch(spelling[1]):
            for entry in dictionary.entries_spelled(spelling):
                syllables = _ON_READING.findall(reading := dictionary.names(entry).reading)
                if len(syllables) == 2 and "っ" not in reading:
                    votes[syllables[0]] += 1
    return votes.most_common(1)[0][0] if votes else ""
