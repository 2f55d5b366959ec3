"""Expands the seed patterns in sources/functional_*.tsv into functional expressions.

A pattern is kana, with:
    /           a boundary between apparent bunsetsu
    (は|も|)    a choice; each branch gives an expression of its own
    <name>      a pattern named in functional_chains.tsv
    [対:たい]   spellings of one piece, the default first; the one in hiragana is its reading
    +v +a +x    the word before it, which is the last, inflects as a verb, adjective or auxiliary
A seed that follows `te` also gives its voiced twin, which follows `de`: ては, では.
A seed marked `keep` keeps its default spelling first, whatever the corpus prefers.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from kkc.dictionary.expression_table import HOSTS
from kkc.errors import KkcError

SOURCES = Path(__file__).parent / "sources"
INFLECTION_MARKS = {"+v": "verb", "+a": "adjective", "+x": "auxiliary"}
VOICED = {"て": "で", "た": "だ", "ち": "じ", "と": "ど"}
_NAME = re.compile(r"<([^<>]+)>")
_INNERMOST_CHOICE = re.compile(r"\(([^()]*)\)")
_PIECE = re.compile(r"\[([^\[\]]+)\]|([ぁ-ゖー/]+)")
_HIRAGANA = re.compile(r"[ぁ-ゖー/]+")


@dataclass(frozen=True)
class Seed:
    """An expression whose spelling is still to be chosen. Its texts keep their slashes."""

    reading: str
    spellings: tuple[str, ...]
    inflects: str | None
    follows: tuple[str, ...]
    source: str
    keeps_spelling: bool = False


def read_fields(path: Path) -> list[list[str]]:
    """The rows of a source table, without its comments and its header."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")][1:]


def read_seeds(lists: Iterable[str] = ("particles", "auxiliaries")) -> list[Seed]:
    chains = dict(read_fields(SOURCES / "functional_chains.tsv"))
    return [
        seed
        for name in lists
        for fields in read_fields(SOURCES / f"functional_{name}.tsv")
        for seed in seeds_of_row(fields, chains, "model-written")
    ]


def seeds_of_row(fields: list[str], chains: Mapping[str, str], source: str) -> Iterator[Seed]:
    pattern, hosts, keep = [*fields, "", ""][:3]
    follows = tuple(hosts.split(","))
    if not set(follows) <= set(HOSTS):
        raise KkcError(f"{pattern}: follows must be among {', '.join(HOSTS)}, not {hosts!r}")
    for text in expand_choices(substitute_names(pattern, chains)):
        inflects = INFLECTION_MARKS.get(text[-2:])
        reading, spellings = _spell(text[:-2] if inflects else text)
        seed = Seed(reading, spellings, inflects, follows, source, keeps_spelling=bool(keep))
        yield seed
        if "te" in follows:
            yield _voiced(seed)


def substitute_names(pattern: str, chains: Mapping[str, str], within: tuple[str, ...] = ()) -> str:
    def definition(match: re.Match[str]) -> str:
        name = match[1]
        if name not in chains:
            raise KkcError(f"{pattern}: no chain is named <{name}>")
        if name in within:
            raise KkcError(f"the chain <{name}> contains itself")
        return f"({substitute_names(chains[name], chains, (*within, name))})"

    return _NAME.sub(definition, pattern)


def expand_choices(pattern: str) -> list[str]:
    choice = _INNERMOST_CHOICE.search(pattern)
    if choice is None:
        return [pattern]
    before, after = pattern[: choice.start()], pattern[choice.end() :]
    branches = (expand_choices(before + branch + after) for branch in choice[1].split("|"))
    return list(dict.fromkeys(text for texts in branches for text in texts))


def _spell(text: str) -> tuple[str, tuple[str, ...]]:
    """The reading, and every spelling with the default first."""
    if stray := _PIECE.sub("", text):
        raise KkcError(f"{text}: unexpected {stray[0]!r}")
    pieces = [(bracketed or kana).split(":") for bracketed, kana in _PIECE.findall(text)]
    readings = [next(filter(_HIRAGANA.fullmatch, piece), "") for piece in pieces]
    reading = "".join(readings)
    if not all(readings) or not all(reading.split("/")):
        raise KkcError(f"{text}: a piece has no reading")
    return reading, tuple("".join(choice) for choice in product(*pieces))


def _voiced(seed: Seed) -> Seed:
    first = VOICED.get(seed.reading[0])
    if first is None:
        raise KkcError(f"{seed.reading}: what follows te starts with one of {''.join(VOICED)}")
    spellings = tuple(first + spelling[1:] for spelling in seed.spellings)
    return replace(seed, reading=first + seed.reading[1:], spellings=spellings, follows=("de",))
