"""A term's context in the Japanese corpus: sections 2.1 and 2.2 of Shahzad et al."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from kkc.analysis.glossary import english
from kkc.analysis.glossary.bilingual import TABLES, Dictionary
from kkc.analysis.glossary.japanese_index import CONTENT, NAME, NUMBER, JapaneseIndex
from kkc.analysis.glossary.romanisation import romanised
from kkc.analysis.glossary.storage import Integers
from kkc.dictionary.table_files import table_lines

# The paper's bar: at least this share of a word's occurrences must be near the term.
MIN_STRENGTH = 0.5
MAX_OCCURRENCES = 500
MAX_RELATIONS = 200
MAX_WEIGHTED_WORDS = 200
# A tiny corpus counts as this large, or its every word would seem unrelated to the term.
MIN_CORPUS_WORDS = 100_000
NEIGHBOURING_SENTENCE_WEIGHT = 0.3
LATER_GLOSS_WEIGHT = 0.7
CLUE_GLOSSES = 5

_NO_WORD = "-"


class Relation(NamedTuple):
    """The paper's <C, P, S>: another word, what joins it to the term, and its side."""

    word: str
    link: str
    follows: bool


class Context:
    """What stands around a term, under any of its spellings."""

    def __init__(self, index: JapaneseIndex, spellings: Iterable[str], dictionary: Dictionary):
        self._index, self._dictionary = index, dictionary
        # A sentence with サーバー holds サーバ too, and must count once, for the longer.
        found = {n: text for text in sorted(spellings, key=len) for n in index.sentences_with(text)}
        hits = [(text, sentence) for sentence, text in found.items()]
        self.frequency = len(hits)
        self._sentences = np.array([sentence for _, sentence in hits], np.int64)
        self._sampled = 1 + len(hits) // MAX_OCCURRENCES
        self._sides = [
            index.sides(occurrence)
            for hit in hits[:: self._sampled]
            for occurrence in index.occurrences(*hit)
        ]

    def clue_words(self) -> set[str]:
        """Every translation of the words that mostly occur within a sentence of the term."""
        near = self._counts_within(reach=1) * np.isin(self._index.kinds, (CONTENT, NAME))
        words = np.flatnonzero(near >= MIN_STRENGTH * self._index.counts).tolist()
        return {gloss for word in words for gloss in self._glosses(self._index.word(word).lemma)}

    def clue_relations(self) -> set[Relation]:
        """The commonest connections, in English."""
        return {
            Relation(gloss, link, relation.follows != swapped)
            for relation, _ in Counter(self._relations()).most_common(MAX_RELATIONS)
            for gloss in self._glosses(relation.word)
            for link, swapped in _english_links()[relation.link]
        }

    def weighted_clues(self) -> dict[str, float]:
        """English stems, weighted by how much oftener than by chance their words are near.

        The paper's bar lets through little but words that occur once, which no dictionary has.
        """
        index = self._index
        inside, around = self._counts_within(reach=0), self._counts_within(reach=1)
        near = inside + NEIGHBOURING_SENTENCE_WEIGHT * (around - inside)
        expected = index.counts * near.sum() / max(index.size, MIN_CORPUS_WORDS)
        weights = np.log1p(near) * np.log(np.maximum(near / expected.clip(1e-9), 1))
        weights *= np.isin(index.kinds, (CONTENT, NAME, NUMBER))
        clues: dict[str, float] = defaultdict(float)
        for word in np.argsort(-weights, kind="stable")[:MAX_WEIGHTED_WORDS]:
            if weights[word] > 0:
                for stem, share in self._stems(word).items():
                    clues[stem] += share * float(weights[word])
        return clues

    def _counts_within(self, reach: int) -> Integers:
        """The paper's f(A, B). The term is one unknown word, so its own words are not counted."""
        words = self._index.words_around(self._sentences, reach)
        counts = np.bincount(words, minlength=len(self._index.counts))
        for _, own, _ in self._sides:
            counts[own] = 0
        return counts

    def _relations(self) -> Iterator[Relation]:
        for before, _, after in self._sides:
            for numbers, follows in ((before[::-1][:2], False), (after[:2], True)):
                words, link = [self._index.word(number) for number in numbers], ""
                if words and words[0].lemma in _english_links():
                    link = words.pop(0).lemma
                if words and words[0].kind in (CONTENT, NAME):
                    yield Relation(words[0].lemma, link, follows)

    def _glosses(self, lemma: str) -> list[str]:
        senses = (sense for entry in self._dictionary.words(lemma) for sense in entry.senses)
        return [gloss.removeprefix("to ") for sense in senses for gloss in sense.glosses]

    def _stems(self, number: int) -> dict[str, float]:
        word = self._index.word(number)
        glosses = self._glosses(word.lemma)[:CLUE_GLOSSES]
        if spelled := romanised(word.reading or word.lemma) * (word.kind != CONTENT):
            glosses.insert(0, spelled)
        shares: dict[str, float] = {}
        for place, stems in enumerate(map(english.content_stems, glosses)):
            for stem in stems:
                shares.setdefault(stem, LATER_GLOSS_WEIGHT**place / len(stems))
        return shares


@cache
def _english_links() -> dict[str, list[tuple[str, bool]]]:
    links: dict[str, list[tuple[str, bool]]] = defaultdict(list)
    for line in table_lines("relations.tsv", TABLES):
        particle, words, order = line.replace(_NO_WORD, "").split("\t")
        links[particle] += [(word, order == "swapped") for word in words.split(" ")]
    return dict(links)
