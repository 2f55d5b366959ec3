"""Katakana words that the corpus has and the dictionary lacks. Their reading is certain."""

import re

import marisa_trie
import numpy as np

from kkc.dictionary.entry import COST_PER_NAT, Array
from kkc.text.kana import to_hiragana
from lexicon.train.corpus import Corpus
from lexicon.train.sources import WEIGHT_STEPS

_WORD = re.compile("[^ーァィゥェォャュョッンヲヷ-ヺ][^ヲヷ-ヺ]{2,23}")
# Old texts write particles and endings in katakana, and cries repeat a letter.
_NO_WORD = re.compile(r"(.)\1\1|デアル|デス$|マス$|マシタ|マセン|^ソレ|^コレ")
_LEAST_USES = 1.0
_NOUN_SHARE = 0.1
_LEAST_COST = 6000
_SHORT_WORD_COSTS = {3: 1500, 4: 500}


def train_new_words(corpus: Corpus) -> tuple[marisa_trie.Trie, Array]:
    uses = np.bincount(corpus.words, corpus.weights, len(corpus.tokens)) / WEIGHT_STEPS
    found = {}
    for number, spelling in corpus.new_katakana.items():
        if (
            uses[number] >= _LEAST_USES
            and _WORD.fullmatch(spelling)
            and not _NO_WORD.search(spelling)
        ):
            found[to_hiragana(spelling)] = uses[number]
    trie = marisa_trie.Trie(sorted(found))
    table = np.zeros(len(trie) + 1, np.int16)
    nouns = uses.sum() * _NOUN_SHARE
    for reading, seen in found.items():
        cost = max(COST_PER_NAT * np.log(nouns / seen), _LEAST_COST)
        table[trie[reading]] = cost + _SHORT_WORD_COSTS.get(len(reading), 0)
    return trie, table
