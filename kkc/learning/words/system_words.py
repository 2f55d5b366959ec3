"""Where a user's word is also in the system dictionary."""

from kkc.dictionary.entry import KeyColumn
from kkc.dictionary.system import SystemDictionary


def system_entries(reading: str, text: str, dictionary: SystemDictionary) -> list[int]:
    spelling, number = dictionary.spellings.get(text), dictionary.readings.get(reading)
    if spelling is None or number is None:
        return []
    first, last = dictionary.reading_starts[number : number + 2].tolist()
    spellings = dictionary.keys[first:last, KeyColumn.SPELLING].tolist()
    return [entry for entry, found in enumerate(spellings, first) if found == spelling]
