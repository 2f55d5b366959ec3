"""A text in standard spellings, with the way back to the original."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate
from typing import NamedTuple

from kkc.analysis.spellings.keeping import kept_positions, texts_to_keep
from kkc.analysis.spellings.loanwords import loanword_edits
from kkc.analysis.spellings.numerals import numeral_edits, wide_digit_edits
from kkc.analysis.spellings.old_kanji import old_kanji_edits
from kkc.analysis.spellings.prose import split_lines, verbatim_positions, with_sentences
from kkc.analysis.spellings.repeat_marks import repeat_mark_edits
from kkc.analysis.spellings.sentence import Edit, words_of
from kkc.analysis.spellings.variants import variant_edits
from kkc.errors import KkcError, require_integer
from kkc.ranking.style.style import Style
from kkc.written.house_style import style_changes

Stages = Sequence[Sequence[Callable[[str], Iterator[Edit]]]]

# Characters go first, because they hide words.
_CHARACTER_STAGES: Stages = [[wide_digit_edits], [repeat_mark_edits], [old_kanji_edits]]
_READABILITY_STAGES: Stages = [*_CHARACTER_STAGES, [numeral_edits, loanword_edits]]
_ALL_STAGES: Stages = [*_CHARACTER_STAGES, [numeral_edits, loanword_edits, variant_edits]]
_MOST_ROUNDS = 12


@dataclass(frozen=True)
class Change:
    """`original`, at `start` to `end` in code points of the original text, became `text`."""

    start: int
    end: int
    original: str
    text: str
    kind: str
    """kanji, v-sound, long-vowel, repeat-mark, okurigana, numeral, or a house style's setting."""


@dataclass(frozen=True)
class Normalization:
    text: str
    changes: tuple[Change, ...]
    """In order, and never overlapping."""

    def original_offset(self, position: int) -> int:
        """Where a position of `text` lies in the original. Inside a change, that is its start."""
        if not 0 <= require_integer(position, "a position") <= len(self.text):
            raise KkcError(f"position {position} is outside a text of {len(self.text)} characters")
        index = bisect_right(self._starts, position) - 1
        if index < 0:
            return position
        change = self.changes[index]
        past = position - self._starts[index] - len(change.text)
        return change.start if past < 0 else change.end + past

    @cached_property
    def _starts(self) -> list[int]:
        """Where each change starts in `text`."""
        growths = accumulate((len(c.text) - len(c.original) for c in self.changes), initial=0)
        return [change.start + grown for change, grown in zip(self.changes, growths, strict=False)]


class _Origin(NamedTuple):
    """Where a character came from, and the kind of the first edit that touched it."""

    start: int
    end: int
    kind: str = ""


def normalize(text: str, *, keep: Iterable[str] = (), style: Style | None = None) -> Normalization:
    """Any text in standard spellings. Normalizing the result changes nothing."""
    texts = texts_to_keep(keep)
    changes: list[Change] = []
    offset = 0
    for line, sentences in with_sentences(split_lines(text)):
        changes += _line_changes(sentences, kept_positions(line, texts), offset, style)
        offset += len(line)
    return _with_changes(text, changes)


def normalize_lines(
    lines: Iterable[str], *, keep: Iterable[str] = (), style: Style | None = None
) -> Iterator[Normalization]:
    """The lines of one document, each as soon as it is read, with offsets into that line."""
    texts = texts_to_keep(keep)
    for line, sentences in with_sentences(lines):
        changes = _line_changes(sentences, kept_positions(line, texts), 0, style)
        yield _with_changes(line, list(changes))


def made_readable(sentence: str) -> Normalization:
    """Without the spellings that no block holds: 學校, こゝろ, データー, 二千五百円."""
    return _with_changes(sentence, _sentence_changes(sentence, 0, set(), _READABILITY_STAGES))


def style_edits(sentence: str, style: Style) -> Iterator[Edit]:
    """Outside code, addresses and set phrases."""
    if sentence.isascii():
        return
    verbatim = verbatim_positions(sentence)
    for word, spelling, setting in style_changes(sentence, words_of(sentence), style):
        if verbatim.isdisjoint(range(word.start, word.end)):
            yield Edit(word.start, word.end, spelling, setting)


def is_between_changes(result: Normalization, position: int) -> bool:
    """Whether a position of the result's text is inside no change."""
    index = bisect_right(result._starts, position) - 1
    return index < 0 or not 0 < position - result._starts[index] < len(result.changes[index].text)


def _line_changes(
    sentences: Iterable[re.Match[str]], kept: Set[int], shift: int, style: Style | None
) -> Iterator[Change]:
    passes = _passes(style)
    for found in sentences:
        start, end = found.span()
        own = {at - start for at in kept & set(range(start, end))} if kept else kept
        yield from _sentence_changes(found[0], shift + start, own, *passes)


def _passes(style: Style | None) -> list[Stages]:
    """The style has the last word. A bare 三十五 must not become digits, which would stay."""
    if not style:
        return [_ALL_STAGES]
    unwanted = [numeral_edits] if style.numerals == "kanji" else []
    standard = [[rule for rule in rules if rule not in unwanted] for rules in _ALL_STAGES]
    return [standard, [[partial(style_edits, style=style)]]]


def _with_changes(original: str, changes: list[Change]) -> Normalization:
    pieces, position = [], 0
    for change in changes:
        pieces += [original[position : change.start], change.text]
        position = change.end
    return Normalization("".join(pieces) + original[position:], tuple(changes))


def _sentence_changes(sentence: str, shift: int, kept: Set[int], *passes: Stages) -> list[Change]:
    """Edit until no rule applies, since one edit can uncover another (賣上 → 売上 → 売り上げ).

    A sentence that never settles is left as it is. Either way a second run changes nothing.
    """
    text = sentence
    origins: list[_Origin] = []
    for stages in passes:
        for _round in range(_MOST_ROUNDS):
            moved = {at for at, origin in enumerate(origins) if origin.start in kept}
            if not (edits := _next_edits(text, moved or kept, stages)):
                break
            origins = origins or [_Origin(at, at + 1) for at in range(len(sentence))]
            text, origins = _edited(text, origins, edits)
        else:
            return []
    return list(_changes(sentence, text, origins, shift))


def _next_edits(sentence: str, kept: Set[int], stages: Stages) -> list[Edit]:
    """Those of the first stage that has any."""
    if sentence.isascii():
        return []
    verbatim = verbatim_positions(sentence).union(kept)
    for rules in stages:
        edits: list[Edit] = []
        for edit in sorted(edit for rule in rules for edit in rule(sentence)):
            is_free = not edits or edits[-1].end <= edit.start
            if is_free and verbatim.isdisjoint(range(edit.start, edit.end)):
                edits.append(edit)
        if edits:
            return edits
    return []


def _edited(text: str, origins: list[_Origin], edits: list[Edit]) -> tuple[str, list[_Origin]]:
    pieces, moved, position = [], [], 0
    for start, end, new, kind in edits:
        first_kind = next((origin.kind for origin in origins[start:end] if origin.kind), kind)
        pieces += [text[position:start], new]
        moved += origins[position:start]
        moved += [_Origin(origins[start].start, origins[end - 1].end, first_kind)] * len(new)
        position = end
    return "".join(pieces) + text[position:], moved + origins[position:]


def _changes(original: str, text: str, origins: list[_Origin], shift: int) -> Iterator[Change]:
    """One change for each run of edited characters whose origins overlap."""
    first = 0
    for after, origin in enumerate(origins, 1):
        if after < len(origins) and origins[after].start < origin.end:
            continue
        start, _, kind = origins[first]
        old, new = original[start : origin.end], text[first:after]
        if old != new:
            yield Change(shift + start, shift + origin.end, old, new, kind)
        first = after
