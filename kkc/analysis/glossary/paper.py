"""Search regions, candidates and their weights: sections 2.3 and 2.4 of Shahzad et al."""

from collections.abc import Iterable, Iterator

import numpy as np

from kkc.analysis.glossary import english
from kkc.analysis.glossary.context import Context, Relation
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.english_index import EnglishIndex
from kkc.analysis.glossary.storage import Floats, Integers, best, best_positive
from kkc.analysis.glossary.term import Term

REGION_SENTENCES = 3
MIN_CLUES_IN_REGION = 3
MIN_WORDS = 2
MAX_WORDS_PER_PART = 3
# The paper sets no limit. These keep a term with millions of candidates from taking minutes.
MAX_CANDIDATES = 1000
MAX_RELATION_WORDS = 4
BACK_TRANSLATIONS = 4

_HASH_FACTOR = 1_000_003


def ranked_by_paper(term: Term, context: Context, corpora: Corpora) -> Iterator[tuple[int, float]]:
    """Phrases with their share of the weight W = W1 + W2, the heaviest first."""
    index = corpora.english
    in_regions = index.sum_by_phrase(search_regions(index, context.clue_words()))
    lengths = index.phrases.lengths
    in_regions *= (lengths >= MIN_WORDS) & (lengths <= MAX_WORDS_PER_PART * len(term.parts))
    phrases = best_positive(in_regions, MAX_CANDIDATES)
    weights = in_regions[phrases] + relation_counts(index, context.clue_relations(), phrases)
    for place in best(weights, len(phrases)):
        if not translates_another_term(index.usage(phrases[place]).text, term, corpora):
            yield int(phrases[place]), float(weights[place] / weights.sum())


def search_regions(index: EnglishIndex, clues: Iterable[str]) -> Floats:
    """1 for each sentence of a region that holds enough clues, and 0 for the others."""
    regions = np.arange(len(index.bounds) - 1) // REGION_SENTENCES
    distinct = {
        tuple(index.numbers_of(clue)): clue for clue in clues if english.content_stems(clue)
    }
    hits = [sentence for clue in distinct.values() for sentence in index.sentences_with(clue)]
    counts = np.bincount(regions[hits], minlength=len(regions))
    return (counts[regions] >= MIN_CLUES_IN_REGION).astype(np.float32)


def relation_counts(
    index: EnglishIndex, relations: Iterable[Relation], phrases: Integers, most: int | None = None
) -> Floats:
    """How often each phrase stands in one of the relations, in at most `most` occurrences."""
    wanted: dict[bool, set[int]] = {True: set(), False: set()}
    for word, link, follows in relations:
        stems = index.numbers_of(f"{link} {word}" if follows else f"{word} {link}")
        if 0 < len(stems) <= MAX_RELATION_WORDS and english.content_stems(word):
            wanted[follows].add(_hash(stems if follows else stems[::-1]))
    occurrences, owners = index.occurrences(phrases, most)
    starts = index.phrases.places[occurrences]
    ends = starts + index.phrases.lengths[phrases][owners]
    counts = np.zeros(len(phrases))
    for follows, nearest, step in ((True, ends, 1), (False, starts - 1, -1)):
        hashes, found = np.zeros(len(owners), np.uint64), np.zeros(len(owners), bool)
        known = np.array(sorted(wanted[follows]), np.uint64)
        for distance in range(MAX_RELATION_WORDS):
            beside = index.stems[nearest + step * distance].astype(np.uint64)
            hashes = hashes * np.uint64(_HASH_FACTOR) + beside + np.uint64(1)
            found |= np.isin(hashes, known)
        counts += np.bincount(owners, found, len(phrases))
    return counts


def _hash(stems: Iterable[int]) -> int:
    value = 0
    for stem in stems:
        value = (value * _HASH_FACTOR + stem + 1) % 2**64
    return value


def translates_another_term(text: str, term: Term, corpora: Corpora) -> bool:
    """Whether the words' Japanese translations join into some other string of the corpus."""
    joined = [""]
    for word in english.plain_words(text):
        if word not in english.EMPTY_WORDS:
            spellings = corpora.dictionary.spellings_for(word, BACK_TRANSLATIONS)
            longer = (start + spelling for start in joined for spelling in spellings)
            joined = list(filter(corpora.japanese.holds, longer))
    return any(string and string not in term.spellings for string in joined)
