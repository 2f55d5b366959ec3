import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from kkc import Converter
from kkc.candidates.predictions.offensive import is_offensive
from kkc.candidates.predictions.table import completion_table
from kkc.text.romaji_table import RomajiRule, RomajiTable, default_table
from kkc.text.unfinished import onward_kana

KANA = "あいうかきくさしたとなにはまもらりん"


@pytest.fixture
def user():
    return Converter()


def texts(converter, prefix, n=3, context=""):
    return [result.text for result in converter.predict(prefix, n, context)]


@pytest.mark.parametrize(
    ("prefix", "text"),
    [
        ("ありが", "ありがとうございます"),
        ("だいじょ", "大丈夫"),
        ("すみま", "すみません"),
        ("すけじゅ", "スケジュール"),
        ("よろ", "よろしくお願いします"),
        ("もうしわ", "申し訳ありません"),
        ("れいぞ", "冷蔵庫"),
        ("たのしか", "楽しかった"),
        ("およぎま", "泳ぎました"),
        ("かきま", "書きました"),
        ("いっせきを", "一石を投じる"),
        ("ねこのても", "猫の手も借りたい"),
        ("ありがとうございまし", "ありがとうございました"),
        ("らーm", "ラーメン"),
        ("ｽｹｼﾞｭ", "スケジュール"),
        ("あしたのすけじ", "明日のスケジュール"),
        ("かいぎのしりょうをおくりま", "会議の資料を送ります"),
        ("はしをわた", "橋を渡る"),
        ("あすぷれに", "アスプレニウム"),
    ],
)
def test_a_completion_is_among_the_first_three(user, prefix, text):
    assert text in texts(user, prefix)


@pytest.mark.parametrize(
    ("prefix", "context", "text"),
    [
        ("しょう", "病院で医師に", "症状"),
        ("しょう", "通販で注文した", "商品"),
        ("きょう", "学校の先生が黒板のある", "教室"),
        ("かんし", "監視カメラを置いた。その", "監視"),
    ],
)
def test_the_context_raises_a_word(user, prefix, context, text):
    def place(context):
        found = texts(user, prefix, 20, context)
        return next((n for n, each in enumerate(found) if each.startswith(text)), len(found))

    assert place(context) < min(3, place("試合に勝って、"))


def test_an_unfinished_key_narrows(user):
    assert {result.reading[2] for result in user.predict("でんw", 9)} <= set("わうを")
    assert user.predict("でんw")[0].text.startswith("電話")
    assert any(result.reading.startswith("がっこ") for result in user.predict("がっk"))


def test_unfinished_keys_go_by_the_table_in_use():
    assert {"ん", "な", "に"} <= set(onward_kana("n", default_table()))
    assert "っか" in onward_kana("k", default_table())
    assert "った" not in onward_kana("k", default_table())
    assert onward_kana("k", RomajiTable({"kz": RomajiRule("かん")})) == ("k", "かん")


def test_casual_forms_take_no_places(user):
    assert not any("ー" in text for text in texts(user, "たのし", 9))


def test_predictions_do_not_depend_on_earlier_calls(user):
    for prefix in ("あしたのすけじ", "あしたのすけz", "あしたのすけ"):
        user.convert(prefix.rstrip("z"), "学校の")
        user.convert(prefix.rstrip("z"))
        assert texts(user, prefix, 9) == texts(Converter(), prefix, 9)
    user.words.add("あしたの", "芦田野")
    assert texts(user, "あしたのすけ")[0].startswith("芦田野")


def test_one_word_is_offered_in_one_spelling(user):
    found = texts(user, "ありがとうござ", 20)
    assert "ありがとうございます" in found
    assert "有難うございます" not in found


@pytest.mark.parametrize("prefix", ["せっく", "きちが", "ばかや", "ぶっころ", "あいつはきちが"])
def test_nothing_offensive_is_predicted(user, prefix):
    found = "".join(texts(user, prefix, 100))
    for word in ("セックス", "キチガイ", "気違い", "馬鹿野郎", "バカヤロ", "ぶっ殺"):
        assert word not in found


def test_an_offensive_text_converts_but_never_comes_back_as_a_prediction(user):
    user.commit(result := user.convert("このばかやろう"))
    assert is_offensive(result.text)
    assert result.text not in texts(user, "このば", 100)


@pytest.mark.parametrize(
    "text", ["バカンス", "ばかり", "ブラウザ", "パチンコ", "ドライブスルー", "カフェラテ", "動かす"]
)
def test_a_word_that_holds_an_offensive_one_by_accident_is_harmless(text):
    assert not is_offensive(text)
    assert is_offensive(f"{text}でﾊﾞｶ")


def test_a_suppressed_word_is_in_no_prediction(user):
    prefixes = "すけじゅ", "あしたのすけじ"
    assert all("スケジュール" in texts(user, prefix)[0] for prefix in prefixes)
    user.words.add("すけじゅーる", "スケジュール", "suppressed")
    assert not any(
        "スケジュール" in text for prefix in prefixes for text in texts(user, prefix, 20)
    )


def test_a_users_word_completes_the_end_of_a_reading(user):
    user.words.add("ぬるぽてっく", "濡歩テック")
    assert texts(user, "あしたはぬるぽ")[0] == "明日は濡歩テック"


def test_a_bulk_import_leads_only_when_few_of_its_words_fit(user, tmp_path):
    readings = [f"すけ{first}{second}ぬぺ" for first in "かきくけこ" for second in "あいうえお"]
    readings += [f"ぬ{a}{b}{c}" for a in KANA for b in KANA for c in KANA[:12]]
    table = tmp_path / "words.txt"
    table.write_text("".join(f"{r}\t語{n}\t名詞\n" for n, r in enumerate(readings)), "utf-8")
    user.words.import_file(table)
    assert texts(user, "すけ")[0] == "スケジュール"
    assert texts(user, "すけかあ")[0] == "語0"
    assert "語25" in texts(user, "ぬああ", 30)


@seed(1)
@settings(max_examples=40, deadline=None)
@given(st.text(KANA + "ー、A1", min_size=1, max_size=7), st.sampled_from(["", "今日は", "。"]))
def test_predictions_are_distinct_and_go_on_from_the_prefix(prefix, context):
    converter = Converter()
    results = converter.predict(prefix, 4, context)
    assert len({result.text for result in results}) == len(results) <= 4
    assert all(each.reading.startswith(prefix) and each.reading != prefix for each in results)


@seed(1)
@given(st.integers(0, 150_000), st.integers(1, 14))
def test_the_table_finds_each_row_under_each_of_its_prefixes(row, length):
    table = completion_table()
    reading = table[row].reading
    prefix = reading[: min(length, len(reading) - 1)]
    rows = table.commonest(prefix, (), len(table.rows))
    assert row in rows
    assert all(table[each].reading.startswith(prefix) for each in (rows[0], rows[-1]))


def test_a_prefix_longer_than_any_completion_has_none(user):
    assert user.predict("あ" * 10_000) == []
