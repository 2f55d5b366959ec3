"""A pruned lattice as single words, with every pair and triple of words that can be in a row."""

from collections.abc import Sequence

import numpy as np

from kkc.dictionary.arrays import spread
from kkc.dictionary.entry import BOUNDARY, Array, Column, Flag, KeyColumn, Word
from kkc.dictionary.system import SystemDictionary
from kkc.search.lattice import Lattice
from kkc.search.pruning import Pruned

_INHERITED = Flag.EXPRESSION | Flag.ADDED | Flag.SPOTTED
_NOT_INHERITED = ~(Flag.EXPRESSION | Flag.ADDED)
# After an entry's own columns.
_TOKEN, _KEY, _LEMMA, _START, _DISCOUNT, _SOURCE, _NODE, _SIZE = range(
    Column.COUNT, Column.COUNT + 8
)
_ALWAYS_JOINS = -(1 << 41)


class Graph:
    """Nodes are ordered by start, joints by their first node, and triples by their first joint.

    The words of the context come first, at negative positions, and a boundary last. The words of
    a phrase join only each other, so that its discount holds for the whole of it or not at all.
    """

    def __init__(
        self, pruned: Pruned, context: Sequence[Word], dictionary: SystemDictionary
    ) -> None:
        lattice = pruned.lattice
        self.reading = lattice.reading
        self._dictionary = dictionary
        self._words: list[Word] = []
        blocks = self._stored_rows(lattice), self._made_rows(lattice, context)
        rows = np.concatenate(blocks)
        starts, inner = rows[:, _START], rows[:, Column.FLAGS] & Flag.INNER > 0
        private = np.arange(len(rows)) + len(self.reading) + 2
        entrances = np.where(inner, private, starts)
        exits = starts + rows[:, Column.LENGTH]
        np.copyto(exits[:-1], private[1:], where=inner[1:])

        order = starts.argsort(kind="stable")
        columns = rows[order].T.copy()
        self.lefts, self.rights, self.costs, self.flags = columns[:4]
        self.reading_costs, self.lengths, self.widths, self.roles = columns[4 : Column.COUNT]
        self.tokens, self.keys, self.lemmas = columns[_TOKEN:_START].view(np.uint64)
        self.starts, self.discounts = columns[_START], columns[_DISCOUNT]
        self.ends = self.starts + self.lengths
        self.phrase_lengths = np.append(lattice.table[:, Column.LENGTH], 0)[columns[_NODE]]
        self._columns = columns
        self._join(entrances[order], exits[order], pruned)

    def _join(self, entrances: Array, exits: Array, pruned: Pruned) -> None:
        by_entrance = entrances.argsort(kind="stable")
        entrances = entrances[by_entrance]
        firsts = entrances.searchsorted(exits)
        before, places = spread(firsts, entrances.searchsorted(exits, "right") - firsts)
        after, table = by_entrance[places], self._dictionary.connections
        connections = table.reshape(-1).take((self.rights * len(table))[before] + self.lefts[after])
        nodes = self._columns[_NODE]
        arrivals = np.append(pruned.arrivals, _ALWAYS_JOINS)[nodes]
        departures = np.append(pruned.departures, _ALWAYS_JOINS)[nodes]
        departures[self.flags & Flag.INNER > 0] = _ALWAYS_JOINS
        kept = (arrivals[before] + connections + departures[after] <= 0).nonzero()[0]
        self.before, self.after, self.connections = before[kept], after[kept], connections[kept]
        counts = np.bincount(self.before, minlength=len(nodes))
        first_joints = counts.cumsum() - counts
        self.first, self.second = spread(first_joints[self.after], counts[self.after])

    def _stored_rows(self, lattice: Lattice) -> Array:
        dictionary, stored = self._dictionary, (lattice.entries >= 0).nonzero()[0]
        entries, wholes = lattice.entries[stored], lattice.table[stored]
        phrases = dictionary.phrases[dictionary.keys[entries, KeyColumn.PHRASE]]
        counts = phrases[:, 1]
        owners, places = spread(phrases[:, 0], counts)
        parts = dictionary.parts[places]
        words = np.where(places > 0, parts[:, 0], entries[owners])
        rows = np.zeros((len(words), _SIZE), np.intp)
        rows[:, : Column.COUNT] = dictionary.entries.take(words, axis=0)
        rows[:, _TOKEN:_START] = dictionary.keys.take(words, axis=0)[:, : KeyColumn.SPELLING]
        rows[:, _START] = lattice.starts[stored][owners] + parts[:, 1]
        rows[:, _SOURCE] = words
        rows[:, _NODE] = stored[owners]
        inherited = wholes[owners, Column.FLAGS] & _INHERITED
        rows[:, Column.FLAGS] = rows[:, Column.FLAGS] & _NOT_INHERITED | parts[:, 2] | inherited
        ends = counts.cumsum()
        rows[ends - counts, Column.LEFT] = wholes[:, Column.LEFT]
        rows[ends - counts, _DISCOUNT] = phrases[:, 2]
        rows[ends - 1, Column.RIGHT] = wholes[:, Column.RIGHT]
        return rows

    def _made_rows(self, lattice: Lattice, context: Sequence[Word]) -> Array:
        rows = []

        def add(word: Word, start: int, discount: int = 0, node: int = -1) -> None:
            self._words.append(word)
            rows.append((*word[:_START], start, discount, -len(self._words), node))

        for start, word in enumerate((BOUNDARY, BOUNDARY, *context), -2 - len(context)):
            add(word._replace(length=1) if word.length != 1 else word, start)
        for node in (lattice.entries < 0).nonzero()[0].tolist():
            start, words, discount = lattice.chain(node, self._dictionary)
            for word in words:
                add(word, start, discount, node)
                start, discount = start + word.length, 0
        add(BOUNDARY, len(self.reading))
        return np.array(rows, np.intp)

    def spelling(self, node: int) -> str:
        source: int = self._columns.item(_SOURCE, node)
        if source >= 0:
            return self._dictionary.spelling(source)
        return self._words[-1 - source].spelling

    def words(self, nodes: Sequence[int]) -> list[Word]:
        rows = self._columns[:_START, nodes].T.tolist()
        return [Word._make((*row, self.spelling(n))) for row, n in zip(rows, nodes, strict=True)]
