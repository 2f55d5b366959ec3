"""Symbols, emoji and single kanji by reading, each best first."""

from functools import cache

from kkc.dictionary.table_files import table_lines

_TO_NARROW_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")


def symbols(reading: str) -> tuple[str, ...]:
    """やじるし gives →, かっこ pairs such as 「」, and 1 in either width ①."""
    return _look_up("symbols.tsv", reading.translate(_TO_NARROW_DIGITS))


def emoji(reading: str) -> tuple[str, ...]:
    """Emoji with this name, then those with it as a keyword."""
    return _look_up("emoji.tsv", reading)


def single_kanji(reading: str) -> tuple[str, ...]:
    """Kanji with this on, kun or name reading. Both た and たべる give 食."""
    return _look_up("kanji.tsv", reading)


def _look_up(table: str, reading: str) -> tuple[str, ...]:
    return tuple(_rows(table).get(reading, "").split())


@cache
def _rows(table: str) -> dict[str, str]:
    # A row's characters are split only when it is looked up, which keeps loading quick.
    return dict(line.split("\t") for line in table_lines(table))
