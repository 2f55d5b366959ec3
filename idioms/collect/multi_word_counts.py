"""Count noun + particle + predicate triples in a corpus, as they are spelled there."""

import lzma
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from kkc.errors import KkcError

PARTICLES = frozenset({"を", "が", "に", "で", "と", "へ", "から", "は", "も", "の"})
# Pre-war literature is rich in idioms, but no witness to how they are spelled today.
OLD_TEXTS = frozenset({"aozora"})


class Word(NamedTuple):
    text: str
    word_class: str
    subclass: str
    base: str


class Triple(NamedTuple):
    noun: str
    particle: str
    predicate: str


class Counts(NamedTuple):
    modern: Counter[Triple]
    old: Counter[Triple]


def find_triples(words: list[Word]) -> Iterator[Triple]:
    """The triples of one sentence, each predicate in its dictionary form."""
    for index, word in enumerate(words):
        if word.word_class == "助詞" and word.text in PARTICLES:
            start = index
            while start and words[start - 1].word_class in ("名詞", "接頭詞"):
                start -= 1
            noun = "".join(part.text for part in words[start:index])
            if noun and (predicate := _predicate(words[index + 1 : index + 4])):
                yield Triple(noun, word.text, predicate)


def _predicate(words: list[Word]) -> str:
    if words and words[0].word_class == "副詞":
        words = words[1:]
    if not words:
        return ""
    first, second = words[0], words[1] if len(words) > 1 else Word("", "", "", "")
    compound_verb = first.word_class == second.word_class == "動詞" and second.subclass == "自立"
    if compound_verb or (first.subclass == "サ変接続" and second.base == "する"):
        return first.text + second.base
    if first.word_class in ("動詞", "形容詞") or first.subclass == "形容動詞語幹":
        return first.base
    return ""


def count_corpus(folder: Path) -> Counts:
    """Count each distinct sentence once, since the files repeat each other."""
    import fugashi
    import ipadic

    paths = sorted([*folder.glob("*.txt"), *folder.glob("*.xz")])
    if not paths:
        raise KkcError(f"{folder} holds no .txt or .xz files")
    tagger = fugashi.GenericTagger(ipadic.MECAB_ARGS + r' -F "%m\t%f[0]\t%f[1]\t%f[6]\n"'
                                   r' -U "%m\t%f[0]\t%f[1]\t%m\n" -E ""')  # fmt: skip
    counts = Counts(Counter(), Counter())
    seen: set[int] = set()
    for path in paths:
        counter = counts.old if path.name.split(".")[0] in OLD_TEXTS else counts.modern
        opener = lzma.open if path.suffix == ".xz" else open
        with opener(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                if hash(line) not in seen:
                    seen.add(hash(line))
                    rows = (row.split("\t") for row in tagger.parse(line).split("\n"))
                    counter.update(find_triples([Word(*row) for row in rows if len(row) == 4]))
    return counts


def write_counts(counts: Counts, path: Path) -> None:
    with path.open("w", encoding="utf-8") as file:
        for triple in sorted(counts.modern.keys() | counts.old.keys()):
            print(*triple, counts.modern[triple], counts.old[triple], sep="\t", file=file)


def read_counts(path: Path) -> Counts:
    counts = Counts(Counter(), Counter())
    with path.open(encoding="utf-8") as lines:
        for line in lines:
            noun, particle, predicate, modern, old = line.split("\t")
            triple = Triple(noun, particle, predicate)
            for counter, count in zip(counts, (int(modern), int(old)), strict=True):
                if count:
                    counter[triple] = count
    return counts


def cached_counts(folder: Path, cache: Path | None) -> Counts:
    if cache and cache.exists():
        return read_counts(cache)
    counts = count_corpus(folder)
    if cache:
        write_counts(counts, cache)
    return counts
