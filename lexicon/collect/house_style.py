"""Writes two tables of the house style: the 常用漢字, and loanwords with an optional ー.

Usage: python -m lexicon.collect.house_style

Needs KANJIDIC2, JMdict and the compiled dictionary.
"""

import re
from collections.abc import Iterator

from idioms.collect import jmdict
from idioms.collect.jmdict_entry import Entry
from idioms.collect.kanjidic import read_kanji
from kkc.dictionary.entry import Column
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import COMMON_NOUNS
from kkc.ranking.style.table_files import TABLES

_CREDIT = "# Written by lexicon.collect.house_style from {} (EDRDG, CC BY-SA 4.0).\n"
_LAST_JOYO_GRADE = 8
# The official table allows these usual forms of 𠮟, 塡, 剝 and 頰.
_ALLOWED_FORMS = "叱填剥頬𠮟塡剝頰"
_KANJI_PER_ROW = 50
_MORA = re.compile("[^ャュョァィゥェォ]")
_FEWEST_MORAE = 3
# These are also other words, or take no ー as they stand. Model-chosen.
_LEFT_ALONE = "バリスタ ロブスタ アルバ ワンダ プラタ ジャージ ブルマ セクシィ セクスィ"
# -er, -or, -ar and -ure, but not after a vowel, as in エンジニア; and -y.
_ENDINGS = (
    (re.compile("[ァ-ヺー]+[カガサザタダナハバパマヤラワャァ]"), re.compile(r"(?:[eoa]r|ure)s?\b")),
    (re.compile("[ァ-ヺー]+[キギシジチニビピミリィ]"), re.compile(r"y\b")),
)


def joyo_kanji() -> str:
    graded = {kanji.text for kanji in read_kanji() if 0 < (kanji.grade or 0) <= _LAST_JOYO_GRADE}
    return "".join(sorted(graded | set(_ALLOWED_FORMS)))


def short_forms(entry: Entry) -> Iterator[str]:
    """Without the ー, where both forms are one entry of JMdict or both are in our dictionary."""
    forms = {reading.text for reading in entry.readings}
    glosses = [gloss.partition(" (")[0].split()[-1:] for gloss in entry.senses[0].glosses[:2]]
    english = " ".join(word for last in glosses for word in last)
    for short in {form.removesuffix("ー") for form in forms}:
        is_long_enough = len(_MORA.findall(short)) >= _FEWEST_MORAE
        is_english = any(kana.fullmatch(short) and end.search(english) for kana, end in _ENDINGS)
        keys = [_keys(short), _keys(short + "ー")]
        is_one_word = ({short, short + "ー"} <= forms and any(keys)) or keys[0] & keys[1]
        if is_long_enough and is_english and is_one_word and not entry.spellings:
            yield short


def _keys(spelling: str) -> set[int]:
    dictionary = system_dictionary()
    entries = dictionary.entries_spelled(spelling)
    nouns = (entry for entry in entries if dictionary.row(entry)[Column.ROLE] in COMMON_NOUNS)
    return {dictionary.chain(entry).words[-1].key for entry in nouns}


def main() -> None:
    kanji = joyo_kanji()
    rows = [kanji[at : at + _KANJI_PER_ROW] for at in range(0, len(kanji), _KANJI_PER_ROW)]
    found = {short for entry in jmdict.read_entries() for short in short_forms(entry)}
    words = sorted(found.difference(_LEFT_ALONE.split()))
    for name, source, lines in (
        ("joyo_kanji", "KANJIDIC2", ["kanji", *rows]),
        ("long_vowels", "JMdict", ["short form", *words]),
    ):
        text = _CREDIT.format(source) + "\n".join(lines) + "\n"
        (TABLES / f"{name}.tsv").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
