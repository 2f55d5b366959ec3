"""From a key to its preedit, through the real frameworks: python -m benchmarks.desktop_latency SET.

It plays an application on D-Bus, and types each sentence into every engine in turn, and into an
InputMethod of its own process. A key's time is its best of some rounds. ibus-mozc is the peer if
it is installed; it refuses to run as root.
"""

import argparse
import re
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from jeepney import DBusAddress, MessageType, new_method_call
from jeepney.io.blocking import open_dbus_connection
from jeepney.low_level import calc_msg_size

from benchmarks.desktop_session import Desktop
from benchmarks.ime_keys import romaji_for
from kkc import Converter
from kkc.bench.datasets import read_dataset
from kkc.ime import InputMethod, Settings

_MOZC = Path("/usr/share/ibus/component/mozc.xml")
_ESCAPE, _KANA = 0xFF1B, 0xFF27
_IBUS_PREEDIT_AND_FOCUS, _FCITX_PREEDIT = 1 | 8, 2 | 16
_HEADER_BYTES = 16
# Work that follows a reply is done before a typist's next key.
_PAUSE_SECONDS = 0.01
_IDLE_SECONDS = 5


class Timing(NamedTuple):
    """In milliseconds from the key."""

    preedit: float
    reply: float
    work: float = 0.0
    """Processor time, which other programs do not stretch as they do the other two."""


class Application:
    def __init__(self, desktop: Desktop) -> None:
        self._is_ibus = desktop.framework == "ibus"
        if self._is_ibus:
            self._bus = open_dbus_connection(desktop.attempt("ibus", "address"))
            name = "org.freedesktop.IBus"
            self._address = DBusAddress("/org/freedesktop/IBus", name, name)
            [path] = self._call("CreateInputContext", "s", "gtk3-im:benchmark")
            self._address = DBusAddress(path, name, f"{name}.InputContext")
            self._call("SetCapabilities", "u", _IBUS_PREEDIT_AND_FOCUS)
        else:
            self._bus = open_dbus_connection(desktop.environment["DBUS_SESSION_BUS_ADDRESS"])
            name, path = "org.fcitx.Fcitx5", "/org/freedesktop/portal/inputmethod"
            self._address = DBusAddress(path, name, "org.fcitx.Fcitx.InputMethod1")
            path, _ = self._call("CreateInputContext", "a(ss)", [])
            self._address = DBusAddress(path, name, "org.fcitx.Fcitx.InputContext1")
            self._call("SetCapability", "t", _FCITX_PREEDIT)
        self._call("FocusIn")

    def press(self, keysym: int) -> Timing:
        """The messages are not parsed, which would add to the times of whoever sends more."""
        key = ("uuu", (keysym, 0, 0)) if self._is_ibus else ("uuubu", (keysym, 0, 0, False, 0))
        request = new_method_call(self._address, "ProcessKeyEvent", *key).serialise(serial=1)
        data, preedit, start = b"", float("inf"), time.perf_counter()
        self._bus.sock.sendall(request)
        while True:
            data += self._bus.sock.recv(1 << 16)
            now = 1000 * (time.perf_counter() - start)
            while len(data) >= _HEADER_BYTES and len(data) >= (size := calc_msg_size(data)):
                message, data = data[:size], data[size:]
                if message[1] != MessageType.signal.value:
                    return Timing(preedit, now)
                if b"Preedit" in message:
                    preedit = now

    def _call(self, method: str, signature: str | None = None, *body: object) -> Sequence[str]:
        call = new_method_call(self._address, method, signature, body)
        return tuple(self._bus.send_and_get_reply(call).body)


def type_through(desktop: Desktop, application: Application, name: str, keys: str) -> list[Timing]:
    desktop.switch_to(name)
    if not name.startswith(("xkb", "keyboard")):
        application.press(_KANA)  # Mozc starts with direct input.
    timings, engines = [], desktop.engines() if name == "kkc" else []
    time.sleep(_PAUSE_SECONDS)
    for key in keys:
        before, timing = sum(map(work_of, engines)), application.press(ord(key))
        time.sleep(_PAUSE_SECONDS)
        timings.append(timing._replace(work=sum(map(work_of, engines)) - before))
    for _ in range(3):
        application.press(_ESCAPE)
    return timings


def type_here(ime: InputMethod, keys: str) -> list[Timing]:
    timings = []
    for key in keys:
        time.sleep(_PAUSE_SECONDS)
        start, before = time.perf_counter(), time.process_time()
        ime.press(key)
        taken, work = time.perf_counter() - start, time.process_time() - before
        timings.append(Timing(1000 * taken, 1000 * taken, 1000 * work))
    ime.leave(commit=False)
    return timings


def work_of(pid: int) -> float:
    """In milliseconds, of all its threads."""
    texts = (path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/schedstat"))
    return sum(int(text.split()[0]) for text in texts) / 1e6


def wakings(pid: int) -> int:
    texts = (path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/status"))
    return sum(int(count) for text in texts for count in re.findall(r"switches:\s+(\d+)", text))


def report(framework: str, sentences: Sequence[str], rounds: int) -> Iterator[str]:
    keyboard = "xkb:us::eng" if framework == "ibus" else "keyboard-us"
    names = ["kkc", *["mozc-jp"] * (framework == "ibus" and _MOZC.exists())]
    runs: dict[str, list[list[Timing]]] = defaultdict(lambda: [[] for _ in range(rounds)])
    ime = InputMethod(Converter(), Settings())
    with Desktop(framework) as desktop:
        desktop.log_in()
        desktop.kkc("desktop", "install", framework)
        desktop.start_daemon()
        application = Application(desktop)
        for name in names:
            desktop.switch_to(name)
            application.press(_KANA)
            desktop.wait_until(lambda: application.press(ord("a")).preedit < float("inf"))
            time.sleep(_IDLE_SECONDS)
            application.press(_ESCAPE)
        for number in range(rounds):
            for keys in sentences:
                runs["here"][number] += type_here(ime, keys)
                for name in (keyboard, *names):
                    runs[name][number] += type_through(desktop, application, name, keys)
        [engine] = desktop.engines()
        time.sleep(1)
        before = wakings(engine)
        time.sleep(_IDLE_SECONDS)
        yield f"{framework}: idle for {_IDLE_SECONDS} s, kkc woke {wakings(engine) - before} times"
    best = {
        name: [Timing(*map(min, zip(*key, strict=True))) for key in zip(*each, strict=True)]
        for name, each in runs.items()
    }
    typed = "".join(sentences)
    for name in names:
        letter, space = (
            median(t.preedit for t, key in zip(best[name], typed, strict=True) if (key == " ") == s)
            for s in (False, True)
        )
        yield f"  {name}, key to preedit: a letter {letter:.2f} ms, Space {space:.2f} ms"
    added = median(
        far.reply - near.reply for far, near in zip(best["kkc"], best["here"], strict=True)
    )
    plain = median(each.reply for each in best[keyboard])
    yield f"  to the reply, over kkc.ime: {added:.2f} ms; a plain keyboard takes {plain:.2f} ms"
    yield f"  so the engine adds {added - plain:.2f} ms, over {len(typed):,} keys"
    pairs = zip(best["kkc"], best["here"], strict=True)
    more, own = median(a.work - b.work for a, b in pairs), median(t.work for t in best["here"])
    yield f"  processor time, with what follows the reply: {more:.2f} ms over kkc.ime's {own:.2f}"


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.desktop_latency", description=__doc__
    )
    parser.add_argument("set", type=Path, help="a test set, for its readings")
    parser.add_argument("--framework", choices=("ibus", "fcitx5"), default="ibus")
    parser.add_argument("--count", type=int, default=10, help="how many sentences to type")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args(argv)
    readings = (romaji_for(item.reading) for item in read_dataset(arguments.set).items)
    sentences = [f"{keys} " for keys in readings if re.fullmatch("[a-z,.-]+", keys)]
    print(*report(arguments.framework, sentences[: arguments.count], arguments.rounds), sep="\n")


if __name__ == "__main__":
    main()
