"""The TSV tables beside this file."""

from functools import cache
from pathlib import Path

from kkc.dictionary.table_files import table_lines

TABLES = Path(__file__).with_name("tables")


def table_rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in table_lines(name, TABLES)]


@cache
def listed_tags() -> dict[str, list[str]]:
    """The lists of word_lists.tsv that hold each word."""
    tags: dict[str, list[str]] = {}
    for tag, words in table_rows("word_lists.tsv"):
        for word in words.split():
            tags.setdefault(word, []).append(tag)
    return tags
