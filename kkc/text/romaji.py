"""Romaji to kana, as input methods read it."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from kkc.text.kana import Reading

# Capitals mark Latin text (PC, Python), and 3.14 or 1,000 holds no Japanese punctuation.
_VERBATIM = re.compile(r"[A-Z]{2,}|[A-Z][a-z]*|[0-9]+(?:[-.,/][0-9]+)*")


class RomajiRule(NamedTuple):
    """What a key sequence gives: tt gives っ, and carries t over to the next syllable."""

    kana: str
    carry: str = ""


@cache
def default_rules() -> Mapping[str, RomajiRule]:
    """The rules of romaji.tsv, by key sequence."""
    lines = Path(__file__).with_name("romaji.tsv").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return MappingProxyType({keys: RomajiRule(*rest) for keys, *rest in rows})


def romaji_to_kana(text: str) -> str:
    """Convert by longest match. Whatever no rule matches is left as it is."""
    return read_romaji(text).text


def read_romaji(text: str) -> Reading:
    """The kana, and where the keys of each one start. kya belongs to き, and no key to ゃ."""
    rules = default_rules()
    pattern = _key_pattern()
    pieces = []
    offsets = [0]
    position = 0
    while position < len(text):
        if keys := pattern.match(text, position):
            kana, carry = rules[keys[0]]
            pieces.append(kana)
            position = keys.end() - len(carry)  # A default rule carries over its own last keys.
            offsets += [position] * len(kana)
        else:
            verbatim = _VERBATIM.match(text, position)
            pieces.append(verbatim[0] if verbatim else text[position])
            offsets += range(position + 1, position + len(pieces[-1]) + 1)
            position += len(pieces[-1])
    return Reading("".join(pieces), offsets)


@cache
def _key_pattern() -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, sorted(default_rules(), key=len, reverse=True))))
