"""Ranks candidate expressions by how often kkc converts them wrongly in real sentences.

python -m idioms.collect.by_error CANDIDATES CORPUS_FOLDER

A clause is typed as Sudachi reads it, which may be wrong, so each find is read before it enters.
"""

import argparse
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from idioms.collect.one_word_counts import OTHER_STYLES, automaton_of, corpus_files, read_lines
from idioms.collect.splitting import words_of
from kkc import Converter
from kkc.errors import KkcError
from kkc.text.decoding import decode_bytes

CLAUSES_PER_CANDIDATE = 2
_LETTERS = "ぁ-ゖァ-ー一-鿿々"
_CLAUSE = re.compile(f"(?:^|(?<=[、。「！？]))[{_LETTERS}]{{6,24}}(?=[、。」！？]|$)")
_KANJI = re.compile("[一-鿿]")
_CONVERTED = re.compile("[一-鿿ァ-ー]")


class Find(NamedTuple):
    text: str
    clauses: int
    mistakes: list[str]
    """What kkc wrote for it in each clause that it got wrong."""


def clauses_holding(texts: Collection[str], lines: Iterable[str]) -> dict[str, list[str]]:
    automaton, found = automaton_of(texts), defaultdict[str, list[str]](list)
    for line in lines:
        for _, text in automaton.iter(line):
            if len(own := found[text]) < CLAUSES_PER_CANDIDATE:
                new = [each for each in _CLAUSE.findall(line) if text in each and each not in own]
                own += new[:1]
    return found


def mistake(text: str, clause: str, converted: str) -> str | None:
    """What stands for the text, if it has a wrong word. Kana for kanji, or the reverse, is none."""
    start, written = clause.index(text), ""
    changes = SequenceMatcher(a=clause, b=converted).get_opcodes()
    for tag, first, after, other_first, other_after in changes:
        low, high = max(first, start), min(after, start + len(text))
        other = converted[other_first:other_after]
        if low < high:
            written += clause[low:high] if tag == "equal" else other
        elif tag == "insert" and start < first < start + len(text):
            written += other
    lost = set(_KANJI.findall(text)) - set(written)
    is_wrong = bool(lost) and bool(set(_CONVERTED.findall(written)) - set(text))
    return written if is_wrong else None


def rank(clauses: dict[str, list[str]], convert: Callable[[str], str]) -> list[Find]:
    """The candidates that `convert`, given a written clause, gets wrong. The worst come first."""
    finds = []
    for text, own in clauses.items():
        results = (mistake(text, clause, convert(clause)) for clause in own)
        if mistakes := [written for written in results if written]:
            finds.append(Find(text, len(own), mistakes))
    return sorted(finds, key=lambda find: (-len(find.mistakes), find.clauses, find.text))


def read_candidates(path: Path) -> set[str]:
    """The last field of each line, which is where the mining scripts put the text."""
    lines = decode_bytes(path.read_bytes(), name=path.name).splitlines()
    if texts := {line.split("\t")[-1].strip() for line in lines} - {""}:
        return texts
    raise KkcError(f"{path} has no candidates")


def find_mistakes(texts: Collection[str], corpus: Path) -> list[Find]:
    converter = Converter()

    def retyped(clause: str) -> str:
        return converter.convert("".join(word.reading for word in words_of(clause))).text

    # Text in another style is a last resort.
    files = sorted(corpus_files(corpus), key=lambda path: path.name.startswith(OTHER_STYLES))
    lines = (line for path in files for line in read_lines(path))
    return rank(clauses_holding(texts, lines), retyped)


def main() -> None:
    parser = argparse.ArgumentParser(description="List the candidates that kkc gets wrong.")
    parser.add_argument("candidates", type=Path, help="a text a line, or a mining script's output")
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .xz files")
    arguments = parser.parse_args()
    try:
        finds = find_mistakes(read_candidates(arguments.candidates), arguments.corpus)
    except (KkcError, OSError) as error:
        sys.exit(str(error))
    for text, count, mistakes in finds:
        print(text, f"{len(mistakes)}/{count}", *dict.fromkeys(mistakes), sep="\t")


if __name__ == "__main__":
    main()
