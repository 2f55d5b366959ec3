"""Links any pieces: around the user's corrections, and across の and と."""

from collections.abc import Sequence
from functools import lru_cache

from kkc.analysis.compounds.attachment import RELATIONS, attach
from kkc.analysis.compounds.corrections import Corrections, Match
from kkc.analysis.compounds.cutting import SUFFIXES, Piece
from kkc.analysis.compounds.elements import Element, element_of
from kkc.analysis.compounds.methods import METHODS, Method, named_links
from kkc.analysis.compounds.pieces import particle_of
from kkc.analysis.compounds.statistics import Statistics
from kkc.analysis.compounds.tree import Link


class Linker:
    def __init__(self, method: Method, corrections: Corrections, statistics: Statistics) -> None:
        self._method = method
        self._corrections = corrections
        self._statistics = statistics

    def link(self, pieces: Sequence[Piece]) -> list[Link]:
        """Each stretch up to a particle gets its own tree, and then attaches to the next."""
        matches = self._corrections.matches([piece.text for piece in pieces])
        kept = {index for match in matches for index in range(match.first, match.after - 1)}
        ends = [
            index + 1
            for index, piece in enumerate(pieces[:-1])
            if index not in kept and particle_of(piece, self._statistics)
        ]
        links: list[Link] = []
        for first, after in zip([0, *ends], [*ends, len(pieces)], strict=True):
            stretch = pieces[first:after]
            inner = self._link_stretch(stretch, _within(matches, first, after))
            if first:
                links.append(self.attach(pieces[:first], stretch, inner))
            links += shifted(inner, first)
        return links

    def attach(self, alpha: Sequence[Piece], pieces: Sequence[Piece], links: list[Link]) -> Link:
        """The link from the last of `alpha`, which ends in a particle, to the pieces after it."""
        particle = alpha[-1].text[-1]
        noun = alpha[-2] if alpha[-1].text == particle and len(alpha) > 1 else alpha[-1]
        *elements, dependent = self._elements([*pieces, noun])
        head, reason = attach(dependent, particle, elements, links, self._statistics)
        return Link(len(alpha) - 1, len(alpha) + head, RELATIONS[particle], reason)

    def _link_stretch(self, pieces: Sequence[Piece], matches: list[Match]) -> list[Link]:
        last = len(pieces) - 1
        if last < 1:
            return []
        if pieces[-1].text in RELATIONS and not (matches and matches[-1].after > last):
            particle = Link(last - 1, last, "particle", "rule word-particle")
            return [*self._link_stretch(pieces[:-1], matches), particle]
        if matches:
            return self._link_corrected(pieces, matches)
        return list(_links(self._elements(pieces), self._method, self._statistics))

    def _link_corrected(self, pieces: Sequence[Piece], matches: list[Match]) -> list[Link]:
        """A corrected compound keeps its own tree, and counts as one word in the rest."""
        units, lasts, links = list(pieces), list(range(len(pieces))), []
        for first, after, correction in reversed(matches):
            own = pieces[first:after]
            texts, word_class = [piece.text for piece in own], own[-1].word_class
            links += shifted(self._corrected_links(own, correction.heads_for(texts)), first)
            word_class = "noun" if word_class in SUFFIXES else word_class
            units[first:after] = [Piece("".join(texts), word_class)]
            del lasts[first : after - 1]
        links += [
            Link(lasts[link.dependent], lasts[link.head], link.relation, link.evidence)
            for link in self._link_stretch(units, [])
        ]
        return sorted(links, key=lambda link: link.dependent)

    def _corrected_links(self, pieces: Sequence[Piece], heads: list[int]) -> list[Link]:
        reasons = ["correction"] * len(heads)
        links = named_links(self._elements(pieces), heads, reasons, self._statistics)
        return [
            Link(link.dependent, link.head, RELATIONS[particle], link.evidence)
            if (particle := particle_of(piece, self._statistics))
            else link
            for piece, link in zip(pieces, links, strict=False)
        ]

    def _elements(self, pieces: Sequence[Piece]) -> tuple[Element, ...]:
        return tuple([_element(piece, self._statistics) for piece in pieces])


def shifted(links: list[Link], by: int) -> list[Link]:
    if not by:
        return links
    return [Link(n.dependent + by, n.head + by, n.relation, n.evidence) for n in links]


def _within(matches: list[Match], first: int, after: int) -> list[Match]:
    return [
        Match(match.first - first, match.after - first, match.correction)
        for match in matches
        if first <= match.first < after
    ]


@lru_cache(maxsize=1 << 15)
def _element(piece: Piece, statistics: Statistics) -> Element:
    if len(piece.text) > 1 and particle_of(piece, statistics):
        piece = Piece(piece.text[:-1], piece.word_class)
    return element_of(piece, statistics)


@lru_cache(maxsize=1 << 12)
def _links(elements: tuple[Element, ...], method: Method, statistics: Statistics) -> list[Link]:
    return METHODS[method](elements, statistics)
