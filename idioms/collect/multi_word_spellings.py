"""Spells a phrase as modern text does."""

from collections import Counter
from collections.abc import Iterable

from idioms.collect.jmdict import Entry
from idioms.collect.multi_word_counts import Triple
from idioms.collect.multi_word_phrases import (
    Phrase,
    Vocabulary,
    Word,
    affirmatives,
    plain_verbs,
    words_of,
)

# With fewer sightings than this, the corpus says nothing about a spelling.
MIN_SIGHTINGS = 4
MIN_SHARE_OF_ALSO = 0.1
# The dictionary's spelling gives way only to one that is this many times as frequent.
MARGIN = 1.3
# In kana these may be any of several verbs; this is the one that the kana stands in for.
KANJI_OF = {
    "かける": "掛ける",
    "かかる": "掛かる",
    "つく": "付く",
    "つける": "付ける",
    "とる": "取る",
}


class Speller:
    def __init__(
        self, vocabulary: Vocabulary, counts: Counter[Triple], respellings: dict[Word, str]
    ) -> None:
        self._vocabulary = vocabulary
        self._counts = counts
        self._respellings = respellings

    def sightings(self, noun: str, particle: str, predicate: str) -> int:
        """The corpus is counted by dictionary form, so 引けない is looked up as 引ける and 引く."""
        particles = (particle, "の") if particle == "が" else (particle,)
        forms = {predicate, *affirmatives(predicate), *plain_verbs(predicate)}
        return sum(self._counts[Triple(noun, each, form)] for each in particles for form in forms)

    def spellings(self, phrase: Phrase) -> Counter[tuple[str, str]]:
        """The sightings of each (noun, predicate) spelling; the default comes first."""
        nouns = [self._usual(phrase.noun), phrase.noun.spelling]
        nouns += [noun for noun, _ in phrase.variants]
        nouns += self._same_word(phrase.noun, self._vocabulary.nouns)
        predicates = [self._usual(phrase.predicate), phrase.predicate.spelling]
        predicates += [predicate for _, predicate in phrase.variants]
        predicates += self._same_word(phrase.predicate, self._vocabulary.predicates)
        if phrase.predicate.spelling in KANJI_OF:
            predicates.append(KANJI_OF[phrase.predicate.spelling])
        return Counter(
            {
                (noun, predicate): self.sightings(noun, phrase.particle, predicate)
                for noun in nouns
                for predicate in predicates
            }
        )

    def in_use(self, phrase: Phrase, settled: str | None = None) -> list[tuple[str, str]]:
        """The usual spelling, or the `settled` one, then the others that are in real use."""
        sightings = self.spellings(phrase)
        default = next(iter(sightings))
        usual, count = sightings.most_common(1)[0]
        if count < MIN_SIGHTINGS or count < MARGIN * sightings[default]:
            usual = default
        if settled:
            head, _, predicate = settled.partition("/")
            usual = head.removesuffix(phrase.particle), predicate
        floor = max(MIN_SIGHTINGS, MIN_SHARE_OF_ALSO * sightings.total())
        others = [text for text, seen in sightings.most_common() if seen >= floor and text != usual]
        return [(noun + phrase.particle, predicate) for noun, predicate in [usual, *others]]

    def _usual(self, word: Word) -> str:
        return self._respellings.get(word, word.spelling)

    def _same_word(self, word: Word, entries: dict[Word, list[Entry]]) -> Iterable[str]:
        """Kana and okurigana variants. Not other kanji: 計る and 図る share an entry."""
        found = entries.get(word, [])
        kanji = _kanji(word.spelling)
        if not kanji and len(found) != 1:
            return []
        return [
            other.spelling
            for entry in found
            for other in words_of(entry)
            if other.reading == word.reading
            and len(other.reading) > 1
            and (not kanji or _kanji(other.spelling) in (kanji, ""))
        ]


def _kanji(text: str) -> str:
    return "".join(letter for letter in text if not "ぁ" <= letter <= "ー")
