"""The measures by which English phrases are ranked, each as an array over the phrases."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kkc.analysis.glossary import english
from kkc.analysis.glossary.alignment import Alignment
from kkc.analysis.glossary.context import MIN_CORPUS_WORDS, Context
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.english_index import EnglishIndex
from kkc.analysis.glossary.paper import relation_counts
from kkc.analysis.glossary.phrases import MAX_WORDS
from kkc.analysis.glossary.retrieval import Rendering
from kkc.analysis.glossary.storage import Floats, Integers, best, best_positive, ranges
from kkc.analysis.glossary.term import Term

Evidence = dict[str, Floats]

# How far each source of an alignment is believed, when they are taken together.
SOURCE_TRUST = np.array([0.9, 0.7, 0.35], np.float32)
# The strength of a word that nothing accounts for.
CHANCE = 0.02
# From this strength on, a word accounts for a part of the term.
ACCOUNTED = 0.3
NEIGHBOURING_SENTENCE_WEIGHT = 0.3
SAMPLED_OCCURRENCES = 30
# These only choose the phrases that are worth weighing.
ROUGH_CANDIDATES = 8000
ROUGH_COUNT_WEIGHT, CLOSER_COUNT_WEIGHT, ENOUGH_LOG_COUNT = 0.04, 0.35, 2.5

_STEPS = 100


def shape_evidence(term: Term, index: EnglishIndex, phrases: Integers) -> Evidence:
    """Whether a phrase looks like a term at all, and like one of this length."""
    counts, tags = index.counts[phrases], index.rows(index.tags, phrases)
    words = np.isin(tags, (english.NOUN, english.ADJECTIVE)).sum(axis=1)
    return {
        "count": np.log(counts),
        "seen-once": 1.0 * (counts == 1),
        "seen-rarely": 1.0 / counts,
        "free-start": np.log((index.phrases.free_starts[phrases] + 0.5) / (counts + 1)),
        "free-end": np.log((index.phrases.free_ends[phrases] + 0.5) / (counts + 1)),
        "one-word": 1.0 * (words == 1),
        "length-gap": np.abs(words - max(2, len(term.text) / 2)),
        "joints": index.phrases.lengths[phrases] - 1.0 * words,
        "of": 1.0 * (index.rows(index.stems, phrases) == index.stem_numbers.get("of", -1)).any(1),
    }


def retrieval_evidence(
    renderings: Sequence[Rendering], index: EnglishIndex, phrases: Integers
) -> Evidence:
    """Whether combined word retrieval arrives at the same phrase, and how early."""
    found = np.zeros(len(phrases))
    for text, weight, _ in reversed(renderings):
        found[are_phrase(index, phrases, text)] = np.sqrt(weight / renderings[0].weight)
    return {"retrieved": found}


def are_phrase(index: EnglishIndex, phrases: Integers, text: str) -> NDArray[np.bool_]:
    """Which of the phrases have the stems of this text."""
    stems = index.numbers_of(text)
    if not 0 < len(stems) <= MAX_WORDS:
        return np.zeros(len(phrases), bool)
    row = np.pad(stems, (0, MAX_WORDS - len(stems)))
    same: NDArray[np.bool_] = (index.rows(index.stems, phrases) == row).all(axis=1)
    return same


class Coverage(NamedTuple):
    is_partial: NDArray[np.bool_]
    """The phrase accounts for some of the term's parts, and not for all."""
    is_one_word: NDArray[np.bool_]


class PartEvidence:
    """How well the words of a phrase and the pieces of the term account for each other."""

    def __init__(self, alignment: Alignment, index: EnglishIndex) -> None:
        self._index, self._columns, self._sources = index, alignment.columns, alignment.strengths
        self._strengths = 1 - np.prod(1 - self._sources * SOURCE_TRUST[:, None, None], axis=0)

    def likeliest(self, count: int) -> Integers:
        """A quick look at every phrase, and then a closer one at the best of them."""
        index = self._index
        # In whole numbers, a running sum may overflow and its differences still be exact.
        by_stem = (self._strengths.sum(axis=1).clip(0, 2) * _STEPS).astype(np.int32)[self._columns]
        sums = np.cumsum(by_stem.take(index.stems), dtype=np.int32)
        totals = sums.take(index.starts + index.phrases.lengths - 1) - sums.take(index.starts)
        totals += by_stem.take(index.stems.take(index.starts))
        rough = totals.astype(np.float32) / _STEPS / (index.phrases.lengths + 1)
        rough += ROUGH_COUNT_WEIGHT * index.log_counts.clip(0, ENOUGH_LOG_COUNT) * (totals > 0)
        phrases = best_positive(rough, ROUGH_CANDIDATES)
        cover = self._cover(phrases)
        closer = cover["term-cover"] + cover["phrase-cover"] / 2
        closer += CLOSER_COUNT_WEIGHT * index.log_counts[phrases].clip(0, ENOUGH_LOG_COUNT)
        return phrases[best(closer, count)]

    def of(self, phrases: Integers) -> Evidence:
        evidence = self._cover(phrases)
        columns, is_word = self._words(phrases)
        for name, strengths in zip(("gloss", "relative", "synonym"), self._sources, strict=True):
            cells = strengths[columns]
            evidence[f"term-by-{name}"] = cells.max(axis=1).mean(axis=1)
            evidence[f"phrase-by-{name}"] = cells.max(axis=2).sum(axis=1) / is_word.sum(axis=1)
        cells = self._strengths[columns]
        tags = self._index.rows(self._index.tags, phrases)
        # The head is the last word before any preposition: "lord of the manor".
        heads = np.cumprod(np.isin(tags, (english.NOUN, english.ADJECTIVE, english.AND)), 1).sum(1)
        at_head = cells[np.arange(len(phrases)), heads - 1]
        evidence["heads-agree"] = at_head[:, -1]
        evidence["heads-cross"] = at_head[:, 0]
        evidence["said-twice"] = (cells.sum(axis=1) - cells.max(axis=1)).mean(axis=1)
        return evidence

    def coverage(self, term: Term, phrases: Integers) -> Coverage:
        columns, is_word = self._words(phrases)
        characters = self._strengths[columns].max(axis=1) >= ACCOUNTED
        parts = np.array([characters[:, part.start : part.end].any(axis=1) for part in term.parts])
        is_partial = np.logical_and(parts.any(axis=0), ~parts.all(axis=0))
        return Coverage(np.asarray(is_partial), is_word.sum(axis=1) == 1)

    def _words(self, phrases: Integers) -> tuple[Integers, Integers]:
        index = self._index
        is_word = np.isin(index.rows(index.tags, phrases), (english.NOUN, english.ADJECTIVE))
        return self._columns[index.rows(index.stems, phrases)], is_word.astype(np.int8)

    def _cover(self, phrases: Integers) -> Evidence:
        columns, is_word = self._words(phrases)
        cells = self._strengths[columns]
        characters = np.log(CHANCE + cells.max(axis=1))
        words = np.log(CHANCE + cells.max(axis=2)) * is_word
        return {
            "term-cover": characters.mean(axis=1),
            "term-gap": characters.min(axis=1),
            "phrase-cover": words.sum(axis=1),
            "phrase-gap": words.min(axis=1),
        }


class ContextEvidence:
    """How much the surroundings of a phrase resemble those of the term."""

    def __init__(self, context: Context, corpora: Corpora) -> None:
        self._context = context
        index = self._index = corpora.english
        self._expected = (context.frequency + 1) * len(index.stems) / corpora.japanese.size
        self._shares = index.stem_counts / max(len(index.stems), MIN_CORPUS_WORDS)
        self._clues = np.zeros(len(index.stem_counts), np.float32)
        for stem, weight in context.weighted_clues().items():
            if number := index.stem_numbers.get(stem):
                self._clues[number] = weight
        self._clues /= np.linalg.norm(self._clues) or 1
        self._regions = index.sum_by_phrase(self._region_scores()) * np.exp(index.log_counts / -2)

    def likeliest(self, count: int) -> Integers:
        """The phrases that keep to the likely regions more than chance would have it."""
        index = self._index
        scores = self._regions * (index.phrases.lengths > 1)
        scores *= index.log_counts.clip(0, ENOUGH_LOG_COUNT) + 1
        scores /= 2 + np.abs(index.log_counts - np.float32(np.log(self._expected)))
        return best_positive(scores, count)

    def of(self, phrases: Integers) -> Evidence:
        index, counts = self._index, self._index.counts[phrases]
        relations = self._context.clue_relations()
        reproduced = relation_counts(index, relations, phrases, SAMPLED_OCCURRENCES)
        return {
            "regions": np.arcsinh(self._regions[phrases]),
            "neighbours": np.sqrt(self._similarities(phrases)),
            "relations": reproduced / (counts.clip(0, SAMPLED_OCCURRENCES) + 2),
            "is-clue": np.sqrt(self._clues[index.rows(index.stems, phrases)].max(axis=1)),
            "frequency-gap": np.abs(np.log((counts + 1) / self._expected)),
        }

    def _region_scores(self) -> Floats:
        """The weight of the clues in and beside each sentence, in standard deviations."""
        index = self._index
        telling = (self._clues * np.log(1 / self._shares.clip(1e-9))).astype(np.float32)
        sums = np.add.reduceat(telling.take(index.stems), index.bounds[:-1])
        scores = np.sqrt(sums / np.sqrt(np.diff(index.bounds)))
        beside = np.pad(scores, 1)
        scores += NEIGHBOURING_SENTENCE_WEIGHT * (beside[:-2] + beside[2:])
        standard: Floats = (scores - scores.mean()) / (scores.std() or 1)
        return standard.astype(np.float32)

    def _similarities(self, phrases: Integers) -> Floats:
        """The cosine of the clues and the stems in each phrase's sentences, weighted alike."""
        index, size = self._index, len(self._clues)
        occurrences, owners = index.occurrences(phrases, SAMPLED_OCCURRENCES)
        sentences = index.sentence_of_place[occurrences]
        starts, ends = index.bounds[sentences], index.bounds[sentences + 1]
        keys = np.repeat(owners, ends - starts) * size + index.stems[ranges(starts, ends)]
        keys, counts = np.unique(keys, return_counts=True)
        totals = np.bincount(owners, ends - starts, len(phrases))
        owners, stems = np.divmod(keys, size)
        weights = np.log1p(counts) * np.log((counts / totals[owners] / self._shares[stems]).clip(1))
        weights *= (index.rows(index.stems, phrases)[owners] != stems[:, None]).all(axis=1)
        products = np.bincount(owners, weights * self._clues[stems], len(phrases))
        norms = np.sqrt(np.bincount(owners, weights**2, len(phrases)))
        cosines: Floats = products / norms.clip(1e-9)
        return cosines
