"""Fit the weights of `kkc gloss` on JMdict's own compounds, each with its entry hidden.

Usage: python -m lexicon.collect.gloss_weights JAPANESE ENGLISH [--leave-out TERMS.jsonl]
"""

import argparse
import random
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from tqdm import tqdm

from kkc.analysis.compounds import CompoundParser
from kkc.analysis.glossary.alignment import Alignment
from kkc.analysis.glossary.bilingual import NOUN, Dictionary, all_spellings, look_up
from kkc.analysis.glossary.cache import default_cache
from kkc.analysis.glossary.context import Context
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.dictionary_index import MAX_USUAL_RANK
from kkc.analysis.glossary.english import content_stems
from kkc.analysis.glossary.evidence import Evidence, are_phrase
from kkc.analysis.glossary.ranking import COLUMNS, UNATTESTED, WEIGHTS, find_candidates
from kkc.analysis.glossary.storage import Floats
from kkc.analysis.glossary.term import read_term
from kkc.bench.json_sets import SetFile

TERMS = 800
MIN_SENTENCES = 2
MAX_LONGER_ENTRIES = 200
PENALTY = 3.0
# A gloss that the corpus lacks ranks like the very weakest of the right phrases.
UNATTESTED_PERCENTILE = 3

_COMPOUND = re.compile("(?=.*[一-鿿]{2})[一-鿿々ァ-ー]{3,8}")
_HEADER = "# Fitted by lexicon/collect/gloss_weights.py. A phrase's score is the weighted sum."


class Example(NamedTuple):
    evidence: Evidence
    is_right: NDArray[np.bool_]


def attested_terms(corpora: Corpora, left_out: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    """Compounds that the Japanese corpus holds, with a gloss of several words in the English."""
    usual = {text for text, rank in all_spellings() if rank <= MAX_USUAL_RANK}
    spellings = sorted(filter(_COMPOUND.fullmatch, usual.difference(left_out)))
    random.Random(0).shuffle(spellings)
    for spelling in spellings:
        if len(corpora.japanese.sentences_with(spelling)) >= MIN_SENTENCES:
            senses = (sense for sense in look_up(spelling)[0].senses if NOUN in sense.kinds)
            glosses = [gloss for sense in senses for gloss in sense.glosses]
            phrases = (gloss for gloss in glosses if len(content_stems(gloss)) > 1)
            if any(len(corpora.english.sentences_with(p)) >= MIN_SENTENCES for p in phrases):
                yield spelling, glosses


def example(spelling: str, glosses: Sequence[str], method: str, corpora: Corpora) -> Example:
    term = read_term(spelling, CompoundParser(), own_entry=False)
    # A term that JMdict lacks is seldom part of a longer entry, so those must not help here.
    longer = corpora.dictionary.spellings_with(spelling, MAX_LONGER_ENTRIES)
    term = term._replace(dictionary=Dictionary([spelling, *term.spellings, *longer]))
    context = Context(corpora.japanese, term.spellings, term.dictionary)
    alignment = Alignment(term, corpora) if method == "combined" else None
    phrases, evidence = find_candidates(term, context, alignment, corpora)
    matches = [are_phrase(corpora.english, phrases, gloss) for gloss in glosses]
    return Example(evidence, np.logical_or.reduce(matches))


def fit(examples: Sequence[Example]) -> dict[str, float]:
    """Maximise the share of the score that goes to right phrases."""
    examples = [each for each in examples if each.is_right.any()]
    names = list(examples[0].evidence)
    values = np.concatenate([np.stack([e.evidence[n] for n in names], 1) for e in examples])
    is_right = np.concatenate([each.is_right for each in examples])
    sizes = np.array([len(each.is_right) for each in examples])
    starts, spread = np.cumsum(sizes) - sizes, values.std(axis=0).clip(1e-9)
    standard = (values - values.mean(axis=0)) / spread

    def loss(weights: Floats) -> tuple[float, Floats]:
        odds = np.exp(standard @ weights)
        every, right = np.add.reduceat(odds, starts), np.add.reduceat(odds * is_right, starts)
        pull = odds / np.repeat(every, sizes) - odds * is_right / np.repeat(right, sizes)
        total = np.log(every / right).sum() + PENALTY * weights @ weights
        return float(total), pull @ standard + 2 * PENALTY * weights

    weights = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B").x / spread
    best_right = np.maximum.reduceat(np.where(is_right, values @ weights, -np.inf), starts)
    bar = float(np.percentile(best_right, UNATTESTED_PERCENTILE))
    return {**dict(zip(names, weights.tolist(), strict=True)), UNATTESTED: bar}


def weights_table(columns: Sequence[dict[str, float]]) -> str:
    rows = [[name, *(f"{c.get(name, 0):.3f}" for c in columns)] for name in columns[0]]
    return "\n".join([_HEADER, *map("\t".join, [["evidence", *COLUMNS], *rows]), ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("japanese", type=Path)
    parser.add_argument("english", type=Path)
    parser.add_argument("--leave-out", type=Path, help="terms that are kept for measuring")
    arguments = parser.parse_args()
    left_out = []
    if arguments.leave_out:
        left_out = SetFile.read(arguments.leave_out).items(lambda item: str(item.get("term")))
    corpora = Corpora.open([arguments.japanese], [arguments.english], default_cache(), None, True)
    terms = list(islice(attested_terms(corpora, left_out), TERMS))
    columns = [
        fit([example(*term, method, corpora) for term in tqdm(terms, method, disable=None)])
        for method in COLUMNS
    ]
    WEIGHTS.write_text(weights_table(columns), encoding="utf-8")


if __name__ == "__main__":
    main()
