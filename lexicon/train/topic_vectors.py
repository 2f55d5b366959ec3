"""Word vectors, trained to pick the written word among its homophones from the words around it."""

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.word_class import Role
from kkc.search.topic import IS_TOPICAL, WINDOW
from lexicon.train.compiled import compiled
from lexicon.train.corpus import Corpus
from lexicon.train.counting import RIVALS, Vocabulary
from lexicon.train.sources import WEIGHT_STEPS

MOST_VECTORS = 56_000
DIMENSIONS = 56
EPOCHS = 4
RATE = 0.06
_NOISE_WORDS = 3
_COMMON_SHARE = 3e-4
_NOISE_TABLE = 1 << 22


def train_topic_vectors(corpus: Corpus, keys: Vocabulary) -> dict[str, Array]:
    roles = corpus.roles[corpus.words]
    topical = IS_TOPICAL[roles]
    size = min(len(keys.hashes), MOST_VECTORS)
    kinds = corpus.words[topical]
    numbers = keys.numbers * (keys.numbers < size)
    uses = np.bincount(numbers[kinds], corpus.weights[topical], size) + 1e-9
    uses[0] = 1e-9
    shares = uses / uses.sum()
    random = np.random.default_rng(0)
    vectors = np.zeros((2, size, DIMENSIONS), np.float32)
    vectors[0, 1:] = random.normal(0, 0.03, (size - 1, DIMENSIONS))
    # Common words are trained on less often, and are drawn as noise as much less.
    chances = np.sqrt(_COMMON_SHARE / shares).clip(max=1)
    noise = random.choice(size, _NOISE_TABLE, p=shares * chances / (shares * chances).sum())
    sentences = (roles == Role.FULL_STOP).cumsum(dtype=np.int32)[topical]
    rivals = keys.rivals * (keys.rivals < size)
    priors = np.log((keys.rival_counts + 1e-9) * chances[rivals]).astype(np.float32)
    arrays = (
        kinds,
        numbers[kinds],
        sentences,
        corpus.weights[topical],
        chances,
        rivals,
        priors,
        noise,
    )
    # Short stretches in random order, so that the last source does not have the last word.
    stretches = np.arange(0, len(kinds), 64)
    for epoch in range(EPOCHS):
        _train(vectors[0], vectors[1], *arrays, random.permutation(stretches), epoch)
    scales = np.quantile(abs(vectors), 0.9995, axis=(1, 2), keepdims=True) / 63 + 1e-9
    return {
        "topic_vectors": np.rint(vectors / scales).clip(-127, 127).astype(np.int8),
        "topic_scale": scales.prod(keepdims=True).ravel(),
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
def _train(sources: Array, targets: Array, kinds: Array, words: Array, sentences: Array,
           weights: Array, chances: Array, rivals: Array, priors: Array, noise: Array,
           stretches: Array, epoch: int) -> None:  # fmt: skip
    np.random.seed(epoch)
    around, error = np.zeros((2, sources.shape[1]), np.float32)
    odds = np.zeros(RIVALS)
    for number, first in enumerate(stretches):
        rate = RATE * (1.001 - (epoch + number / len(stretches)) / EPOCHS)
        for place in range(first, min(first + 64, len(words))):
            word = words[place]
            if word == 0 or np.random.random() > chances[word] * weights[place] / WEIGHT_STEPS:
                continue
            # As in use: sometimes with earlier sentences, never with later ones.
            low, high, alone = place, place + 1, np.random.random() < 0.6
            while low > max(0, place - WINDOW) and (
                not alone or sentences[low - 1] == sentences[place]
            ):
                low -= 1
            while (
                high < min(len(words), place + WINDOW + 1) and sentences[high] == sentences[place]
            ):
                high += 1
            scale = 1 / np.sqrt(high - low)
            around[:], error[:] = 0, 0
            for other in range(low, high):
                if other != place:
                    _add(around, sources[words[other]], scale)
            _learn_against_noise(targets, word, noise, around, error, rate)
            _learn_against_rivals(
                targets, word, rivals[kinds[place]], priors[kinds[place]], odds, around, error, rate
            )
            for other in range(low, high):
                if other != place and words[other]:
                    _add(sources[words[other]], error, scale)


@compiled
def _learn_against_noise(
    targets: Array, word: int, noise: Array, around: Array, error: Array, rate: float
) -> None:
    for draw in range(_NOISE_WORDS + 1):
        target = targets[noise[np.random.randint(len(noise))] if draw else word]
        step = rate * ((draw == 0) - 1 / (1 + _NOISE_WORDS * np.exp(-_dot(target, around))))
        _add(error, target, step)
        _add(target, around, step)


@compiled
def _learn_against_rivals(targets: Array, word: int, rivals: Array, priors: Array, odds: Array,
                          around: Array, error: Array, rate: float) -> None:  # fmt: skip
    """One step of a softmax over the homophones, which already knows how common each is."""
    if word not in rivals or rivals[1] == 0:
        return
    for index, rival in enumerate(rivals):
        odds[index] = (
            np.exp(min(priors[index] + _dot(targets[rival], around), 60.0)) if rival else 0
        )
    total = odds.sum()
    for index, rival in enumerate(rivals):
        if rival:
            step = rate * ((rival == word) - odds[index] / total)
            _add(error, targets[rival], step)
            _add(targets[rival], around, step)
