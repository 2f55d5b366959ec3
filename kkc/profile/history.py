"""What a converter has learned from commits."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import nsmallest
from typing import Any

from kkc.dictionary.system import SystemDictionary
from kkc.errors import KkcError
from kkc.profile import records
from kkc.profile.as_typed import Verdict
from kkc.profile.author.commits import counted, uncounted
from kkc.profile.author.writing_file import WritingFile
from kkc.profile.lessons import Commit, Lessons
from kkc.profile.records import Record, live
from kkc.profile.store import Store
from kkc.text.kana import normalize_reading

MOST_RECORDS = 150_000
"""Beyond this, the tenth that was used longest ago is dropped."""
_KINDS = {
    records.PHRASE: "phrase",
    records.CLAUSE: "phrase",
    records.WORD: "word",
    records.FORM: "word",
    records.SETTLED: "word",
    records.SPELLING: "spelling",
    records.NUMBER_STYLE: "spelling",
    records.AS_TYPED: "as-typed",
}


@dataclass(frozen=True)
class LearnedItem:
    kind: str
    """phrase, word, spelling or as-typed."""
    reading: str
    text: str
    last_used: datetime.date


class History:
    """Reached as `converter.history`."""

    def __init__(self, store: Store, writing: WritingFile) -> None:
        self._store, self._writing = store, writing

    def list(self) -> "list[LearnedItem]":
        """Everything learned, latest first."""
        self._store.refresh()
        today = datetime.date.today().toordinal()
        found = [
            (key[0], record)
            for key, record in _records(self._store)
            if live(record, today) and key[0] != records.CLAUSE  # Its phrase is listed.
        ]
        found.sort(key=lambda pair: (-pair[1].day, -pair[1].tick, pair[0], pair[1].reading))
        items: dict[tuple[str, str, str], LearnedItem] = {}
        for tag, (day, _, reading, text, data) in found:
            for spelling in [form[0] for form in data] if tag == records.FORM else [text]:
                name = _KINDS[tag], reading, spelling
                items.setdefault(name, LearnedItem(*name, datetime.date.fromordinal(day)))
        return [*items.values()]

    def forget(self, reading: str, text: str | None = None) -> int:
        """Erase what was learned for a reading, or for one text of it, and count the items.

        Learned phrases that hold it go too, or they would bring it back.
        """
        reading = normalize_reading(reading).text
        if text is not None and not isinstance(text, str):
            raise KkcError(f"a text must be a string, not {type(text).__name__}")
        items: set[tuple[str, str, str]] = set()

        def change() -> dict[str, Any]:
            changes, lemmas = {}, set()
            everything = [*_records(self._store)]
            for key, record in everything:
                if record.reading == reading and key[0] == records.FORM:
                    gone = [form for form in record.data if text in (None, form[0])]
                    kept = [form for form in record.data if form not in gone]
                    if gone:
                        changes[key] = [*record[:3], kept[0][0], kept] if kept else None
                    lemmas |= {f"{records.WORD}{records.unpack_word(form).lemma}" for form in gone}
                    items.update(("word", reading, form[0]) for form in gone)
                elif record.reading == reading and text in (None, record.text):
                    changes[key] = None
                    items.add((_KINDS[key[0]], reading, record.text))
            words = {spelling for kind, _, spelling in items if kind != "phrase"}
            for key, record in everything:
                holds = _KINDS[key[0]] == "phrase" and reading in record.reading
                if key in lemmas or (holds and any(word in record.text for word in words)):
                    changes[key] = None
                    if key[0] != records.CLAUSE:
                        items.add((_KINDS[key[0]], record.reading, record.text))
            phrases = {spelling for kind, _, spelling in items if kind == "phrase"}
            for key, record in everything:
                if key[0] == records.CLAUSE and any(record.text in each for each in phrases):
                    changes[key] = None
            changes |= uncounted(self._store, reading, text)
            return {**changes, records.UNDO: None} if changes else {}

        self._store.update(change, erase=True)
        return len(items) + self._writing.forget_terms(reading, text)

    def undo(self) -> bool:
        """Take back the profile's last commit. False if there is none to take back."""
        self._store.refresh()
        return take_back(self._store.get(records.UNDO), self._store)

    def clear(self) -> None:
        """Erase everything learned, from documents too. User words stay."""
        self._writing.clear()
        self._store.update(lambda: dict.fromkeys(key for key, _ in self._store.items()), erase=True)


def learn(
    commit: Commit | None,
    store: Store,
    dictionary: SystemDictionary,
    verdict: Verdict | None = None,
) -> object:
    """Kana that was never converted teaches only its verdict."""
    today = commit.today if commit else datetime.date.today().toordinal()

    def change() -> dict[str, Any]:
        changes = Lessons(commit, store, dictionary).changes if commit else {}
        changes |= counted(commit, store) if commit else {}
        changes |= verdict.changes(store, today) if verdict else {}
        before = {key: store.get(key) for key in changes}
        return {**_evicted(store, len(changes)), **changes, records.UNDO: before}

    store.update(change)
    return store.get(records.UNDO)


def take_back(lesson: object, store: Store) -> bool:
    """Undo what `learn` returned, unless another commit has followed it."""
    undone = []

    def change() -> dict[str, Any]:
        if (before := store.get(records.UNDO)) is None or before != lesson:
            return {}
        undone.append(True)
        return {**before, records.UNDO: None}

    store.update(change)
    return bool(undone)


def _evicted(store: Store, coming: int) -> dict[str, None]:
    excess = len(store) + coming - MOST_RECORDS
    if excess <= 0:
        return {}
    ages = ((record.day, record.tick, key) for key, record in _records(store))
    return dict.fromkeys(key for _, _, key in nsmallest(excess + MOST_RECORDS // 10, ages))


def _records(store: Store) -> Iterator[tuple[str, Record]]:
    return ((key, Record._make(value)) for key, value in store.items() if key[0] in _KINDS)
