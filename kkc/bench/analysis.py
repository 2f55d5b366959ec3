"""Measures the analysis of written text on a conversion set: bunsetsu, readings and speed."""

import time
from itertools import accumulate
from typing import Any, NamedTuple

from kkc import Converter
from kkc.analysis import Analyzer
from kkc.bench.items import comparable
from kkc.bench.json_sets import SetFile
from kkc.errors import KkcError
from kkc.text.kana import normalize_reading


class _Sentence(NamedTuple):
    reading: str
    text: str
    bunsetsu: list[str]


def measure_analysis(file: SetFile, half: str | None, converter: Converter) -> dict[str, Any]:
    sentences = file.half(_sentence, lambda sentence: sentence.reading, half)
    analyzer = Analyzer()
    results = [converter.reconvert(sentence.text) for sentence in sentences]
    pairs = list(zip(sentences, results, strict=True))
    read = sum(comparable(result.reading) == comparable(s.reading) for s, result in pairs)
    kept = sum(comparable(result.text) == comparable(s.text) for s, result in pairs)
    return {
        "name": file.name,
        "items": len(sentences),
        "bunsetsu_f1": _bunsetsu_f1(analyzer, sentences),
        "readings_right": 100 * read / len(sentences),
        "reconverted_unchanged": 100 * kept / len(sentences),
        "characters_per_second": _speed(analyzer, sentences),
    }


def analysis_table(report: dict[str, Any]) -> str:
    f1 = "no bunsetsu field" if report["bunsetsu_f1"] is None else f"{report['bunsetsu_f1']:.1f}"
    return (
        f"{report['name']}: {report['items']:,} sentences\n"
        f"  bunsetsu boundary F1    {f1}\n"
        f"  reading exactly right   {report['readings_right']:.1f}%\n"
        f"  reconverted unchanged   {report['reconverted_unchanged']:.1f}%\n"
        f"  characters a second     {report['characters_per_second']:,.0f}"
    )


def _sentence(item: dict[str, Any]) -> _Sentence:
    texts, bunsetsu = item.get("expected_output"), item.get("bunsetsu") or []
    text = texts[0] if isinstance(texts, list) and texts else texts
    if not isinstance(item.get("input"), str) or not isinstance(text, str) or not text:
        raise KkcError('needs a reading under "input" and its text under "expected_output"')
    if not isinstance(bunsetsu, list) or not all(isinstance(each, str) for each in bunsetsu):
        raise KkcError('"bunsetsu" must be a list of strings')
    return _Sentence(normalize_reading(item["input"]).text, text, bunsetsu)


def _bunsetsu_f1(analyzer: Analyzer, sentences: list[_Sentence]) -> float | None:
    """Over the boundaries inside sentences; their two ends are right by definition."""
    shared = total = 0
    for bunsetsu in (sentence.bunsetsu for sentence in sentences):
        expected = set(accumulate(map(len, bunsetsu[:-1])))
        found = {unit.start for unit in analyzer.analyze("".join(bunsetsu)).bunsetsu[1:]}
        shared, total = shared + len(expected & found), total + len(expected) + len(found)
    return 200 * shared / total if total else None


def _speed(analyzer: Analyzer, sentences: list[_Sentence]) -> float:
    start = time.perf_counter()
    for sentence in sentences:
        analysis = analyzer.analyze(sentence.text)
        _ = analysis.words, analysis.bunsetsu, analysis.compounds
    return sum(len(sentence.text) for sentence in sentences) / (time.perf_counter() - start)
