"""The dictionary the other way round: by a piece of a spelling, and by an English gloss."""

from pathlib import Path

from kkc.analysis.glossary.bilingual import all_spellings, look_up
from kkc.analysis.glossary.storage import new_database, open_database

# Only entries up to this rank, which some frequency list holds, are found from English.
MAX_COMMON_RANK = 2
# Beyond this rank a spelling is an entry's second, an outdated one or a bare kanji.
MAX_USUAL_RANK = 4

_SPELLINGS = "spellings.txt"


def build_dictionary_index(folder: Path) -> None:
    usual = {pair for pair in all_spellings() if pair[1] <= MAX_USUAL_RANK}
    ordered = sorted(usual, key=lambda pair: (pair[1], len(pair[0]), pair[0]))
    spellings = dict.fromkeys(spelling for spelling, _ in ordered)
    (folder / _SPELLINGS).write_text("\n".join(["", *spellings, ""]), encoding="utf-8")
    rows = (
        (gloss.lower().removeprefix("to "), entry.rank + place, spelling)
        for spelling, rank in ordered
        if rank <= MAX_COMMON_RANK
        for entry in look_up(spelling)
        if entry.rank <= MAX_COMMON_RANK
        for place, gloss in enumerate(entry.senses[0].glosses)
    )
    with new_database(folder) as database:
        database.execute(
            "CREATE TABLE glosses (gloss, rank, spelling, PRIMARY KEY (gloss, rank, spelling)) "
            "WITHOUT ROWID"
        )
        database.executemany("INSERT OR IGNORE INTO glosses VALUES (?, ?, ?)", rows)


class DictionaryIndex:
    def __init__(self, folder: Path) -> None:
        self._spellings = (folder / _SPELLINGS).read_text(encoding="utf-8")
        self._database = open_database(folder)

    def spellings_with(self, piece: str, limit: int) -> list[str]:
        """Longer spellings that hold the piece, the common and the short ones first."""
        text = self._spellings
        found: list[str] = []
        end = 0
        while len(found) < limit and (at := text.find(piece, end)) >= 0:
            end = text.index("\n", at)
            if (spelling := text[text.rindex("\n", 0, at) + 1 : end]) != piece:
                found.append(spelling)
        return found

    def spellings_for(self, gloss: str, limit: int) -> list[str]:
        """The common words whose first sense has this gloss."""
        query = "SELECT spelling FROM glosses WHERE gloss = ? ORDER BY rank LIMIT ?"
        key = gloss.lower().removeprefix("to ")
        return [row[0] for row in self._database.execute(query, (key, limit))]

    def close(self) -> None:
        self._database.close()
