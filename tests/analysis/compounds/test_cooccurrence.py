import pytest

from kkc.analysis.compounds import CompoundParser
from kkc.analysis.compounds.cooccurrence import choose_by_frequency, relation_bits
from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.statistics import Counts, WordFacts, class_key

ATTRIBUTE, LOGICAL = relation_bits()["modifier"], relation_bits()["argument"]


class Pairs(dict):
    """Stands in for the statistics."""

    def counts(self, text):
        return Counts(alone=self.get(text, 0))


def choose(pairs, words="ABC", **facts):
    elements = [Element(w, w, facts.get(w, WordFacts()), frozenset()) for w in words]
    return [choice[:2] for choice in choose_by_frequency(elements, Pairs(pairs))]


@pytest.mark.parametrize(
    ("pairs", "first"),
    [
        ({"AB": 2, "AC": 3}, (2, "direct")),
        ({"AB": 3, "AC": 2}, (1, "direct")),
        ({"AB": 3, "AC": 3}, (1, "direct")),
        ({}, (1, "nearest")),
    ],
)
def test_the_commoner_head_wins_and_then_the_nearer(pairs, first):
    assert choose(pairs)[0] == first


def test_links_do_not_cross():
    assert [head for head, _ in choose({"AC": 5, "BD": 9}, "ABCD")] == [1, 3, 3]


KINDS = ["direct", "indirect", "parallel", "feature", "attribute", "logical"]


@pytest.mark.parametrize("rank", range(len(KINDS)))
def test_each_kind_of_evidence_beats_all_later_ones(rank):
    """It speaks for the far head, once. All later kinds speak for the near one, loudly."""
    pairs, relations = {}, {"B": 0, "C": 0}
    for number, source in enumerate(["A", "S", "P", class_key(7), ATTRIBUTE, LOGICAL]):
        head = "C" if number == rank else "B"
        if number >= rank and isinstance(source, str):
            pairs[source + head] = 1 if number == rank else 99
        elif number >= rank:
            relations[head] |= source
    first = WordFacts(7, as_dependent=ATTRIBUTE | LOGICAL, similar=("S",), partners=("P",))
    heads = {word: WordFacts(as_head=bits) for word, bits in relations.items()}
    assert choose(pairs, A=first, **heads)[0] == (2, KINDS[rank])


@pytest.mark.parametrize(
    ("pair", "kind"), [("AP", "parallel"), ("A" + class_key(7), "feature")], ids=["と", "class"]
)
def test_the_head_can_be_stood_in_for_too(pair, kind):
    assert choose({pair: 1}, C=WordFacts(7, partners=("P",)))[0] == (2, kind)


def test_the_corpus_counts_decide_and_say_so():
    compound = CompoundParser(method="frequencies").parse("データ 自動 収集")
    assert compound.brackets() == "[データ [自動 収集]]"
    assert compound.links[0].evidence.startswith("direct co-occurrence (")
