"""kkc's table of Mozc's word classes."""

from pathlib import Path
from typing import NamedTuple

from kkc.dictionary.word_class import Role


class WordClass(NamedTuple):
    role: Role
    conjugation: str
    form: str


def _read_table() -> list[WordClass]:
    classes = {}
    table = Path(__file__).parent / "tables" / "word_classes.tsv"
    for line in table.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            role, conjugation, form, ranges = line.split("\t")
            for span in ranges.split():
                first, _, last = span.partition("-")
                for number in range(int(first), int(last or first) + 1):
                    classes[number] = WordClass(Role[role.upper()], conjugation, form)
    return [classes[number] for number in range(len(classes))]


WORD_CLASSES = _read_table()
ROLES = [word_class.role for word_class in WORD_CLASSES]
