"""From keys to what they were meant as.

The kana model proposes changes. Those at one place are rivals, and a conversion judges them.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import log
from typing import NamedTuple

from kkc.converter import Converter, engine_of
from kkc.dictionary.entry import Array
from kkc.ime.repairs.english import english
from kkc.ime.repairs.interpretation import Interpretation, typed_units
from kkc.ime.repairs.judge import Judge
from kkc.ime.repairs.kana_model import kana_model
from kkc.ime.repairs.key_reader import key_reader
from kkc.ime.repairs.latin import latin_changes, latin_lines
from kkc.ime.repairs.latin_spans import Line
from kkc.ime.repairs.prose import follows_in_english, with_latin_marks
from kkc.ime.repairs.protection import is_protected
from kkc.ime.repairs.slips import slip_changes
from kkc.ime.repairs.units import Change, Taken, Unit, Units, framed, keys_in
from kkc.ime.repairs.weights import Latin, Verdict
from kkc.request import Request
from kkc.text.kana import normalize_reading
from kkc.text.romaji import Cell, Kind, text_of
from kkc.text.romaji_table import RomajiTable

_MOST_RIVALS = 3
_RIVALS_REACH = 2
"""Changes with no more units than this between them would mend the same oddness."""


class Wanted(NamedTuple):
    slips: bool = True
    english: bool = True
    after: str = ""
    """The Latin words before the keys, if only a space stands between."""


def interpret(
    cells: Sequence[Cell], table: RomajiTable, converter: Converter, context: str, wanted: Wanted
) -> Interpretation:
    """`cells` hold no key that still waits for more."""
    has_capitals = any(cell.kind is Kind.LATIN for cell in cells)
    is_wanted = wanted.english or (wanted.slips and not has_capitals)
    if is_wanted and normalize_reading(text := text_of(cells)).text == text:
        interpreter = _Interpreter(table, converter, context, wanted)
        if lines := interpreter.lines(typed_units(cells, interpreter.reader), has_capitals):
            return Interpretation.of(lines, interpreter.reader)
    return Interpretation.plain(cells, table)


class _Interpreter:
    def __init__(
        self, table: RomajiTable, converter: Converter, context: str, wanted: Wanted
    ) -> None:
        self.reader = key_reader(table)
        self._converter, self._context, self._wanted = converter, context, wanted
        self._others: list[Units] = []

    def lines(self, typed: Units, has_capitals: bool) -> list[Units]:
        """Without repairs, the best, then the less sure. Empty where there is nothing to say."""
        keys, after = keys_in(typed), self._wanted.after
        if self._wanted.english and follows_in_english(keys, after):
            word = (Unit(keys, keys, Taken.LATIN),)
            return [word if has_capitals else typed, word]
        if has_capitals:
            typed = self._cut_at_capitals(typed)
        if not typed:
            return []
        best = self._improved(typed, latin=self._wanted.english and not has_capitals)
        # One repair can hide another, as a stray letter hides what stands beside it.
        if best != typed:
            best = self._improved(best, latin=False)
        elif not (has_capitals or self._others):
            return []
        return [with_latin_marks(line, after) for line in (typed, best, *self._others)]

    @cached_property
    def _request(self) -> Request:
        return engine_of(self._converter).request("", self._context)

    @cached_property
    def _judge(self) -> Judge:
        return Judge(self._request)

    def _line(self, units: Units, surprises: Array) -> Line:
        line = Line(units, surprises, self.reader, self._wanted.after)
        if line.capitals or line.is_broken(0, len(line.keys)):
            costs = self._request.costs
            line.own_words = costs.personal.vouched_for(line.keys, costs.dictionary)
        return line

    def _cut_at_capitals(self, typed: Units) -> Units:
        """A capital is surely Latin. The question is where its word ends."""
        surprises = kana_model().surprises(framed(typed))
        cuts = latin_lines(self._line(typed, surprises), typed)
        close = [cut for cut in cuts if _lead(cuts[0], cut) < Verdict.CLOSE_CUT][:_MOST_RIVALS]
        if len(close) > 1:
            close = [cut for _, cut in self._ranked(typed, close)]
        self._others += [cut.applied(typed) for cut in close[1:]]
        return close[0].applied(typed) if close else ()

    def _improved(self, units: Units, latin: bool) -> Units:
        """With the sure changes made. The less sure ones are kept as other lines."""
        surprises = kana_model().surprises(framed(units))
        changes = latin_changes(self._line(units, surprises), units) if latin else []
        if self._wanted.slips and not _is_an_english_word(units):
            changes += slip_changes(units, surprises, self.reader)
        least_promise = Verdict.PROMISING + _for_length(units)
        changes = [c for c in changes if _promise(c) + _allowance(c, units) > least_promise]
        made = []
        for rivals in _by_place(sorted(changes, key=_promise, reverse=True)):
            ranked = self._ranked(units, rivals)
            gain, best = ranked[0]
            bar = _bar(units) - _allowance(best, units)
            is_sure = gain >= bar
            if is_sure and not is_protected(best, units, self._request):
                made.append(ranked.pop(0)[1])
            least = max(gain, bar) - Verdict.OFFERED_WITHIN
            self._others += [change.applied(units) for own, change in ranked if own >= least]
        for change in sorted(made, key=lambda change: -change.start):
            units = change.applied(units)
        return units

    def _ranked(self, units: Units, rivals: Sequence[Change]) -> list[tuple[float, Change]]:
        """Gains and changes, the best first. The kana model's word is enough for a clear case."""
        is_clear = len(rivals) == 1 and _promise(rivals[0]) >= Verdict.CLEAR
        gains = [] if is_clear else self._judge.gains(units, rivals, _bar(units))
        pairs = zip(gains or map(_promise, rivals), rivals, strict=False)
        return sorted(pairs, key=lambda pair: -pair[0])


def _promise(change: Change) -> float:
    """Its gain, as far as the kana model can tell."""
    return (1 if change.is_latin else Verdict.KANA_ALONE) * change.kana_gain - change.penalty


def _is_an_english_word(units: Units) -> bool:
    """Whoever types data has not dropped a t of datta."""
    word = english().word(keys_in(units))
    return word is not None and word.cost < Latin.NO_SLIP


def _lead(first: Change, second: Change) -> float:
    return _promise(first) - _promise(second)


def _bar(units: Units) -> float:
    return Verdict.SURE + _for_length(units)


def _for_length(units: Units) -> float:
    """A long line has more places at which a repair can gain by chance."""
    return Verdict.LENGTH * log(max(1, len(units) / Verdict.PHRASE_LENGTH))


def _allowance(change: Change, units: Units) -> float:
    is_broken = any(unit.is_broken for unit in units[change.start : change.end])
    return Verdict.BROKEN if is_broken else 0.0


def _by_place(changes: Sequence[Change]) -> Iterator[list[Change]]:
    """Each most promising change with its best rivals. No two groups overlap."""
    while changes:
        first = changes[0]
        near = [change for change in changes if _competes(change, first)]
        rivals = [change for change in near if _lead(first, change) < Verdict.BEHIND][:_MOST_RIVALS]
        yield rivals
        start, end = min(change.start for change in rivals), max(change.end for change in rivals)
        changes = [c for c in changes if c not in near and _gap(c, start, end) >= 0]


def _competes(change: Change, first: Change) -> bool:
    """Two Latin words may well stand side by side."""
    return _gap(change, first.start, first.end) <= (-1 if change.is_latin else _RIVALS_REACH)


def _gap(change: Change, start: int, end: int) -> int:
    return max(change.start - end, start - change.end)
