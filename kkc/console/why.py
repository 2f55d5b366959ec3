"""The pane that shows why: extended bunsetsu, and a line under each expression."""

from itertools import accumulate

from prompt_toolkit.utils import get_cwidth

from kkc.console import styles
from kkc.console.cells import Row, cut, harmless, shortened
from kkc.console.pane import title_row
from kkc.conversion import Conversion
from kkc.explanation import Explanation, Expression

_DIVIDER = " │ "
_KINDS = {"multi-word": "idiom", "one-word": "one word", "functional": "functional"}


class Why:
    """One conversion's explanation, laid out in columns."""

    def __init__(self, conversion: Conversion) -> None:
        self.conversion = conversion
        self._explanation: Explanation = conversion.explain()
        self._sentence: Row = [(styles.PLAIN, " ")]
        self._spans: list[tuple[int, int]] = []
        """The columns of each character of the text."""
        column = 1
        for bunsetsu in self._explanation.bunsetsu:
            for character in bunsetsu:
                self._spans.append((column, column := column + get_cwidth(harmless(character))))
            self._sentence += [(styles.PLAIN, harmless(bunsetsu)), (styles.FAINT, _DIVIDER)]
            column += len(_DIVIDER)
        del self._sentence[-1]

    def draw(self, focus: int, width: int, height: int) -> list[Row]:
        """A long sentence scrolls, to show the segment numbered `focus`."""
        start, end = self._columns(focus, focus)
        left = max(0, min((start + end - width) // 2, self._spans[-1][1] + 1 - width))
        marks = [self._mark(found) for found in self._explanation.expressions]
        lines = [
            _captioned(line, column - left, caption, width)
            for line, column, caption in marks
            if left < column + len(line) and column < left + width
        ]
        links = "  ".join(
            f"{link.dependent}→{link.head}"
            for link in self._explanation.dependencies
            if link.kind != "fixed-expression"
        )
        if links:
            lines.append([(styles.FAINT, shortened(f" also linked: {links}", width))])
        return [cut(self._sentence, left, left + width), *lines][:height]

    def _columns(self, first: int, last: int) -> tuple[int, int]:
        """Of a run of segments."""
        edges = list(accumulate((len(s.text) for s in self.conversion.segments), initial=0))
        return self._spans[edges[first]][0], self._spans[edges[last + 1] - 1][1]

    def _mark(self, found: Expression) -> tuple[str, int, str]:
        """An expression's line, its first column, and its caption."""
        covered = [
            index
            for index, segment in enumerate(self.conversion.segments)
            if segment.start < found.end and found.start < segment.end
        ] or [0]
        start, end = self._columns(covered[0], covered[-1])
        caption = harmless(f"{found.text} ({_KINDS.get(found.kind, found.kind)})")
        if found.kind != "multi-word":
            return "─" * (end - start), start, caption
        start, end = (sum(self._columns(i, i)) // 2 for i in (covered[0], covered[-1]))
        if found.start == 0 and self._begins_in_context():
            return "─" * end + "┘", 0, caption
        return "└" + "─" * (end - start - 1) + "┘", start, caption

    def _begins_in_context(self) -> bool:
        return any(
            link.kind == "fixed-expression" and link.dependent not in self.conversion.text
            for link in self._explanation.dependencies
        )


def why_rows(why: Why | None, focus: int, width: int, height: int) -> list[Row]:
    empty = [[(styles.FAINT, shortened(" Convert something to see why.", width))]]
    body = why.draw(focus, width, height - 1) if why else empty
    return [title_row("Why: extended bunsetsu and idioms", width), *body]


def _captioned(line: str, column: int, caption: str, width: int) -> Row:
    """The caption goes after the line, or before it where there is more room."""
    line, column = line[max(0, -column) :], max(0, column)
    after, before = width - column - len(line) - 1, column - 1
    if after < get_cwidth(caption) and after < before:
        caption = shortened(caption, before)
        indent = " " * (before - get_cwidth(caption))
        return cut([(styles.PLAIN, f"{indent}{caption} "), (styles.ACCENT, line)], 0, width)
    tail = f" {shortened(caption, after)}" if after > 1 else ""
    return cut([(styles.ACCENT, " " * column + line), (styles.PLAIN, tail)], 0, width)
