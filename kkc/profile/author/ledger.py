"""Adds commits to the documents' counts, doing as little again after each commit as it can."""

from types import MappingProxyType
from typing import NamedTuple

from kkc.profile.author.author import Author
from kkc.profile.author.commits import Pages, tally_of_pages
from kkc.profile.author.sources import NO_SUMMARY, Summary
from kkc.profile.author.tally import Tally

_MOST_RECENT_PAGES = 8


class Ledger(NamedTuple):
    """A large tally that seldom changes, and a small one of the latest commits."""

    summary: Summary = NO_SUMMARY
    today: int = 0
    settled_pages: Pages = MappingProxyType({})
    settled: Tally = NO_SUMMARY.tally
    author: Author | None = None

    def updated(self, summary: Summary, pages: Pages, today: int) -> "Ledger":
        is_current = summary is self.summary and today == self.today
        old, settled = (self.settled_pages, self.settled) if is_current else ({}, summary.tally)
        kept = {key: data for key, data in old.items() if pages.get(key) == data}
        recent = sorted(pages.keys() - kept.keys())
        gone = [data for key, data in old.items() if key not in kept]
        change = tally_of_pages(gone, today).negated()
        if gone or len(recent) > _MOST_RECENT_PAGES:
            closed, recent = {key: pages[key] for key in recent[:-1]}, recent[-1:]
            kept |= closed
            settled = settled.plus(change.plus(tally_of_pages(closed.values(), today)))
        latest = tally_of_pages([pages[key] for key in recent], today)
        tallies = [tally for tally in (settled, latest) if len(tally.keys)]
        author = Author(tallies, summary) if tallies else None
        return Ledger(summary, today, kept, settled, author)
