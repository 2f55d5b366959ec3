"""The driver: reading → lattice → first pass → cheapest paths → ranking → segments → candidates.

An `Engine` owns all that changes: the profile, and the work that the next key can reuse. It freezes
the profile into a `Request`, and from there on every step is a pure function.
"""

import copy
import datetime
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from time import localtime
from typing import TYPE_CHECKING, Self

from kkc.candidates.option import Listing, Option, tags_of
from kkc.candidates.predictions.heads import Heads
from kkc.candidates.predictions.source import Prediction, Prefix
from kkc.candidates.source import Subject
from kkc.dictionary.entry import Word, text_of
from kkc.errors import KkcError, require_text
from kkc.lattice.constraints import Span, spans_of
from kkc.lattice.lattice import Lattice
from kkc.lattice.sources import build_lattice, part_of
from kkc.lattice.suppression import Suppression
from kkc.profile.as_typed import Verdict
from kkc.profile.history import learn, take_back
from kkc.profile.profile import Profile
from kkc.ranking.respelling import respelled
from kkc.request import Request
from kkc.result import Origin, Result
from kkc.search.class_sweep import Progress
from kkc.search.costs import Costs
from kkc.search.first_pass import first_pass, head_start
from kkc.search.path import Path
from kkc.search.search import Query, cheapest_paths
from kkc.styling import styled_options, styled_path, styled_predictions, styled_spans
from kkc.text.kana import normalize_reading
from kkc.written.context import read_context

if TYPE_CHECKING:
    from kkc.ranking.style.style import Style

LONGEST_SEARCHED_SEGMENT = 64
_LONGEST_REUSED = 300
_COMPLETIONS_KEPT = 6
_TRIES_PAST_SUPPRESSED = 4
_WIDEST_SCALE = 3.0
_WORDS_BEFORE, _WORDS_AFTER = 40, 12


class Engine:
    def __init__(self, costs: Costs, profile: Profile, learns: bool) -> None:
        self._costs, self._learns = costs, learns
        self.style: Style | None = None
        # Shared with the engines in other styles, so that they close together.
        self._profiles = [profile]
        # Replaced whole and checked against each reading, so threads need no lock.
        self._latest: tuple[Lattice | None, Progress | None] = None, None
        self._swept: tuple[object, Progress] | None = None
        self._completed: dict[object, Sequence[Word]] = {}

    @property
    def profile(self) -> Profile:
        for profile in self._profiles:
            return profile
        raise KkcError("the converter is closed")

    def in_style(self, style: "Style | None") -> Self:
        """The same engine and profile, under another house style."""
        other = copy.copy(self)
        other.style = style or None
        return other

    def request(self, reading: str, context: str) -> Request:
        profile = self.profile
        earlier = read_context(require_text(context, "a context"), self._costs.dictionary)
        costs = self._costs._replace(personal=profile.personal(_today()))
        request = Request.of(normalize_reading(reading), earlier, costs)
        return request._replace(time=_time(), style=self.style)

    def convert(self, request: Request, fixed: Sequence[Span] | None = None) -> Result:
        """The best result that keeps to the `fixed` spans, or else to a learned correction."""
        return self._search(request, _corrected_before(request) if fixed is None else fixed, 1)[0]

    def nbest(self, request: Request, count: int) -> list[Result]:
        fixed = _corrected_before(request)
        best, *others = self._search(request, fixed, 1 if fixed else count)
        # A short reading has few texts near the best, so it is searched further.
        if best.origin and len({result.path.text for result in (best, *others)}) < count:
            others += search(request, best.origin.lattice, (), count, scale=_WIDEST_SCALE)[0]
        if request.style:
            pairs = ((replace(each, path=styled_path(request, each.path)), each) for each in others)
            others = [each for pair in pairs for each in pair]
        results = {best.path.text: best}
        for other in others:
            results.setdefault(other.path.text, replace(other, first=best.shown))
        return list(results.values())[:count]

    def prepare(self, request: Request) -> None:
        """Do what can be done for a reading that is still growing, so that `convert` is quick."""
        if request.reading.text:
            self._sweep(request)

    def predict(
        self,
        request: Request,
        count: int,
        onward: tuple[str, ...],
        is_asked: bool = True,
        shown: Sequence[Word] = (),
    ) -> list[Prediction]:
        """It does the work of `prepare` too. `Prefix` and `Heads` describe the arguments."""
        from kkc.candidates.predictions.sources import predictions

        reading, context, costs = request.reading.text, request.context, request.costs
        if not 0 < len(reading) <= _LONGEST_REUSED:
            return []
        convert = partial(self._words_of_completed, request)
        heads = Heads(reading, self._sweep(request), costs.dictionary.connections, convert, shown)
        prefix = Prefix(reading, onward, context, costs, count, is_asked, heads)
        return self._first(count, predictions(prefix), context.words)

    def follow(self, segments: Sequence[tuple[str, str]], count: int) -> list[Prediction]:
        """What may come after some readings and texts that were committed."""
        from kkc.candidates.predictions.following import following

        return self._first(count, following(segments, self.profile.personal(_today())))

    def learn(self, result: Result, verdict: Verdict | None = None) -> object:
        """Returns what `undo` needs to take the lesson back."""
        history = self.profile.history
        if not self._learns or not (result.origin or verdict):
            return None
        commit = searched(result).as_commit(_today()) if result.origin else None
        return learn(commit, history, self._costs.dictionary, verdict)

    def undo(self, lesson: object) -> None:
        take_back(lesson, self.profile.history)

    def close(self) -> None:
        with suppress(IndexError):
            self._profiles.pop().close()

    def _first(
        self, count: int, found: Iterable[Prediction], before: Sequence[Word] = ()
    ) -> list[Prediction]:
        if self.style:
            found = styled_predictions(found, self.style, before)
        return list(islice(found, count))

    def _sweep(self, request: Request) -> Progress:
        """A consonant leaves the kana as they were, and live conversion has swept them already."""
        if (swept := self._swept) and swept[0] == _identity(request.reading.text, request):
            return swept[1]
        lattice, progress = self._latest
        lattice = build_lattice(request.reading.text, request.vocabulary, lattice)
        progress = head_start(lattice, request.context, request.costs, progress)
        self._keep(lattice, progress)
        self._swept = _identity(request.reading.text, request), progress
        return progress

    def _words_of_completed(self, request: Request, reading: str) -> Sequence[Word]:
        """A likely completion stays the same for several keys."""
        key, known, swept = _identity(reading, request), self._completed, self._swept
        if key not in known:
            costs = self._costs._replace(personal=request.costs.personal)
            result = self.convert(Request.of(normalize_reading(reading), request.context, costs))
            known = dict([*known.items(), (key, result.path.words)][-_COMPLETIONS_KEPT:])
            self._completed, self._swept = known, swept
        return known[key]

    def _search(self, request: Request, fixed: Sequence[Span], count: int) -> list[Result]:
        if not request.reading.text:
            return [Result(request)]
        lattice, progress = self._latest
        lattice = build_lattice(request.reading.text, request.vocabulary, lattice)
        results, progress = search(request, lattice, fixed, count, progress)
        self._keep(lattice, progress)
        if (
            not fixed
            and not request.suppression.stretches
            and len(lattice.reading) <= _LONGEST_REUSED
        ):
            self._swept = _identity(request.reading.text, request), progress
        return results

    def _keep(self, lattice: Lattice, progress: Progress) -> None:
        if len(lattice.reading) <= _LONGEST_REUSED:
            self._latest = lattice, progress


def search(
    request: Request,
    lattice: Lattice,
    fixed: Sequence[Span],
    count: int = 1,
    earlier: Progress | None = None,
    scale: float = 1.0,
) -> tuple[list[Result], Progress]:
    """The best result, and if more are wanted the cheapest paths as the search spells them."""
    context, costs, suppression = request.context, request.costs, request.suppression
    for _try in range(_TRIES_PAST_SUPPRESSED):
        allowed = suppression.sifted(lattice, costs.dictionary)
        pruned, progress = first_pass(allowed, context, costs, fixed, scale, earlier)
        query = Query(pruned, context, costs)
        paths = cheapest_paths(query, count)
        if suppression.allows(paths[0].words):
            break
        suppression = suppression.ruling_out(paths[0].words)
    origin = Origin(lattice, pruned, query)
    results = [_ranked(request, paths[0], origin, fixed)]
    if count > 1:
        results += [
            Result(request, each, origin) for each in paths if suppression.allows(each.words)
        ]
    return results, progress


def search_again(result: Result, fixed: Sequence[Span], nearby: bool) -> Result:
    """Convert within new spans. A result that is `nearby` can be found in the old first pass."""
    request, origin = result.request, result.origin
    assert origin
    if nearby:
        held = origin.pruned.held_to(fixed, request.costs.dictionary)
        query = Query(held, request.context, request.costs)
        for path in cheapest_paths(query):
            if request.suppression.allows(path.words):
                return _ranked(request, path, origin._replace(query=query), fixed)
    return search(request, origin.lattice, fixed)[0][0]


def searched(result: Result) -> Result:
    """The same words with their links and costs, if they were put together without a search."""
    if result.is_searched:
        return result
    found = search_again(result, result.spans, nearby=True)
    return replace(found, fixed=result.fixed, choices=result.choices, first=result.first)


def listing_of(result: Result, segment: int) -> Listing:
    """A segment's candidates. One that was chosen keeps the list that it was chosen from."""
    if result.lister:
        return result.lister(segment)
    if choice := result.choices.get(result.spans[segment].start):
        return choice.listing
    if segment not in result.listings:
        result.listings[segment] = Listing(_options(result, segment))
    return result.listings[segment]


def _ranked(request: Request, path: Path, origin: Origin, fixed: Sequence[Span]) -> Result:
    swapped = respelled(path, origin.query, fixed)
    path = swapped if request.suppression.allows(swapped.words) else path
    if request.style:
        path = styled_path(request, path, fixed)
    return Result(request, path, origin, fixed)


def _options(result: Result, segment: int) -> list[Option]:
    # Imported late, since the first result does not need the many sources.
    from kkc.candidates.in_context import ranked_words
    from kkc.candidates.sources import list_options

    request, (start, end, own, _) = result.request, result.spans[segment]
    reading, personal = request.reading.text, request.costs.personal
    suppression, ranked = Suppression(personal.suppressed(reading[start:end])), []
    if result.origin and end - start <= LONGEST_SEARCHED_SEGMENT:
        lattice = part_of(result.origin.lattice, start, end, request.vocabulary)
        near = result.spans[max(0, segment - _WORDS_BEFORE) : segment + 1 + _WORDS_AFTER]
        before = [word for span in near if span.end <= start for word in span.words]
        after = [word for span in near if span.start >= end for word in span.words][:_WORDS_AFTER]
        ranked = ranked_words(
            suppression.sifted(lattice, request.costs.dictionary),
            request.context.followed_by(before[-_WORDS_BEFORE:]),
            after,
            reading[end : end + sum(word.length for word in after)],
            request.costs,
        )
    text = text_of(own)
    current = Option(text, own, tags_of(own).union(*(o.tags for o in ranked if o.text == text)))
    now = datetime.datetime.combine(datetime.date.fromordinal(personal.today), request.time)
    subject = Subject(reading[start:end], [current, *ranked], request.costs, now)
    options = list_options(subject, suppression)
    if request.style:
        options = styled_options(request, result.spans, segment, options)
    for span in request.written:
        if span[:2] == (start, end) and all(o.text != text_of(span.words) for o in options):
            options.insert(1, Option.of(span.words))
    return options


def _corrected_before(request: Request) -> list[Span]:
    """The segments that the user once gave this very reading."""
    recall = request.costs.personal.recall
    segments = recall.correction(request.reading.text, request.context.words) if recall else []
    allowed = request.suppression.allows([word for words in segments for word in words])
    spans = spans_of(segments) if segments and allowed else []
    if spans and request.style:
        return styled_spans(request, spans)
    return spans


def _time() -> datetime.time:
    return datetime.time(*localtime()[3:5])


def _identity(reading: str, request: Request) -> object:
    """All that a reading's result depends on, within one engine."""
    return reading, request.context, request.costs.personal


def _today() -> int:
    return datetime.date.today().toordinal()
