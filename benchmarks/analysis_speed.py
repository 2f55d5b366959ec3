"""Characters a second in the analysis of a text file: python -m benchmarks.analysis_speed FILE.

Each command reads the file in a process of its own, start-up included. MeCab with IPADIC is the
peer; it comes with the `collect` extra.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from statistics import median

from kkc.cli.options import whole_number
from kkc.text.decoding import read_text

_MECAB = """import sys, fugashi, ipadic
tagger = fugashi.GenericTagger(ipadic.MECAB_ARGS)
for line in sys.stdin: print(tagger.parse(line))"""
_ANALYZE = ("-m", "kkc", "analyze", "--no-profile")
_COMMANDS = {
    "analyze": _ANALYZE,
    "analyze --json": (*_ANALYZE, "--json"),
    "normalize": ("-m", "kkc", "normalize"),
    "normalize --check": ("-m", "kkc", "normalize", "--check"),
}
_LINE_LENGTHS = (50_000, 200_000)


def seconds(arguments: Sequence[str], text: str) -> float:
    with tempfile.TemporaryFile() as source:
        source.write(text.encode())
        source.seek(0)
        command, start = [sys.executable, "-X", "utf8", *arguments], time.perf_counter()
        done = subprocess.run(command, stdin=source, capture_output=True, check=False)
    # --check exits with 1 for a finding, so only a message tells of a failure.
    if done.stderr:
        sys.exit(done.stderr.decode(errors="replace"))
    return time.perf_counter() - start


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="Japanese prose")
    parser.add_argument("--rounds", type=whole_number(1), default=3)
    arguments = parser.parse_args(argv)
    text = read_text(arguments.file)
    commands = _COMMANDS | ({"MeCab": ("-c", _MECAB)} if find_spec("fugashi") else {})
    rounds = [
        {name: seconds(command, text) for name, command in commands.items()}
        for _ in range(arguments.rounds)
    ]
    times = {name: median(each[name] for each in rounds) for name in commands}
    for name, taken in times.items():
        ratio = f", {taken / times['MeCab']:.1f} times MeCab's time" if "MeCab" in times else ""
        print(f"{name}: {len(text) / taken:,.0f} characters a second{ratio}")
    for line in ("".join(text.split())[:length] for length in _LINE_LENGTHS):
        print(f"one line of {len(line):,}: {seconds(_ANALYZE, line):.1f} s")


if __name__ == "__main__":
    main()
