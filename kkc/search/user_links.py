"""Gives the user's own expressions links, as the build does for those of idioms/."""

from collections.abc import Sequence
from copy import copy
from functools import lru_cache

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.expression_table import ExpressionRow
from kkc.dictionary.links import NewLink
from kkc.dictionary.slots import PARTICLE_SLOTS
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import COMMON_NOUNS, NOMINALS, PREDICATES
from kkc.search.engine import Engine
from kkc.search.lattice import plain_word
from kkc.search.matching import words_for

_PARTICLES = sorted(PARTICLE_SLOTS, key=len, reverse=True)


def with_user_expressions(engine: Engine, reading: str, context: Sequence[Word]) -> Engine:
    """An engine that knows those of the user's expressions whose noun occurs."""
    if not engine.profile or not len(engine.profile.words):
        return engine
    written = "".join(word.spelling for word in context)
    links: list[NewLink] = []
    unknown: list[tuple[str, str]] = []
    for row in engine.profile.expressions():
        # All forms but those of する and くる begin alike, which rules most rows out at once.
        predicate = row.reading[-1]
        if (
            predicate not in ("する", "くる")
            and predicate[: max(len(predicate) - 2, 1)] not in reading
        ):
            continue
        particle = next((p for p in _PARTICLES if _ends_in(row, p)), "")
        noun = row.reading[-2].removesuffix(particle)
        if particle and (noun in reading or row.spelling[-2] in written):
            for spelling in (row.spelling, *row.also):
                parts = (noun, spelling[-2].removesuffix(particle)), (row.reading[-1], spelling[-1])
                nouns, heads = (_words(engine, *part, unknown) for part in parts)
                head = next((w for w in heads if w.role in PREDICATES | COMMON_NOUNS), heads[0])
                if nouns[-1].role not in NOMINALS:
                    unknown.append(parts[0])
                    nouns = (plain_word(*parts[0]),)
                texts = "".join(row.spelling), "".join(row.reading[:-2]) + noun, ""
                slot = PARTICLE_SLOTS[particle]
                links.append(NewLink(nouns[-1].key, slot, head.key, Flag.MULTI_WORD, False, texts))
    if not links:
        return engine
    dictionary = _extended(engine.dictionary, tuple(links))
    keys = tuple(key for link in links for key in (link.noun, link.head))
    return engine._replace(
        dictionary=dictionary, extra_words=tuple(dict.fromkeys(unknown)), favoured=keys
    )


def _ends_in(row: ExpressionRow, particle: str) -> bool:
    parts = row.reading[-2], row.spelling[-2]
    return all(part.endswith(particle) and part != particle for part in parts)


def _words(
    engine: Engine, reading: str, text: str, unknown: list[tuple[str, str]]
) -> Sequence[Word]:
    if words := words_for(engine.lattice(reading), text, engine.dictionary):
        is_pieced = len(words) > 1 and all(word.role in NOMINALS for word in words)
        if not is_pieced or words[-1].flags & Flag.INNER:
            return words
    unknown.append((reading, text))
    return (plain_word(reading, text),)


@lru_cache(maxsize=4)
def _extended(dictionary: SystemDictionary, links: tuple[NewLink, ...]) -> SystemDictionary:
    extended = copy(dictionary)
    extended.links = dictionary.links.extended(links)
    return extended
