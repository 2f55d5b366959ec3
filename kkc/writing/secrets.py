"""Takes out of a sentence whatever could be a password, a key, an address or a long number."""

import re

_CUE = (
    "パスワード|パスフレーズ|パスコード|暗証|合い?言葉|秘密の(?:質問|答え)|秘密鍵|認証コード"
    "|(?<![a-z])(?:pass(?:word|wd|phrase|code)?|pwd?|pin|secret|token|api.?key)(?![a-z])"
)
_MENTION = re.compile(_CUE, re.IGNORECASE)
_TELLING = re.compile(rf"(?:{_CUE})[^、。\s]{{0,4}}\s*(?:[は:：=＝→「『]|$)", re.IGNORECASE)
_LATIN_RUN = re.compile("[!-~０-９Ａ-Ｚａ-ｚ＠．－＿]*[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]")
_LETTER = re.compile("[A-Za-zＡ-Ｚａ-ｚ]")
_LONG_NUMERAL = re.compile("[〇一二三四五六七八九]{5,}")
# webpack, GitHub, iPhone, HTML and ESLint, but no jumble of cases or consonants.
_WORD = re.compile(
    "(?!.*[b-df-hj-np-tv-xz]{6})(?:[a-z]*|[A-Z]{0,5})(?:[A-Z][a-z]{2,}){0,3}(?:[A-Z]{2,4})?"
)
_LONGEST_WORD = 20
_LONGEST_NUMBER = 4
_SOME_WORD, _SOME_NUMBER = "x", "00000"


def tells_a_secret(sentence: str) -> bool:
    """パスワードは…: the sentence is left out, and so is the next, which may be the password."""
    return bool(_TELLING.search(sentence))


def masked(sentence: str) -> str:
    """Stand-ins keep the grammar, so that the words around them are still counted."""
    is_wary = bool(_MENTION.search(sentence))

    def stand_in(found: re.Match[str]) -> str:
        run = found[0].lstrip("([{\"'")
        opening = found[0][: len(found[0]) - len(run)]
        if not _LETTER.search(run):
            return opening + (run if len(run) <= _LONGEST_NUMBER and not is_wary else _SOME_NUMBER)
        return opening + (run if is_word(run) and not is_wary else _SOME_WORD)

    return _LONG_NUMERAL.sub(_SOME_NUMBER, _LATIN_RUN.sub(stand_in, sentence))


def is_word(letters: str) -> bool:
    return len(letters) <= _LONGEST_WORD and bool(_WORD.fullmatch(letters))
