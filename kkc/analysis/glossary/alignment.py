"""Which English stems could stand for each character of a term."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from kkc.analysis.glossary.bilingual import Entry
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.english import content_stems
from kkc.analysis.glossary.equivalent import DICTIONARY, READING, GlossEntry
from kkc.analysis.glossary.storage import Floats, Integers
from kkc.analysis.glossary.term import NAME_CLASSES, Term
from kkc.analysis.glossary.variants import entries_of

MAX_PIECE_LENGTH = 12
# How far a piece is trusted if it cuts through a word, and if it is then only one kanji.
INNER_PIECE, INNER_KANJI = 0.7, 0.4
LATER_ENTRY, LATER_SENSE, LATER_GLOSS = 0.7, 0.85, 0.93
# Only a name is expected in Latin letters.
WORD_AS_READ = 0.4
RELATIVES, SYNONYMS, SYNONYM_GLOSSES = 60, 6, 6
# One relative or synonym alone proves little.
RELATIVE_DOUBT, SYNONYM_DOUBT = 0.6, 2.0
# A stem this long is taken for the root of any that begins with it: manor, manorial.
SHORTEST_ROOT = 5


class Piece(NamedTuple):
    start: int
    end: int
    trust: float
    glosses: dict[GlossEntry, float]


class Alignment:
    """`strengths[source, column, character]`, where `columns` has a number for each stem.

    The sources are a piece's own glosses, those of longer words that hold it, and its synonyms'.
    """

    def __init__(self, term: Term, corpora: Corpora) -> None:
        self._term, self._corpora = term, corpora
        self._pieces = list(_pieces(term))
        numbers = corpora.english.stem_numbers
        found = [
            (source, numbers[stem], piece, strength * piece.trust)
            for piece in self._pieces
            for source, find in enumerate((_own_stems, self._relatives, self._synonyms))
            for stem, strength in find(piece).items()
            if stem in numbers
        ]
        stems = sorted({stem for _, stem, _, _ in found})
        self.columns: Integers = np.zeros(len(numbers), np.int32)
        self.columns[stems] = np.arange(1, len(stems) + 1)
        self.strengths: Floats = np.zeros((3, len(stems) + 1, len(term.text)), np.float32)
        for source, stem, piece, strength in found:
            cells = self.strengths[source, self.columns[stem], piece.start : piece.end]
            np.maximum(cells, strength, out=cells)

    def entries_in(self, text: str) -> tuple[GlossEntry, ...]:
        """The longest pieces whose glosses the text holds, in the term's order."""
        stems, used = set(content_stems(text)), {}
        covered: set[int] = set()
        for piece in sorted(self._pieces, key=lambda p: (-p.trust, p.start - p.end)):
            span = range(piece.start, piece.end)
            if covered.isdisjoint(span) and (entry := self._entry_in(piece, stems)):
                used[piece.start] = entry
                covered.update(span)
                stems -= {s for s in stems for own in content_stems(entry.gloss) if _akin(s, own)}
        return tuple(used[start] for start in sorted(used))

    def _entry_in(self, piece: Piece, stems: set[str]) -> GlossEntry | None:
        """For a single part, the last word of a gloss will do: 領主, "feudal lord", is a lord."""
        needs = [(entry, own) for entry in piece.glosses if (own := content_stems(entry.gloss))]
        if exact := [entry for entry, own in needs if stems.issuperset(own)]:
            return exact[0]
        if any((part.start, part.end) == piece[:2] for part in self._term.parts):
            needs += [(entry, own[-1:]) for entry, own in needs]
        loose = (e for e, own in needs if all(any(_akin(a, b) for b in stems) for a in own))
        return next(loose, None)

    def _relatives(self, piece: Piece) -> dict[str, float]:
        """学科 is "department" in 法学科 and 英文学科, once the rest of each is accounted for."""
        text, dictionary = self._term.text[piece.start : piece.end], self._term.dictionary
        counts: Counter[str] = Counter()
        total = 0
        for spelling in self._corpora.dictionary.spellings_with(text, RELATIVES):
            if stems := _leading_stems(dictionary.words(spelling)):
                rests = (dictionary.entries(rest) for rest in spelling.split(text) if rest)
                counts.update(stems.difference(*map(_leading_stems, rests)))
                total += 1
        return {
            stem: ((count - RELATIVE_DOUBT) / (total + 1)) ** 0.5 for stem, count in counts.items()
        }

    def _synonyms(self, piece: Piece) -> dict[str, float]:
        text = self._term.text[piece.start : piece.end]
        spellings = {
            spelling
            for entry in list(piece.glosses)[:SYNONYM_GLOSSES]
            for spelling in self._corpora.dictionary.spellings_for(entry.gloss, SYNONYMS)
        }
        counts: Counter[str] = Counter()
        for spelling in spellings - {text}:
            counts.update(_leading_stems(self._term.dictionary.words(spelling)))
        return {stem: count / (count + SYNONYM_DOUBT) for stem, count in counts.items()}


def _akin(first: str, second: str) -> bool:
    shorter, longer = sorted((first, second), key=len)
    return first == second or (len(shorter) >= SHORTEST_ROOT and longer.startswith(shorter))


def _pieces(term: Term) -> Iterator[Piece]:
    edges = {0, *(word.end for word in term.words), *(part.end for part in term.parts)}
    for start in range(len(term.text)):
        for end in range(start + 1, min(start + MAX_PIECE_LENGTH, len(term.text)) + 1):
            text = term.text[start:end]
            if start in edges and end in edges:
                trust = 1.0
            elif any("一" <= character <= "鿿" for character in text):
                trust = INNER_PIECE if len(text) > 1 else INNER_KANJI
            elif len(text) > 2:
                trust = INNER_PIECE
            else:
                continue
            is_whole = trust == 1
            entries = (
                entries_of(text, term.dictionary) if is_whole else term.dictionary.entries(text)
            )
            glosses = dict(_glosses(entries))
            if is_whole and all(sounds := term.sounds(start, end)):
                is_name = term.words_of(start, end)[0].word_class in NAME_CLASSES
                glosses[GlossEntry(text, "".join(sounds), READING)] = 1 if is_name else WORD_AS_READ
            if glosses:
                yield Piece(start, end, trust, glosses)


def _glosses(entries: Iterable[Entry]) -> Iterator[tuple[GlossEntry, float]]:
    seen = set()
    for rank, entry in enumerate(entries):
        for number, sense in enumerate(entry.senses):
            for place, gloss in enumerate(sense.glosses):
                if gloss not in seen:
                    seen.add(gloss)
                    weight = LATER_ENTRY ** min(rank, 1) * LATER_SENSE**number * LATER_GLOSS**place
                    yield GlossEntry(entry.spelling, gloss, DICTIONARY), weight


def _own_stems(piece: Piece) -> dict[str, float]:
    strengths: dict[str, float] = {}
    for entry, weight in piece.glosses.items():
        for stem in (stems := content_stems(entry.gloss)):
            strengths[stem] = max(strengths.get(stem, 0), weight / len(stems) ** 0.5)
    return strengths


def _leading_stems(entries: list[Entry]) -> set[str]:
    senses = (sense for entry in entries[:1] for sense in entry.senses[:2])
    return {stem for sense in senses for gloss in sense.glosses for stem in content_stems(gloss)}
