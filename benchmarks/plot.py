"""Draws accuracy against latency from the output of `kkc bench --json`, a panel for each set."""

import argparse
import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

_PANEL_INCHES = (3.6, 3.0)
_PANELS_IN_A_ROW = 3
_TICKS = [step * 10.0**power for power in range(-2, 4) for step in (1, 2, 5)]
_OWN_COLOUR, _PEER_COLOUR = "#c2410c", "#475569"
# Text stays text and ids stay the same, so the file is small and changes only with the figures.
_STYLE = {"svg.fonttype": "none", "svg.hashsalt": "kkc", "font.size": 9}


class Point(NamedTuple):
    label: str
    milliseconds: float
    percent: float
    low: float
    high: float


class Panel(NamedTuple):
    title: str
    points: list[Point]
    """kkc's is the first."""


def read_panels(report: dict[str, Any]) -> Iterator[Panel]:
    """A peer's own timing is the fair one, but it covers a whole run: give each set its own."""
    one_set = len(report["sets"]) == 1
    own_timings = {peer["name"]: peer["own_p50_ms"] for peer in report["peers"] if one_set}
    for result in report["sets"]:
        points = [
            Point(
                # A command ends in what it runs: python3 peer.py mozc.
                Path(figures["name"].split()[-1]).stem,
                own_timings.get(figures["name"]) or figures["latency_ms"]["p50"],
                *(figures["top1"][field] for field in ("percent", "low", "high")),
            )
            for figures in result["converters"]
            if figures["latency_ms"]
        ]
        yield Panel(f"{Path(result['name']).stem}, {result['items']:,} items", points)


def draw(panels: Sequence[Panel], path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    columns = min(len(panels), _PANELS_IN_A_ROW)
    rows = -(-len(panels) // columns)
    width, height = _PANEL_INCHES
    with matplotlib.rc_context(_STYLE):
        figure = Figure(figsize=(width * columns, height * rows), layout="constrained")
        for place, panel in enumerate(panels, 1):
            _draw_panel(figure.add_subplot(rows, columns, place), panel)
        figure.savefig(path, metadata={"Date": None})


def _draw_panel(axes: Any, panel: Panel) -> None:
    for index, (label, milliseconds, percent, low, high) in enumerate(panel.points):
        colour = _PEER_COLOUR if index else _OWN_COLOUR
        axes.vlines(milliseconds, low, high, color=colour, linewidth=1)
        axes.plot(milliseconds, percent, "o", color=colour)
        axes.annotate(
            label, (milliseconds, percent), (6, -3), textcoords="offset points", color=colour
        )
    axes.set(title=panel.title, xscale="log")
    axes.set(xlabel="Median time for a sentence, ms", ylabel="Top-1 %, with its 95% interval")
    times = [point.milliseconds for point in panel.points]
    axes.set_xticks(_TICKS, [f"{tick:g}" for tick in _TICKS])
    axes.minorticks_off()
    axes.set_xlim(min(times) / 2, max(times) * 3)  # The labels are on the right.
    axes.spines[["top", "right"]].set_visible(False)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.plot", description=__doc__)
    parser.add_argument("reports", nargs="+", type=Path, metavar="JSON")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="SVG")
    arguments = parser.parse_args(argv)
    panels: list[Panel] = []
    try:
        for path in arguments.reports:
            try:
                panels += read_panels(json.loads(path.read_bytes()))
            except (ValueError, LookupError, TypeError):
                sys.exit(f"benchmarks.plot: {path} is not the output of kkc bench --json")
        draw(panels, arguments.output)
    except ImportError:
        sys.exit("benchmarks.plot: needs matplotlib: pip install matplotlib")
    except OSError as error:
        sys.exit(f"benchmarks.plot: {error}")


if __name__ == "__main__":
    main()
