"""The table of completions, with the words and phrases of the user's writing as further rows."""

from collections.abc import Sequence

import numpy as np

from kkc.candidates.predictions.table import ROW, Completion, CompletionTable, completion_table
from kkc.dictionary.entry import Array
from kkc.profile.personal import Personal

_LEAST_WORDS = 5e3
"""Shares are taken as if the author had written this many words more."""
_PHRASE_COST = 2.5
"""Without it, 情報を取得 and 情報共有 would follow 情報, and push out other words."""
_SHARE_OF_SHORTLIST = 3


def table_for(personal: Personal) -> CompletionTable:
    has_phrases = personal.author and len(personal.author.phrases)
    return _WithAuthor(personal) if has_phrases else completion_table()


class _WithAuthor(CompletionTable):
    """The author's rows have negative numbers."""

    def __init__(self, personal: Personal) -> None:
        assert personal.author
        self._table, self._phrases = completion_table(), personal.author.phrases
        self._cost_of_one_use = np.log(personal.author.size + _LEAST_WORDS)
        self.class_costs, self.may_end = self._table.class_costs, self._table.may_end

    def with_rows(self, reading: str, starts: Sequence[int]) -> list[int]:
        usual, own = self._table.with_rows(reading, starts), self._phrases.starting_with
        return [start for start in starts if start in usual or own(reading[start:])]

    def commonest(self, typed: str, onward: Sequence[str], count: int) -> Array:
        spans = [self._phrases.starting_with(typed + kana) for kana in onward or [""]]
        usual = self._table.commonest(typed, onward, count)
        if not any(spans):
            return usual
        own = np.concatenate([np.arange(span.start, span.stop) for span in spans if span])
        own = own[self._phrases.rows["length"][own] > len(typed)]
        order = self._phrases.rows["uses"][own].argsort(kind="stable")
        return np.concatenate((usual, ~own[order[-count // _SHARE_OF_SHORTLIST :]]))

    def fields(self, rows: Array) -> Array:
        if not (size := np.count_nonzero(rows < 0)):
            return self._table.fields(rows)
        # They differ only in their first field, which the table keeps to itself.
        own = self._phrases.rows[~rows[-size:]].view(ROW)
        return np.concatenate((self._table.fields(rows[:-size]), own), dtype=ROW)

    def costs(self, rows: Array) -> Array:
        if not (size := np.count_nonzero(rows < 0)):
            return self._table.costs(rows)
        own = self._phrases.rows[~rows[-size:]]
        costs = self._cost_of_one_use - np.log(own["uses"]) + _PHRASE_COST * (own["words"] > 1)
        return np.concatenate((self._table.costs(rows[:-size]), costs))

    def __getitem__(self, row: int) -> Completion:
        if row >= 0:
            return self._table[row]
        reading, text = self._phrases[~row]
        return Completion(reading, [text])
