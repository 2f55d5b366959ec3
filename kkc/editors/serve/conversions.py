"""The methods that convert a reading, correct the result and commit it."""

from collections.abc import Sequence

from kkc import Conversion, Converter, KkcError
from kkc.editors.serve.shelf import Shelf
from kkc.json_forms import Json, candidates_as_json, conversion_as_json

# A result keeps its lattice, which grows with the reading.
HELD_CHARACTERS = 12_800
HELD_RESULTS = 256
_PAGE = 9
_RESULTS = 5


class Conversions:
    def __init__(self, converter: Converter) -> None:
        self._converter = converter
        self._results: Shelf[Conversion] = Shelf("result", HELD_CHARACTERS, _size)

    def convert(self, reading: str, context: str = "", candidates: int = _PAGE) -> Json:
        return self._offer([self._converter.convert(reading, context)], candidates)[0]

    def reconvert(self, text: str, context: str = "", candidates: int = _PAGE) -> Json:
        return self._offer([self._converter.reconvert(text, context)], candidates)[0]

    def nbest(
        self, reading: str, n: int = _RESULTS, context: str = "", candidates: int = 0
    ) -> Json:
        return {"results": self._offer(self._converter.nbest(reading, n, context), candidates)}

    def predict(
        self, prefix: str, n: int = _RESULTS, context: str = "", candidates: int = 0
    ) -> Json:
        return {"results": self._offer(self._converter.predict(prefix, n, context), candidates)}

    def candidates(self, id: int, segment: int, start: int = 0, count: int = _PAGE) -> Json:
        _check_counts(segment=segment, start=start, count=count)
        segments = self._results.get(id).segments
        if segment >= len(segments):
            raise KkcError(f"there is no segment {segment}: the result has {len(segments)}")
        found = segments[segment]
        return {
            "candidates": candidates_as_json(found.candidates[start : start + count]),
            "selected": found.selected,
            "total": len(found.candidates),
        }

    def select(self, id: int, segment: int, candidate: int, candidates: int = _PAGE) -> Json:
        _check_counts(segment=segment, candidate=candidate)
        return self._offer([self._results.get(id).select(segment, candidate)], candidates)[0]

    def resize(self, id: int, segment: int, by: int, candidates: int = _PAGE) -> Json:
        _check_counts(segment=segment)
        return self._offer([self._results.get(id).resize(segment, by)], candidates)[0]

    def commit(self, id: int) -> Json:
        """The text arrives even if it cannot be learned."""
        result, message = self._results.take(id), ""
        try:
            self._converter.commit(result)
        except KkcError as error:
            message = f"not learned: {error}"
        return {"text": result.text, "message": message}

    def _offer(self, results: Sequence[Conversion], candidates: int) -> list[Json]:
        _check_counts(candidates=candidates)
        return [
            {"id": number, **conversion_as_json(result, candidates)}
            for number, result in zip(self._results.add(results), results, strict=True)
        ]


def _size(result: Conversion) -> int:
    return max(len(result.reading), HELD_CHARACTERS // HELD_RESULTS)


def _check_counts(**counts: int) -> None:
    """To an editor, index -1 means that nothing is selected, not the last one."""
    for name, value in counts.items():
        if value < 0:
            raise KkcError(f"{name} must be 0 or more, not {value}")
