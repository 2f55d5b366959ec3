"""The public face of learning from documents."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from kkc.errors import KkcError, require_text, shown
from kkc.profile.author.terms import UNKNOWN
from kkc.profile.author.writing_file import Sources, WritingFile
from kkc.profile.words.user_words import UserWords
from kkc.writing.report import LearnedSource, LearningReport, UnknownWord

Name = str | os.PathLike[str]


class Writing:
    """What a converter has learned from the user's documents. Reached as `converter.writing`."""

    def __init__(self, file: WritingFile, words: UserWords) -> None:
        self._file, self._words = file, words

    def learn(
        self,
        paths: Name | Iterable[Name],
        *,
        senders: str | Iterable[str] = (),
        progress: Callable[[Path, float], object] | None = None,
    ) -> LearningReport:
        """Learn from files and folders. Nothing is saved until all of them are read.

        With `senders`, mail from other addresses is left out. `progress` is called with the
        source being read, and the share of the work that is done.
        """
        from kkc.documents.reading import find_sources
        from kkc.writing.learning import Learning

        if progress is not None and not callable(progress):
            raise KkcError(f"progress must be a function, not {type(progress).__name__}")
        addresses = [require_text(each, "an address") for each in _listed(senders)]
        found = [Path(os.path.realpath(path)) for path in find_sources(map(_path, _listed(paths)))]
        if not found:
            return LearningReport((), (), ())
        learning = Learning(self._file, addresses, progress or (lambda *_: None))
        return learning.run(list(dict.fromkeys(found)))

    def sources(self) -> list[LearnedSource]:
        """In the order of their paths."""
        from kkc.writing.learning import as_listed

        return [as_listed(source) for _, source in sorted(self._file.sources().items())]

    def forget(self, path: Name) -> int:
        """Erase what a source taught, or all the sources in a folder, and count them."""
        roots = {
            Path(os.path.realpath(_path(path))),
            Path(os.path.normpath(_path(path).absolute())),
        }
        gone: list[str] = []

        def change(sources: Sources) -> bool:
            gone.extend(name for name in sources if any(map(Path(name).is_relative_to, roots)))
            for name in gone:
                del sources[name]
            return bool(gone)

        self._file.update(change, erase=True)
        return len(gone)

    def unknown_words(self) -> list[UnknownWord]:
        """Frequent words in kanji that neither dictionary has, the commonest first."""
        self._file.refresh()
        terms, added = self._file.summary.terms[UNKNOWN], {word.text for word in self._words.list()}
        found = [
            UnknownWord(*terms[row], uses) for row, uses in enumerate(terms.rows["uses"].tolist())
        ]
        return sorted((word for word in found if word.text not in added), key=lambda w: -w.uses)


def _listed(values: Any) -> list[Any]:
    is_one = isinstance(values, str | bytes | os.PathLike) or not isinstance(values, Iterable)
    return [values] if is_one else list(values)


def _path(name: object) -> Path:
    text = os.fspath(name) if isinstance(name, str | os.PathLike) else None
    if not isinstance(text, str) or not text or "\0" in text:
        raise KkcError(f"expected the path of a file or folder, not {shown(name)}")
    return Path(os.path.expanduser(text))  # noqa: PTH111 (Path's raises for an unknown user)
