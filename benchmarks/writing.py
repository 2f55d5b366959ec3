"""What learning a text gains on its author's other sentences: python -m benchmarks.writing TEXT SET

With `--hold-out`, SET is made from the last fifth of TEXT, which is then not learned.
"""

import argparse
import json
import random
import re
import resource
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from kkc import Converter
from kkc.bench.datasets import Dataset, parse_dataset, read_dataset
from kkc.bench.items import Item, comparable
from kkc.bench.json_sets import in_half
from kkc.dictionary.word_class import CONTENT_WORDS
from kkc.ime import InputMethod
from kkc.text.decoding import read_text
from kkc.written.splitting import split_words

_CLAUSE = re.compile("(?:^|(?<=[、，。]))[ぁ-んァ-ヶー一-鿿々]{7,39}[、，。]")
_READING = re.compile("[ぁ-ゖー]+.")
_HELD_OUT_SHARE, _HELD_OUT_CLAUSES, _CONTEXT = 0.2, 1000, 40
_PREFIX, _SHORTEST_PREDICTED, _SHOWN = 3, 5, 3
_TIMED_ITEMS = 100


def held_out(text: str) -> tuple[str, Dataset]:
    """The earlier text, and clauses of later lines with the readings that kkc gives them."""
    cut = text.rfind("\n", 0, int(len(text) * (1 - _HELD_OUT_SHARE)))
    lines = sorted(set(text[cut:].splitlines()) - set(text[:cut].splitlines()))
    random.Random(0).shuffle(lines)
    items: list[str] = []
    for line in lines:
        if len(items) < _HELD_OUT_CLAUSES and (clause := _CLAUSE.search(line)):
            reading = "".join(word.reading for word in split_words(clause[0]))
            if _READING.fullmatch(reading):
                context = line[: clause.start()][-_CONTEXT:]
                item = {"context_text": context, "input": reading, "expected_output": clause[0]}
                items.append(json.dumps(item))
    return text[:cut], parse_dataset("\n".join(items), "held out")


def accuracy(converter: Converter, dataset: Dataset) -> str:
    right = [
        item.accepts(converter.convert(item.reading, item.context).text) for item in dataset.items
    ]
    in_b = [ok for ok, item in zip(right, dataset.items, strict=True) if in_half(item.reading, "b")]
    return (
        f"{100 * sum(right) / len(right):.1f}% right, {right.count(False)} errors in "
        f"{len(right):,}; half b {in_b.count(False)} in {len(in_b):,}"
    )


def long_words(items: Sequence[Item]) -> Iterator[tuple[str, str, str]]:
    """The text before each long content word, its first kana, and the word."""
    for item in items:
        text = item.accepted[0]
        for word in split_words(text):
            if word.word.role in CONTENT_WORDS and len(word.reading) >= _SHORTEST_PREDICTED:
                yield item.context + text[: word.start], word.reading[:_PREFIX], word.text


def prediction(converter: Converter, dataset: Dataset) -> str:
    hits = [
        [comparable(each.text).startswith(word) for each in converter.predict(kana, _SHOWN, before)]
        for before, kana, word in long_words(dataset.items)
    ]
    first, shown = (100 * sum(any(each[:n]) for each in hits) / len(hits) for n in (1, _SHOWN))
    return f"{first:.1f}% first, {shown:.1f}% among three, of {len(hits):,} words"


def latency(converter: Converter, dataset: Dataset) -> str:
    """Processor time beside an empty profile's, taking turns item by item."""
    converters, seconds = (Converter(), converter, Converter()), np.zeros((3, 2))
    for number, item in enumerate(dataset.items[:_TIMED_ITEMS]):
        # The third fills the caches that all of them share.
        for which in (2, number % 2, 1 - number % 2):
            method, start = InputMethod(converters[which]), time.process_time()
            converters[which].convert(item.reading, item.context)
            converted = time.process_time()
            for key in [*item.reading, "space"]:
                method.press(key)
            seconds[which] += converted - start, time.process_time() - converted
    converting, typing = seconds[1] / seconds[0]
    return f"converting takes {converting:.2f} times as long, and typing {typing:.2f}"


def learned(text: str, folder: Path) -> Converter:
    (folder / "text.txt").write_text(text, encoding="utf-8")
    converter, start = Converter(profile=folder / "profile"), time.process_time()
    converter.writing.learn(folder / "text.txt")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    print(f"{len(text):,} characters: {time.process_time() - start:.1f} s, {peak} MiB at most")
    return converter


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.writing", description=__doc__)
    parser.add_argument("text", type=Path, metavar="TEXT")
    own = parser.add_mutually_exclusive_group(required=True)
    own.add_argument("set", type=Path, nargs="?", metavar="SET")
    own.add_argument("--hold-out", action="store_true")
    parser.add_argument("--others", type=Path, help="a set by other people, to see what it loses")
    parser.add_argument("--first", type=int, nargs="*", default=[20_000, 100_000], metavar="N")
    options = parser.parse_args()
    text = read_text(options.text)
    text, dataset = held_out(text) if options.hold_out else (text, read_dataset(options.set))
    for size in [0, *options.first, len(text)]:
        with TemporaryDirectory() as folder:
            converter = learned(text[:size], Path(folder))
            print("  conversion:", accuracy(converter, dataset))
            print("  prediction:", prediction(converter, dataset))
            if options.others and size in (0, len(text)):
                print("  other people:", accuracy(converter, read_dataset(options.others)))
            if size == len(text):
                print("  latency:", latency(Converter(profile=Path(folder, "profile")), dataset))


if __name__ == "__main__":
    main()
