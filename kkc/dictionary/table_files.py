"""The small TSV tables that ship in tables/."""

from pathlib import Path

from kkc.errors import KkcError

TABLES = Path(__file__).with_name("tables")


def table_lines(name: str, folder: Path = TABLES) -> list[str]:
    """A table's lines, without its header, comments and blank lines."""
    try:
        text = (folder / name).read_text(encoding="utf-8")
    except (OSError, UnicodeDecodeError) as error:
        raise KkcError(f"cannot read the table {name}; reinstall kkc ({error})") from None
    return [line for line in text.split("\n") if line and line[0] != "#"][1:]
