"""The house style for written text, whose readings are only guessed."""

import re
from collections.abc import Iterator, Sequence

from kkc.dictionary.entry import Word
from kkc.ranking.style.restyling import respellings
from kkc.ranking.style.style import Style
from kkc.written.morpheme import Morpheme
from kkc.written.splitting import split_words

# Kana would fix one of two readings: おこなった, かた, とう, がたい.
_AMBIGUOUS = re.compile("行っ|方(?!が(?:[良よい]い|[良よ][くかさ]|まし))|等|難[いくかけ]")


def style_changes(
    text: str, words: Sequence[Morpheme], style: Style, before: Sequence[Word] = ()
) -> Iterator[tuple[Morpheme, str, str]]:
    """Each word of a text that departs from the style, with its spelling there and the setting."""
    readings = [None if _is_unsure(text, word) else word.reading for word in words]
    known = [*before, *(word.word for word in words)]
    for at, spelling, setting in respellings(known, [*[None] * len(before), *readings], style):
        yield words[at - len(before)], spelling, setting


def styled_text(text: str, style: Style, before: Sequence[Word] = ()) -> str:
    words = split_words(text)
    changed = {word.start: new for word, new, _ in style_changes(text, words, style, before)}
    return "".join(changed.get(word.start, word.text) for word in words)


def _is_unsure(text: str, word: Morpheme) -> bool:
    ambiguous = _AMBIGUOUS.match(text, word.start)
    return bool(ambiguous and ambiguous.end() >= word.end) or word.text != word.word.spelling
