"""Ranks English phrases by a weighted sum of their evidence."""

from functools import cache
from typing import NamedTuple

import numpy as np

from kkc.analysis.glossary.alignment import Alignment
from kkc.analysis.glossary.bilingual import TABLES
from kkc.analysis.glossary.context import Context
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.evidence import (
    ContextEvidence,
    Evidence,
    PartEvidence,
    retrieval_evidence,
    shape_evidence,
)
from kkc.analysis.glossary.retrieval import retrieve
from kkc.analysis.glossary.storage import Floats, Integers
from kkc.analysis.glossary.term import Term
from kkc.dictionary.table_files import table_lines

WEIGHTS = TABLES / "weights.tsv"
COLUMNS = ("combined", "corpus")
# The row that is no weight: the score of a retrieved gloss that the corpus lacks.
UNATTESTED = "unattested"
PART_CANDIDATES, CONTEXT_CANDIDATES, CONTEXT_ONLY_CANDIDATES = 600, 200, 1000


class Candidates(NamedTuple):
    phrases: Integers
    evidence: Evidence

    def scores(self, method: str) -> Floats:
        weights = weights_of(method)
        terms = [weights[name] * values for name, values in self.evidence.items()]
        scores: Floats = np.sum(terms, axis=0)
        return scores


def find_candidates(
    term: Term, context: Context, alignment: Alignment | None, corpora: Corpora
) -> Candidates:
    """Without an alignment the term is one unknown word, and only its context speaks."""
    by_context = ContextEvidence(context, corpora)
    if alignment is None:
        phrases, evidence = by_context.likeliest(CONTEXT_ONLY_CANDIDATES), {}
    else:
        by_parts = PartEvidence(alignment, corpora.english)
        phrases = np.union1d(
            by_parts.likeliest(PART_CANDIDATES), by_context.likeliest(CONTEXT_CANDIDATES)
        )
        evidence = by_parts.of(phrases) | retrieval_evidence(
            retrieve(term), corpora.english, phrases
        )
    evidence |= shape_evidence(term, corpora.english, phrases) | by_context.of(phrases)
    return Candidates(phrases, evidence)


@cache
def weights_of(method: str) -> dict[str, float]:
    rows = (line.split("\t") for line in table_lines(WEIGHTS.name, TABLES))
    return {name: float(values[COLUMNS.index(method)]) for name, *values in rows}
