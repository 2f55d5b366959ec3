"""The search against brute force, on small lattices of real words."""

from itertools import pairwise, product
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.dictionary.model import bundled_model
from kkc.dictionary.slots import Slot
from kkc.dictionary.system import system_dictionary
from kkc.search.beam import DECAY, FREE_AFFIXES, Joint, Problem, cheapest_paths
from kkc.search.engine import Engine
from kkc.search.lattice import build_lattice
from kkc.search.paths import Context, Effort, Search
from kkc.search.pruning import prune
from kkc.search.weights import load_weights

PIECES = [
    "はらを",
    "きが",
    "かぜを",
    "めに",
    "とても",
    "たてた",
    "きく",
    "ひく",
    "あつい",
    "はらも",
    "おかみさん",
]
EXHAUSTIVE = Effort(margin=inf, width=inf, breadth=10**6)


def all_paths(problem, joint=0):
    if not problem.steps[joint]:
        yield 0.0, [problem.joints[joint]]
    for following, cost, _ in problem.steps[joint]:
        for rest, joints in all_paths(problem, following):
            yield cost + rest, [problem.joints[joint], *joints]


def link_cost(problem, joints, start, end):
    """The cost of linking two places of a path, or None if the rules forbid it."""
    offer = problem.links.get(joints[end].head, {}).get(joints[start].dependent)
    slot, between = joints[start].slot, joints[start + 1 : end]
    skipped = sum(joint.is_predicate for joint in between)
    forbidden = (
        skipped >= len(DECAY)
        or (slot == Slot.WO and any(joint.slot == Slot.WO for joint in between))
        or (slot in (Slot.NO, Slot.MODIFIER) and skipped)
        or (slot == Slot.MODIFIER and not all(joint.carries for joint in between))
        or (slot == Slot.BARE and between)
    )
    return None if forbidden or not offer else offer[0] * DECAY[skipped]


def best_links(problem, joints):
    options = [
        [(start, start, 0.0)]
        + [
            (start, end, cost)
            for end in range(start + 1, len(joints))
            if (cost := link_cost(problem, joints, start, end)) is not None
        ]
        for start in range(len(joints))
    ]
    return min(
        sum(cost for _, _, cost in links)
        for links in product(*options)
        if not any(a < c < b < d for a, b, _ in links for c, d, _ in links)
    )


def affix_refund(problem, joints):
    edges = [0, *(index for index, joint in enumerate(joints) if joint.opens), len(joints)]
    counts = (sum(joint.affixes for joint in joints[a:b]) for a, b in pairwise(edges))
    return problem.excess_affix_cost * sum(max(0, count - FREE_AFFIXES) for count in counts)


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=4), st.sampled_from(["default", "paper"])
)
def test_the_search_agrees_with_brute_force(pieces, preset):
    engine = Engine(system_dictionary(), bundled_model(), load_weights(preset))
    lattice = build_lattice("".join(pieces), engine.dictionary, engine.model)
    search = Search(prune(lattice, engine.dictionary, 0, scale=0.3), Context(), engine, EXHAUSTIVE)
    problem, by_text = search.problem(with_texts=True), {}
    for cost, joints in all_paths(problem):
        cost += best_links(problem, joints) + affix_refund(problem, joints)
        text = "".join(joint.text for joint in joints)
        by_text[text] = min(cost, by_text.get(text, inf))
    expected = sorted(by_text.values())
    assert search.cheapest()[0].cost == pytest.approx(expected[0])
    assert [path.cost for path in search.cheapest(4)] == pytest.approx(expected[:4])


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=6), st.sampled_from(["default", "paper"])
)
def test_a_paths_features_add_up_to_its_cost(pieces, preset):
    engine = Engine(system_dictionary(), bundled_model(), load_weights(preset))
    lattice = build_lattice("".join(pieces), engine.dictionary, engine.model)
    search = Search(prune(lattice, engine.dictionary, 0), Context(), engine, Effort())
    for path in search.cheapest(3):
        features = search.account(path).features
        total = sum(value * engine.weights.values[name] for name, value in features.items())
        assert total == pytest.approx(path.cost)


@given(st.text("かきしこうんのは", min_size=1, max_size=3))
@settings(max_examples=25)
def test_pruning_keeps_the_dictionarys_best_path(reading):
    dictionary = system_dictionary()

    def cheapest(lattice, start=0, right=0):
        if start == len(reading):
            return dictionary.connections.item(right, 0)
        best = {}
        for left, own_right, cost, _, _, length, _, _ in lattice.table[
            lattice.starts == start
        ].tolist():
            cost += dictionary.connections.item(right, left)
            best[length, own_right] = min(cost, best.get((length, own_right), inf))
        return min(cost + cheapest(lattice, start + n, last) for (n, last), cost in best.items())

    whole = build_lattice(reading, dictionary, None)
    pruned = prune(whole, dictionary, 0, scale=0.1)
    assert len(pruned.lattice.starts) < len(whole.starts)
    assert cheapest(pruned.lattice) == cheapest(whole)


def test_links_do_not_cross():
    def joint(position, dependent=-1, head=-1):
        return Joint(position, 0, dependent, head, Slot.NI * (dependent >= 0), *[False] * 4, 0, "")

    joints = [
        joint(0),
        joint(1, dependent=0),
        joint(2, dependent=1),
        joint(3, head=0),
        joint(4, head=1),
    ]
    steps = [[(index + 1, 0.0, index)] for index in range(4)] + [[]]

    def cost(links):
        problem = Problem(
            joints, steps, links, [Slot.NI] * 2, {0: [(-3.0, 9, 0)], 1: [(-3.0, 9, 0)]}
        )
        return cheapest_paths(problem, 1, inf, 99)[0].cost

    assert cost({0: {1: (-2.0, 0)}, 1: {0: (-3.0, 1)}}) == -5
    assert cost({0: {0: (-2.0, 0)}, 1: {1: (-3.0, 1)}}) == -3
