"""Commits feed the same counts as documents. Their words are kept in pages of the history."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from kkc.dictionary.entry import BOUNDARY, Flag, place, text_of
from kkc.profile.author.grams import ROW_SIZE, rows_of, tally_of
from kkc.profile.author.tally import KEY, QUARTERS, Tally
from kkc.profile.lessons import LONGEST_PHRASE, Commit
from kkc.profile.records import LIFETIME_DAYS
from kkc.profile.store_index import Index
from kkc.profile.store_log import unpack
from kkc.profile.store_snapshot import Readable

TAG = "a"
"""Alone: the last page's number. With a number: that page, a list of commits."""
MOST_PAGES = 400
_COMMITS_PER_PAGE = 12
# In quarters of a use. A result that was merely accepted may be kkc's own mistake.
_ACCEPTED, _LEFT_ALONE, _CHOSEN = 3, 4, 5

Pages = Mapping[str, bytes]


def counted(commit: Commit, store: Readable) -> dict[str, Any]:
    """The changes to the history that count a commit's words."""
    words = [word for segment in commit.segments for word in segment]
    if len(commit.reading) > LONGEST_PHRASE or any(word.flags & Flag.DATE for word in words):
        return {}
    shown = {(start, end, word.spelling) for start, end, word in place(commit.first_words)}
    usual = _LEFT_ALONE if commit.corrected else _ACCEPTED
    weights = [usual if (a, b, word.spelling) in shown else _CHOSEN for a, b, word in place(words)]
    rows = rows_of([commit.context[-1] if commit.context else BOUNDARY, *words]).tobytes()
    entry = [commit.today, commit.reading, text_of(words), rows, bytes([0, *weights])]
    number = store.get(TAG) or 0
    page = store.get(_key(number)) or []
    if len(page) < _COMMITS_PER_PAGE:
        return {_key(number): [*page, entry]}
    return {TAG: number + 1, _key(number + 1): [entry], _key(number + 1 - MOST_PAGES): None}


def uncounted(store: Readable, reading: str, text: str | None) -> dict[str, Any]:
    """The changes that erase each commit that holds a reading, or one text of it."""
    changes = {}
    for key, page in ((key, unpack(data)) for key, data in pages_of(store).items()):
        kept = [each for each in page if not (reading in each[1] and (text or "") in each[2])]
        if len(kept) < len(page):
            changes[key] = kept or None
    return changes


def pages_of(store: Readable) -> dict[str, bytes]:
    """Still packed, so that they can be compared quickly."""
    contents = store.contents
    keys = contents.recent_keys
    first, after = (bisect_left(keys, edge) for edge in (TAG + "0", TAG + ":"))
    pages = {**_indexed(contents.index), **{key: contents.recent[key] for key in keys[first:after]}}
    return {key: data for key, data in pages.items() if data}


# The first key after each commit asks for the pages, and an index seldom changes.
@lru_cache(maxsize=1)
def _indexed(index: Index | None) -> dict[str, bytes]:
    return dict(index.items(TAG + "0")) if index else {}


def tally_of_pages(pages: Iterable[bytes], today: int) -> Tally:
    live: Sequence[Any] = [
        commit for page in pages for commit in unpack(page) if today - commit[0] <= LIFETIME_DAYS
    ]
    if not live:
        return Tally()
    rows = np.frombuffer(b"".join([commit[3] for commit in live]), KEY).reshape(-1, ROW_SIZE)
    quarters = np.frombuffer(b"".join([commit[4] for commit in live]), np.uint8)
    return tally_of(rows, quarters / QUARTERS)


def _key(number: int) -> str:
    return f"{TAG}{number:08}"
