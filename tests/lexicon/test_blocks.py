import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.errors import KkcError
from lexicon.blocks import KINDS, TABLES, group_spellings, group_with_rows, read_rows


def costs_of(spellings):
    return {spelling: 100 * place for place, spelling in enumerate(spellings.split())}


def shown(blocks):
    return " ".join("/".join(block) for block in blocks)


@pytest.mark.parametrize(
    ("reading", "kind", "spellings", "block"),
    [
        ("うりあげ", "other", "売上 売り上げ 売上げ", "売り上げ 売上げ 売上"),
        ("ばいおりん", "other", "バイオリン ヴァイオリン", "バイオリン ヴァイオリン"),
        ("くださる", "verb", "くださる 下さる", "くださる 下さる"),
        ("うなぎ", "other", "うなぎ 鰻 ウナギ", "ウナギ 鰻 うなぎ"),
        ("はま", "other", "浜 濱 破魔", "浜 濱"),
        ("はまだ", "name", "浜田 濱田 濵田", "浜田 濱田 濵田"),
        ("たてる", "verb", "立てる 建てる たてる", "立てる たてる"),
        ("わかる", "verb", "わかる 分かる 判る 分る", "わかる 分かる 判る 分る"),
        ("さびしい", "adjective", "寂しい 淋しい さびしい", "寂しい 淋しい さびしい"),
    ],
)
def test_spellings_of_one_word_are_one_block(reading, kind, spellings, block):
    first = group_spellings(reading, kind, costs_of(spellings))[0]
    assert set(first) & set(spellings.split()) == set(block.split())


@pytest.mark.parametrize(
    ("reading", "kind", "spellings"),
    [
        ("たてる", "verb", "立てる 建てる"),
        ("きく", "verb", "聞く 効く 利く 聴く きく"),
        ("ひく", "verb", "引く 弾く ひく"),
        ("つくりあげる", "verb", "作り上げる 造り上げる"),
        ("あつい", "adjective", "暑い 熱い 厚い"),
        ("めもり", "other", "メモリ 目盛り"),
        ("こうえん", "other", "公園 公演 講演 こうえん"),
        ("さいとう", "name", "斎藤 斉藤 さいとう"),
    ],
)
def test_words_of_different_meaning_stay_apart(reading, kind, spellings):
    blocks = group_spellings(reading, kind, costs_of(spellings))
    assert [block[0] for block in blocks] == spellings.split()


@pytest.mark.parametrize(
    ("reading", "kind", "spellings", "blocks"),
    [
        ("とりあつかう", "verb", "取り扱う とり扱う 取扱う", "取り扱う/とり扱う/取扱う"),
        ("とりあつかう", "verb", "取り扱う とりあつかう", "取り扱う/とりあつかう"),
        ("ひとびと", "other", "人々 人人", "人々/人人"),
        ("いちばんかん", "other", "一番館 1番館", "一番館/1番館"),
        ("のぼりきる", "verb", "登り切る 上り切る のぼり切る", "登り切る 上り切る のぼり切る"),
        ("やまから", "other", "山から 山雀", "山から 山雀"),
        ("しか", "other", "しか 鹿", "しか 鹿"),
        ("ばれー", "other", "バレー ヴァレー", "バレー ヴァレー"),
    ],
)
def test_rules_without_the_table(reading, kind, spellings, blocks):
    assert shown(group_with_rows(reading, kind, costs_of(spellings), ())) == blocks


def test_two_rows_are_never_joined():
    costs = costs_of("生物 生き物")
    assert shown(group_with_rows("いきもの", "other", costs, ())) == "生物/生き物"
    assert (
        shown(group_with_rows("いきもの", "other", costs, [["生物"], ["生き物"]])) == "生物 生き物"
    )


def test_a_row_adds_its_missing_spellings_last():
    blocks = group_with_rows("うけつけ", "other", {"受付": 5}, [["受け付け", "受付"], ["請付"]])
    assert blocks == [["受付", "受け付け"]]


def test_unknown_kind():
    with pytest.raises(KkcError, match="unknown kind of word 'noun'"):
        group_spellings("ねこ", "noun", {"猫": 0})


def test_no_spelling_is_in_two_blocks_of_a_row():
    for reading, kind, *blocks in read_rows(TABLES / "spelling_blocks.tsv"):
        spellings = "/".join(blocks).split("/")
        assert kind in KINDS
        assert len(set(spellings)) == len(spellings), reading


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.sampled_from(["たてる", "うりあげ", "とりあつかう"]),
    st.sampled_from(KINDS),
    st.dictionaries(
        st.text("立建売上取扱濱浜々りげるバヴァー", min_size=1, max_size=5)
        | st.sampled_from(["たてる", "立てる", "うりあげ", "売上", "とりあつかう"]),
        st.integers(0, 20),
    ),
)
def test_blocks_partition_the_spellings_cheapest_first(reading, kind, costs):
    blocks = group_spellings(reading, kind, costs)
    known = [[spelling for spelling in block if spelling in costs] for block in blocks]
    assert sorted(spelling for block in known for spelling in block) == sorted(costs)
    assert all(
        costs[block[0]] == min(map(costs.get, own))
        for block, own in zip(blocks, known, strict=True)
    )
    leaders = [costs[block[0]] for block in blocks]
    assert leaders == sorted(leaders)
    assert group_spellings(reading, kind, dict(reversed(costs.items()))) == blocks
