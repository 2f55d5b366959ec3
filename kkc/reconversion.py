"""Converts written text again."""

from dataclasses import replace

from kkc.engine import Engine
from kkc.request import Request
from kkc.result import Result
from kkc.written.own_words import own_words
from kkc.written.reading_back import ReadBack, read_back


def reconvert(engine: Engine, text: str, context: str) -> Result:
    found = read_back(text, own_words(engine.profile.words))
    request = engine.request(found.reading.text, context)
    request = request._replace(reading=found.reading, written=found.written)
    recall = request.costs.personal.recall
    if not recall or not recall.correction(request.reading.text, request.context.words):
        return _converted(engine, request, found)
    # Taking the result must overrule a wrong correction that typing would bring back.
    typed = engine.convert(request)
    if typed.path.text == text:
        personal = replace(request.costs.personal, recall=None)
        request = request._replace(costs=request.costs._replace(personal=personal))
    return replace(_converted(engine, request, found), first=typed.shown)


def _converted(engine: Engine, request: Request, found: ReadBack) -> Result:
    free = engine.convert(request, found.fixed)
    return engine.convert(request, found.keeping_spellings(free.spans))
