import numpy as np

from idioms.collect import jmdict
from kkc.analysis.glossary.bilingual import Entry, Sense
from lexicon.collect.gloss_weights import Example, fit
from lexicon.collect.glosses import english_adverbs, english_verbs, word_entries

WORD = jmdict.Entry(
    1,
    (jmdict.Form("取る", priority=frozenset({"ichi1"})), jmdict.Form("撮る")),
    (jmdict.Form("とる"),),
    (
        jmdict.Sense(frozenset({"v5r"}), glosses=("to take (in (one's) hand)",)),
        jmdict.Sense(frozenset({"v5r"}), only_for=frozenset({"撮る"}), glosses=("to film",)),
    ),
)


def test_each_spelling_gets_its_own_senses_without_remarks():
    first, second = word_entries(WORD, 7)
    assert [sense.glosses for sense in first.senses] == [("to take",)]
    assert [sense.glosses for sense in second.senses] == [("to take",), ("to film",)]
    assert (first.number, first.rank < second.rank) == (second.number, True)
    assert english_verbs([second], {}) == ["film", "take"]


def test_only_what_is_conjugated_is_a_verb():
    entry = Entry("x", 0, (), 0, (Sense("v", ("to finally arrive", "to unite")),))
    tags = {"finally": "RB", "unit": "NN", "united": "VBN", "uniting": "VBG", "early": "JJ"}
    tags |= {"modify": "VB", "modified": "VBN"}
    assert english_verbs([entry], tags) == ["modify", "unite"]
    assert english_adverbs([entry], tags) == ["finally"]


def test_an_entry_survives_its_key():
    assert all(Entry.from_key(entry.as_key()) == entry for entry in word_entries(WORD, 255))


def test_fitting_favours_the_evidence_for_right_phrases():
    evidence = {"for": np.array([1.0, 0, 0]), "against": np.array([0, 1.0, 1.0])}
    weights = fit([Example(evidence, np.array([True, False, False]))] * 5)
    assert weights["for"] > 0 > weights["against"]
