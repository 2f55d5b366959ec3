"""Decides which spellings of one reading are one word.

Both dictionaries merge some words of different meaning (利く and 効く), so their agreement is
enough only for a rare spelling. Two common spellings with different kanji need a label.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from lexicon.blocks import KANJI, group_with_rows, is_abridged, outline
from lexicon.collect.spelling_evidence import Evidence, Word

# In Mozc's costs, where 500 is a factor of e in frequency.
COMMON_BELOW = {"verb": 6200, "adjective": 6200, "other": 6500}
RIVAL_MARGIN = 1500
KANA_HEAD_START = 1000

_KATAKANA = re.compile("[ァ-ヺ]")
_JAPANESE = re.compile(f"[ぁ-ヺ]|{KANJI.pattern}")
_GRAMMAR = frozenset({"prt", "aux", "aux-v", "aux-adj", "cop", "conj"})

Block = list[str]


@dataclass
class Labels:
    same: list[set[str]] = field(default_factory=list)
    apart: list[set[str]] = field(default_factory=list)
    contrasts: list[set[str]] = field(default_factory=list)


class Judge:
    def __init__(
        self, kind: str, costs: Mapping[str, int], evidence: Evidence, labels: Labels
    ) -> None:
        self._kind, self._costs, self._evidence, self._labels = kind, costs, evidence, labels
        self._reading = evidence.reading
        by_outline: dict[str, Block] = {}
        for spelling in sorted(costs, key=lambda spelling: (costs[spelling], spelling)):
            by_outline.setdefault(outline(spelling), []).append(spelling)
        self._blocks = list(by_outline.values())

    def blocks(self) -> list[Block]:
        # Kana come last: いける belongs to every word of its reading, and would link them all.
        for same in self._labels.same:
            self._join_labelled(same, self._kanji_blocks())
        self._join_different_kanji()
        self._join_mixed_spellings()
        for same in self._labels.same:
            self._join_labelled(same, self._blocks)
        self._join_kana()
        return [block + self._missing_spellings(block) for block in self._blocks]

    def _join_labelled(self, same: set[str], blocks: list[Block]) -> None:
        labelled = [block for block in blocks if same.intersection(block)]
        for block in labelled[1:]:
            self._join(block, labelled[0])

    def _join(self, block: Block, host: Block) -> None:
        if not any(a.intersection(block) and a.intersection(host) for a in self._labels.apart):
            self._blocks.remove(block)
            host.extend(block)
            host.sort(key=self._costs.__getitem__)
            self._blocks.sort(key=self._cost)

    def _cost(self, block: Block) -> int:
        return self._costs[block[0]]

    def _kanji_blocks(self) -> list[Block]:
        return [block for block in self._blocks if _has_kanji(block)]

    def _join_different_kanji(self) -> None:
        blocks = self._kanji_blocks()
        # ひき出す must not be the bridge between two words.
        full = [block for block in blocks if not any(_abridges(block, b) for b in blocks)]
        for place, block in enumerate(full):
            hosts = [h for h in full[:place] if h in self._blocks and self._is_variant(block, h)]
            if hosts:
                self._join(block, hosts[0])

    def _is_variant(self, block: Block, host: Block) -> bool:
        """Whether the block is a rare way to write the host, with no meaning of its own."""
        words, host_words = self._evidence.words_of(block), self._evidence.words_of(host)
        gained, lost = set(block[0]) - set(host[0]), set(host[0]) - set(block[0])
        return (
            bool(words)
            and not any(gained & kanji and lost & kanji for kanji in self._labels.contrasts)
            and self._cost(block) >= COMMON_BELOW[self._kind]
            and all(word in host_words for word in words)
            and not any(w.is_common(s) or w.has_own_sense(s) for w in words for s in block)
            and self._evidence.sudachi_joins(block, host)
        )

    def _join_mixed_spellings(self) -> None:
        evidence = self._evidence
        by_rule = group_with_rows(self._reading, self._kind, self._costs, ())
        for block in sorted(self._kanji_blocks(), key=lambda block: -len(outline(block[0]))):
            hosts = [
                host
                for host in self._kanji_blocks()
                if host is not block
                and _abridges(block, host)
                and not evidence.jmdict_parts(block, host)
            ]
            for joins in (evidence.jmdict_joins, evidence.sudachi_joins):
                hosts = [host for host in hosts if joins(block, host)] or hosts
            if not hosts or self._has_rival(hosts[0], hosts):
                continue
            host = hosts[0]
            if (
                evidence.jmdict_joins(block, host)
                or evidence.sudachi_joins(block, host)
                or any(block[0] in ruled and host[0] in ruled for ruled in by_rule)
            ):
                self._join(block, host)

    def _has_rival(self, host: Block, blocks: list[Block]) -> bool:
        limit = self._cost(host) + RIVAL_MARGIN
        return any(block is not host and self._cost(block) < limit for block in blocks)

    def _join_kana(self) -> None:
        kanji_blocks = self._kanji_blocks()
        kana_blocks = [block for block in self._blocks if not _has_kanji(block)]
        leader = kanji_blocks[0] if kanji_blocks and len(self._reading) > 1 else None
        if leader and self._has_rival(leader, kanji_blocks):
            leader = self._only_common_kana_word(kanji_blocks)
        if leader and [self._reading] in kana_blocks and self._hiragana_means(leader):
            self._join([self._reading], leader)
        for block in kana_blocks:
            if _KATAKANA.search(block[0]) and (host := self._katakana_host(block, leader)):
                self._join(block, host)

    def _only_common_kana_word(self, blocks: list[Block]) -> Block | None:
        """林檎 is rare because りんご is written in kana, so its cost says little."""
        common = [word for word in self._evidence.words if word.is_common(self._reading)]
        if len(common) != 1 or not common[0].entry.usually_kana:
            return None
        return next((block for block in blocks if self._evidence.words_of(block) == common), None)

    def _hiragana_means(self, host: Block) -> bool:
        evidence, reading = self._evidence, self._reading
        own = evidence.words_of(host)
        others = [word for word in evidence.words_of([reading]) if word not in own]
        if any(self._claims_hiragana(word, own) for word in others):
            return False
        if any(word.entry.usually_kana for word in own):
            return True
        if evidence.sudachi_joins([reading], host):
            return bool(own) or not others
        if evidence.sudachi_forms([reading]) - {reading}:
            return False
        # A kana spelling that is far commoner than the kanji is some other word: よう is not 用.
        is_modest = self._costs[reading] > self._cost(host) - KANA_HEAD_START
        if own:
            return is_modest
        return not others and any(
            reading in block and host[0] in block
            for block in group_with_rows(reading, self._kind, self._costs, ())
        )

    def _claims_hiragana(self, word: Word, own: list[Word]) -> bool:
        """Whether the hiragana may well mean this word, and not the host's `own` words."""
        is_common = word.is_common(self._reading)
        common_own = [w for w in own if w.is_common(self._reading)]
        if any(w.entry.usually_kana for w in common_own):
            return is_common and word.entry.usually_kana
        if is_common or word.entry.pos & _GRAMMAR:
            return True
        return word.entry.usually_kana and (not common_own or not word.entry.spellings)

    def _katakana_host(self, block: Block, leader: Block | None) -> Block | None:
        """The word that a spelling in katakana clearly is, if any."""
        evidence = self._evidence
        words = evidence.words_of(block)
        common = [word for word in words if any(map(word.is_common, block))]
        words = common or words
        others = [b for b in self._blocks if b is not block and _JAPANESE.search(b[0])]
        if len(words) > 1:
            return None
        if not words:
            is_clear = leader and self._reading in leader and evidence.sudachi_joins(block, leader)
            return leader if is_clear else None
        hosts = [other for other in others if any(s in words[0].forms for s in other)]
        for host in hosts:
            if any(s != self._reading and s in words[0].forms for s in host):
                return host
        # ワクワク and わくわく, unless the hiragana is some other word too.
        is_alone = len(evidence.words_of([self._reading])) == 1
        return hosts[0] if is_alone and hosts == [[self._reading]] else None

    def _missing_spellings(self, block: Block) -> Block:
        """Regular okurigana variants that Mozc lacks and both dictionaries have."""
        outlines = {outline(spelling) for spelling in block if KANJI.search(spelling)}
        missing = [
            spelling
            for word in self._evidence.words_of(block)
            for spelling, form in word.forms.items()
            if spelling not in self._costs
            and form.is_regular
            and outline(spelling) in outlines
            and (self._kind == "other" or spelling[-1] == self._reading[-1])
            and self._evidence.sudachi_joins([spelling], block)
        ]
        return list(dict.fromkeys(missing))


def _has_kanji(block: Block) -> bool:
    return any(KANJI.search(spelling) for spelling in block)


def _abridges(block: Block, host: Block) -> bool:
    return any(is_abridged(outline(block[0]), outline(spelling)) for spelling in host)
