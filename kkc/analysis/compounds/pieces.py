"""From morphemes or given parts to the pieces that are linked."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from kkc.analysis.compounds.attachment import RELATIONS
from kkc.analysis.compounds.cutting import (
    COMMON_NOUNS,
    NAMES,
    PREFIXES,
    SUFFIXES,
    Piece,
    short_words,
)
from kkc.analysis.compounds.statistics import Statistics
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

NOMINALS = COMMON_NOUNS | NAMES | PREFIXES | SUFFIXES | {"number", "latin"}
_ENDINGS = frozenset({"auxiliary", "symbol", "verbal-suffix", "adjectival-suffix", "comma"})


def cut_words(words: Sequence[Morpheme]) -> list[Piece]:
    """A particle or mark stays with the part before it: コンピュータの, アメリカ・."""
    pieces: list[Piece] = []
    for word in words:
        is_ending = word.word_class in _ENDINGS or word.word_class.endswith("particle")
        if pieces and (is_ending or not word.text.strip()):
            pieces[-1] = Piece(pieces[-1].text + word.text, pieces[-1].word_class)
        elif word.word_class in NOMINALS:
            pieces += short_words(word.text, word.word_class)
        else:
            pieces.append(Piece(word.text, word.word_class))
    return pieces


def classify(parts: Sequence[str]) -> list[Piece]:
    """Each part with its class in this context, or by itself if the context cuts across it."""
    words = split_words("".join(parts))
    classes = {(word.start, word.end): word.word_class for word in words}
    short = cut_words(words)
    for span, piece in zip(spans_of([piece.text for piece in short]), short, strict=True):
        classes.setdefault(span, piece.word_class)
    return [
        Piece(part, classes.get(span) or cut_words(split_words(part))[-1].word_class)
        for part, span in zip(parts, spans_of(parts), strict=True)
    ]


def spans_of(texts: Sequence[str], start: int = 0) -> Iterator[tuple[int, int]]:
    ends = list(accumulate(map(len, texts), initial=start))
    return pairwise(ends)


def particle_of(piece: Piece, statistics: Statistics) -> str:
    """The の of コンピュータの, or of a part that is only の. もの and きのこ have none."""
    last = piece.text[-1]
    if last not in RELATIONS:
        return ""
    if len(piece.text) == 1 or not "ぁ" <= piece.text[-2] <= "ゖ":
        is_word = len(piece.text) > 1 and statistics.counts(piece.text).alone > 0
        return "" if is_word else last
    return last if split_words(piece.text)[-1].word_class.endswith("particle") else ""
