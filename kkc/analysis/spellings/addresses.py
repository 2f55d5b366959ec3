"""Where a URL, a path, a file name or an e-mail address lies in text that has no spaces."""

import re
from collections.abc import Iterator

from kkc.analysis.spellings.sentence import word_at_each_character
from kkc.dictionary.word_class import FUNCTION_WORDS, Role

_LONGEST_NAME = 255
_STOPS = r"\s、。，！？「」『』（）【】<>()\"'`"
_SEPARATORS = r"/\\?&=#"
_OPENING = re.compile(
    r"://|www\.|mailto:|(?<![A-Za-z])[A-Z]:\\|\\\\(?=[A-Za-z])"
    r"|(?<![^\s(（「『、\"'ぁ-ゖ])(?:/(?=[A-Za-z])|(?:~|\.\.?)/)"
)
_SEGMENT = re.compile(f"([^{_STOPS}{_SEPARATORS}]{{0,{_LONGEST_NAME}}})([{_SEPARATORS}]?)")
_EXTENSIONS = (
    "txt|md|rst|tex|rtf|log|[ct]sv|json|xml|ya?ml|toml|ini|pdf|epub|html?|css|py|sh|bat|sql|exe"
    "|(?:doc|xls|ppt)[xm]?|od[pst]|png|jpe?g|gif|svg|webp|mp[34]|wav|mov|zip|tar|gz|7z"
)
_ENDING = re.compile(
    rf"\.(?ai:{_EXTENSIONS})(?![A-Za-z])|@(?:[^\Wぁ-ゖ]|-){{1,63}}+(?:\.[A-Za-z][A-Za-z0-9-]*+)+"
)
_IN_NAME = re.compile(r"[\w.+/\\-]")
_HIRAGANA = re.compile("[ぁ-ゖ]")
_PROSE_AFTER_LATIN = re.compile("[!-~][がをにはでとのもへやかだ]")
# の is left out, since it is common in names: 今月の売上.xlsx.
_ENDS_A_NAME = FUNCTION_WORDS - {Role.GENITIVE} | {Role.LIGHT_VERB}


def address_spans(sentence: str) -> Iterator[tuple[int, int]]:
    """They may overlap. A Japanese name reaches as far as the nearest particle."""
    end = 0
    while opening := _OPENING.search(sentence, end):
        end = _path_end(sentence, opening.end())
        yield opening.start(), end
    end = 0
    for ending in _ENDING.finditer(sentence):
        yield _name_start(sentence, end, ending), ending.end()
        end = ending.end()


def _path_end(sentence: str, start: int) -> int:
    while (segment := _SEGMENT.match(sentence, start)) and segment[0]:
        if not (segment[2] and _is_a_folder(sentence, segment)):
            for at in range(*segment.span(1)):
                if _is_prose(sentence, at):
                    return at
        start = segment.end()
    return start


def _is_a_folder(sentence: str, segment: re.Match[str]) -> bool:
    """Between two separators even a particle is part of the name: /home/売上と利益/."""
    is_prose = "を" in segment[1] or _PROSE_AFTER_LATIN.search(segment[1])
    return not (is_prose or _is_prose(sentence, segment.end(1) - 1))


def _name_start(sentence: str, limit: int, ending: re.Match[str]) -> int:
    first = ending.start()
    while first > limit and _IN_NAME.match(sentence, first - 1):
        first -= 1
    is_quoted = sentence[first - 1 : first] == "「" and sentence.startswith("」", ending.end())
    if is_quoted and "を" not in sentence[first : ending.start()]:
        return first
    start = ending.start()
    # A name may end in a particle: 取扱について.pdf.
    while start > first and _HIRAGANA.match(sentence, start - 1):
        start -= 1
    while start > first and not _is_prose(sentence, start - 1):
        start -= 1
    return start


def _is_prose(sentence: str, at: int) -> bool:
    if not _HIRAGANA.match(sentence, at):
        return False
    role = word_at_each_character(sentence)[at].word.role
    if role != Role.GENITIVE:
        return role in _ENDS_A_NAME
    return any(side.isascii() and side.isalpha() for side in sentence[max(0, at - 1) : at + 2])
