"""Every noun phrase of the English corpus, by the five conditions of Shahzad et al."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kkc.analysis.glossary.english import ADJECTIVE, AND, DETERMINER, NOUN, PREPOSITION
from kkc.analysis.glossary.storage import Integers

# Articles are not counted.
MAX_WORDS = 6


class Stream(NamedTuple):
    """The corpus token by token, without articles. Word 0 ends a sentence and pads the end."""

    words: Integers
    tags: Integers
    after_article: NDArray[np.bool_]


class Phrases(NamedTuple):
    """Phrase `n` occurs at `places[firsts[n]:firsts[n + 1]]` of the stream."""

    places: Integers
    firsts: Integers
    lengths: Integers
    free_starts: Integers
    """How often no noun or adjective stands before it."""
    free_ends: Integers
    """How often no noun follows it."""


def find_phrases(stream: Stream) -> Phrases:
    groups = [_grouped(stream, places, runs, n) for n, places, runs in _occurrences(stream)]
    places, counts, *others = (np.concatenate(column) for column in zip(*groups, strict=True))
    return Phrases(places, np.cumsum(np.r_[0, counts], dtype=np.int32), *others)


def _occurrences(stream: Stream) -> Iterator[tuple[int, Integers, Integers]]:
    """For each length, the places of the phrases, and a number that equal phrases share."""
    words, tags, after_article = stream
    is_joint = np.isin(tags, (PREPOSITION, AND))
    is_nominal = np.isin(tags, (NOUN, ADJECTIVE))
    # In "gave the emperor a sword", the second article begins another phrase.
    continues = (is_nominal | is_joint | (tags == DETERMINER)) & (
        ~after_article | np.roll(is_joint, 1)
    )
    places = np.flatnonzero(is_nominal).astype(np.int32)
    runs = np.zeros(len(places), np.int64)
    for length in range(1, MAX_WORDS + 1):
        last = places + (length - 1)
        runs = np.unique(runs << 32 | words[last], return_inverse=True)[1]
        complete = tags[last] == NOUN
        yield length, places[complete], runs[complete]
        places, runs = places[continues[last + 1]], runs[continues[last + 1]]


def _grouped(stream: Stream, places: Integers, runs: Integers, length: int) -> list[Integers]:
    _, phrases, counts = np.unique(runs, return_inverse=True, return_counts=True)
    after = places + length
    free_start = ~np.isin(stream.tags[places - 1], (NOUN, ADJECTIVE)) | stream.after_article[places]
    free_end = (stream.tags[after] != NOUN) | stream.after_article[after]
    return [
        places[np.argsort(phrases, kind="stable")],
        counts,
        np.full(len(counts), length, np.int8),
        *(np.bincount(phrases, free).astype(np.int32) for free in (free_start, free_end)),
    ]
