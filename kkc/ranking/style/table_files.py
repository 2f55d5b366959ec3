"""The style's tables, in tables/."""

from pathlib import Path

from kkc.dictionary.table_files import table_lines

TABLES = Path(__file__).with_name("tables")


def rows_of(name: str) -> list[str]:
    return table_lines(f"{name}.tsv", TABLES)
