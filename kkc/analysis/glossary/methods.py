"""The methods, each as a stream of equivalents with the best first."""

from collections.abc import Iterator

import numpy as np

from kkc.analysis.glossary.alignment import Alignment
from kkc.analysis.glossary.bilingual import NOUN
from kkc.analysis.glossary.context import Context
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.english import plain_words
from kkc.analysis.glossary.english_index import Usage
from kkc.analysis.glossary.equivalent import Equivalent
from kkc.analysis.glossary.evidence import PartEvidence
from kkc.analysis.glossary.paper import ranked_by_paper
from kkc.analysis.glossary.ranking import find_candidates
from kkc.analysis.glossary.retrieval import Rendering, listed, retrieve
from kkc.analysis.glossary.storage import Floats, best
from kkc.analysis.glossary.term import Term
from kkc.analysis.glossary.unattested import rendering_scores

# The share of the score that goes to the term's own entry, or to a predicate's renderings,
# since the corpus offers only noun phrases.
SETTLED_SHARE = 0.8
ATTESTED_FACTOR = 3.0


def by_dictionary(term: Term, corpora: Corpora | None) -> Iterator[Equivalent]:
    renderings = retrieve(term)
    total = sum(rendering.weight for rendering in renderings)
    for rendering in renderings:
        usage = _usage(rendering, corpora) if corpora else None
        yield _rendered(rendering, rendering.weight / total, usage)


def by_paper(term: Term, context: Context, corpora: Corpora) -> Iterator[Equivalent]:
    for phrase, share in ranked_by_paper(term, context, corpora):
        text, example = corpora.english.usage(phrase)
        yield Equivalent(text, share, example)


def by_corpus(term: Term, context: Context, corpora: Corpora) -> Iterator[Equivalent]:
    candidates = find_candidates(term, context, None, corpora)
    shares = _shares(candidates.scores("corpus"))
    for place in best(shares, len(shares)):
        text, example = corpora.english.usage(candidates.phrases[place])
        yield Equivalent(text, float(shares[place]), example)


def combined(term: Term, context: Context, corpora: Corpora) -> Iterator[Equivalent]:
    settled = _settled(term, corpora)
    yield from settled
    # No guess may outscore what is settled.
    scale = min(1 - SETTLED_SHARE, settled[-1].score) if settled else 1
    seen = {plain_words(equivalent.text) for equivalent in settled}
    for found in _guessed(term, context, corpora):
        if plain_words(found.text) not in seen:
            seen.add(plain_words(found.text))
            yield Equivalent(found.text, found.score * scale, found.example, found.entries)


def _settled(term: Term, corpora: Corpora) -> list[Equivalent]:
    renderings = listed(term) if term.kind == NOUN else retrieve(term)
    found = [(rendering, _usage(rendering, corpora)) for rendering in renderings]
    weights = np.array([r.weight * (ATTESTED_FACTOR if usage else 1) for r, usage in found])
    return [
        _rendered(found[n][0], float(SETTLED_SHARE * weights[n] / weights.sum()), found[n][1])
        for n in best(weights, len(weights))
    ]


def _guessed(term: Term, context: Context, corpora: Corpora) -> Iterator[Equivalent]:
    """The best renderings compete too, since the corpus may hold no equivalent at all."""
    alignment, renderings = Alignment(term, corpora), retrieve(term)
    candidates = find_candidates(term, context, alignment, corpora)
    scores = candidates.scores("combined")
    cover = PartEvidence(alignment, corpora.english).coverage(term, candidates.phrases)
    shares = _shares(np.r_[scores, rendering_scores(renderings, scores, cover)])
    entries = {plain_words(rendering.text): rendering.entries for rendering in renderings}
    for place in best(shares, len(shares)):
        share = float(shares[place])
        if place >= len(scores):
            rendering = renderings[place - len(scores)]
            yield _rendered(rendering, share, _usage(rendering, corpora))
        else:
            text, example = corpora.english.usage(candidates.phrases[place])
            used = entries.get(plain_words(text)) or alignment.entries_in(text)
            yield Equivalent(text, share, example, used)


def _usage(rendering: Rendering, corpora: Corpora) -> Usage | None:
    return corpora.english.usage_of_text(rendering.text)


def _rendered(rendering: Rendering, score: float, usage: Usage | None) -> Equivalent:
    """The corpus's own wording is taken, so that the example holds it to the letter."""
    text, example = usage or (rendering.text, None)
    return Equivalent(text, score, example, rendering.entries)


def _shares(scores: Floats) -> Floats:
    odds = np.exp(scores - scores.max(initial=-np.inf))
    shares: Floats = odds / odds.sum()
    return shares
