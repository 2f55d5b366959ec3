"""The dependencies that the words of a graph could have, and what each would gain."""

from collections.abc import Mapping

import numpy as np

from kkc.dictionary.arrays import spread
from kkc.dictionary.entry import Array, Flag
from kkc.dictionary.links import LinkColumn
from kkc.dictionary.slots import Slot
from kkc.search.features import Evidence, Scores
from kkc.search.relations import HEAD_OF_SLOT, IS_ARGUMENT, SHORT_LIVED, relations

REACH = 32
"""How many kana may stand between a dependent and its head."""
_SHORT_REACH = 8
_REACHES = np.array([_SHORT_REACH if s in (*SHORT_LIVED, Slot.NO) else REACH for s in Slot])
_LEAST_GAIN = 0.15
_LEAST_STRENGTH = 2.0
"""The paper's dependencies hold or do not; a learned one holds from this strength."""
_LEARNED = ("word-pair", "class-word", "class-pair")


class Dependencies:
    """Dependents and heads are numbered, since many joints share one; -1 is none.

    A joint decides for its first word, so 腹 with を is a dependent and 立て with た a head.
    """

    def __init__(self, evidence: Evidence, joints: Array, weights: Mapping[str, float], kinds: int):
        graph = evidence.graph
        self._evidence = evidence
        nodes = graph.before[joints]
        slots, head_kinds, self.carries = relations(
            evidence.roles_before[joints],
            evidence.forms_before[joints],
            evidence.roles_after[joints],
            evidence.slots_after[joints],
        )
        # By lemma, since a user's expression tells the spellings of a block apart.
        keys = graph.lemmas[nodes].view(np.int64)
        self.dependent_of, dependents = _number(graph.starts[nodes], slots, keys)
        self.head_of, heads = _number(graph.starts[nodes], head_kinds, keys)
        self.slots, self.head_kinds = slots[dependents], head_kinds[heads]
        self.dependent_nodes, self.head_nodes = nodes[dependents], nodes[heads]

        ends, head_starts = graph.ends[self.dependent_nodes], graph.starts[self.head_nodes]
        firsts = head_starts.searchsorted(ends)
        lasts = head_starts.searchsorted(ends + _REACHES[self.slots], "right")
        self.dependents, self.heads = spread(firsts, lasts - firsts)
        self.links: dict[int, int] = {}
        """For the pairs that are an expression, its link in the dictionary."""
        values = self._fixed(kinds) if "fixed-link" in weights else {}
        if any(name in weights or f"{name}-found" in weights for name in _LEARNED):
            values |= self._learned(values, weights)
        values = {name: value for name, value in values.items() if name in weights}
        self.scores = Scores(values, weights, len(self.heads))
        self.useful = (self.scores.total < -_LEAST_GAIN).nonzero()[0]

    def _fixed(self, kinds: int) -> dict[str, Array]:
        graph, links = self._evidence.graph, self._evidence.dictionary.links
        exact, loose, respelled, own = np.zeros((4, len(self.heads)))
        owners, found = links.starting_with(graph.keys[self.dependent_nodes])
        rows = links.table[found]
        fits = (rows[:, LinkColumn.SLOT] == self.slots[owners]) & (
            rows[:, LinkColumn.KIND] & kinds > 0
        )
        if fits.any() and len(self.heads):
            wanted = owners[fits] << 32 | links.heads[found[fits]]
            offered = self.dependents << 32 | graph.keys[self.head_nodes[self.heads]].view(np.int64)
            firsts = wanted.searchsorted(offered)
            pairs, places = spread(firsts, wanted.searchsorted(offered, "right") - firsts)
            for pair, link in zip(pairs.tolist(), found[fits][places].tolist(), strict=True):
                if not exact[pair] and self._is_spelled_out(pair, link):
                    self.links[pair] = link
                    exact[pair] = links.table[link, LinkColumn.EXACT]
                    loose[pair] = 1 - exact[pair]
                    respelled[pair] = links.table[link, LinkColumn.RESPELLED]
                    own[pair] = links.is_users(link) * self._share_favoured(pair)
        return {
            "fixed-link": exact,
            "loose-link": loose,
            "respelled-link": respelled,
            "user-link": own,
        }

    def _share_favoured(self, pair: int) -> float:
        nodes = [self.dependent_nodes[self.dependents[pair]], self.head_nodes[self.heads[pair]]]
        return float((self._evidence.graph.flags[nodes] & Flag.FAVOURED > 0).mean())

    def _is_spelled_out(self, pair: int, link: int) -> bool:
        graph = self._evidence.graph
        _, noun_reading, head_reading = self._evidence.dictionary.links.describe(link)
        noun, head = self.dependent_nodes[self.dependents[pair]], self.head_nodes[self.heads[pair]]
        if self.slots[self.dependents[pair]] == Slot.MODIFIER:
            noun, head = head, noun
        # The context has no reading to check.
        return bool(
            (graph.starts[noun] < 0 or graph.reading.endswith(noun_reading, 0, graph.ends[noun]))
            and (
                graph.starts[head] < 0 or graph.reading.startswith(head_reading, graph.starts[head])
            )
        )

    def _learned(self, fixed: dict[str, Array], weights: Mapping[str, float]) -> dict[str, Array]:
        graph, model = self._evidence.graph, self._evidence.model
        nodes = np.concatenate((self.dependent_nodes, self.head_nodes))
        keys = graph.keys[nodes]
        classes = model.meaning_classes[model.word_numbers(keys)].astype(np.uint64)
        slots = self.slots[self.dependents]
        pairs = (HEAD_OF_SLOT[slots] == self.head_kinds[self.heads]).nonzero()[0]
        slots, dependents = slots[pairs], self.dependents[pairs]
        heads = self.heads[pairs] + len(self.dependent_nodes)
        strengths = np.zeros((5, len(self.heads)))
        strengths[:3, pairs] = model.association(
            np.concatenate((slots, slots, slots)),
            np.concatenate((keys[dependents], classes[dependents], keys[dependents])),
            np.concatenate((keys[heads], keys[heads], classes[heads])),
        ).reshape(3, -1)
        strengths[3, pairs] = model.class_association(slots, classes[dependents], classes[heads])
        strengths[4, pairs] = IS_ARGUMENT[slots]
        word_pair, class_word, word_class, class_pair, attached = strengths
        gaps = graph.starts[self.head_nodes][self.heads]
        gaps -= graph.ends[self.dependent_nodes][self.dependents]
        values = {
            "word-pair": word_pair,
            # The trigram has already seen a noun, its particle and the next word.
            "adjacent-word-pair": word_pair * (gaps <= 1),
            "class-word": class_word,
            "word-class": word_class,
            "class-pair": class_pair,
            "attached": attached,
        }
        if any(f"{name}-found" in weights for name in _LEARNED):
            unexplained = sum(fixed.values(), np.zeros(len(self.heads))) == 0
            levels = word_pair, np.maximum(class_word, word_class), class_pair
            for name, strength in zip(_LEARNED, levels, strict=True):
                values[f"{name}-found"] = found = unexplained & (strength >= _LEAST_STRENGTH)
                unexplained = unexplained & ~found
        return values


def _number(starts: Array, kinds: Array, keys: Array) -> tuple[Array, Array]:
    """Number the distinct words that have a kind, by start; also give one place of each."""
    places = kinds.nonzero()[0]
    identities = (starts[places] * 16 + kinds[places] << 32) + keys[places]
    order = identities.argsort(kind="stable")
    identities, places = identities[order], places[order]
    is_new = np.ones(len(places), bool)
    is_new[1:] = identities[1:] != identities[:-1]
    numbers = np.full(len(kinds), -1)
    numbers[places] = is_new.cumsum() - 1
    return numbers, places[is_new]
