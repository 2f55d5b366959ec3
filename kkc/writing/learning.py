"""One run of learning: read and cut every source, and then save them all at once."""

import datetime
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.documents.reading import Skipped, read_source
from kkc.profile.author.grams import IS_SPELLED, ROLE, TOKEN, rows_of, tally_of
from kkc.profile.author.sources import Source
from kkc.profile.author.tally import Tally, summed
from kkc.profile.author.terms import KATAKANA, LATIN, PHRASE, Term
from kkc.profile.author.writing_file import Sources, WritingFile
from kkc.writing.cutting import Cutter
from kkc.writing.passages import Passages, digest_of, sentences_of
from kkc.writing.report import LearnedSource, LearningReport, SkippedSource
from kkc.writing.terms import terms_of

Progress = Callable[[Path, float], object]
"""Takes the source that is being read, and how much of the run is done, from 0 to 1."""

_SENTENCES_A_STEP = 200
_WORDS_AT_ONCE = 200_000
_NO_JAPANESE = "no Japanese prose"


class _Cut(NamedTuple):
    """A source that is not yet counted."""

    path: str
    digest: bytes
    passages: Passages
    numbers: Array
    sizes: Array
    """For each sentence, how many words it has: none if it was known, and so never cut."""
    characters: Array


class _Known:
    """The passages that some sources have counted."""

    def __init__(self, sources: Sources) -> None:
        self._prints = {each for source in sources.values() for each in source.prints.tolist()}
        self._sources = sources

    def claim(self, path: str, passages: Passages) -> tuple[Array, Array]:
        """Which sentences are new, and their fingerprints. The source's old version gives way."""
        if old := self._sources.get(path):
            self._prints.difference_update(old.prints.tolist())
        is_known = passages.among(self._prints)
        is_new = ~passages.sentences_in(is_known)
        prints = np.unique(passages.prints[~is_known & is_new.any()])
        self._prints.update(prints.tolist())
        return is_new, prints


class Learning:
    def __init__(self, file: WritingFile, senders: Sequence[str], progress: Progress) -> None:
        self._file, self._senders, self._progress = file, senders, progress
        self._cutter = Cutter()
        self._cuts: list[_Cut] = []
        self._unchanged: list[Path] = []
        self._skipped: list[SkippedSource] = []
        self._learned: list[Source] = []
        self._words = 0

    def run(self, paths: Sequence[Path]) -> LearningReport:
        self._file.require_writable()
        self._read_all(paths)
        self._file.update(self._count)
        kinds = Counter(term.kind for term in _terms_in(self._learned))
        return LearningReport(
            tuple(map(as_listed, self._learned)),
            tuple(self._unchanged),
            tuple(self._skipped),
            self._words,
            *(kinds[kind] for kind in (PHRASE, KATAKANA, LATIN)),
        )

    def _read_all(self, paths: Sequence[Path]) -> None:
        sources = self._file.sources()
        known, edges = _Known(sources), np.cumsum([0, *map(_effort, paths)])
        for path, start, end in zip(paths, edges / edges[-1], edges[1:] / edges[-1], strict=False):
            self._progress(path, float(start))
            if not (sentences := self._sentences(path)):
                continue
            name, digest = str(path), digest_of(sentences)
            passages, lengths = (
                Passages.of(sentences),
                np.array(list(map(len, sentences)), np.int32),
            )
            is_new, _ = known.claim(name, passages)
            # More of it is new if a source that shared its passages has been forgotten.
            old = sources.get(name)
            if old and (old.digest, old.characters) == (digest, lengths[is_new].sum()):
                self._unchanged.append(path)
                continue
            numbers, sizes = array("i"), np.zeros(len(sentences), np.int32)
            for done, index in enumerate(is_new.nonzero()[0].tolist(), 1):
                numbers.extend(words := self._cutter.cut(sentences[index]))
                sizes[index] = len(words)
                if not done % _SENTENCES_A_STEP:
                    self._progress(path, float(start + (end - start) * index / len(sentences)))
            self._cuts.append(_Cut(name, digest, passages, np.array(numbers), sizes, lengths))
        self._progress(paths[-1], 1.0)

    def _sentences(self, path: Path) -> list[str]:
        found = read_source(path, self._senders)
        sentences = [] if isinstance(found, Skipped) else sentences_of(found.paragraphs)
        if not sentences:
            reason = found.reason if isinstance(found, Skipped) else _NO_JAPANESE
            self._skipped.append(SkippedSource(path, reason))
        return sentences

    def _count(self, sources: Sources) -> bool:
        """What is new is decided again here, since another run may have saved meanwhile."""
        known, terms = _Known(sources), _terms_in(sources.values())
        today, texts, heads = datetime.date.today().toordinal(), [], []
        has_dropped = False
        for cut in self._cuts:
            is_new, prints = known.claim(cut.path, cut.passages)
            if (is_new := is_new & (cut.sizes > 0)).any():
                texts.append(np.append(np.int32(0), cut.numbers[is_new.repeat(cut.sizes)]))
                heads.append(
                    (cut.path, today, int(cut.characters[is_new].sum()), cut.digest, prints)
                )
            else:
                self._unchanged.append(Path(cut.path))
                has_dropped |= sources.pop(cut.path, None) is not None
        if not texts:
            return has_dropped
        vocabulary = self._cutter.vocabulary
        rows = rows_of(word for _, word in vocabulary)
        self._words = len(np.unique(rows[IS_SPELLED[rows[:, ROLE]], TOKEN]))
        for head, text, uses in zip(heads, texts, terms_of(texts, vocabulary, terms), strict=True):
            sources[head[0]] = source = Source(*head, _tally(rows, text), uses)
            self._learned.append(source)
        return True


def as_listed(source: Source) -> LearnedSource:
    day = datetime.date.fromordinal(source.day)
    return LearnedSource(Path(source.path), source.characters, day)


def _terms_in(sources: Iterable[Source]) -> set[Term]:
    return {term for source in sources for term in source.terms}


def _tally(rows: Array, text: Array) -> Tally:
    tallies = []
    for first in range(0, len(text) - 1, _WORDS_AT_ONCE):
        # The first word was counted in the stretch before.
        stretch = text[first : first + _WORDS_AT_ONCE + 1]
        tallies.append(tally_of(rows[stretch], np.minimum(np.arange(len(stretch)), 1.0)))
    return summed(tallies)


def _effort(path: Path) -> int:
    try:
        return max(path.stat().st_size, 1)
    except OSError:
        return 1
