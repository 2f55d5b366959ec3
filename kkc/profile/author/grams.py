"""What is counted in a text, and under which keys."""

from collections.abc import Iterable

import numpy as np

from kkc.dictionary.entry import BOUNDARY_TOKEN, LARGEST_NAMED_NUMBER, Array, Word, number_token
from kkc.dictionary.model import pair_hash
from kkc.dictionary.word_class import FUNCTION_WORDS, PUNCTUATION, SUFFIXES, Role, role_mask
from kkc.profile.author.tally import KEY, Tally

# The kinds of count. Their numbers are part of the stored format.
SIZE, WORD, SPELLING, BLOCK, PAIR, SPELLING_AFTER, BLOCK_AFTER, NUMERAL = range(8)
CHOSEN_NUMERAL, CHOSEN_SPELLING = range(8, 10)
NARROW, WIDE, KANJI = NUMBER_STYLES = 1, 2, 3
ANY_COUNTER = 0
TOKEN, LEMMA, BLOCK_KEY, ROLE, NUMBER_FORM = range(5)
"""The columns of a word's row."""
ROW_SIZE = 5
IS_SPELLED = ~role_mask(FUNCTION_WORDS | PUNCTUATION | {Role.BOUNDARY, Role.NUMBER})
"""By role: whether a writer has a choice of words and spellings."""

_IS_COUNTER = role_mask(SUFFIXES)
# Many write 一つ but 2つ, and 三人 but 30人.
_MAGNITUDES = {number_token(n): 1 + (n != 1) for n in range(LARGEST_NAMED_NUMBER + 1)}


def keys_of(kind: Array | int, firsts: Array, seconds: Array) -> Array:
    return pair_hash(kind, firsts, seconds).astype(KEY)


_SIZE_KEY = keys_of(SIZE, *np.zeros((2, 1), np.uint64))


def rows_of(words: Iterable[Word]) -> Array:
    rows = [(w.token, w.lemma, w.key, w.role, _number_form(w)) for w in words]
    return np.array(rows, KEY).reshape(-1, ROW_SIZE)


def number_form(token: int, style: int) -> int:
    """A number's style and rough size. Its value is never counted."""
    return 4 * _MAGNITUDES.get(token, 0) + style


def tally_of(rows: Array, weights: Array) -> Tally:
    """Count words that stand in a row. A weight above 1 marks an explicit choice."""
    tokens, lemmas, blocks, roles, forms = rows.T.astype(np.uint64)
    spelled = (IS_SPELLED[roles] & (weights > 0)).nonzero()[0]
    later = spelled[spelled > 0]
    pairs = (tokens[1:] != BOUNDARY_TOKEN).nonzero()[0] + 1
    numbers = ((forms[:-1] > 0) & _IS_COUNTER[roles[1:]]).nonzero()[0]
    chosen, none = numbers[weights[numbers] > 1], np.zeros(len(rows), np.uint64)
    corrected = spelled[weights[spelled] > 1]
    counted = (
        (WORD, tokens[spelled], none, spelled),
        (SPELLING, lemmas[spelled], none, spelled),
        (BLOCK, blocks[spelled], none, spelled),
        (PAIR, tokens[pairs - 1], tokens, pairs),
        (SPELLING_AFTER, blocks[later - 1], lemmas, later),
        (BLOCK_AFTER, blocks[later - 1], blocks, later),
        (NUMERAL, tokens[numbers + 1], forms, numbers),
        (NUMERAL, none[numbers] + ANY_COUNTER, forms, numbers),
        (CHOSEN_NUMERAL, tokens[chosen + 1], forms, chosen),
        (CHOSEN_SPELLING, lemmas[corrected], none, corrected),
    )
    keys = [keys_of(kind, firsts, seconds[places]) for kind, firsts, seconds, places in counted]
    amounts = [weights[places] for *_, places in counted]
    return Tally.of(np.concatenate([*keys, _SIZE_KEY]), np.concatenate([*amounts, [weights.sum()]]))


def _number_form(word: Word) -> int:
    if word.role != Role.NUMBER:
        return 0
    first = word.spelling[0]
    return number_form(
        word.token, NARROW if first.isascii() else WIDE if first.isdecimal() else KANJI
    )
