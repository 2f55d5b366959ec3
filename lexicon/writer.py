"""Writes compiled words and links as the files that kkc.dictionary maps."""

from pathlib import Path

import marisa_trie
import numpy as np
from numpy.typing import ArrayLike

from kkc.dictionary.entry import Array, Column, Flag, key_of, number_token, script_flag, token_of
from kkc.dictionary.links import LINK_FILES, Links, NewLink
from kkc.dictionary.numbers import parse_written_number
from kkc.dictionary.word_class import Role
from lexicon.expressions import Link
from lexicon.statistics import class_table, katakana_costs, reading_costs
from lexicon.word import Word

_INT16 = np.iinfo(np.int16)


def write_dictionary(
    words: list[Word], links: list[Link], connections: Array, folder: Path
) -> None:
    _set_flags(words, links)
    readings = marisa_trie.Trie(sorted({word.reading for word in words}))
    spellings = marisa_trie.Trie(sorted({word.spelling for word in words}))
    # Words of one class stand together, which lets the first pass treat them as one.
    words = sorted(words, key=lambda w: (w.hidden, readings[w.reading], w.left, w.right, w.cost))
    reading_ids = np.array([readings[word.reading] for word in words])
    spelling_ids = np.array([spellings[word.spelling] for word in words])
    visible = sum(not word.hidden for word in words)
    phrase_ids, phrases, parts = _phrase_tables(words)
    tokens = np.array([_token(word) for word in words])
    blocks = [key_of(word.representative) for word in words]
    keys: list[ArrayLike] = [
        tokens,
        blocks,
        [key_of(word.lemma) for word in words],
        spelling_ids,
        phrase_ids,
    ]
    entries = np.array([_row(word) for word in words])
    entries[:, Column.READING_COST] = reading_costs(entries, tokens, reading_ids, connections)
    lemmas, names = _name_tables(words, reading_ids)
    arrays: dict[str, Array] = {
        "names": names,
        "entries": entries.clip(_INT16.min, _INT16.max).astype(np.int16),
        "keys": np.column_stack(keys).astype(np.uint32),
        "phrases": phrases,
        "parts": parts,
        "connections": connections,
        "classes": class_table(words),
        "katakana": katakana_costs(words),
        "reading_starts": _starts(reading_ids[:visible], len(readings)),
        "spelling_starts": _starts(spelling_ids, len(spellings)),
        "by_spelling": np.lexsort((*entries.T[1::-1], spelling_ids)).astype(np.int32),
        **_link_tables(links),
    }
    folder.mkdir(parents=True)
    readings.save(str(folder / "readings.marisa"))
    spellings.save(str(folder / "spellings.marisa"))
    lemmas.save(str(folder / "lemmas.marisa"))
    for name, array in arrays.items():
        np.save(folder / f"{name}.npy", array)


def _set_flags(words: list[Word], links: list[Link]) -> None:
    nouns = {link.noun.representative for link in links}
    heads = {link.head.representative for link in links}
    for word in words:
        word.flags |= script_flag(word.spelling) | Flag.PHRASE * bool(word.parts)
        word.flags |= Flag.DEPENDENT * (word.representative in nouns)
        word.flags |= Flag.HEAD * (word.representative in heads)


def _row(word: Word) -> tuple[int, ...]:
    lengths = len(word.reading), len(word.spelling)
    return word.left, word.right, word.cost, word.flags, 0, *lengths, word.role


def _token(word: Word) -> int:
    if word.role == Role.NUMBER and (value := parse_written_number(word.spelling)) is not None:
        return number_token(value)
    return token_of(word.spelling, word.role)


def _starts(ids: Array, count: int) -> Array:
    return np.concatenate(([0], np.bincount(ids, minlength=count).cumsum())).astype(np.int32)


def _name_tables(words: list[Word], reading_ids: Array) -> tuple[marisa_trie.Trie, Array]:
    """A name that is the word's own spelling is left as -1, which keeps the wheel small."""
    named = [(word.spelling, (word.lemma, word.representative)) for word in words]
    lemmas = marisa_trie.Trie(
        sorted({name for own, names in named for name in names if name != own})
    )
    numbers = [[-1 if name == own else lemmas[name] for name in names] for own, names in named]
    return lemmas, np.vstack((reading_ids, np.transpose(numbers))).astype(np.int32)


def _phrase_tables(words: list[Word]) -> tuple[list[int], Array, Array]:
    numbers = {word: number for number, word in enumerate(words)}
    phrase_ids, phrases, parts = [], [(0, 1, 0)], [(0, 0, 0)]
    for word in words:
        phrase_ids.append(len(phrases) if word.parts else 0)
        if word.parts:
            phrases.append((len(parts), len(word.parts), word.discount))
        offset = 0
        for part, split in zip(word.parts, word.splits, strict=True):
            parts.append((numbers[part], offset, split | Flag.INNER * bool(offset)))
            offset += len(part.reading)
    return phrase_ids, np.array(phrases, np.int32), np.array(parts, np.int32)


def _link_tables(links: list[Link]) -> dict[str, Array]:
    table = Links.of(
        NewLink(
            key_of(link.noun.representative),
            link.slot,
            key_of(link.head.representative),
            link.kind,
            link.respelled,
            (link.text, link.noun_reading, link.head_reading),
        )
        for link in links
    )
    return dict(zip(LINK_FILES, table[:5], strict=True))
