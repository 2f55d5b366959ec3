"""The TSV format of the expression tables, described in idioms/README.md."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from kkc.errors import KkcError

COLUMNS = ("spelling", "reading", "inflects", "follows", "also", "source")
EMPTY = "-"
# What a functional expression attaches to, with a word in that form.
HOSTS = {
    "noun": "本",
    "plain": "書く",
    "stem": "書き",
    "te": "書い",
    "de": "読ん",
    "negative": "書か",
    "conditional": "書け",
    "volitional": "書こ",
    "start": "",
}
_READING = re.compile(r"[ぁ-ゖー]+(/[ぁ-ゖー]+)*")
_DECOMPOSED = re.compile(".[\u3099\u309a]")
_INFLECTS = re.compile(r"([1-9][0-9]?):(verb|adjective|auxiliary)")


@dataclass(frozen=True)
class ExpressionRow:
    """One expression. Spellings and the reading are split at apparent bunsetsu."""

    spelling: tuple[str, ...]
    reading: tuple[str, ...]
    inflects: str | None = None
    """How the last word of the last part inflects: verb, adjective or auxiliary."""
    follows: tuple[str, ...] = ()
    also: tuple[tuple[str, ...], ...] = ()
    source: str = ""

    def to_line(self) -> str:
        fields = (
            "/".join(self.spelling),
            "/".join(self.reading),
            f"{len(self.spelling)}:{self.inflects}" if self.inflects else "",
            ",".join(self.follows),
            ",".join("/".join(parts) for parts in self.also),
            self.source,
        )
        return "\t".join(field or EMPTY for field in fields)


def format_table(rows: Iterable[ExpressionRow]) -> str:
    return "\n".join(["\t".join(COLUMNS), *(row.to_line() for row in rows), ""])


def parse_table(text: str, name: str) -> Iterator[ExpressionRow]:
    """Read a table's rows, skipping its header, blank lines and # comments."""
    for number, line in enumerate(text.splitlines(), 1):
        # Only kana are composed: NFC would also change some old forms of kanji.
        line = _DECOMPOSED.sub(lambda kana: unicodedata.normalize("NFC", kana[0]), line)
        fields = [field.strip().strip('"') for field in line.split("\t")]
        if not any(fields) or fields[0].startswith("#") or fields[0].lower() == COLUMNS[0]:
            continue
        try:
            yield _parse_row(["" if field == EMPTY else field for field in fields])
        except ValueError as error:
            raise KkcError(f"{name}, line {number}: {error}") from None


def _parse_row(fields: list[str]) -> ExpressionRow:
    if len(fields) < 2 or any(fields[len(COLUMNS) :]):
        raise ValueError(f"expected the tab-separated columns {', '.join(COLUMNS)}")
    spelling, reading, inflects, follows, also, source = [*fields, "", "", "", ""][: len(COLUMNS)]
    if not _READING.fullmatch(reading):
        raise ValueError(f"the reading {reading!r} is not hiragana split by /")
    parts = tuple(reading.split("/"))
    spellings = [tuple(text.split("/")) for text in [spelling, *filter(None, also.split(","))]]
    for text in spellings:
        if len(text) != len(parts) or not all(text):
            raise ValueError(f"{'/'.join(text)!r} is not split like its reading {reading!r}")
    inflection = _INFLECTS.fullmatch(inflects)
    if inflects and (not inflection or int(inflection[1]) != len(parts)):
        raise ValueError(f"inflects must be {len(parts)}:verb, :adjective or :auxiliary, or -")
    hosts = tuple(filter(None, follows.split(",")))
    if unknown := set(hosts) - set(HOSTS):
        raise ValueError(f"follows must be among {', '.join(HOSTS)}, not {min(unknown)!r}")
    kind = inflection[2] if inflection else None
    return ExpressionRow(spellings[0], parts, kind, hosts, tuple(spellings[1:]), source)
