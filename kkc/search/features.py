"""The features of words, of joints between two, and of triples. weights.tsv describes each."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from kkc.dictionary.entry import BOUNDARY_TOKEN, COST_PER_NAT, Array, Flag, Form, key_of, token_of
from kkc.dictionary.hashed_table import combine
from kkc.dictionary.katakana import letter_codes, letter_mask
from kkc.dictionary.model import Grams, Model
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import (
    COMPOUND_ELEMENTS,
    CONTENT_WORDS,
    NOMINALS,
    NOUNS,
    NUMERAL_PREFIX_CLASSES,
    PREDICATES,
    Role,
    opens_bunsetsu,
    role_mask,
)
from kkc.search.graph import Graph
from kkc.search.relations import IS_ARGUMENT

OPENS_BUNSETSU = np.array([[opens_bunsetsu(a, b) for b in Role] for a in Role])
_ACCIDENTAL_LENGTH = 6
_NOT_MOZCS = Flag.ADDED | Flag.USER | Flag.LEARNED
_IS_AFFIX = role_mask({Role.SUFFIX, Role.PREFIX})
_IS_NOUN = role_mask(NOUNS)
_IS_PREDICATE = role_mask(PREDICATES)
_IS_CONTENT = role_mask(CONTENT_WORDS)
_IS_ELEMENT = role_mask(COMPOUND_ELEMENTS)
_IS_NOMINAL = role_mask(NOMINALS)
_CANNOT_BEGIN = letter_mask("ーぁぃぅぇぉゃゅょ")
_HELPER_VERBS = np.array([[key_of(verb)] for verb in ("くださる", "みる", "おく")], np.uint64)
_OBJECT_PARTICLE = token_of("を", Role.CASE_PARTICLE)


class Evidence:
    """What the features of one graph share, each part worked out when first needed."""

    def __init__(
        self, graph: Graph, dictionary: SystemDictionary, model: Model, kinds: int
    ) -> None:
        self.graph, self.dictionary, self.model = graph, dictionary, model
        self._kinds = kinds
        self._flagged: dict[int, Array] = {}
        self.roles_before, self.roles_after = graph.roles[graph.before], graph.roles[graph.after]
        self.closing = graph.after == len(graph.starts) - 1

    def flagged(self, flag: int) -> Array:
        if flag not in self._flagged:
            self._flagged[flag] = self.graph.flags & flag > 0
        return self._flagged[flag]

    def expression(self, kind: int) -> Array:
        return self.flagged(kind & self._kinds)

    @cached_property
    def functional_starts(self) -> Array:
        return np.asarray(self.expression(Flag.FUNCTIONAL) & ~self.flagged(Flag.INNER))

    @cached_property
    def excess_lengths(self) -> Array:
        """A short expression may match by accident, and a long one hardly ever."""
        excess = np.maximum(self.graph.phrase_lengths - _ACCIDENTAL_LENGTH, 0)
        return np.asarray(excess * ~self.flagged(Flag.INNER))

    @cached_property
    def affixes(self) -> Array:
        """As in the paper, the 第 and 回 around a number are no affixes."""
        lefts, numeral = self.graph.lefts, NUMERAL_PREFIX_CLASSES
        is_affix = _IS_AFFIX[self.graph.roles] & ((lefts < numeral.start) | (lefts >= numeral.stop))
        return np.asarray(is_affix & ~self.expression(Flag.EXPRESSION))

    @cached_property
    def opens(self) -> Array:
        """Which joints start an extended bunsetsu."""
        inside = self.expression(Flag.ONE_WORD) & self.flagged(Flag.INNER)
        inside |= self.expression(Flag.FUNCTIONAL)
        by_role = OPENS_BUNSETSU[self.roles_before, self.roles_after]
        return np.asarray(by_role & (~inside[self.graph.after] | (self.roles_before == 0)))

    @cached_property
    def forms_before(self) -> Array:
        return np.asarray(self.dictionary.forms[self.graph.rights[self.graph.before]])

    @cached_property
    def slots_after(self) -> Array:
        return np.asarray(self.dictionary.slots[self.graph.lefts[self.graph.after]])

    @cached_property
    def connections(self) -> Array:
        return np.asarray(self.graph.connections / COST_PER_NAT)

    @cached_property
    def opening(self) -> Array:
        return np.asarray((self.roles_before == Role.BOUNDARY) & ~self.closing)

    @cached_property
    def unigrams(self) -> Grams:
        return self.model.unigrams(self.graph.tokens)

    @cached_property
    def pair_hashes(self) -> Array:
        return combine(self.graph.tokens[self.graph.before], self.graph.tokens[self.graph.after])

    @cached_property
    def bigrams(self) -> Grams:
        graph, words = self.graph, self.unigrams
        seen, cost, backoff = self.model.bigrams(self.pair_hashes)
        fallback = words.backoff[graph.before] + words.cost[graph.after]
        return Grams(seen, np.where(seen, cost, fallback), backoff)

    @cached_property
    def trigrams(self) -> Array:
        graph, pairs = self.graph, self.bigrams
        costs: Array = pairs.backoff[graph.first] + pairs.cost[graph.second]
        # The model holds a trigram only with both its bigrams, which spares most look-ups.
        likely = (pairs.seen[graph.first] & pairs.seen[graph.second]).nonzero()[0]
        thirds = graph.tokens[graph.after[graph.second[likely]]]
        found = self.model.trigrams(combine(self.pair_hashes[graph.first[likely]], thirds))
        costs[likely] = np.where(found > 0, found, costs[likely])
        return costs

    @cached_property
    def closing_triples(self) -> Array:
        return np.asarray(self.closing[self.graph.second])

    @cached_property
    def in_compound(self) -> Array:
        return np.asarray(_IS_ELEMENT[self.roles_before] & _IS_ELEMENT[self.roles_after])


def _compound_fit(evidence: Evidence) -> Array:
    graph = evidence.graph
    widths = graph.widths * (_IS_NOUN[graph.roles] & ~evidence.flagged(Flag.HIRAGANA))
    product = widths[graph.before] * widths[graph.after]
    short = (widths[graph.before] <= 2) & (widths[graph.after] <= 2)
    return np.asarray(short & (product >= 2) & evidence.opens)


def _compound(evidence: Evidence) -> Array:
    graph, joints = evidence.graph, evidence.in_compound.nonzero()[0]
    strengths = np.zeros(len(graph.before))
    keys = graph.keys[graph.before[joints]], graph.keys[graph.after[joints]]
    strengths[joints] = evidence.model.compound_strength(*keys)
    return strengths


def _stray_letter(evidence: Evidence) -> Array:
    graph = evidence.graph
    codes = letter_codes(graph.reading + " ")
    return np.asarray(_CANNOT_BEGIN[codes[np.maximum(graph.starts, -1)]])


def _kana_main_verb(evidence: Evidence) -> Array:
    """Official usage writes 本を下さい and 見てください, though people often use kana for both."""
    graph = evidence.graph
    is_helper = (graph.lemmas == _HELPER_VERBS).any(axis=0)
    return np.asarray((graph.tokens == _OBJECT_PARTICLE)[graph.before] & is_helper[graph.after])


Feature = Callable[[Evidence], Array]

WORD_FEATURES: dict[str, Feature] = {
    "word-cost": lambda e: e.graph.costs / COST_PER_NAT,
    "reading-cost": lambda e: e.graph.reading_costs * ~e.flagged(Flag.GUESSED) / COST_PER_NAT,
    "phrase-discount": lambda e: e.graph.discounts * ~e.flagged(_NOT_MOZCS) / COST_PER_NAT,
    "added-discount": lambda e: e.graph.discounts * e.flagged(Flag.ADDED) / COST_PER_NAT,
    "user-word": lambda e: e.graph.discounts * e.flagged(Flag.USER) / COST_PER_NAT,
    "word": lambda e: e.graph.tokens != BOUNDARY_TOKEN,
    "derived": lambda e: e.flagged(Flag.DERIVED),
    "hiragana": lambda e: e.flagged(Flag.HIRAGANA) & _IS_CONTENT[e.graph.roles],
    "katakana": lambda e: e.flagged(Flag.KATAKANA),
    "name": lambda e: e.graph.roles == Role.NAME,
    "guessed": lambda e: e.flagged(Flag.GUESSED),
    "guessed-letters": lambda e: e.graph.reading_costs * e.flagged(Flag.GUESSED) / COST_PER_NAT,
    "guessed-length": lambda e: e.flagged(Flag.GUESSED) * e.graph.lengths,
    "spelled-number": lambda e: e.flagged(Flag.SPELLED_NUMBER),
    "corpus-word": lambda e: e.flagged(Flag.CORPUS),
    "stray-letter": _stray_letter,
    "affix": lambda e: e.affixes,
    "functional-affix": lambda e: e.functional_starts,
    "functional": lambda e: e.functional_starts,
    "one-word": lambda e: e.expression(Flag.ONE_WORD) & ~e.flagged(Flag.INNER),
    "long-one-word": lambda e: e.expression(Flag.ONE_WORD) * e.excess_lengths,
    "long-multi-word": lambda e: e.expression(Flag.MULTI_WORD) * e.excess_lengths,
    "unseen-word": lambda e: ~e.unigrams.seen,
}
JOINT_FEATURES: dict[str, Feature] = {
    "connection-cost": lambda e: e.connections * ~(e.opening | e.closing),
    "opening-cost": lambda e: e.connections * e.opening,
    "closing-cost": lambda e: e.connections * e.closing,
    "bunsetsu": lambda e: e.opens,
    "adnominal-fit": lambda e: (
        e.opens & (e.forms_before == Form.ATTRIBUTIVE) & _IS_NOUN[e.roles_after]
    ),
    "adverbial-fit": lambda e: (
        e.opens & (e.forms_before == Form.CONTINUATIVE) & _IS_PREDICATE[e.roles_after]
    ),
    "compound-fit": _compound_fit,
    "kana-main-verb": _kana_main_verb,
    "argument": lambda e: _IS_NOMINAL[e.roles_before] & IS_ARGUMENT[e.slots_after],
    "bigram": lambda e: e.bigrams.cost * ~e.closing,
    "compound": _compound,
}
TRIPLE_FEATURES: dict[str, Feature] = {
    "trigram": lambda e: e.trigrams * ~e.closing_triples,
    "closing-trigram": lambda e: e.trigrams * e.closing_triples,
}


class Scores:
    """The features of one level that have a weight, and their weighted sum."""

    def __init__(self, values: dict[str, Array], weights: Mapping[str, float], size: int) -> None:
        self.names = list(values)
        self.values = np.array(list(values.values()), np.float64).reshape(len(values), size)
        # Not a matrix product, whose rounding would depend on the machine and break ties apart.
        factors = np.array([weights[name] for name in values])[:, None]
        self.total: Array = (self.values * factors).sum(axis=0)

    def summed(self, indexes: list[int]) -> dict[str, float]:
        return dict(zip(self.names, self.values[:, indexes].sum(axis=1).tolist(), strict=True))


def score(
    features: dict[str, Feature], evidence: Evidence, weights: Mapping[str, float], size: int
) -> Scores:
    values = {name: feature(evidence) for name, feature in features.items() if name in weights}
    return Scores(values, weights, size)
