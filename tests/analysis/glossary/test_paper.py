"""Each step of Shahzad et al., on corpora small enough to count by hand."""

from contextlib import closing

import numpy as np
import pytest

from kkc.analysis.compounds import CompoundParser
from kkc.analysis.glossary.context import Context, Relation
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.english import plain_words
from kkc.analysis.glossary.paper import relation_counts, search_regions, translates_another_term
from kkc.analysis.glossary.term import read_term

JAPANESE = """犬が走る。
猫が眠る。
総裁の公定歩合を決める。
鳥が鳴く。
猫が走る。
猫は経済政策を知らない。
"""
ENGLISH = """They decide the discount rate.
The lord of the manor gave the emperor a sword.
A bird saw a bird.
It was the discount rate of the president.
The president has an economic policy.
The discount rate is low.
"""


@pytest.fixture(scope="module")
def indexed(corpora, tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    ja, en = folder / "ja.txt", folder / "en.txt"
    ja.write_text(JAPANESE, encoding="utf-8")
    en.write_text(ENGLISH, encoding="utf-8")
    with closing(Corpora.open([ja], [en], corpora["cache"], None, False)) as opened:
        yield opened


@pytest.fixture(scope="module")
def term():
    return read_term("公定歩合", CompoundParser(), own_entry=False)


@pytest.fixture(scope="module")
def context(indexed, term):
    return Context(indexed.japanese, term.spellings, term.dictionary)


@pytest.fixture(scope="module")
def phrases(indexed):
    index = indexed.english
    return {index.usage(number).text: number for number in range(len(index.counts))}


def test_a_clue_word_is_near_the_term_at_least_half_the_time(context):
    clues = context.clue_words()
    assert {"president", "decide", "bird", "sleep"} <= clues
    assert not {"cat", "dog", "run", "rate"} & clues


def test_relations_turn_round_as_in_the_table(context):
    found = {
        relation
        for relation in context.clue_relations()
        if relation.word in ("decide", "president")
    }
    assert found == {
        Relation("decide", "", follows=False),
        Relation("president", "", follows=False),
        Relation("president", "of", follows=True),
    }


def test_a_region_is_three_sentences_with_three_clues(indexed):
    assert search_regions(indexed.english, ["decide", "sword"]).sum() == 0
    found = search_regions(indexed.english, ["decide", "sword", "bird", "president"])
    assert found.tolist() == [1, 1, 1, 0, 0, 0]


def test_candidates_are_noun_phrases(phrases):
    assert {"discount rate", "lord of the manor", "economic policy"} <= phrases.keys()
    assert not {"lord of", "economic", "manor gave", "emperor a sword"} & phrases.keys()


def test_reproduced_relations_are_counted(indexed, context, phrases):
    numbers = np.array([phrases["discount rate"], phrases["economic policy"]])
    assert relation_counts(indexed.english, context.clue_relations(), numbers).tolist() == [2, 0]


def test_the_translation_of_another_term_is_dropped(indexed, term):
    assert translates_another_term("economy policy", term, indexed)
    assert not translates_another_term("discount rate", term, indexed)


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("The Wood-Block Prints", "wood block print", True),
        ("cultural properties", "a cultural property", True),
        ("noble classes", "noble class", True),
        ("tea houses", "tea house", True),
        ("Shōgun’s men", "shogun's man", True),
        ("emperor's birthday", "emperor birthday", False),
        ("historic park", "historical park", False),
    ],
)
def test_phrases_match_apart_from_case_hyphens_articles_and_plurals(first, second, same):
    assert (plain_words(first) == plain_words(second)) == same
