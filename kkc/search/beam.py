"""The last pass: paths are extended word by word, and carry the dependents that await a head."""

from collections import defaultdict
from math import inf
from typing import NamedTuple

from kkc.dictionary.slots import Slot

DECAY = (1.0, 0.6, 0.35)
"""What is left of a dependency's gain after it has skipped this many predicates."""
MOST_WAITING = 4
FREE_AFFIXES = 2
_ROUNDING = 1e-7
_WO, _NO, _BARE, _MODIFIER = map(int, (Slot.WO, Slot.NO, Slot.BARE, Slot.MODIFIER))
_HASH_BASE, _HASH_MODULUS = 0x1F3D5B79, (1 << 61) - 1

Waiting = tuple[tuple[int, int], ...]
"""Dependents without a head yet, oldest first, each with the predicates that it has skipped."""
Links = tuple[tuple[int, int], ...]
"""The pairs that a step linked, each with the predicates skipped."""
Outcome = tuple[float, Links, tuple[Waiting, float]]


class Joint(NamedTuple):
    """What happens to a word when the next one follows it."""

    position: int
    """Where the next word starts."""
    upcoming: int
    """The next word's key."""
    dependent: int
    head: int
    slot: int
    carries: bool
    is_predicate: bool
    is_full_stop: bool
    opens: bool
    affixes: int
    text: str
    """The next word's spelling, when paths are told apart by their text."""


class Problem(NamedTuple):
    joints: list[Joint]
    """The first starts every path."""
    steps: list[list[tuple[int, float, int]]]
    """For each joint: the next joint, its cost and its triple. The last joints have none."""
    links: dict[int, dict[int, tuple[float, int]]]
    """By head and dependent: the cost, which is negative, and the pair."""
    slots: list[int]
    prospects: dict[int, list[tuple[float, int, int]]]
    """For each dependent that has links, cheapest first: the cost, the head's start and key."""
    excess_affix_cost: float = 0.0


class Step(NamedTuple):
    cost: float
    joint: int
    triple: int
    links: Links
    excess: int
    previous: "Step | None"


def cheapest_paths(problem: Problem, count: int, width: float, breadth: int) -> list[Step]:
    """The last steps of the best paths, of which no two have the same text.

    At each position, at most `breadth` paths go on, within `width` of the most promising.
    """
    joints, steps = problem.joints, problem.steps
    plain, hopeful = _costs_to_go(problem)
    outcomes: dict[tuple[int, Waiting], list[Outcome]] = {}
    bound = plain[0] + _ROUNDING if count == 1 else inf
    Key = tuple[int, Waiting, int, int]
    chart: dict[int, dict[Key, tuple[float, Step]]] = defaultdict(dict)
    chart[joints[0].position][0, (), 0, 0] = (hopeful[0], Step(0.0, 0, -1, (), 0, None))
    finished: dict[int, Step] = {}
    for position in sorted({joint.position for joint in joints}):
        arrivals = sorted(chart.pop(position, {}).items(), key=_promise)
        for rank, ((index, waiting, affixes, text), (promise, step)) in enumerate(arrivals):
            if promise > bound:
                break
            # The path that sets the bound always goes on, or none might be left to meet it.
            sets_bound = step.cost + plain[index] <= bound < inf
            if not sets_bound and (rank >= breadth or promise > arrivals[0][1][0] + width):
                continue
            if not steps[index] and step.cost < finished.get(text, step._replace(cost=inf)).cost:
                finished[text] = step
            for following, cost, triple in steps[index]:
                joint = joints[following]
                total, excess, new_affixes = step.cost + cost, 0, 0
                if problem.excess_affix_cost:
                    new_affixes = joint.affixes + (0 if joint.opens else affixes)
                    excess = max(0, new_affixes - FREE_AFFIXES)
                    total += excess * problem.excess_affix_cost
                    new_affixes -= excess
                new_text = _extend_hash(text, joint.text) if count > 1 else 0
                if (options := outcomes.get((following, waiting))) is None:
                    options = outcomes[following, waiting] = _outcomes(problem, joint, waiting)
                for gain, links, (left, prospect) in options:
                    reached = total + gain
                    hope = reached + hopeful[following] + prospect
                    if hope > bound:
                        continue
                    if count == 1 and reached + plain[following] + _ROUNDING < bound:
                        bound = reached + plain[following] + _ROUNDING
                    key, cell = (following, left, new_affixes, new_text), chart[joint.position]
                    if key not in cell or hope < cell[key][0]:
                        cell[key] = hope, Step(reached, following, triple, links, excess, step)
    return sorted(finished.values(), key=lambda step: step.cost)[:count]


def _promise(arrival: tuple[object, tuple[float, Step]]) -> float:
    return arrival[1][0]


def _outcomes(problem: Problem, joint: Joint, waiting: Waiting) -> list[Outcome]:
    """Each way to link waiting dependents to a word: its cost, its links, and who still waits.

    A link also ends the wait of every later dependent, so that links never cross.
    """
    outcomes: list[Outcome] = [(0.0, (), _advance(problem, joint, waiting))]
    if waiting and (offers := problem.links.get(joint.head)):
        gain, links = 0.0, Links()
        for depth in range(len(waiting) - 1, -1, -1):
            dependent, skipped = waiting[depth]
            if offer := offers.get(dependent):
                gain += offer[0] * DECAY[skipped]
                links += ((offer[1], skipped),)
                outcomes.append((gain, links, _advance(problem, joint, waiting[:depth])))
    return outcomes


def _advance(problem: Problem, joint: Joint, waiting: Waiting) -> tuple[Waiting, float]:
    """Who still waits after a word, and the most that they could yet gain."""
    position, upcoming, new, _, new_slot, carries, is_predicate, is_full_stop, _, _, _ = joint
    if is_full_stop or (not waiting and new < 0):
        return (), 0.0
    kept, prospect = [], 0.0
    for dependent, skipped in (*waiting, (new, 0)):
        if dependent not in problem.prospects:
            continue
        if dependent != new:
            slot, skipped = problem.slots[dependent], skipped + is_predicate
            # A second object ends the first one's reach: in ギターを売って風邪をひく, ギターを
            # does not govern ひく.
            if slot == new_slot == _WO or slot == _BARE or skipped >= len(DECAY):
                continue
            if (slot == _MODIFIER and not carries) or (is_predicate and slot in (_MODIFIER, _NO)):
                continue
        for cost, start, key in problem.prospects[dependent]:
            if start > position or (start == position and key == upcoming):
                kept.append((dependent, skipped))
                prospect += cost * DECAY[skipped]
                break
    return tuple(kept[-MOST_WAITING:]), prospect


def _costs_to_go(problem: Problem) -> tuple[list[float], list[float]]:
    """From each joint to the end: with no link at all, and with every dependent's best."""
    hopes = {dependent: prospects[0][0] for dependent, prospects in problem.prospects.items()}
    refund = min(problem.excess_affix_cost, 0)
    credits = [hopes.get(joint.dependent, 0.0) + joint.affixes * refund for joint in problem.joints]
    plain, hopeful = [0.0] * len(credits), [0.0] * len(credits)
    for index in range(len(credits) - 1, -1, -1):
        if steps := problem.steps[index]:
            least = least_hoped = inf
            for to, cost, _ in steps:
                if (total := cost + plain[to]) < least:
                    least = total
                if (total := cost + hopeful[to] + credits[to]) < least_hoped:
                    least_hoped = total
            plain[index], hopeful[index] = least, least_hoped
    return plain, hopeful


def _extend_hash(text: int, spelling: str) -> int:
    for character in spelling:
        text = (text * _HASH_BASE + ord(character) + 1) % _HASH_MODULUS
    return text
