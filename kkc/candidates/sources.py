"""A segment's candidates, from a list of sources. They go by `Standing`, then in its order."""

from collections.abc import Sequence

from kkc.candidates.arithmetic import arithmetic
from kkc.candidates.characters import emoji, single_kanji, symbols
from kkc.candidates.code_points import code_points
from kkc.candidates.dates import dates
from kkc.candidates.descriptions import described_kanji
from kkc.candidates.digit_dates import digit_dates
from kkc.candidates.emoticons import emoticons
from kkc.candidates.eras import eras
from kkc.candidates.half_width import half_width
from kkc.candidates.latin import latin_spellings
from kkc.candidates.letters import initialisms
from kkc.candidates.misreadings import misread_words
from kkc.candidates.numbers import other_numbers
from kkc.candidates.option import Option
from kkc.candidates.own_latin import own_latin_words
from kkc.candidates.paging import in_order
from kkc.candidates.postcodes import postcodes
from kkc.candidates.roman_numerals import roman_numerals
from kkc.candidates.scripts import hiragana, katakana, other_widths
from kkc.candidates.short_names import short_names
from kkc.candidates.source import CandidateSource, Subject
from kkc.candidates.times import times
from kkc.candidates.words import words
from kkc.lattice.suppression import Suppression

SOURCES: Sequence[CandidateSource] = (
    arithmetic,
    postcodes,
    code_points,
    short_names,
    dates,
    times,
    eras,
    digit_dates,
    described_kanji,
    words,
    misread_words,
    initialisms,
    own_latin_words,
    latin_spellings,
    other_numbers,
    roman_numerals,
    hiragana,
    katakana,
    other_widths,
    symbols,
    emoji,
    emoticons,
    half_width,
    single_kanji,
)


def list_options(subject: Subject, suppression: Suppression) -> list[Option]:
    present = subject.words[0]
    options = [option for source in SOURCES for option in source(subject)]
    if suppression.stretches:
        options = [o for o in options if o.text == subject.reading or suppression.allows(o.words)]
    return in_order(present, options)
