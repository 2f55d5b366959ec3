"""The indexes that a search of two corpora needs."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple, Self

from kkc.analysis.glossary import bilingual
from kkc.analysis.glossary.cache import Index, cached, is_cached
from kkc.analysis.glossary.dictionary_index import DictionaryIndex, build_dictionary_index
from kkc.analysis.glossary.english import require_extra
from kkc.analysis.glossary.english_index import EnglishIndex, build_english_index
from kkc.analysis.glossary.japanese_index import JapaneseIndex, build_japanese_index
from kkc.analysis.glossary.sources import ENGLISH, JAPANESE, Source


class Corpora(NamedTuple):
    japanese: JapaneseIndex
    english: EnglishIndex
    dictionary: DictionaryIndex

    @classmethod
    def open(
        cls,
        ja: Sequence[Path],
        en: Sequence[Path],
        cache: Path,
        encoding: str | None,
        progress: bool,
    ) -> Self:
        require_extra()
        japanese, english = Source(ja, JAPANESE, encoding), Source(en, ENGLISH, encoding)

        def index(
            source: Source,
            build: Callable[[Source, bool, Path], None],
            load: Callable[[Path], Index],
        ) -> Index:
            return cached(
                cache, source.place, source.digest, partial(build, source, progress), load
            )

        # A fault in either corpus must show before minutes are spent on the other.
        for source in (japanese, english):
            if not is_cached(cache, source.place, source.digest):
                source.sentences()
        edition = str(bilingual.TABLE.stat().st_size)
        return cls(
            index(japanese, build_japanese_index, JapaneseIndex),
            index(english, build_english_index, EnglishIndex),
            cached(cache, "dictionary", edition, build_dictionary_index, DictionaryIndex),
        )

    def close(self) -> None:
        for index in self:
            index.close()
