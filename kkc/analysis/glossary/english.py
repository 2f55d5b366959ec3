"""English words: how they are cut, compared, stemmed and tagged."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from importlib.util import find_spec

from kkc.errors import KkcError

# The tags that the rules for noun phrases tell apart.
BREAK, NOUN, ADJECTIVE, PREPOSITION, DETERMINER, AND, OTHER = range(7)

ARTICLES = frozenset({"a", "an", "the"})
PREPOSITIONS = frozenset({"of", "in", "on", "at", "to", "for", "from", "by", "with", "against"})
# The words of a gloss that say nothing about its subject.
_FILLERS = {"and", "or", "be", "as", "etc", "one", "one's", "something", "someone"}
EMPTY_WORDS = ARTICLES | PREPOSITIONS | _FILLERS
# The stemmer keeps economy from economical and bureaucracy from bureaucrat. This does not.
STEM_LENGTH = 7

# A hyphen only parts words. The apostrophe after a plural belongs to it: peasants' revolt.
TOKEN = re.compile(r"[^\W_]+(?:['’][^\W_]+)*(?:(?<=s)['’](?= [a-z]))?|(?<!\w)-|[^\w\s-]")
_POSSESSIVE = re.compile("'s?$")
_PLURALS = [
    (re.compile(plural), singular)
    for plural, singular in [
        ("(?<=..)ies$", "y"),
        ("(ss|sh|ch|x|[^ht]o|ato|cho)es$", r"\1"),
        ("(^bus|atus|campus|census|lotus|virus|bonus)es$", r"\1"),
        ("(?<=..[^sui])s$", ""),
        ("(^|wo|s|[dlt]e)men$", r"\1man"),
        ("^children$", "child"),
    ]
]
_PENN_TAGS = {
    **dict.fromkeys(("NN", "NNS", "NNP", "NNPS", "FW"), NOUN),
    **dict.fromkeys(("JJ", "JJR", "JJS", "CD", "VBN", "VBG"), ADJECTIVE),
    "DT": DETERMINER,
}
_NOUN_LIKE_VERBS = frozenset({"VB", "VBP", "VBZ", "VBG"})
_CONTRACTED = ("it'", "he'", "she'", "that'", "there'", "let'")
_AUXILIARIES = {"be", "is", "are", "being", "been", "has", "have", "having", "do", "including"}


def require_extra() -> None:
    if not all(map(find_spec, ("textblob", "Stemmer"))):
        raise KkcError(
            "searching corpora needs an English tagger: run pip install '.[gloss]' in kkc's clone"
        )


@lru_cache(maxsize=1 << 17)
def plain(word: str) -> str:
    """In lower case, in the singular and without accents."""
    word = unicodedata.normalize("NFKD", word.lower().replace("’", "'"))
    word = "".join(character for character in word if not unicodedata.combining(character))
    bare = _POSSESSIVE.sub("", word) or word
    possessive = "'s" * (bare != word)
    for plural, singular in _PLURALS:
        if plural.search(bare):
            return plural.sub(singular, bare) + possessive
    return bare + possessive


def plain_words(text: str) -> tuple[str, ...]:
    """Phrases have the same when they differ only in case, hyphens, articles and plurals."""
    return tuple(word for word in map(plain, TOKEN.findall(text)) if word not in ARTICLES)


@lru_cache(maxsize=1 << 17)
def stem(plain_word: str) -> str:
    return _stemmer()(plain_word)[:STEM_LENGTH]


def content_stems(text: str) -> list[str]:
    words = plain_words(text)
    return [stem(word) for word in words if word not in EMPTY_WORDS and word[:1].isalnum()]


def tags(words: Sequence[str]) -> list[int]:
    """Brill's lexicon gives each word's usual tag, and the word before may overrule it."""
    from textblob.en import parser

    found: list[int] = []
    for word, (_, penn) in zip(words, parser.find_tags(list(words)), strict=True):
        found.append(_tag(word, penn, found[-1] if found else BREAK))
    return found


def _tag(word: str, penn: str, before: int) -> int:
    lower = word.lower().replace("’", "'")
    if not word[0].isalnum():
        return BREAK
    if lower in PREPOSITIONS:
        return PREPOSITION
    if lower == "and":
        return AND
    if plain(word).endswith("'s"):
        return OTHER if lower.startswith(_CONTRACTED) else ADJECTIVE
    if lower in _AUXILIARIES:
        return OTHER
    if penn in _NOUN_LIKE_VERBS and before in (NOUN, ADJECTIVE, DETERMINER):
        # After a noun, "rules" is likelier a verb, but "printing" and "reform" are not.
        return OTHER if penn == "VBZ" and before == NOUN else NOUN
    if penn == "VBD" and before in (ADJECTIVE, DETERMINER, PREPOSITION):
        return ADJECTIVE
    return _PENN_TAGS.get(penn, OTHER)


@cache
def _stemmer() -> Callable[[str], str]:
    import Stemmer

    stem_word: Callable[[str], str] = Stemmer.Stemmer("english").stemWord
    return stem_word
