"""A document's sentences, and fingerprints by which a copy of a passage is recognised."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from kkc.dictionary.entry import Array
from kkc.profile.author.sources import PRINT
from kkc.text.unsafe import UNSAFE
from kkc.writing.secrets import masked, tells_a_secret

_SENTENCE = re.compile(r"[^。！？\n]{1,300}[。！？]?")
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_JAPANESE = re.compile("[ぁ-ゖァ-ヺ㐀-鿿]")
_SHORTEST_PASSAGE = 50
"""In characters. A greeting is shorter, and counts in each letter that has it."""


def sentences_of(paragraphs: Iterable[str]) -> list[str]:
    """Those with Japanese in them, without any secrets. Chinese has no kana, and gives none."""
    sentences = [each for each in _harmless(paragraphs) if _JAPANESE.search(each)]
    return sentences if any(map(_KANA.search, sentences)) else []


def _harmless(paragraphs: Iterable[str]) -> Iterator[str]:
    is_awaited = False
    for paragraph in paragraphs:
        for found in _SENTENCE.finditer(unicodedata.normalize("NFC", paragraph)):
            if not (sentence := UNSAFE.sub(" ", found[0]).strip()):
                continue
            tells = tells_a_secret(sentence)
            if not tells and not is_awaited:
                yield masked(sentence)
            is_awaited = tells and sentence[-1] not in "。！？"


def digest_of(sentences: Sequence[str]) -> bytes:
    return blake2b("\n".join(sentences).encode(), digest_size=16).digest()


class Passages(NamedTuple):
    """One starts at each sentence. The last few start earlier, to be long enough."""

    prints: Array
    firsts: Array
    afters: Array

    @classmethod
    def of(cls, sentences: Sequence[str]) -> "Passages":
        edges = np.cumsum([0, *map(len, sentences)])
        last = max(edges.searchsorted(edges[-1] - _SHORTEST_PASSAGE, "right") - 1, 0)
        firsts = np.arange(last + 1)
        afters = np.minimum(edges.searchsorted(edges[firsts] + _SHORTEST_PASSAGE), len(sentences))
        firsts, afters = np.append(firsts, last), np.append(afters, len(sentences))
        digests = (
            blake2b("".join(sentences[first:after]).encode(), digest_size=PRINT.itemsize).digest()
            for first, after in zip(firsts.tolist(), afters.tolist(), strict=True)
        )
        return cls(np.frombuffer(b"".join(digests), PRINT), firsts, afters)

    def among(self, known: set[int]) -> Array:
        return np.array([each in known for each in self.prints.tolist()])

    def sentences_in(self, passages: Array) -> Array:
        """For each sentence, whether one of some passages covers it."""
        size = self.afters[-1] + 1
        changes = np.bincount(self.firsts[passages], minlength=size)
        changes -= np.bincount(self.afters[passages], minlength=size)
        return np.asarray(changes.cumsum()[:-1] > 0)
