from itertools import pairwise

import pytest

from kkc.text.romaji import default_rules, read_romaji, romaji_to_kana


@pytest.mark.parametrize(
    ("romaji", "kana"),
    [
        ("harawotateru", "はらをたてる"),
        ("konnnichiha", "こんにちは"),
        ("kan'i kani kanji hon", "かんい かに かんじ ほん"),
        ("kinyuu kinnyuu", "きにゅう きんゆう"),
        ("kitte matcha maccha", "きって まっちゃ まっちゃ"),
        ("xtultsuxyalaxwa", "っっゃぁゎ"),
        ("cyathawhavudhi", "ちゃてゃうぁゔでぃ"),
        ("zhzjzkzlz.z[z]", "←↓↑→…『』"),
        ("[ra-men],sushi.", "「らーめん」、すし。"),
        ("3.14to1,000en.", "3.14と1,000えん。"),
        ("PCde Python wokaku", "PCで Python をかく"),
        ("漢字kあ😀t", "漢字kあ😀t"),
        ("", ""),
    ],
)
def test_romaji(romaji, kana):
    assert romaji_to_kana(romaji) == kana


def test_each_kana_knows_its_keys():
    keys = "PCwokyatto"
    kana, offsets = read_romaji(keys)
    assert kana == "PCをきゃっと"
    assert [keys[i:j] for i, j in pairwise(offsets)] == ["P", "C", "wo", "kya", "", "t", "to"]


def test_rules_carry_over_only_their_own_last_keys():
    for keys, rule in default_rules().items():
        assert keys[1:].endswith(rule.carry)


def test_every_hiragana_can_be_typed():
    typable = {romaji_to_kana(keys) for keys in default_rules()}
    assert typable >= set(map(chr, range(ord("ぁ"), ord("ゔ") + 1)))
