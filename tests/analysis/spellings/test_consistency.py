import pytest
from hypothesis import given
from hypothesis import strategies as st

from kkc.analysis import Analyzer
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
    ("インターフェースとインターフェイス", "インターフェース インターフェイス"),
    ("コンベアとコンベヤ", "コンベア コンベヤ"),
    ("ダイヤルとダイアル", "ダイヤル ダイアル"),
    ("メールとメイル", "メール メイル"),
    ("二葉が出た。双葉が開く。", "二葉 双葉"),
    ("衣裳と衣装", "衣裳 衣装"),
    ("1つと一つとひとつ", "1つ 一つ ひとつ"),
    ("1人と一人", "1人 一人"),
    ("1回と一回", "1回 一回"),
    ("3か月と3ヶ月", "3か月 3ヶ月"),
    ("ﾃﾞｰﾀとデータ", "ﾃﾞｰﾀ データ"),
    ("ｻｰﾊﾞとサーバー", "ｻｰﾊﾞ サーバー"),
    ("ｻﾎﾞった。サボる。", "ｻﾎﾞる サボる"),
    ("ＰＣとPC", "ＰＣ PC"),
    ("ネコと猫", "ネコ 猫"),
    ("長すぎる。食べ過ぎる。", "すぎる 過ぎる"),
    ("3年にわたる戦争。5年に渡って続く。", "わたる 渡る"),
    ("サーバとサーバーの違いをメモ.txtに書く", "サーバ サーバー"),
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
        "ボウリングとボーリング",
        "損害を被る。帽子をかぶる。",
        "辛いカレー。別れはつらい。",
        "会議は長すぎる。時間が過ぎる。",
        "うわさにすぎない。時間が過ぎる。",
        "トルコのアダナに行く。彼のあだ名だ。",
        "3年にわたる戦争。川を渡る。",
        "開会にあたって話す。壁に当たる。",
        "ライタ川とライター",
        "二葉さんと双葉さん",
        "十分に休む。10分で着く。",
        "7月と7か月",
        "2つと2通り",
        "渡辺さんと渡邊さん",
        "受付で聞く。申請を受け付ける。",
        "`サーバ`とサーバー",
        "```\nサーバ\n```\nサーバー",
    ],
)
def test_other_words_other_uses_names_and_code_are_not_compared(text):
    assert find_inconsistencies(text) == []


def test_a_kept_text_is_not_reported():
    text = "売上と売り上げと売上げ。サーバとサーバー。"
    [finding] = Analyzer().check_spellings(text, keep=["売上げ", "サーバー"])
    assert [spelling.text for spelling in finding.spellings] == ["売上", "売り上げ"]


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
