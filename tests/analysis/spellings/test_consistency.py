import pytest
from hypothesis import given
from hypothesis import strategies as st

from kkc.analysis.spellings import Inconsistency, Place, Spelling, find_inconsistencies

ROWS = [
    ("売上が伸びた。売り上げが減った。", "売上 売り上げ"),
    ("売上高と売り上げ高", "売上高 売り上げ高"),
    ("問合せの件。お問い合わせは。", "問合せ 問い合わせ"),
    ("取扱った。取り扱う。", "取扱う 取り扱う"),
    ("試験を行う。試験を行なった。", "行う 行なう"),
    ("サーバとサーバー", "サーバ サーバー"),
    ("データーとデータ", "データー データ"),
    ("ウィンドウとウインドウ", "ウィンドウ ウインドウ"),
    ("ヴァイオリンとバイオリン", "ヴァイオリン バイオリン"),
    ("國語と国語", "國語 国語"),
    ("本を賣った。本を売る。", "賣る 売る"),
    ("附属と付属", "附属 付属"),
    ("三人と3人と３人", "三人 3人 ３人"),
    ("見て下さい。読んでください。", "下さる くださる"),
    ("子供と子ども", "子供 子ども"),
]


@pytest.mark.parametrize(("text", "spellings"), ROWS)
def test_two_spellings_of_a_word_are_found(text, spellings):
    [finding] = find_inconsistencies(text)
    assert [spelling.text for spelling in finding.spellings] == spellings.split()


@pytest.mark.parametrize(
    "text",
    [
        "",
        "売上と売上",
        "行う。行った。行わない。",
        "映画を見る。食べてみる。",
        "橋と箸とはし",
        "ビルとビール",
        "渡辺さんと渡邊さん",
        "受付で聞く。申請を受け付ける。",
        "`サーバ`とサーバー",
        "```\nサーバ\n```\nサーバー",
    ],
)
def test_other_words_other_uses_names_and_code_are_not_compared(text):
    assert find_inconsistencies(text) == []


def test_places_count_lines_columns_and_offsets():
    usual = Place("売り上げ", 3, 3, 7, 11), Place("売り上げ", 4, 1, 13, 17)
    spellings = Spelling("売り上げ", usual), Spelling("売上", (Place("売上", 1, 1, 0, 2),))
    lines = ["売上が", "", "😀の売り上げが", "売り上げが"]
    assert find_inconsistencies("\n".join(lines)) == [Inconsistency(spellings)]
    assert find_inconsistencies(iter(lines)) == [Inconsistency(spellings)]


@given(
    st.lists(st.sampled_from([*(text for text, _ in ROWS), *"\r\n々ゝー"]) | st.text(max_size=2))
)
def test_every_place_holds_its_text(pieces):
    text = "".join(pieces)
    for finding in find_inconsistencies(text):
        for place in (place for spelling in finding.spellings for place in spelling.places):
            assert text[place.start : place.end] == place.text != ""
