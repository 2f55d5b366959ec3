"""What repairs do to clean typing, and what they cost: python -m benchmarks.repairs SET...

A set is one of readings, one of keys, or an xz list of names with the reading first. Each item
is typed with repairs and English on, and with both off. The peer is as in benchmarks.ime_keys.
"""

import argparse
import lzma
import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from benchmarks.ime_keys import PEER_TIMEOUT_SECONDS, space_ms
from kkc import Converter, KkcError
from kkc.bench.datasets import parse_dataset
from kkc.bench.json_sets import SetFile, in_half
from kkc.bench.peers import Peer
from kkc.bench.scores import percentile
from kkc.ime import InputMethod, Settings
from kkc.text.kana import to_hiragana
from kkc.text.romaji_table import default_table
from lexicon.repairs.kana import UNSEEN_NAMES

_SYLLABLE = re.compile("[^っん][ゃゅょぁぃぅぇぉ]|.")
_SMALL_TSU = re.compile("っ(?=([bcdfghjkpstz]))")
_SHORT_N = re.compile("ん(?=[bcdfghjkmprstwz])")


def usual_romaji(reading: str) -> str:
    """As people type it: kya, tte, and one n before a consonant."""
    table, keys = default_table(), ""
    for syllable in _SYLLABLE.findall(to_hiragana(reading)):
        if syllable in "っん":
            keys += syllable
        elif (whole := table.keys_for(syllable)) != syllable:
            keys += whole
        else:
            keys += "".join(map(table.keys_for, syllable))
    keys = _SHORT_N.sub("n", _SMALL_TSU.sub(r"\1", keys))
    return keys.replace("ん", "nn").replace("っ", "xtu")


def lines_of(path: Path, half: str | None, count: int) -> list[tuple[str, str]]:
    """Keys and their contexts. Readings with Latin letters or spaces have no clean romaji."""
    if path.suffix == ".xz":
        rows = lzma.decompress(path.read_bytes()).decode().splitlines()[UNSEEN_NAMES]
        rows = rows[:: max(1, len(rows) // count // (2 if half else 1))]
        readings = [(row.split("\t")[0], "") for row in rows]
    elif "keys" in (file := SetFile.read(path)).first_fields():
        items = file.half(dict, lambda item: str(item.get("clean") or item["keys"]), half)
        return [(item["keys"], "") for item in items[:count]]
    else:
        readings = [(i.reading, i.context) for i in parse_dataset(file.text, file.name).items]
    return [
        (usual_romaji(reading), context)
        for reading, context in readings
        if in_half(reading, half) and not re.search(r"[A-Za-z\s]", reading)
    ][:count]


def _space(ime: InputMethod, keys: str, context: str) -> tuple[str, float]:
    """What Space shows, and its milliseconds of processor time."""
    ime.context = context
    for key in keys:
        ime.press(key)
    start = time.process_time()
    view = ime.press("space")
    spent = 1000 * (time.process_time() - start)
    ime.perform("discard")
    return view.preedit, spent


def report(lines: Sequence[tuple[str, str]], command: str | None, errors: bool) -> Iterator[str]:
    on = InputMethod(Converter(), Settings(predictions=False))
    off = InputMethod(Converter(), Settings(predictions=False, repairs=False, english=False))
    results = []
    with ExitStack() as stack:
        peer = stack.enter_context(Peer(command, PEER_TIMEOUT_SECONDS)) if command else None
        for number, (keys, context) in enumerate(lines):
            if peer:
                peer.ask(keys)
            # They take turns to go first, since the second finds the processor's caches warm.
            order = (on, off) if number % 2 else (off, on)
            spaces = {ime: _space(ime, keys, context) for ime in order}
            results.append((*spaces[on], *spaces[off]))
    changed = [f"  {old} → {new}" for new, _, old, _ in results if new != old]
    yield from changed if errors else ()
    yield f"  changed: {len(changed)} of {len(lines):,}, {100 * len(changed) / len(lines):.2f}%"
    unit = space_ms(peer) if peer else None
    for name, times in {
        "Space, on": [spent for _, spent, _, _ in results],
        "Space, off": [spent for _, _, _, spent in results],
        "difference": [spent - plain for _, spent, _, plain in results],
    }.items():
        p50, p99 = (percentile(sorted(times), share) for share in (50, 99))
        ratios = f" = {p50 / unit:.2f} M, {p99 / unit:.2f} M" if unit else ""
        yield f"  {name:10} p50 {p50:5.2f} ms, p99 {p99:5.2f} ms{ratios}"


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.repairs", description=__doc__)
    parser.add_argument("sets", type=Path, nargs="+", metavar="SET")
    parser.add_argument("--against", metavar="CMD", help="a peer that times its conversion key")
    parser.add_argument("--count", type=int, default=2000, help="the most items of each set")
    parser.add_argument("--half", choices=("a", "b"))
    parser.add_argument("--errors", action="store_true", help="list what changed")
    arguments = parser.parse_args(argv)
    try:
        for path in arguments.sets:
            if not (lines := lines_of(path, arguments.half, max(1, arguments.count))):
                raise KkcError(f"{path} has nothing to type")
            print(path.name, *report(lines, arguments.against, arguments.errors), sep="\n")
    except (KkcError, OSError, lzma.LZMAError) as error:
        sys.exit(f"benchmarks.repairs: {error}")


if __name__ == "__main__":
    main()
