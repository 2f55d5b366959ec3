"""Which words occur together: as elements of one compound, or anywhere in one sentence."""

import numpy as np

from kkc.dictionary.entry import Array
from kkc.dictionary.model import COMPOUND, TOPIC, pair_hash
from kkc.dictionary.word_class import COMPOUND_ELEMENTS, Role, role_mask
from kkc.search.topic import IS_TOPICAL
from lexicon.train.associations import LEAST_RISK, strength
from lexicon.train.corpus import Corpus
from lexicon.train.counting import Vocabulary, best, count, totals
from lexicon.train.tables import hashed_table, strength_codes

MOST_COMPOUNDS, MOST_TOPIC_PAIRS = 700_000, 1_700_000
COMPOUND_PRIOR, TOPIC_PRIOR = 0.1, 0.7
_WINDOW = 7
_LEAST_TOPIC_STRENGTH = 0.8
_BITS = 20


def train_neighbours(corpus: Corpus, keys: Vocabulary) -> dict[str, Array]:
    hashes, codes = zip(_compounds(corpus, keys), _topic_pairs(corpus, keys), strict=True)
    return {"neighbours": hashed_table(np.concatenate(hashes), np.concatenate(codes), np.uint16)}


def _pairs(
    words: Array, groups: Array, weights: Array, window: int, ordered: bool
) -> tuple[Array, Array, Array]:
    """Count the pairs of different words within one group and a window."""
    items, pair_weights = [], []
    for gap in range(1, window + 1):
        firsts, seconds = words[:-gap], words[gap:]
        near = (groups[:-gap] == groups[gap:]) & (firsts != seconds) & (firsts > 0) & (seconds > 0)
        firsts, seconds = firsts[near], seconds[near]
        if not ordered:
            firsts, seconds = np.minimum(firsts, seconds), np.maximum(firsts, seconds)
        items.append(firsts.astype(np.int64) << _BITS | seconds)
        pair_weights.append(weights[gap:][near])
    joined = np.concatenate(items)
    del items
    pairs, counts = count(joined, np.concatenate(pair_weights))
    return pairs >> _BITS, pairs & (1 << _BITS) - 1, counts


def _compounds(corpus: Corpus, keys: Vocabulary) -> tuple[Array, Array]:
    """Elements also count across の, since 共起の頻度 speaks for 共起頻度."""
    roles = corpus.roles[corpus.words]
    is_element = role_mask(COMPOUND_ELEMENTS)[roles]
    groups = (~is_element & (roles != Role.GENITIVE)).cumsum(dtype=np.int32)[is_element]
    words = keys.numbers[corpus.words[is_element]]
    firsts, seconds, counts = _pairs(words, groups, corpus.weights[is_element], 2, ordered=True)
    expected = totals(firsts, counts) * totals(seconds, counts) / max(counts.sum(), 1)
    strengths = strength(counts, expected, COMPOUND_PRIOR)
    kept = _worth_keeping(firsts, seconds, counts * strengths, keys, MOST_COMPOUNDS)
    hashes = pair_hash(COMPOUND, keys.hashes[firsts[kept]], keys.hashes[seconds[kept]])
    return hashes, strength_codes(strengths[kept])


def _topic_pairs(corpus: Corpus, keys: Vocabulary) -> tuple[Array, Array]:
    roles = corpus.roles[corpus.words]
    topical = IS_TOPICAL[roles]
    sentences = (roles == Role.FULL_STOP).cumsum(dtype=np.int32)[topical]
    words = keys.numbers[corpus.words[topical]]
    firsts, seconds, counts = _pairs(
        words, sentences, corpus.weights[topical], _WINDOW, ordered=False
    )
    size = len(keys.hashes)
    uses = np.bincount(firsts, counts, size) + np.bincount(seconds, counts, size)
    strengths = strength(counts, uses[firsts] * uses[seconds] / max(uses.sum(), 1), TOPIC_PRIOR)
    worth = counts * strengths * (strengths > _LEAST_TOPIC_STRENGTH)
    kept = _worth_keeping(firsts, seconds, worth, keys, MOST_TOPIC_PAIRS)
    low, high = np.sort([keys.hashes[firsts[kept]], keys.hashes[seconds[kept]]], axis=0)
    return pair_hash(TOPIC, low, high), strength_codes(strengths[kept])


def _worth_keeping(
    firsts: Array, seconds: Array, worth: Array, keys: Vocabulary, most: int
) -> Array:
    risks = LEAST_RISK + np.sqrt(keys.rivalry)
    return best(worth * (risks[firsts] + risks[seconds]), most)
