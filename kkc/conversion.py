"""The result of a conversion: its segments and candidates, and the ways to correct it."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, NoReturn

from kkc.dictionary.entry import Word
from kkc.errors import KkcError, require_integer
from kkc.explanation import Explanation, explain
from kkc.search.beam import Step
from kkc.search.constraints import Span
from kkc.search.context import context_of
from kkc.search.paths import Context, Engine, Search
from kkc.search.request import search_reading
from kkc.segments.candidates import Option, Surroundings, list_options
from kkc.segments.splitting import split_into_segments
from kkc.text.kana import Reading

_WORDS_BEFORE = 40
_WORDS_AFTER = 12


class Request(NamedTuple):
    reading: Reading
    context: Context
    engine: Engine
    today: datetime.date


class Choice(NamedTuple):
    """A segment's candidates as the user saw them, and the one chosen."""

    options: Sequence[Option]
    number: int


@dataclass(frozen=True)
class Candidate:
    text: str
    tags: tuple[str, ...]
    """Among idiom, derived, number, date, unknown-word, hiragana, katakana, symbol, emoji and
    single-kanji. Later releases may add more."""


class _Immutable:
    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")


class Segment(_Immutable):
    """An apparent bunsetsu. `start` and `end` count code points of the original input."""

    reading: str
    text: str
    start: int
    end: int
    selected: int
    """The index of `text` among the candidates."""
    _request: Request
    _span: Span
    _path: Sequence[Word]
    _first_word: int
    _choice: Choice | None

    def __init__(
        self, request: Request, span: Span, path: Sequence[Word], first: int, choice: Choice | None
    ) -> None:
        text, offsets = request.reading
        self.__dict__.update(
            reading=text[span.start : span.end],
            text=choice.options[choice.number].text if choice else _text(span.words),
            start=offsets[span.start],
            end=offsets[span.end],
            selected=choice.number if choice else 0,
            _request=request,
            _span=span,
            _path=path,
            _first_word=first,
            _choice=choice,
        )

    @cached_property
    def candidates(self) -> tuple[Candidate, ...]:
        """Best first, built when first asked for."""
        return tuple(Candidate(text, tuple(sorted(tags))) for text, _, tags in self._options)

    @cached_property
    def _options(self) -> Sequence[Option]:
        if self._choice:
            return self._choice.options
        reading, context, engine, today = self._request
        first, after = self._first_word, self._first_word + len(self._span.words)
        following = self._path[after : after + _WORDS_AFTER]
        end = self._span.end + sum(word.length for word in following)
        around = Surroundings(
            context_of(self._path[max(0, first - _WORDS_BEFORE) : first], context),
            following,
            reading.text[self._span.end : end],
        )
        return list_options(
            self.reading, Option(self.text, self._span.words), around, engine, today
        )

    def __repr__(self) -> str:
        return f"Segment(reading={self.reading!r}, text={self.text!r})"


class Conversion(_Immutable):
    """One way to write a reading. `select` and `resize` return new results."""

    reading: str
    """The input as clean hiragana; the segments' readings join to it."""
    text: str
    _request: Request
    _found: tuple[Search, Step] | None
    _words: Sequence[Word]
    _fixed: Sequence[Span]
    _choices: Mapping[int, Choice]

    def __init__(
        self,
        request: Request,
        found: tuple[Search, Step] | None,
        fixed: Sequence[Span] = (),
        choices: Mapping[int, Choice] | None = None,
    ) -> None:
        words = found[0].words(found[1]) if found else []
        self.__dict__.update(
            reading=request.reading.text,
            _request=request,
            _found=found,
            _words=words,
            _fixed=fixed,
            _choices=choices or {},
        )
        self.__dict__["text"] = "".join(s.text for s in self.segments) if choices else _text(words)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        request, segments, first = self._request, [], 0
        for span in split_into_segments(self._words, self._fixed, request.engine.weights.is_paper):
            choice = self._choices.get(span.start)
            segments.append(Segment(request, span, self._words, first, choice))
            first += len(span.words)
        return tuple(segments)

    def select(self, segment: int, candidate: int) -> "Conversion":
        """Choose a candidate. Boundaries stay; segments not yet chosen are converted again."""
        target = self._segment(segment)
        options = target._options
        number = _index(candidate, len(options), "candidate")
        choices = {**self._choices, target._span.start: Choice(options, number)}
        return self._again([self._held(other._span) for other in self.segments], choices)

    def resize(self, segment: int, by: int) -> "Conversion":
        """Move a segment's end by some kana. What follows is split and converted again."""
        start, end, _, _ = self._segment(segment)._span
        end += require_integer(by, "by")
        if not start < end <= len(self.reading):
            raise KkcError(
                f"cannot resize segment {segment} by {by:+}: it would "
                + ("be empty" if end <= start else "run past the end of the reading")
            )
        spans = [other._span for other in self.segments]
        kept = [s for s in spans if s.end <= start or (s.start >= end and s.start in self._choices)]
        choices = {s.start: self._choices[s.start] for s in kept if s.start in self._choices}
        return self._again([*map(self._held, kept), Span(start, end, resized=True)], choices)

    def explain(self) -> Explanation:
        """The extended bunsetsu, the expressions and dependencies found, and each cost term."""
        if not self._found:
            return Explanation((), (), (), {})
        (search, path), (reading, context, engine, _) = self._found, self._request
        account = search.account(path)
        return explain(self._words, context.words, account, engine.weights, reading.offsets)

    def _segment(self, index: int) -> Segment:
        return self.segments[_index(index, len(self.segments), "segment")]

    @cached_property
    def _resized(self) -> frozenset[int]:
        return frozenset(span.end for span in self._fixed if span.resized)

    def _held(self, span: Span) -> Span:
        return Span(span.start, span.end, resized=span.end in self._resized)

    def _again(self, spans: Sequence[Span], choices: Mapping[int, Choice]) -> "Conversion":
        fixed = [
            span._replace(words=choice.options[choice.number].words)
            if (choice := choices.get(span.start))
            else span
            for span in spans
        ]
        search = search_reading(self.reading, self._request.context, self._request.engine, fixed)
        return Conversion(self._request, (search, search.cheapest()[0]), fixed, choices)

    def _outline(self) -> list[tuple[str, str, int, int]]:
        return [(s.reading, s.text, s.start, s.end) for s in self.segments]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Conversion) and self._outline() == other._outline()

    def __hash__(self) -> int:
        return hash((self.reading, self.text))

    def __repr__(self) -> str:
        return f"Conversion({'/'.join(segment.text for segment in self.segments)!r})"


def _text(words: Sequence[Word]) -> str:
    return "".join([word.spelling for word in words])


def _index(index: int, count: int, what: str) -> int:
    if not -count <= require_integer(index, f"a {what}'s index") < count:
        raise KkcError(f"there is no {what} {index}: there are {count}, numbered from 0")
    return index % count
