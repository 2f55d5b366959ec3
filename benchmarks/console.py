"""Milliseconds from a key to the console's new rows: python -m benchmarks.console."""

import statistics
import tempfile
import time
from pathlib import Path

from kkc import Converter
from kkc.console import editor
from kkc.console.drafts import Drafts
from kkc.console.screen import Screen
from kkc.console.workspace import Workspace
from kkc.ime import Settings

_KEYS = (*"kanojohasekininwotsuikyuusuru", "space", "end", *["space"] * 5, "enter")
_ROUNDS = 20
_SIZE = 80, 24
_LINE = "これは、長い文書の中の一行です。" * 4
_CASES = {
    "empty": ("", Settings()),
    "glosses": ("", Settings(glosses=True)),
    "live conversion": ("", Settings(live_conversion=True)),
    "4 MB of lines": (f"{_LINE}\n" * 20_000, Settings()),
    "4 MB in one line": (_LINE * 20_000, Settings()),
}


def key_times(text: str, settings: Settings, profile: Path) -> list[float]:
    space = Workspace(Converter(), settings, None, Drafts(profile, None))
    editor.paste(space, text)
    screen, times = Screen(space), []
    for key in _KEYS * _ROUNDS:
        start = time.perf_counter()
        editor.press(space, key)
        screen.draw(*_SIZE)
        times.append(1000 * (time.perf_counter() - start))
    return times


def main() -> None:
    print(f"{'case':18}{'median':>8}{'p99':>8}")
    with tempfile.TemporaryDirectory() as profile:
        for name, (text, settings) in _CASES.items():
            times = key_times(text, settings, Path(profile))
            slow = statistics.quantiles(times, n=100)[-1]
            print(f"{name:18}{statistics.median(times):8.1f}{slow:8.1f}")


if __name__ == "__main__":
    main()
