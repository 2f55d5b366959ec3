"""Readings as English text spells Japanese names: Hepburn, with long vowels unmarked."""

import re

import jaconv

_KANA = re.compile("[ぁ-ゖー]+")
_LONG_VOWEL = re.compile("(?<=o)[ou]|(?<=u)u|[^a-z]")


def romanised(reading: str) -> str:
    """きょうと gives kyoto. Latin text stands for itself, and anything else gives ""."""
    if reading.isascii():
        return reading
    if not _KANA.fullmatch(reading):
        return ""
    latin: str = jaconv.kana2alphabet(reading)
    return _LONG_VOWEL.sub("", latin.replace("cch", "tch").replace("xtsu", ""))
