"""Everything that is not yet committed, and how it looks."""

import re
from dataclasses import dataclass, replace

from kkc.candidates.predictions.source import Prediction
from kkc.conversion import Conversion
from kkc.ime.composer import Composer
from kkc.ime.selection import Selection
from kkc.ime.view import Piece, State, View
from kkc.text.romaji import keys_of

_LATIN_START = re.compile("(?![.,:;!?)][^A-Za-z/]*$)[!-~]")


@dataclass(frozen=True)
class Draft:
    composer: Composer
    selection: Selection | None = None
    predictions: tuple[Prediction, ...] = ()
    """With no reading, these would follow the last commit."""
    predicted: int | None = None
    """The index of the prediction that is highlighted."""
    live: Conversion | None = None
    """Live conversion of the composer's settled text."""
    shows_kana: bool = False
    """Live conversion is cancelled for this reading."""
    original: str = ""
    """The text being reconverted, which cancelling gives back."""
    proposal: Selection | None = None
    """What Space made of the keys, if that is not what was typed."""
    after: str = ""
    """The Latin words before the reading, if Space was pressed between."""
    shows_keys: bool = False
    """The keys are the next of those words, and are shown in place of their kana."""

    def gap_before(self, text: str) -> str:
        """Japanese follows a Latin word closely, but not a label such as fix: or Re:."""
        return " " if self.after and (self.after[-1] == ":" or _LATIN_START.match(text)) else ""

    @property
    def state(self) -> State:
        if self.selection:
            return "converting"
        if self.predicted is not None:
            return "predicting"
        return "composing" if self.composer.cells else "idle"

    @property
    def window(self) -> tuple[int, int] | None:
        """The highlighted index and the number of candidates, if a window has the keys."""
        if self.predicted is not None:
            return self.predicted, len(self.predictions)
        if self.selection and self.selection.window:
            return self.selection.window.highlighted, len(self.selection.listed.candidates)
        return None

    def has_the_kana_of(self, old: "Draft") -> bool:
        """A consonant leaves the kana as they were, and with them the answers."""
        return old.state == "composing" and old.composer.settled_text == self.composer.settled_text

    def highlighting(self, index: int) -> "Draft":
        if self.selection:
            return replace(self, selection=self.selection.highlighting(index))
        return replace(self, predicted=index)

    def view(self, page_size: int) -> View:
        pieces = self._pieces()
        cursor = self._cursor(pieces)
        # A first key that waits for more is no Latin word yet.
        is_begun = pieces and (self.composer.settled_text or self.selection or self.shows_keys)
        if is_begun and (gap := self.gap_before(pieces[0].text)):
            pieces = (replace(pieces[0], text=gap + pieces[0].text), *pieces[1:])
            cursor += len(gap)
        view = View(state=self.state, pieces=pieces, cursor=cursor)
        candidates = tuple(prediction.candidate for prediction in self.predictions)
        if self.selection:
            view = replace(view, conversion=self.selection.conversion)
            candidates = self.selection.listed.candidates if self.window else ()
        elif self.predicted is None:
            shown = candidates[:page_size]
            return replace(view, conversion=self.live, candidates=shown, candidate_count=len(shown))
        if not self.window:
            return view
        index, count = self.window
        start = index - index % page_size
        page = candidates[start : start + page_size]
        return replace(
            view,
            candidates=page,
            highlighted=index - start,
            page_start=start,
            candidate_count=count,
        )

    def _pieces(self) -> tuple[Piece, ...]:
        if self.selection:
            return _selected(self.selection)
        if self.shows_keys:
            return (Piece(text=keys_of(self.composer.cells), reading=self.composer.text),)
        if self.predicted is not None:
            reading, candidate, _ = self.predictions[self.predicted]
            return (Piece(text=candidate.text, reading=reading, focused=True),)
        text = self.composer.text
        converted = _segments(self.live) if self.live else ()
        if self.live:
            text = text[len(self.composer.settled_text) :]
        return (*converted, Piece(text=text, reading=text)) if text else converted

    def _cursor(self, pieces: tuple[Piece, ...]) -> int:
        if self.state == "composing" and not (self.live or self.shows_keys):
            return self.composer.cursor
        shown = pieces[: self.selection.focus + 1] if self.selection else pieces
        return sum(len(piece.text) for piece in shown)


def _segments(conversion: Conversion) -> tuple[Piece, ...]:
    return tuple(Piece(text=each.text, reading=each.reading) for each in conversion.segments)


def _selected(selection: Selection) -> tuple[Piece, ...]:
    mended = selection.meant.mended
    return tuple(
        Piece(
            text=segment.text,
            reading=segment.reading,
            focused=index == selection.focus,
            repaired=bool(mended) and any(each.touches(*selection.spans[index]) for each in mended),
        )
        for index, segment in enumerate(selection.conversion.segments)
    )
