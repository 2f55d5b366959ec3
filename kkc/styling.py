"""Applies a request's house style to what the stages give. The rules are imported only for one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from kkc.candidates.option import Option, Standing
from kkc.candidates.predictions.source import Prediction
from kkc.dictionary.entry import Word, text_of
from kkc.lattice.constraints import Span
from kkc.request import Request
from kkc.search.path import Path

if TYPE_CHECKING:
    from kkc.ranking.style.style import Style

_NEIGHBOURS = 4
_MOST_REORDERED = 30


def styled_path(request: Request, path: Path, fixed: Sequence[Span] = ()) -> Path:
    """The words that the user has chosen for this reading stay."""
    chosen = {at for span in fixed if span.words for at in range(span.start, span.end)}
    return path._replace(words=_styled_words(request, path.words, chosen))


def styled_spans(request: Request, spans: Sequence[Span]) -> list[Span]:
    """A remembered correction is a habit like any other, and gives way."""
    words = iter(_styled_words(request, [word for span in spans for word in span.words], set()))
    return [span._replace(words=tuple(next(words) for _ in span.words)) for span in spans]


def styled_options(
    request: Request, spans: Sequence[Span], segment: int, options: Sequence[Option]
) -> list[Option]:
    """After the present text, each spelling in the style goes before the same word's others."""
    from kkc.ranking.style.restyling import restyled

    assert request.style
    near = spans[max(0, segment - _NEIGHBOURS) : segment]
    before = [*request.context.words, *(word for span in near for word in span.words)]
    after = [word for span in spans[segment + 1 : segment + _NEIGHBOURS] for word in span.words]
    reading = request.reading.text[spans[segment].start : spans[segment].end]
    listed = {option.text: option for option in options}
    ordered = {options[0].text: options[0]}
    for option in options[1:_MOST_REORDERED]:
        words = restyled(option.words, reading, request.style, before, after)
        twin = listed.get(text_of(words))
        # Rare words get no new spelling, which would only crowd the list.
        if not twin and option.standing == Standing.LEADING and request.suppression.allows(words):
            twin = option._replace(text=text_of(words), words=words, tags=option.tags | {"derived"})
        if twin:
            ordered.setdefault(twin.text, twin)
        ordered.setdefault(option.text, option)
    return list((ordered | listed).values())


def styled_predictions(
    predictions: Iterable[Prediction], style: "Style", before: Sequence[Word] = ()
) -> Iterator[Prediction]:
    from kkc.written.house_style import styled_text

    seen = set()
    for prediction in predictions:
        reading, candidate, origin = prediction
        text = candidate.text
        if "user-word" not in candidate.tags:
            text = styled_text(text, style, before)
        if text != candidate.text:
            # Forgetting a prediction needs the text that was learned.
            origin = origin or (reading, candidate.text)
            prediction = Prediction(reading, replace(candidate, text=text), origin)
        if text not in seen:
            seen.add(text)
            yield prediction


def _styled_words(request: Request, words: Sequence[Word], chosen: set[int]) -> tuple[Word, ...]:
    from kkc.ranking.style.restyling import restyled

    assert request.style
    reading, before = request.reading.text, request.context.words
    styled = restyled(words, reading, request.style, before, chosen=chosen)
    return styled if request.suppression.allows(styled) else tuple(words)
