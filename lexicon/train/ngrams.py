"""Word trigrams with Kneser-Ney smoothing, pruned by their chance of changing a choice."""

from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import BOUNDARY_TOKEN, Array
from kkc.dictionary.hashed_table import combine
from kkc.dictionary.model import BACKOFF_BITS, COST_STEP, TRIGRAM_STEP, VALUE_BITS, unigram_hash
from lexicon.train.corpus import Corpus
from lexicon.train.counting import Vocabulary, best, count, find, totals, vocabulary
from lexicon.train.tables import hashed_table

MOST_WORDS, MOST_BIGRAMS, MOST_TRIGRAMS = 330_000, 3_300_000, 5_000_000
DISCOUNTS = (0, 0.82, 1.2, 1.45)
"""For counts of 0, 1, 2, and 3 or more. Weighted counts fall in between."""
COUNT_SHARE = 0.25
"""Lower orders count contexts, and partly uses, since they stand in for what is pruned."""
SEGMENTATION_RISK = 0.15
"""A word without homophones can still lose to another way of cutting its kana."""
DOUBT = 2.0
"""A rival this many nats behind has an even chance, given all the other cost terms."""
_BITS = 20
_MASK = (1 << _BITS) - 1


class Bigrams(NamedTuple):
    pairs: Array
    shares: Array
    leftovers: Array
    """For each first word, the share that goes to words never seen after it."""
    unigrams: Array

    def share(self, firsts: Array, seconds: Array) -> Array:
        places, seen = find(self.pairs, firsts << _BITS | seconds)
        return np.where(seen, self.shares[places], self.leftovers[firsts] * self.unigrams[seconds])


def train_ngrams(corpus: Corpus) -> dict[str, Array]:
    words = vocabulary(corpus, corpus.tokens, MOST_WORDS, np.ones(len(corpus.tokens), bool))
    text, boundary = words.numbers[corpus.words], words.hashes.tolist().index(BOUNDARY_TOKEN)
    size = len(words.hashes)
    pairs, pair_counts = count(text[:-1].astype(np.int64) << _BITS | text[1:], corpus.weights[1:])
    triples = (text[:-2].astype(np.int64) << _BITS | text[1:-1]) << _BITS | text[2:]
    triples, triple_counts = count(triples, corpus.weights[2:])
    heads, tails = (
        pairs.searchsorted(triples >> _BITS),
        find(pairs, triples & (1 << 2 * _BITS) - 1)[0],
    )
    firsts, seconds = pairs >> _BITS, pairs & _MASK

    contexts = np.bincount(tails, triple_counts.clip(max=1), len(pairs))
    lower = np.where(firsts == boundary, pair_counts, _blend(contexts, pair_counts))
    unigrams = _blend(np.bincount(seconds, pair_counts.clip(max=1), size), words.counts + 1e-3)
    unigrams /= unigrams.sum()
    shares, leftovers = _interpolate(firsts, lower, unigrams[seconds], size)
    bigrams = Bigrams(pairs, shares, leftovers, unigrams)
    risk = np.sqrt(words.rivalry[firsts]) + np.sqrt(words.rivalry[seconds])
    worth = pair_counts * abs(np.log(shares / (leftovers[firsts] * unigrams[seconds])))
    kept = best(worth * (SEGMENTATION_RISK + risk) * (firsts > 0) * (seconds > 0), MOST_BIGRAMS)

    triple_shares, _ = _interpolate(heads, triple_counts, shares[tails], len(pairs))
    worth = (triple_counts - _discount(triple_counts) / 2) * abs(
        np.log(triple_shares / shares[tails])
    )
    worth *= kept[heads] & kept[tails] & (seconds[heads] != boundary)
    chosen = best(worth, 3 * MOST_TRIGRAMS).nonzero()[0]
    risk = _risk(triples[chosen], bigrams, _main_rivals(corpus, words))
    chosen = chosen[best(worth[chosen] * (SEGMENTATION_RISK + risk), MOST_TRIGRAMS)]
    heads, tails, triple_shares = heads[chosen], tails[chosen], triple_shares[chosen]

    word_backoffs = _backoffs(firsts[kept], shares[kept], unigrams[seconds[kept]], size)
    pair_backoffs = _backoffs(heads, triple_shares, shares[tails], len(pairs))
    pair_hashes = combine(words.hashes[firsts], words.hashes[seconds])
    triple_codes = _codes(triple_shares, TRIGRAM_STEP, VALUE_BITS["trigrams"]).clip(min=1)
    return {
        "unigrams": hashed_table(
            unigram_hash(words.hashes), _pack(unigrams, word_backoffs), np.uint32
        ),
        "bigrams": hashed_table(pair_hashes[kept], _pack(shares, pair_backoffs)[kept], np.uint32),
        "trigrams": hashed_table(
            combine(pair_hashes[heads], words.hashes[seconds[tails]]), triple_codes, np.uint16
        ),
    }


def _blend(contexts: Array, uses: Array) -> Array:
    return np.asarray(np.maximum(contexts, 0.05) ** (1 - COUNT_SHARE) * uses**COUNT_SHARE)


def _discount(counts: Array) -> Array:
    return np.asarray(np.interp(counts, range(len(DISCOUNTS)), DISCOUNTS))


def _interpolate(histories: Array, counts: Array, lower: Array, size: int) -> tuple[Array, Array]:
    discounts, total = _discount(counts), totals(histories, counts)
    leftovers = np.bincount(histories, discounts / total, size)
    leftovers[leftovers == 0] = 1
    return (counts - discounts) / total + leftovers[histories] * lower, leftovers


def _backoffs(histories: Array, shares: Array, lower: Array, size: int) -> Array:
    """What makes each history's shares sum to one again after pruning."""
    left = (1 - np.bincount(histories, shares, size)).clip(min=1e-6)
    return np.asarray(left / (1 - np.bincount(histories, lower, size)).clip(min=1e-6))


def _main_rivals(corpus: Corpus, words: Vocabulary) -> Array:
    """For each token, its commonest homophone under its commonest reading, or 0."""
    order = np.bincount(corpus.words, minlength=len(words.numbers)).argsort(kind="stable")
    first, second = words.rivals[order, :2].T
    rivals: Array = np.zeros(len(words.hashes), np.int64)
    rivals[words.numbers[order]] = np.where(first == words.numbers[order], second, first)
    return rivals


def _risk(triples: Array, bigrams: Bigrams, rivals: Array) -> Array:
    """The chance that, without a trigram, one of its words loses to its main rival."""
    a, b, c = triples >> 2 * _BITS, triples >> _BITS & _MASK, triples & _MASK
    share, unigrams = bigrams.share, bigrams.unigrams
    ab, bc = share(a, b), share(b, c)
    odds = (
        (a, unigrams[rivals[a]] * share(rivals[a], b) / (unigrams[a] * ab)),
        (b, share(a, rivals[b]) * share(rivals[b], c) / (ab * bc)),
        (c, share(b, rivals[c]) / bc),
    )
    risks = [(rivals[word] > 0) * ratio / (ratio + np.exp(-DOUBT)) for word, ratio in odds]
    return np.asarray(np.sum(risks, axis=0))


def _codes(shares: Array, step: float, bits: int) -> Array:
    return np.asarray(np.rint(-np.log(shares) / step).clip(0, (1 << bits) - 1).astype(np.int64))


def _pack(shares: Array, backoffs: Array) -> Array:
    costs = _codes(shares, COST_STEP, VALUE_BITS["bigrams"] - BACKOFF_BITS).clip(min=1)
    return np.asarray(costs << BACKOFF_BITS | _codes(backoffs, COST_STEP, BACKOFF_BITS))
