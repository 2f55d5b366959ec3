"""What is likely to follow a commit: the rest of a phrase that it began."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from kkc.candidates.option import Candidate
from kkc.candidates.predictions.sieve import Sieve
from kkc.candidates.predictions.source import Prediction
from kkc.candidates.predictions.table import completion_table
from kkc.profile.personal import Personal

_SHORTEST_BEGUN, _SHORTEST_OWN_BEGUN, _SHORTEST_REST = 2, 3, 2
"""In kana. The user's texts are not cut into words, so 会 would seem to begin 会議."""
_LOOKED_AT = 200
_MOST_WRITTEN = 3


def following(segments: Sequence[tuple[str, str]], personal: Personal) -> Iterator[Prediction]:
    """`segments` has the readings and texts of the last ones committed. Longer matches lead."""
    sieve = Sieve(personal)
    for first in range(len(segments)):
        reading, text = map("".join, zip(*segments[first:], strict=True))
        for whole, whole_text, tag in _begun(reading, text, personal):
            candidate = Candidate(whole_text[len(text) :], (tag,) if tag else ())
            rest = Prediction(whole[len(reading) :], candidate, origin=(whole, whole_text))
            is_long = len(rest.reading) >= _SHORTEST_REST and rest.candidate.text
            if is_long and sieve.allows(whole, whole_text) and sieve.passes(rest):
                yield rest


def _begun(reading: str, text: str, personal: Personal) -> Iterator[tuple[str, str, str]]:
    """The readings, texts and tags of the phrases that start so."""
    if len(reading) >= _SHORTEST_OWN_BEGUN:
        committed = personal.recall.completions(reading) if personal.recall else ()
        learned = [(each.reading, each.text) for each in committed]
        added = personal.words_starting(reading, _LOOKED_AT, bulk=False)
        written = (
            personal.author.phrases.commonest(reading, _MOST_WRITTEN) if personal.author else []
        )
        for pairs, tag in ((learned, "learned"), (added, "user-word"), (written, "learned")):
            yield from ((*pair, tag) for pair in pairs if pair[1].startswith(text))
    if len(reading) >= _SHORTEST_BEGUN:
        table = completion_table()
        rows = table.commonest(reading, (), _LOOKED_AT)
        for row in rows[table.costs(rows).argsort(kind="stable")].tolist():
            if text in accumulate((found := table[row]).words):
                yield found.reading, found.text, "idiom" * found.is_idiom
