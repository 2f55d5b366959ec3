"""Collects idioms/multi_word.tsv: python -m idioms.collect.multi_word CORPUS_FOLDER"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from idioms.collect import jmdict
from idioms.collect.multi_word_counts import Triple, cached_counts
from idioms.collect.multi_word_lists import SOURCES, Reader, listed_phrases, read_source
from idioms.collect.multi_word_merging import Rivals, merge, parents, reading_of
from idioms.collect.multi_word_phrases import LIGHT_PREDICATES, Phrase, Vocabulary, Word, words_of
from idioms.collect.multi_word_spellings import Speller
from kkc.dictionary.expression_table import ExpressionRow, format_table
from kkc.errors import KkcError

TABLE = Path(__file__).parent.parent / "multi_word.tsv"
LISTS = {"corpus": "multi_word_mined.tsv", "model-written": "multi_word_written.tsv"}
OUTDATED = frozenset({"arch", "obs", "obsc", "rare", "vulg"})


def from_jmdict(entries: Iterable[jmdict.Entry], vocabulary: Vocabulary) -> Iterator[Phrase]:
    for entry in entries:
        if "exp" not in entry.pos or not entry.inflects or entry.senses[0].misc & OUTDATED:
            continue
        irregular = {form.text for form in entry.spellings if not form.is_regular}
        words = [word for word in words_of(entry) if word.spelling not in irregular]
        phrase = vocabulary.split(words[0], "jmdict")
        if phrase:
            others = (vocabulary.split(word, "jmdict") for word in words[1:])
            variants = tuple(
                (other.noun.spelling, other.predicate.spelling)
                for other in others
                if other and other.reading == phrase.reading and len(other.noun.reading) > 1
            )
            yield replace(phrase, variants=variants)


def is_plain_pair(phrase: Phrase, vocabulary: Vocabulary) -> bool:
    """の rows repeat が rows, and 話に/花が咲く has three parts."""
    return (
        phrase.particle != "の"
        and phrase.predicate.reading not in LIGHT_PREDICATES
        and not (
            any("exp" in entry.pos for entry in vocabulary.predicates.get(phrase.predicate, []))
            and vocabulary.split(phrase.predicate, "")
        )
    )


def spelled_out(phrase: Phrase) -> set[str]:
    pairs = [(phrase.noun.spelling, phrase.predicate.spelling), *phrase.variants]
    return {noun + phrase.particle + predicate for noun, predicate in pairs}


def frozen_readings() -> set[str]:
    """The one-word table holds these, because nothing can stand between their parts."""
    if not (SOURCES / "one_word_frozen.tsv").exists():
        return set()
    return {row[1].replace("/", "") for row in read_source("one_word_frozen.tsv") if len(row) > 1}


def gather(entries: list[jmdict.Entry], vocabulary: Vocabulary) -> list[Phrase]:
    left_out = {row[0] for row in read_source("multi_word_left_out.tsv")}
    phrases = [
        phrase
        for phrase in from_jmdict(entries, vocabulary)
        if is_plain_pair(phrase, vocabulary) and left_out.isdisjoint(spelled_out(phrase))
    ]
    reader = Reader(entries, {row[0]: row[1] for row in read_source("multi_word_readings.tsv")})
    for source, name in LISTS.items():
        phrases += listed_phrases(read_source(name), source, reader, vocabulary)
    frozen = frozen_readings()
    return [
        phrase
        for phrase in phrases
        if not any("".join(parent) in frozen for parent in parents(phrase, vocabulary))
    ]


def collect(entries: list[jmdict.Entry], counts: Counter[Triple]) -> list[ExpressionRow]:
    vocabulary = Vocabulary(entries)
    respellings = {
        Word(spelling, reading): usual
        for spelling, reading, usual in read_source("multi_word_respellings.tsv")
    }
    speller = Speller(vocabulary, counts, respellings)
    rivals = Rivals(vocabulary, counts, speller)
    phrases = [phrase for phrase in gather(entries, vocabulary) if not rivals.of(phrase)]
    settled = {reading: text for text, reading in read_source("multi_word_settled.tsv")}
    rows = []
    for phrase in sorted(merge(phrases, vocabulary, speller), key=reading_of):
        # A list keeps its spelling: the corpus counts あふれる and こぼれる alike as 溢れる.
        listed = "/".join(phrase.spelling) if phrase.source in LISTS else None
        usual, *also = speller.in_use(phrase, settled.get("/".join(phrase.reading), listed))
        rows.append(
            ExpressionRow(usual, phrase.reading, phrase.inflects, (), tuple(also), phrase.source)
        )
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description="Collect the table of multi-word expressions.")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    parser.add_argument("--cache", type=Path, help="a file that keeps the corpus's counts")
    arguments = parser.parse_args()
    try:
        counts = cached_counts(arguments.corpus, arguments.cache)
        rows = collect(jmdict.read_entries(), counts.modern)
        TABLE.write_text(format_table(rows), encoding="utf-8")
    except (KkcError, OSError) as error:
        sys.exit(str(error))
    print(len(rows), "rows:", dict(Counter(row.source for row in rows)))


if __name__ == "__main__":
    main()
