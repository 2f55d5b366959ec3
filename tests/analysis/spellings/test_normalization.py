import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import KkcError
from kkc.analysis import Analyzer
from kkc.analysis.spellings import Change, normalize

CHANGED = {
    "kanji": """國語 国語  數學の發展 数学の発展  附属病院 付属病院  廻転する 回転する  衣裳 衣装
        恐龍 恐竜  臺灣へ行く 台湾へ行く  \ufa19社 神社""",
    "v-sound": """ヴァイオリン バイオリン  ヴアイオリン バイオリン  ヴェトナム ベトナム
        ヴェトナム語 ベトナム語""",
    "long-vowel": """データー データ  サーバ サーバー  ユーザが多い ユーザーが多い
        コンピューター市場 コンピュータ市場""",
    "repeat-mark": """たゝみ たたみ  かゞみ かがみ  いちゝゝ いちいち  あはゝゝ あははは
        石だゝみ 石だたみ  バナヽ バナナ  一歩々々 一歩一歩  民主々義 民主主義  時時 時々""",
    "okurigana": """売上 売り上げ  売上げ 売り上げ  申込 申し込み  申込み 申し込み
        取扱った 取り扱った
        行なわない 行わない  変らない 変わらない  少くない 少なくない  取り引きが 取引が""",
    "numeral": """二千五百円 2500円  三十五 35  ３個 3個  １，０００．５ 1,000.5  １，２ 1，2
        一万二千人 1万2000人  1万2千人 1万2000人  第三章 第3章  廿四日 24日
        二〇二四年一月一日 2024年1月1日  午後三時十分 午後3時10分
        二割五分 2割5分  二割五分三厘 2割5分3厘  2割五分 2割5分  十から二十人 10から20人
        十から２０人 10から20人  二人から三人 2人から3人  十分から二十分 10分から20分
        五か六か月 5か6か月  一日三回 1日3回  第三条の二 第3条の2
        第三条の二第一項 第3条の2第1項  二名一部屋 2名1部屋  三年一組 3年1組
        二〇二四年一番の 2024年一番の  七年戦った 7年戦った""",
}
ROWS = [
    (kind, *pair)
    for kind, rows in CHANGED.items()
    for pair in zip(rows.split()[::2], rows.split()[1::2], strict=True)
]
KEPT = """
    佐々木 渡邊さん 髙橋 齋藤 文藝春秋 慶應義塾大学 いすゞ ベートーヴェン ルイ・ヴィトン 坂本龍馬
    人々 日々 一々 三々五々 前々々回 ヽ(^o^)ノ 附則 葛\U000e0100 國\U000e0100
    行く 本 下さい ください 取扱説明書 売上高 申請を受け付け、 お話しする 話し 夏祭り 四つ角
    コーヒー スキー ルーヴル フィルタリング すごーい
    一緒 一人 二人 四国 七五三 一番 十分 万一 八百屋 三日月 五十歩百歩 千葉 三つ 従三位 Ｈ２Ｏ
    数十人 二三日 二、三日 三分の一 第2四半期 12,000円 〇〇円
    https://example.org/國語/サーバ `売上３` C:\\売上\\サーバ 売上３.csv [a](売上)
    売上.xlsx 今月の売上.PDF 売上-2024.tar.gz 取扱について.pdf 「売上と利益.xlsx」 売上/a.txt
    /home/売上と利益/サーバ ~/売上 https://example.org/?q=売上&r=サーバ 売上@example.jp a@売上.jp
    三十年戦争 七年戦争 八ヵ国連合軍 五月革命 タイルー族 タイルー語 ライタ川 ライタ山脈 ライタ島
    数十から二百人 一から三人で作る 十五対三 県の一部の11市 一から十まで 千里から二千里
""".split()  # noqa: SIM905
PIECES = [*(row[1] for row in ROWS), *KEPT, *"。、\n\r` ー々ゝゞヴ・第一十万3３年のがをっ", "```\n"]
texts = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=10).map("".join)


@pytest.mark.parametrize(("kind", "original", "standard"), ROWS)
def test_variants_get_their_standard_spelling(kind, original, standard):
    result = normalize(original)
    assert result.text == standard
    assert {change.kind for change in result.changes} == {kind}


@pytest.mark.parametrize("text", KEPT)
def test_names_set_words_and_code_are_kept(text):
    assert normalize(text).changes == ()


@pytest.mark.parametrize(
    "text",
    [
        "{}の設定を変更してからREADME.mdを読む",
        "{}の違いを売上.txtに書く",
        "{}のREADME.md",
        "/etc/hostsを{}で編集",
        "/etc/hostsの{}",
        "/home/売上を{}の/tmp/売上に置く",
        "C:\\売上\\サーバを{}に送る",
        "https://example.org/國語から{}を選ぶ",
        "{}は売上@example.jpに{}の名を送る",
    ],
)
def test_the_prose_next_to_an_address_is_changed(text):
    assert normalize(text.replace("{}", "ユーザ")).text == text.replace("{}", "ユーザー")


@pytest.mark.parametrize(
    ("keep", "text", "standard"),
    [
        (["サーバ"], "賣上とサーバ。ユーザとサーバ", "売り上げとサーバ。ユーザーとサーバ"),
        (["売上", "國"], "國語の売上", "國語の売上"),
        (["サーバ。売上"], "サーバ。売上とサーバ", "サーバ。売上とサーバー"),
        (["a.*"], "aとサーバ", "aとサーバー"),
    ],
)
def test_a_kept_text_stays(keep, text, standard):
    assert Analyzer().normalize(text, keep=iter(keep)).text == standard


@pytest.mark.parametrize("method", [Analyzer.normalize, Analyzer.check_spellings])
@pytest.mark.parametrize("keep", ["売上", "", b"", None, 3, [3], [b"a"], [""], ["a\nb"]])
def test_only_a_list_of_words_can_be_kept(method, keep):
    with pytest.raises(KkcError, match="keep"):
        method(Analyzer(), "", keep=keep)


def test_a_fenced_block_is_kept():
    assert normalize("売上\n```\n売上\n```\n売上").text == "売り上げ\n```\n売上\n```\n売り上げ"


def test_edits_on_top_of_each_other_are_one_change():
    assert normalize("😀\r\n賣上が").changes == (Change(3, 5, "賣上", "売り上げ", "kanji"),)


def test_positions_lead_back_to_the_original():
    result = normalize("a売上とデーター。")
    assert result.text == "a売り上げとデータ。"
    offsets = [result.original_offset(at) for at in range(len(result.text) + 1)]
    assert offsets == [0, 1, 1, 1, 1, 3, 4, 4, 4, 8, 9]


@pytest.mark.parametrize("position", [-1, 3, "0"])
def test_a_position_outside_the_text_is_refused(position):
    with pytest.raises(KkcError, match="position"):
        normalize("國語").original_offset(position)


@pytest.mark.parametrize("text", ["", "\0", "\ud800國\udfff々ヴァー", "九" * 5000, "ヴ" * 500])
def test_any_text_is_accepted(text):
    result = normalize(text)
    assert result.original_offset(len(result.text)) == len(text)


@settings(max_examples=120)
@given(texts, st.lists(st.sampled_from(["売上", "サーバ", "二", "國"]), max_size=2))
def test_normalizing_twice_changes_nothing_more(text, keep):
    assert normalize(normalize(text, keep=keep).text, keep=keep).changes == ()


@given(texts)
def test_the_changes_account_for_the_result(text):
    result, rebuilt, position = normalize(text), "", 0
    for change in result.changes:
        assert position <= change.start
        assert text[change.start : change.end] == change.original != change.text
        rebuilt += text[position : change.start]
        assert result.original_offset(len(rebuilt)) == change.start
        rebuilt, position = rebuilt + change.text, change.end
    assert rebuilt + text[position:] == result.text
