"""The words, compounds and phrases that an author repeats, which are worth predicting."""

import numpy as np

from kkc.candidates.splitting import OPENS_SEGMENT
from kkc.dictionary.entry import Array, Flag, Form, Word
from kkc.dictionary.system import system_dictionary
from kkc.dictionary.word_class import (
    COMMON_NOUNS,
    FUNCTION_WORDS,
    PARTICLES,
    PUNCTUATION,
    SUFFIXES,
    Role,
    role_mask,
)
from kkc.writing.runs import Runs, Text, runs_from

WIDEST_PHRASE = 24
_LEAST_FOR_A_NOUN, _LEAST_FOR_A_PHRASE = 2, 3
_MOSTLY = 0.7
_NEVER_KEPT = PUNCTUATION | {Role.BOUNDARY, Role.NUMBER}
_IS_NOUN = role_mask(COMMON_NOUNS | SUFFIXES | {Role.NAME})
_IS_BOUND = role_mask(FUNCTION_WORDS | SUFFIXES | {Role.FORMAL_NOUN, Role.SUBSIDIARY})
_NEEDS_MORE = role_mask(PARTICLES - {Role.PARTICLE} | {Role.PREFIX})


def repeated_phrases(text: Text, known: Array) -> list[Runs]:
    roles, usable = text.roles, text.spread(list(map(_is_usable, text.words)))
    opens = np.array(OPENS_SEGMENT[False])[np.roll(roles, 1), roles]
    is_noun, ends_clause = _IS_NOUN[roles], ~np.roll(usable, -1)
    forms = system_dictionary().forms
    is_finished = text.spread([forms[word.right] != Form.UNFINISHED for word in text.words])
    ends = np.where(is_noun, ~np.roll(_IS_BOUND[roles] & is_noun, -1), np.roll(opens, -1))
    ends &= is_finished & ~_NEEDS_MORE[roles] & (ends_clause | (roles != Role.PARTICLE))
    starts = (opens & usable & ~_IS_BOUND[roles]).nonzero()[0]
    others = np.cumsum(~is_noun & (roles != Role.PREFIX), dtype=np.int32)

    def is_compound(runs: Runs) -> Array:
        return np.asarray(others[runs.starts + runs.length - 1] == others[runs.starts - 1])

    found = [
        runs.repeated(np.where(is_compound(runs), _LEAST_FOR_A_NOUN, _LEAST_FOR_A_PHRASE), known)
        for runs in runs_from(text, starts, usable, ends, WIDEST_PHRASE)
    ]
    # お世話になって is not worth a line if おります nearly always follows.
    longer, kept = np.zeros(len(roles), np.int32), []
    for runs in reversed(found):
        is_continued = np.isin(runs.marks, runs.marks[longer[runs.starts] >= _MOSTLY * runs.uses])
        kept.append(runs := runs.only(is_compound(runs) | ~is_continued))
        longer[runs.starts] = np.maximum(longer[runs.starts], runs.uses)
    return kept


def _is_usable(word: Word) -> bool:
    is_unread = word.flags & Flag.GUESSED and not word.flags & Flag.KATAKANA
    return not (word.role in _NEVER_KEPT or word.flags & Flag.VERBATIM or is_unread)
