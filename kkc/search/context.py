"""Reads the text left of the cursor into words."""

from collections.abc import Sequence

from kkc.dictionary.entry import Flag, Word
from kkc.dictionary.system import SystemDictionary
from kkc.dictionary.word_class import Role
from kkc.search.paths import Context
from kkc.search.spelled import spelled_path
from kkc.search.topic import HAS_VECTOR

LONGEST_CONTEXT = 64
"""Only this many characters at the end of the context count."""
_SENTENCE_WORDS = 8


def read_context(text: str, dictionary: SystemDictionary) -> Context:
    text = text[-LONGEST_CONTEXT:].encode(errors="replace").decode()
    path = spelled_path(text, dictionary) if text.strip() else []
    return context_of([word for _, word in path])


def context_of(words: Sequence[Word], earlier: Context | None = None) -> Context:
    """The context after some words, which may follow an `earlier` one."""
    earlier = earlier or Context()
    topic = [*earlier.topic, *(word for word in words if HAS_VECTOR[word.role])]
    sentence: list[Word] = []
    for word in [*earlier.words, *words][-_SENTENCE_WORDS:]:
        if word.role == Role.FULL_STOP or word.spelling in ("\n", "\r"):
            sentence.clear()
        else:
            sentence.append(word._replace(flags=word.flags & ~Flag.INNER))
    return Context(sentence, topic)
