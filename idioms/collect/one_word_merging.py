"""Keeps one row for each expression, and none that belongs in another table."""

from collections.abc import Iterable, Sequence

from idioms.collect.one_word_candidate import Kind
from idioms.collect.one_word_lists import read_set
from idioms.collect.splitting import group, words_of
from kkc.dictionary.expression_table import ExpressionRow

# The noun carries the whole meaning of 台無しに/する, and nothing comes between the two.
_LIGHT_PREDICATES = frozenset({"する", "なる", "ない"})
# Longer readings do not coincide by chance, so equal ones are spellings of one expression.
_MAX_CHANCE_READING = 5


def merge(
    frozen: Sequence[ExpressionRow],
    found: Sequence[tuple[Kind, ExpressionRow]],
    multi_word: Sequence[ExpressionRow],
    functional: Sequence[ExpressionRow],
) -> list[ExpressionRow]:
    """Of the rows for one expression, the first that inflects stays, else the first."""
    loose = [row for kind, row in found if _is_loose_pair(kind, row)]
    loose_keys = {content_key(row) for row in (*multi_word, *loose)}
    seen = _texts([*multi_word, *functional, *frozen]) | {content_key(row) for row in frozen}
    kept = list(frozen)
    for kind, row in sorted(found, key=lambda item: item[1].inflects is None):
        keys = {"".join(parts) for parts in (row.spelling, *row.also)}
        if len(row.spelling) > 1:
            if kind is not Kind.PROVERB and content_key(row) in loose_keys:
                continue
            keys.add(content_key(row))
        reading = "".join(row.reading)
        if not keys & seen and reading not in seen:
            kept.append(row)
        if kind is Kind.ADVERB or len(reading) > _MAX_CHANCE_READING:
            keys.add(reading)
        seen |= keys
    return kept


def content_key(row: ExpressionRow) -> str:
    """What is left without particles and inflection: the same for 腹が立つ and 腹も立たない."""
    words = words_of("".join(row.spelling))
    lemmas = [word.lemma for word in words if word.pos[0] not in ("助詞", "助動詞")]
    return " ".join(lemmas) if len(lemmas) > 1 else "".join(row.spelling)


def is_pair(row: ExpressionRow) -> bool:
    """Noun, particle and predicate, as in 油を/売る."""
    if len(row.spelling) != 2 or not row.inflects:
        return False
    words = group(words_of("".join(row.spelling)))[0]
    if "".join(word.spelling for word in words) != row.spelling[0]:
        words = words_of(row.spelling[0])
    return (
        len(words) > 1
        and words[-1].spelling in ("が", "を", "に", "は", "も", "の", "で", "と", "へ")
        and words[-2].pos[0] in ("名詞", "接尾辞", "形状詞")
    )


def _is_loose_pair(kind: Kind, row: ExpressionRow) -> bool:
    if not is_pair(row):
        return False
    if kind is Kind.LISTED:
        return row.reading[1] not in _LIGHT_PREDICATES
    return read_set("accepted").isdisjoint("".join(parts) for parts in (row.spelling, *row.also))


def _texts(rows: Iterable[ExpressionRow]) -> set[str]:
    return {"".join(parts) for row in rows for parts in (row.spelling, row.reading, *row.also)}
