from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from idioms.collect.functional_grammar import expand_choices, seeds_of_row
from kkc.errors import KkcError

CHAINS = {"ない": "ない+a|ありません", "輪": "<輪>"}


def seeds(pattern, hosts="plain"):
    return list(seeds_of_row([pattern, hosts], CHAINS, "model-written"))


def test_a_chain_gives_a_seed_for_each_branch():
    found = [(seed.reading, seed.inflects) for seed in seeds("はずが/<ない>")]
    assert found == [("はずが/ない", "adjective"), ("はずが/ありません", None)]


def test_spellings_share_one_seed_with_the_default_first():
    (seed,) = seeds("に/[対:たい]して", "noun")
    assert seed.reading == "に/たいして"
    assert seed.spellings == ("に/対して", "に/たいして")


def test_what_follows_te_has_a_voiced_twin():
    found = [(seed.spellings, seed.follows) for seed in seeds("ちゃう+v", "te")]
    assert found == [(("ちゃう",), ("te",)), (("じゃう",), ("de",))]


def test_nested_choices_give_each_text_once():
    assert expand_choices("に(は|も(|ね))") == ["には", "にも", "にもね"]


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.lists(st.text("あいう", max_size=2), min_size=1, max_size=3), max_size=3))
def test_choices_in_a_row_give_their_product(groups):
    pattern = "".join(f"({'|'.join(group)})" for group in groups)
    assert sorted(expand_choices(pattern)) == sorted(set(map("".join, product(*groups))))


@pytest.mark.parametrize(
    ("pattern", "hosts", "cause"),
    [
        ("には", "verb", "follows must be among"),
        ("<ある>", "plain", "no chain is named <ある>"),
        ("<輪>", "plain", "contains itself"),
        ("に(は|も", "noun", "unexpected"),
        ("に/対して", "noun", "unexpected '対'"),
        ("に/[対]して", "noun", "no reading"),
        ("に//は", "noun", "no reading"),
        ("ながら", "te", "what follows te"),
    ],
)
def test_a_bad_pattern_names_its_fault(pattern, hosts, cause):
    with pytest.raises(KkcError, match=cause):
        seeds(pattern, hosts)
