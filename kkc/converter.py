"""The one facade that wires the stages."""

import datetime
import os
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Self

from kkc.conversion import Conversion, Request
from kkc.dictionary.model import bundled_model, open_model
from kkc.dictionary.system import system_dictionary
from kkc.errors import KkcError, require_integer
from kkc.search.context import LONGEST_CONTEXT, read_context
from kkc.search.paths import Engine
from kkc.search.request import search_reading
from kkc.search.weights import load_weights
from kkc.text.kana import normalize_reading

MOST_RESULTS = 100

# The context stays the same from one keystroke to the next.
_read_context = lru_cache(maxsize=8)(read_context)


class Converter:
    """Converts kana to Japanese text. One converter can be shared between threads."""

    def __init__(
        self,
        *,
        model: str | os.PathLike[str] | None = None,
        preset: str = "default",
        without: Iterable[str] = (),
    ) -> None:
        """`model` is a trained folder; `without` names cost terms to switch off."""
        weights = load_weights(preset, without)
        if model is not None and not isinstance(model, str | os.PathLike):
            raise KkcError(f"model must be a folder's path, not {type(model).__name__}")
        statistics = bundled_model() if model is None else open_model(Path(model))
        self._engine: Engine | None = Engine(system_dictionary(), statistics, weights)

    def convert(self, reading: str, context: str = "") -> Conversion:
        """The best conversion of a reading. `context` is the text left of the cursor."""
        return _convert(self._request(reading, context))

    def nbest(self, reading: str, n: int = 5, context: str = "") -> list[Conversion]:
        """Up to `n` conversions with different texts, best first."""
        if not 1 <= require_integer(n, "n") <= MOST_RESULTS:
            raise KkcError(f"the number of results must be from 1 to {MOST_RESULTS}, not {n}")
        request = self._request(reading, context)
        best = _convert(request)
        results = {best.text: best}
        if n > 1 and best.reading:
            search = search_reading(best.reading, request.context, request.engine, count=n)
            for path in search.cheapest(n):
                result = Conversion(request, (search, path))
                results.setdefault(result.text, result)
        return list(results.values())[:n]

    def close(self) -> None:
        """Let go of the data. Results that were already returned stay usable."""
        self._engine = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _request(self, reading: str, context: str) -> Request:
        if (engine := self._engine) is None:
            raise KkcError("the converter is closed")
        if not isinstance(context, str):
            raise KkcError(f"a context must be a string, not {type(context).__name__}")
        clean = normalize_reading(reading)
        words = _read_context(context[-LONGEST_CONTEXT:], engine.dictionary)
        return Request(clean, words, engine, datetime.date.today())


def _convert(request: Request) -> Conversion:
    if not request.reading.text:
        return Conversion(request, None)
    search = search_reading(request.reading.text, request.context, request.engine)
    return Conversion(request, (search, search.cheapest()[0]))
