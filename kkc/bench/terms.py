"""How often each method of `kkc gloss` finds a term's English name, with its own entry hidden."""

import math
import statistics
import time
import warnings
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from tqdm import tqdm

from kkc.analysis.glossary import Glossary
from kkc.analysis.glossary.choices import METHODS, Method
from kkc.analysis.glossary.english import plain_words
from kkc.analysis.glossary.term import clean_term
from kkc.bench.json_sets import SetFile
from kkc.bench.scores import wilson_share
from kkc.errors import KkcError, KkcWarning

CUTOFFS = (1, 5, 25)
PROGRESS_DELAY_SECONDS = 1.0


class _Item(NamedTuple):
    term: str
    accepted: frozenset[tuple[str, ...]]


def measure_terms(
    file: SetFile,
    ja: Sequence[Path],
    en: Sequence[Path],
    half: str | None = None,
    encoding: str | None = None,
) -> dict[str, Any]:
    """Without corpora, only the dictionary is measured."""
    items = file.half(_item, lambda item: item.term, half)
    methods: Sequence[Method] = METHODS if ja else ("dictionary",)
    with Glossary(ja=ja, en=en, encoding=encoding, progress=True) as glossary:
        figures = {method: _measure(glossary, items, method) for method in methods}
    return {"name": file.name, "items": len(items), "methods": figures}


def terms_table(report: dict[str, Any]) -> str:
    def row(cells: Sequence[str], seconds: str, method: str) -> str:
        return "".join(f"{cell:>19}" for cell in cells) + f"{seconds:>10}  {method}"

    lines = [f"{report['name']}: {report['items']:,} term{'s' * (report['items'] > 1)}"]
    lines.append(row([f"top-{cutoff} %" for cutoff in CUTOFFS], "median s", "method"))
    for method, figures in report["methods"].items():
        shares = (figures[f"top{cutoff}"] for cutoff in CUTOFFS)
        cells = [f"{s['percent']:.1f} ({s['low']:.1f}-{s['high']:.1f})" for s in shares]
        lines.append(row(cells, f"{figures['median_seconds']:.3f}", method))
    return "\n".join(lines)


def _item(item: dict[str, Any]) -> _Item:
    term, texts = item.get("term"), item.get("equivalents")
    texts = texts if isinstance(texts, list) else [texts]
    if not isinstance(term, str) or not texts or not all(isinstance(t, str) for t in texts):
        raise KkcError('needs a "term" and its English "equivalents", all strings')
    return _Item(clean_term(term), frozenset(map(plain_words, texts)))


def _measure(glossary: Glossary, items: Sequence[_Item], method: Method) -> dict[str, Any]:
    ranks, seconds = [], []
    for item in tqdm(items, method, delay=PROGRESS_DELAY_SECONDS, leave=False, disable=None):
        start = time.perf_counter()
        ranks.append(_rank(glossary, item, method))
        seconds.append(time.perf_counter() - start)
    shares = {
        f"top{cutoff}": asdict(wilson_share(sum(rank <= cutoff for rank in ranks), len(ranks)))
        for cutoff in CUTOFFS
    }
    return {**shares, "median_seconds": statistics.median(seconds)}


def _rank(glossary: Glossary, item: _Item, method: Method) -> float:
    try:
        with warnings.catch_warnings(action="ignore", category=KkcWarning):
            found = glossary.equivalents(
                item.term, max(CUTOFFS), method=method, dictionary_entry=False
            )
    except KkcError:  # The term is not in the Japanese corpus.
        return math.inf
    texts = (plain_words(equivalent.text) for equivalent in found)
    return next((rank for rank, text in enumerate(texts, 1) if text in item.accepted), math.inf)
