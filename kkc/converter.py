"""The public face of the engine."""

import copy
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Self

from kkc.conversion import Conversion, result_of
from kkc.corrections import as_written
from kkc.dictionary.model import bundled_model, open_model
from kkc.dictionary.system import system_dictionary
from kkc.engine import Engine
from kkc.errors import KkcError, KkcWarning, require_integer
from kkc.profile.history import History
from kkc.profile.profile import Profile
from kkc.profile.words.user_words import UserWords
from kkc.search.costs import Costs
from kkc.search.weights import load_weights
from kkc.text.kana import normalize_reading
from kkc.text.unfinished import split_unfinished

if TYPE_CHECKING:
    from kkc.writing.writing import Writing

if TYPE_CHECKING:
    from kkc.ranking.style.style import Style

MOST_RESULTS = 100
_MOST_NBEST_CHARACTERS = 50_000


class Converter:
    """Converts kana to Japanese text. One converter can be shared between threads."""

    def __init__(
        self,
        *,
        profile: str | os.PathLike[str] | None = None,
        learn: bool = True,
        model: str | os.PathLike[str] | None = None,
        preset: str = "default",
        without: Iterable[str] = (),
        style: "Style | None" = None,
    ) -> None:
        """`profile` is the folder of a user's words and history; without it they stay in memory.

        With `learn=False` the profile is used but never written. `model` is a trained folder,
        and `without` names cost terms to switch off. A `style` replaces the profile's house style.
        """
        if model is not None and not isinstance(model, str | os.PathLike):
            raise KkcError(f"model must be a folder's path, not {type(model).__name__}")
        statistics = bundled_model() if model is None else open_model(Path(model))
        weights = load_weights(preset, without, has_ranker=statistics.network is not None)
        recalls, imitates = "learned" not in weights.without, "author" in weights.values
        stored = Profile(profile, bool(learn), recalls, imitates)
        self._engine = Engine(Costs(system_dictionary(), statistics, weights), stored, bool(learn))
        self._own_style, self._engine.style = style, _house_style(style, stored.folder)

    @property
    def words(self) -> UserWords:
        """The user's dictionary."""
        return UserWords(self._engine.profile.words)

    @property
    def history(self) -> History:
        """What commits have taught."""
        return History(self._engine.profile.history, self._engine.profile.writing)

    @property
    def writing(self) -> "Writing":
        """What the user's documents have taught."""
        from kkc.writing.writing import Writing

        return Writing(self._engine.profile.writing, self.words)

    def convert(self, reading: str, context: str = "") -> Conversion:
        """The best conversion of a reading. `context` is the text left of the cursor."""
        return Conversion(self._engine.convert(self._engine.request(reading, context)))

    def nbest(self, reading: str, n: int = 5, context: str = "") -> list[Conversion]:
        """Up to `n` conversions with different texts, best first."""
        _check_count(n)
        request = self._engine.request(reading, context)
        if n * len(request.reading.text) > _MOST_NBEST_CHARACTERS:
            raise KkcError(
                f"n times the reading's length must be at most {_MOST_NBEST_CHARACTERS:,}"
            )
        return list(map(Conversion, self._engine.nbest(request, n)))

    def predict(self, prefix: str, n: int = 5, context: str = "") -> list[Conversion]:
        """Up to `n` completions, best first. The prefix may end in an unfinished key: らーm."""
        _check_count(n)
        engine = self._engine
        kana, onward = split_unfinished(normalize_reading(prefix).text)
        found = engine.predict(engine.request(kana, context), n, onward)
        return [
            Conversion(as_written(engine, engine.request(reading, context), candidate.text))
            for reading, candidate, _ in found
        ]

    def reconvert(self, text: str, context: str = "") -> Conversion:
        """Find the reading of a written text, and convert it. Segments' offsets index `text`."""
        from kkc.reconversion import reconvert

        return Conversion(reconvert(self._engine, text, context))

    def commit(self, result: Conversion) -> None:
        """Learn from a result that the user has taken. It is saved when this returns."""
        if not isinstance(result, Conversion):
            raise KkcError(f"only a Conversion can be committed, not {type(result).__name__}")
        self._engine.learn(result_of(result))

    def close(self) -> None:
        """Let go of the profile. Results that were already returned stay usable."""
        self._engine.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def engine_of(converter: Converter) -> Engine:
    """For kkc's own front ends."""
    return converter._engine


def in_style(converter: Converter, style: "Style") -> Converter:
    """For a front end that has read the settings. A style that the caller gave goes first."""
    wanted = (style if converter._own_style is None else converter._own_style) or None
    if wanted == converter._engine.style:
        return converter
    other = copy.copy(converter)
    other._engine = converter._engine.in_style(wanted)
    return other


def _house_style(style: "Style | None", folder: Path | None) -> "Style | None":
    if style is None and folder is None:
        return None
    from kkc.ranking.style.style import profile_style, require_style

    if style is not None:
        return require_style(style) or None
    try:
        return profile_style(folder) or None
    except (KkcError, OSError) as error:
        warnings.warn(f"using no house style: {error}", KkcWarning, stacklevel=3)
        return None


def _check_count(n: int) -> None:
    if not 1 <= require_integer(n, "n") <= MOST_RESULTS:
        raise KkcError(f"the number of results must be from 1 to {MOST_RESULTS}, not {n}")
