"""Word vectors, trained to pick the written word among its homophones from the words around it.

This is the discriminative step: a word is corrected by how wrong the choice would have been.
"""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.model import NEAR, NEXT, PREVIOUS, TARGET, unigram_hash
from kkc.dictionary.word_class import Role
from kkc.search.topic import HAS_VECTOR, WINDOW
from lexicon.train.compiled import compiled
from lexicon.train.corpus import Corpus
from lexicon.train.counting import RIVALS, vocabulary
from lexicon.train.sources import WEIGHT_STEPS
from lexicon.train.tables import hashed_table

MOST_VECTORS = 56_000
DIMENSIONS = 64
EPOCHS = 8
RATE = 0.06
_NOISE_WORDS = 3
_COMMON_SHARE = 1e-4
_NOISE_TABLE = 1 << 20
_STRETCH = 64
_SHARE_WITHOUT_CONTEXT = 0.5
_LEVELS = 15
"""Steps from zero to a large value. Few levels compress well, and cost no accuracy."""


class Text(NamedTuple):
    """The words that have vectors, in order."""

    kinds: Array
    words: Array
    sentences: Array
    weights: Array


class Choices(NamedTuple):
    chances: Array
    """Common words are trained on less often, and are drawn as noise as much less."""
    noise: Array
    rivals: Array
    priors: Array


def train_topic_vectors(corpus: Corpus) -> dict[str, Array]:
    lemmas = vocabulary(corpus, corpus.lemmas, MOST_VECTORS, HAS_VECTOR[corpus.roles])
    roles = corpus.roles[corpus.words]
    used = HAS_VECTOR[roles]
    sentences = (roles == Role.FULL_STOP).cumsum(dtype=np.int32)[used]
    text = Text(
        corpus.words[used], lemmas.numbers[corpus.words[used]], sentences, corpus.weights[used]
    )
    size, random = len(lemmas.hashes), np.random.default_rng(0)
    shares = (lemmas.counts + 1e-9) / (lemmas.counts.sum() + 1e-9)
    chances = np.sqrt(_COMMON_SHARE / shares).clip(max=1)
    noise = random.choice(size, _NOISE_TABLE, p=shares * chances / (shares * chances).sum())
    priors = np.log((lemmas.rival_counts + 1e-9) * chances[lemmas.rivals]).astype(np.float32)
    choices = Choices(chances, noise.astype(np.uint16), lemmas.rivals, priors)
    vectors = np.zeros((4, size, DIMENSIONS), np.float32)
    vectors[TARGET, 1:] = random.normal(0, 0.05, (size - 1, DIMENSIONS))
    # Short stretches in random order, so that the last source does not have the last word.
    stretches = np.arange(0, len(text.words), _STRETCH)
    for epoch in range(EPOCHS):
        _train(vectors, text, choices, random.permutation(stretches), epoch)
    vectors[:, 0] = 0
    target_step, source_step = (
        np.quantile(abs(part), 0.995) / _LEVELS + 1e-9 for part in (vectors[:1], vectors[1:])
    )
    vectors[:1] /= target_step
    vectors[1:] /= source_step
    return {
        "lemmas": hashed_table(unigram_hash(lemmas.hashes), np.arange(size), np.uint32),
        "topic_vectors": np.rint(vectors).clip(-127, 127).astype(np.int8),
        "topic_scale": np.array(target_step * source_step),
    }


@compiled
def _dot(first: Array, second: Array) -> np.float32:
    total = np.float32(0)
    for index in range(len(first)):
        total += first[index] * second[index]
    return total


@compiled
def _add(target: Array, source: Array, factor: float) -> None:
    single = np.float32(factor)
    for index in range(len(target)):
        target[index] += single * source[index]


@compiled
def _train(vectors: Array, text: Text, choices: Choices, stretches: Array, epoch: int) -> None:
    np.random.seed(epoch)
    words, sentences, targets = text.words, text.sentences, vectors[TARGET]
    work, odds = np.zeros((2, vectors.shape[2]), np.float32), np.zeros(RIVALS)
    around, error = work[0], work[1]
    for number, first in enumerate(stretches):
        base_rate = RATE * (1.001 - (epoch + number / len(stretches)) / EPOCHS)
        for place in range(first, min(first + _STRETCH, len(words))):
            word, kind = words[place], text.kinds[place]
            if (
                not word
                or np.random.random() * WEIGHT_STEPS > choices.chances[word] * text.weights[place]
            ):
                continue
            low, high = _window(sentences, place)
            scale = 1 / np.sqrt(high - low)
            previous = (
                words[place - 1] if low < place and sentences[place - 1] == sentences[place] else 0
            )
            following = words[place + 1] if place + 1 < high else 0
            work[:] = 0
            _add(around, vectors[PREVIOUS, previous], 1)
            _add(around, vectors[NEXT, following], 1)
            for other in range(low, high):
                _add(around, vectors[NEAR, words[other]], scale * (other != place))
            # A long vector would overshoot, and grow longer still.
            rate = base_rate / max(1.0, base_rate * float(_dot(around, around)))
            _learn_against_noise(targets, word, choices.noise, around, error, rate)
            if choices.rivals[kind, 1]:
                _learn_against_rivals(
                    targets, word, choices.rivals[kind], choices.priors[kind], odds, work, rate
                )
            _add(vectors[PREVIOUS, previous], error, previous > 0)
            _add(vectors[NEXT, following], error, following > 0)
            for other in range(low, high):
                if other != place and words[other]:
                    _add(vectors[NEAR, words[other]], error, scale)


@compiled
def _window(sentences: Array, place: int) -> tuple[int, int]:
    """As in use: sometimes with earlier sentences, never with later ones."""
    low, high, alone = place, place + 1, np.random.random() < _SHARE_WITHOUT_CONTEXT
    while low > max(0, place - WINDOW) and (not alone or sentences[low - 1] == sentences[place]):
        low -= 1
    while high < min(len(sentences), place + WINDOW + 1) and sentences[high] == sentences[place]:
        high += 1
    return low, high


@compiled
def _learn_against_noise(
    targets: Array, word: int, noise: Array, around: Array, error: Array, rate: float
) -> None:
    """Makes a score comparable between words of different readings."""
    for draw in range(_NOISE_WORDS + 1):
        target = targets[noise[np.random.randint(len(noise))] if draw else word]
        step = rate * ((draw == 0) - 1 / (1 + _NOISE_WORDS * np.exp(-_dot(target, around))))
        _add(error, target, step)
        _add(target, around, step)


@compiled
def _learn_against_rivals(
    targets: Array, word: int, rivals: Array, priors: Array, odds: Array, work: Array, rate: float
) -> None:
    """One step of a softmax over the homophones, which already knows how common each is."""
    if word not in rivals:
        return
    around, error = work[0], work[1]
    for index, rival in enumerate(rivals):
        odds[index] = priors[index] + _dot(targets[rival], around) if rival else -np.inf
    highest = odds.max()
    for index in range(len(odds)):
        odds[index] = np.exp(odds[index] - highest)
    total = odds.sum()
    for index, rival in enumerate(rivals):
        if rival:
            step = rate * ((rival == word) - odds[index] / total)
            _add(error, targets[rival], step)
            _add(targets[rival], around, step)
