"""The second pass: every word, joint and triple of a graph gets its cost at once."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import BOUNDARY_TOKEN, COST_PER_NAT, Array, Flag
from kkc.dictionary.hashed_table import combine
from kkc.dictionary.katakana import letter_codes, letter_mask
from kkc.dictionary.model import Grams, Model
from kkc.dictionary.word_class import (
    COMPOUND_ELEMENTS,
    CONTENT_WORDS,
    NOUNS,
    NUMERAL_PREFIX_CLASSES,
    Role,
    role_mask,
)
from kkc.search.author import author_scores
from kkc.search.class_joints import class_traits
from kkc.search.costs import Costs
from kkc.search.features import (
    JOINT_FEATURES,
    TRIPLE_FEATURES,
    WORD_FEATURES,
    JointAmount,
    JointTrait,
    Scale,
    Scores,
    Trait,
    WordAmount,
)
from kkc.search.graph import Graph
from kkc.search.joint_kinds import joint_kinds, joint_traits
from kkc.search.weights import Weights

_ACCIDENTAL_LENGTH = 6
_MOST_KANA_BEYOND_WIDTH = 2
_ROLE_TRAITS = (
    role_mask(CONTENT_WORDS) * Trait.CONTENT
    | role_mask({Role.NAME}) * Trait.NAME
    | role_mask({Role.SUFFIX, Role.PREFIX}) * Trait.AFFIX
    | role_mask({Role.FORMAL_NOUN, Role.LIGHT_VERB, Role.SUBSIDIARY}) * Trait.GRAMMAR
    | Trait.WORD
)
_LETTER_TRAITS = letter_mask("ーぁぃぅぇぉゃゅょ") * Trait.STRAY
_IS_NOUN = role_mask(NOUNS)
_IS_ELEMENT = role_mask(COMPOUND_ELEMENTS)
_OWN_UNITS = np.array([[1], [COST_PER_NAT], [COST_PER_NAT], [COST_PER_NAT], [1], [1]], np.float64)


class Scored(NamedTuple):
    words: list[Scores]
    joints: Scores
    triples: Scores
    word_traits: Array
    joint_traits: Array
    joint_kinds: Array
    author: list[Scores]
    """For the joints, if anything is known of the user's writing."""
    costs: Array
    """For each triple: its own cost, its last joint's and its last word's."""


def score(graph: Graph, costs: Costs) -> Scored:
    """Also flags the graph's words that the user favours."""
    word_scale, joint_scale, triple_scale = _scales(costs.weights)
    unigrams, bigrams, trigrams = _ngram_costs(graph, costs.model)
    traits = _word_traits(graph, unigrams, costs.weights.dropped_kinds)
    words = [word_scale.scores(traits, _word_amounts(graph)), *_personal_scores(graph, costs)]

    kinds = joint_kinds(graph, costs.dictionary)
    between = _joint_traits(graph, traits, kinds)
    between |= class_traits(graph, costs.dictionary)
    amounts = np.ones((len(JointAmount), len(kinds)))
    amounts[JointAmount.CONNECTION] = graph.connections / COST_PER_NAT
    amounts[JointAmount.BIGRAM] = bigrams
    if "compound" in costs.weights.values:
        amounts[JointAmount.COMPOUND] = _compound_strengths(graph, costs.model)
    joints = joint_scale.scores(between, amounts)
    triples = triple_scale.scores(between[graph.second], trigrams[None])

    word_costs = words[0].total if len(words) == 1 else words[0].total + words[1].total
    joint_costs = joints.total + word_costs[graph.after]
    for scores in (author := author_scores(graph, costs, unigrams.cost, bigrams, words[1:])):
        joint_costs += scores.total
    totals = triples.total + joint_costs[graph.second]
    return Scored(words, joints, triples, traits, between, kinds, author, totals)


@lru_cache(maxsize=32)
def _scales(weights: Weights) -> list[Scale]:
    levels = WORD_FEATURES, JOINT_FEATURES, TRIPLE_FEATURES
    return [Scale(features, weights.values) for features in levels]


def _ngram_costs(graph: Graph, model: Model) -> tuple[Grams, Array, Array]:
    """For each word, joint and triple."""
    words, seconds = model.unigrams(graph.tokens), graph.tokens[graph.after]
    hashes = combine(graph.tokens[graph.before], seconds)
    seen, found, backoff = model.bigrams(hashes)
    bigrams = np.where(seen, found, words.backoff[graph.before] + words.cost[graph.after])
    trigrams = backoff[graph.first] + bigrams[graph.second]
    # The model holds a trigram only with both its bigrams, which spares most look-ups.
    likely = (seen[graph.first] & seen[graph.second]).nonzero()[0]
    found = model.trigrams(combine(hashes[graph.first[likely]], seconds[graph.second[likely]]))
    held = found.nonzero()[0]
    trigrams[likely[held]] = found[held]
    return words, bigrams, trigrams


def _word_traits(graph: Graph, unigrams: Grams, dropped_kinds: int) -> Array:
    letters = _LETTER_TRAITS[letter_codes(graph.reading + " ")]
    traits: Array = graph.flags & ~dropped_kinds | _ROLE_TRAITS[graph.roles]
    traits |= letters[np.maximum(graph.starts, -1)]
    traits[graph.tokens == BOUNDARY_TOKEN] ^= Trait.WORD
    traits[graph.lengths > graph.widths + _MOST_KANA_BEYOND_WIDTH] |= Trait.LONG_READING
    traits[~unigrams.seen] |= Trait.UNSEEN
    # As in the paper, the 第 and 回 around a number are no affixes.
    numeral = NUMERAL_PREFIX_CLASSES
    traits[(graph.lefts >= numeral.start) & (graph.lefts < numeral.stop)] &= ~Trait.AFFIX
    return traits


def _word_amounts(graph: Graph) -> Array:
    amounts = np.ones((len(WordAmount), len(graph.starts)))
    amounts[WordAmount.COST] = graph.costs
    amounts[WordAmount.READING_COST] = graph.reading_costs
    amounts[WordAmount.DISCOUNT] = graph.discounts
    amounts[WordAmount.LENGTH] = graph.lengths
    amounts[WordAmount.EXCESS_LENGTH] = np.maximum(graph.phrase_lengths - _ACCIDENTAL_LENGTH, 0)
    amounts /= _OWN_UNITS
    return amounts


def _joint_traits(graph: Graph, words: Array, kinds: Array) -> Array:
    traits = joint_traits()[kinds]
    inner_word = Flag.ONE_WORD | Flag.INNER
    is_inside = (words & inner_word == inner_word) | (words & Flag.FUNCTIONAL).astype(bool)
    traits[is_inside[graph.after] & graph.roles.astype(bool)[graph.before]] &= ~JointTrait.OPENS
    # Two characters and two, or two and one.
    widths = graph.widths * (
        (graph.widths <= 2) & _IS_NOUN[graph.roles] & (words & Flag.HIRAGANA == 0)
    )
    traits[widths[graph.before] * widths[graph.after] >= 2] |= JointTrait.SHORT_NOUNS
    traits[graph.after == len(words) - 1] |= JointTrait.CLOSING
    return traits


def _compound_strengths(graph: Graph, model: Model) -> Array:
    is_element = _IS_ELEMENT[graph.roles]
    strengths = model.compound_strength(graph.keys[graph.before], graph.keys[graph.after])
    return np.asarray(strengths * (is_element[graph.before] & is_element[graph.after]))


def _personal_scores(graph: Graph, costs: Costs) -> list[Scores]:
    if costs.favoured:
        lemmas = np.array([word.lemma for word in costs.favoured], np.uint64)
        graph.flags[np.isin(graph.lemmas, lemmas)] |= Flag.FAVOURED
    if not (recall := costs.personal.recall):
        return []
    columns = (column.tolist() for column in (graph.starts, graph.ends, graph.lemmas, graph.roles))
    strengths = np.array([recall.strengths(graph.reading, list(zip(*columns, strict=True)))])
    graph.flags[strengths[0] > 0] |= Flag.LEARNED
    return [Scores.of(["learned"], strengths, costs.weights.values)]
