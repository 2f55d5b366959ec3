"""Works out which offer the user took: from its command, or else from the document's changes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

from kkc.editors.lsp.documents import Document, Place
from kkc.editors.lsp.offers import Offer
from kkc.errors import KkcError

MOST_LISTS = 16


@dataclass
class _Watch:
    """The line on which a completion list was offered."""

    number: int
    offers: Sequence[Offer]
    document: Document
    line: int
    before: str
    typed: str
    after: str
    standing: Offer | None = None
    """It is in the document, but editors also put an item there while it is only highlighted."""

    def kept(self) -> Offer | None:
        """Follow a change. Returns the offer that the user has typed on from, if any."""
        lines = self.document.lines
        line = lines[self.line] if self.line < len(lines) else ""
        rest = line[len(self.before) :] if line.startswith(self.before) else ""
        # An offer that begins with the typed kana may well have been typed out.
        found = [o for o in self.offers if rest.startswith(o.text) and not self._extends_run(o)]
        offer = max(found, key=lambda each: len(each.text), default=None)
        earlier, self.standing = self.standing, None
        if offer and rest == offer.text + self.after:
            self.standing = offer
            return None
        if rest.startswith(self.typed):
            return None
        return offer or (earlier if earlier and rest.startswith(earlier.converted) else None)

    def _extends_run(self, offer: Offer) -> bool:
        return offer.text.startswith(self.typed)


class Acceptance:
    """Each list teaches at most once, however many signs of its acceptance come."""

    def __init__(self, learn: Callable[[Offer], None]) -> None:
        self._learn = learn
        self._numbers = count(1)
        self._lists: dict[int, Sequence[Offer]] = {}
        self._learned: set[int] = set()
        self._watches: list[_Watch] = []

    def register(self, offers: Sequence[Offer]) -> int:
        """Returns the number by which commands name the list."""
        number = next(self._numbers)
        self._lists[number] = offers
        self._lists.pop(number - MOST_LISTS, None)
        self._learned.discard(number - MOST_LISTS)
        return number

    def watch(self, number: int, document: Document, start: Place, end: Place) -> None:
        line = document.lines[start.line]
        parts = line[: start.column], line[start.column : end.column], line[end.column :]
        standing = [watch for watch in self._watches if watch.standing][-1:]
        self._watches = [
            *standing,
            _Watch(number, self._lists[number], document, start.line, *parts),
        ]

    def accept(self, number: int, index: int) -> None:
        if not 0 <= index < len(self._lists.get(number, ())):
            raise KkcError("that item is no longer on offer")
        offer = self._lists[number][index]
        self._take(number, offer)
        # A code action's edit can look like an item of the last completion.
        self._watches = [w for w in self._watches if all(o.text != offer.text for o in w.offers)]

    def before_change(self, document: Document, line: int) -> None:
        """Whoever edits another line has left the menu."""
        for watch in self._watches:
            if watch.standing and (watch.document is not document or watch.line != line):
                self._take(watch.number, watch.standing)

    def after_change(self, document: Document) -> None:
        for watch in self._watches:
            if watch.document is document and (offer := watch.kept()):
                self._take(watch.number, offer)

    def settle(self) -> None:
        """What stands in a document that is saved or closed was accepted."""
        for watch in self._watches:
            if watch.standing:
                self._take(watch.number, watch.standing)

    def _take(self, number: int, offer: Offer) -> None:
        self._watches = [watch for watch in self._watches if watch.number != number]
        if number not in self._learned:
            if number in self._lists:
                self._learned.add(number)
            self._learn(offer)
