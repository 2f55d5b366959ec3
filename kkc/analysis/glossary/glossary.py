"""The facade: a term in, its English equivalents out."""

import os
import threading
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Self

from kkc.analysis.compounds import CompoundParser
from kkc.analysis.glossary import methods
from kkc.analysis.glossary.cache import default_cache
from kkc.analysis.glossary.choices import DEFAULT_LIMIT, METHODS, MOST_EQUIVALENTS, Method
from kkc.analysis.glossary.context import Context
from kkc.analysis.glossary.corpora import Corpora
from kkc.analysis.glossary.equivalent import Equivalent
from kkc.analysis.glossary.term import Term, read_term
from kkc.errors import KkcError, KkcWarning, require_integer, require_text
from kkc.text.decoding import codec_name

PathName = str | os.PathLike[str]


class Glossary:
    """Finds English equivalents of Japanese terms. One glossary can be shared between threads."""

    def __init__(
        self,
        *,
        ja: PathName | Iterable[PathName] | None = None,
        en: PathName | Iterable[PathName] | None = None,
        profile: PathName | None = None,
        cache: PathName | None = None,
        encoding: str | None = None,
        progress: bool = False,
    ) -> None:
        """`ja` and `en` are files or folders of text, which are indexed into the folder `cache`.

        `profile` gives the user's corrections of compounds, and is never written.
        """
        japanese, english = _paths(ja, "ja"), _paths(en, "en")
        if bool(japanese) != bool(english):
            missing = "English" if japanese else "Japanese"
            raise KkcError(f"the {missing} corpus is missing: name both corpora, or neither")
        folder = default_cache() if cache is None else _path(cache, "cache")
        codec = None if encoding is None else codec_name(require_text(encoding, "encoding"))
        self._parser = CompoundParser(None if profile is None else _path(profile, "profile"), False)
        self._corpora = None
        if japanese:
            self._corpora = Corpora.open(japanese, english, folder, codec, bool(progress))
        self._lock = threading.Lock()
        self._is_closed = False

    def equivalents(
        self,
        term: str,
        limit: int = DEFAULT_LIMIT,
        *,
        method: Method = "combined",
        dictionary_entry: bool = True,
    ) -> list[Equivalent]:
        """The best first. `dictionary_entry=False` hides the term's own entry."""
        if not 1 <= require_integer(limit, "limit") <= MOST_EQUIVALENTS:
            raise KkcError(f"limit must be from 1 to {MOST_EQUIVALENTS}, not {limit}")
        if method not in METHODS:
            raise KkcError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
        with self._lock:
            if self._is_closed:
                raise KkcError("the glossary is closed")
            found = self._found(read_term(term, self._parser, dictionary_entry), method)
            return list(islice(found, limit))

    def close(self) -> None:
        with self._lock:
            if not self._is_closed:
                self._is_closed = True
                self._parser.close()
                if self._corpora:
                    self._corpora.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _found(self, term: Term, method: Method) -> Iterator[Equivalent]:
        corpora = self._corpora
        if method == "dictionary" or (method == "combined" and not corpora):
            return methods.by_dictionary(term, corpora)
        if not corpora:
            raise KkcError(f"the method {method} needs a Japanese and an English corpus")
        context = Context(corpora.japanese, term.spellings, term.dictionary)
        if not context.frequency:
            absent = f"{term.spellings[0]} does not occur in the Japanese corpus"
            if method != "combined":
                raise KkcError(absent)
            warnings.warn(f"{absent}, so only its parts speak for it", KkcWarning, stacklevel=3)
        search = {"corpus": methods.by_corpus, "paper": methods.by_paper}
        return search.get(method, methods.combined)(term, context, corpora)


def _paths(given: PathName | Iterable[PathName] | None, name: str) -> list[Path]:
    if given is None:
        return []
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return [_path(given, name)]
    return [_path(each, name) for each in given]


def _path(given: object, name: str) -> Path:
    text = os.fspath(given) if isinstance(given, os.PathLike) else given
    if not isinstance(text, str):
        raise KkcError(f"{name} must be a path, not {type(text).__name__}")
    # An unset shell variable must not stand for the current folder.
    if not text or "\0" in text:
        raise KkcError(f"{name} must be a path, not {text!r}")
    return Path(text)
