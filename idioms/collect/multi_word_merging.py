"""Keeps one row for each expression, and none that would outvote a more usual phrase."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from idioms.collect.multi_word_counts import Triple
from idioms.collect.multi_word_phrases import Phrase, Vocabulary, affirmatives, plain_verbs
from idioms.collect.multi_word_spellings import MIN_SIGHTINGS, Speller

# The particles that each one may stand in for: 気の利いた, 腹も立つ, 棚へ上げる.
STANDS_FOR = {"の": "が", "は": "がを", "も": "がを", "へ": "に"}
# Endings of one predicate, the second being the one that is kept.
SAME_ENDINGS = (
    ("よい", "いい"),
    ("ゆく", "いく"),
    ("ずる", "じる"),
    ("する", "す"),
    *((f"{kana}す", f"{kana}せる") for kana in "わかがたばまら"),
)


def parents(phrase: Phrase, vocabulary: Vocabulary) -> Iterator[Triple]:
    """The readings of the rows that would already cover this phrase."""
    noun, own = phrase.noun.reading, phrase.predicate.reading
    particles = [phrase.particle, *STANDS_FOR.get(phrase.particle, "")]
    forms = [own, *affirmatives(own)]
    forms += [own.removesuffix(old) + new for old, new in SAME_ENDINGS if own.endswith(old)]
    # 合わせる and 散らす look like causatives, but are verbs of their own.
    own_verb = phrase.predicate in vocabulary.predicates
    for form in forms:
        yield from (Triple(noun, particle, form) for particle in particles)
        # The voice changes the particle too: 胸が高鳴る, 胸を高鳴らせる.
        voiced = "がを" if phrase.particle in "がを" else particles
        for plain in [] if own_verb else plain_verbs(form):
            yield from (Triple(noun, particle, plain) for particle in voiced)


def reading_of(phrase: Phrase) -> Triple:
    return Triple(phrase.noun.reading, phrase.particle, phrase.predicate.reading)


def merge(phrases: Iterable[Phrase], vocabulary: Vocabulary, speller: Speller) -> list[Phrase]:
    """Of phrases that are read alike, the most frequent stays; of equals, the first."""
    by_reading = defaultdict(list)
    for phrase in phrases:
        by_reading[reading_of(phrase)].append(phrase)
    return [
        max(group, key=lambda phrase: speller.spellings(phrase).total())
        for reading, group in by_reading.items()
        if by_reading.keys().isdisjoint(set(parents(group[0], vocabulary)) - {reading})
    ]


class Rivals:
    """Finds the phrase of the corpus that an expression would wrongly push aside."""

    def __init__(self, vocabulary: Vocabulary, counts: Counter[Triple], speller: Speller) -> None:
        self._counts = counts
        self._speller = speller
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for word, entries in [*vocabulary.nouns.items(), *vocabulary.predicates.items()]:
            # Only under an entry's first reading: 目 is め, hardly ever ま.
            usual = any(entry.readings[0].text == word.reading for entry in entries)
            if usual and word.spelling != word.reading:
                self._spellings[word.reading].append(word.spelling)

    def of(self, phrase: Phrase) -> Triple | None:
        own = self._speller.spellings(phrase)
        nouns = [phrase.noun.spelling, *self._spellings[phrase.noun.reading]]
        predicates = [phrase.predicate.spelling, *self._spellings[phrase.predicate.reading]]
        others = [
            Triple(noun, phrase.particle, predicate)
            for noun in nouns
            for predicate in predicates
            if (noun, predicate) not in own
        ]
        rival = max(others, key=self._counts.__getitem__, default=None)
        return rival if rival and self._counts[rival] >= MIN_SIGHTINGS + own.total() else None
