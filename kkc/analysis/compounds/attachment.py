"""Miyazaki's section 3.3: in αのB and αとB, α may belong to a word inside the compound B."""

from collections.abc import Sequence

from kkc.analysis.compounds.conditions import Site, alike
from kkc.analysis.compounds.cooccurrence import EVIDENCE, REACH
from kkc.analysis.compounds.elements import Element
from kkc.analysis.compounds.statistics import Statistics
from kkc.analysis.compounds.tree import Link, first_parts

RELATIONS = {"の": "genitive", "と": "parallel", "や": "parallel", "か": "parallel"}
"""The particles that join α to B."""

# Almost any two words have an attribute or logical co-occurrence, so those prove no dependency.
_FALLBACKS = ("indirect", "parallel", "feature")
_NOT_MODIFIED = frozenset({"prefix", "number", "adjectival", "name"})
# Times and amounts are about the whole: 今回の辞任表明, 2度の優勝経験.
_OF_THE_WHOLE = frozenset({"adverbial-noun", "adverbial-suffix", "counter", "number", "pronoun"})
_MARGIN = 2
_KINDS_OF_NAME = frozenset({"place", "surname", "given-name", "person", "organisation"})


def attach(
    alpha: Element,
    particle: str,
    elements: Sequence[Element],
    links: Sequence[Link],
    statistics: Statistics,
) -> tuple[int, str]:
    """The first part of B that α fits, else B's last part, and the evidence."""
    last = len(elements) - 1
    firsts = first_parts([link.head for link in links])
    fits = _parallel if RELATIONS[particle] == "parallel" else _genitive
    for index in range(min(last, REACH)):
        # A link to any other part would cross one of B's own.
        if firsts[index] == 0 and (reason := fits(statistics, alpha, elements, index)):
            return index, f"rule {RELATIONS[particle]}-inside; {reason}"
    return last, f"rule {RELATIONS[particle]}-whole"


def _genitive(statistics: Statistics, alpha: Element, parts: Sequence[Element], index: int) -> str:
    """α depends on this part if the corpus favours it over the head: コンピュータの故障|検出."""
    inner, head = parts[index], parts[-1]
    if alpha.tags & _OF_THE_WHOLE:
        return ""
    # 弁護 is no word by itself in 弁護士.
    if inner.tags & _NOT_MODIFIED or "strong-suffix" in parts[index + 1].tags:
        return ""
    for kind in ("direct", *_FALLBACKS):
        count, rival = (EVIDENCE[kind](statistics, alpha, part) for part in (inner, head))
        if count or rival:
            return f"{kind} co-occurrence ({count})" if count > _MARGIN * rival else ""
    return ""


def _parallel(statistics: Statistics, alpha: Element, parts: Sequence[Element], index: int) -> str:
    """日本とアメリカ|政府, but not 日本政府とアメリカ政府."""
    inner = parts[index]
    if alpha.word == parts[-1].word or inner.tags & {"prefix", "number"}:
        return ""
    if alike(Site(statistics, alpha, inner)) or alpha.tags & inner.tags & _KINDS_OF_NAME:
        return "alike in meaning"
    return ""
