"""What learning changes. The sentences are model-written."""

import pytest

from kkc import Converter
from kkc.ime import InputMethod

HABITS = [
    ("資料を見て下さい。", "れんらくしてください", "連絡して下さい"),
    ("ここで確認が出来ます。", "よやくができる", "予約が出来る"),
    ("会議を行なった。", "ちょうさをおこなう", "調査を行なう"),
    ("単語の共起頻度を数えた。", "きょうきひんどをしらべる", "共起頻度を調べる"),
    ("単語の共起を数えた。", "きょうきをしらべる", "共起を調べる"),
    ("渡部さんと話した。", "わたなべさま", "渡部様"),
    ("齋藤さんと話した。", "さいとうさんにきく", "齋藤さんに聞く"),
    ("三人で五時間も働いた。", "ろくじかんかかる", "六時間かかる"),
    ("三人で五時間も働いた。", "ななまいのかみ", "七枚の紙"),
    ("３人で５時間も働いた。", "よにんでいく", "４人で行く"),
    ("モノレポニカを使う。", "ものれぽにかがすき", "モノレポニカが好き"),
]


@pytest.mark.parametrize(("written", "reading", "expected"), HABITS)
def test_a_habit_carries_to_other_sentences(own, write, profile, written, reading, expected):
    assert own.convert(reading).text != expected
    own.writing.learn(write(written))
    assert own.convert(reading).text == expected
    assert Converter(profile=profile).convert(reading).text == expected
    assert Converter(profile=profile, without=["author"]).convert(reading).text != expected


@pytest.mark.parametrize(
    ("written", "reading", "expected"),
    [
        ("汽車で帰った。", "きしゃかいけん", "記者会見"),
        ("映画を見る。", "たべてみる", "食べてみる"),
        ("三人で働いた。", "さんじゅっぷんかかる", "30分かかる"),
    ],
)
def test_a_habit_keeps_to_its_place(own, write, written, reading, expected):
    own.writing.learn(write(written))
    assert own.convert(reading).text == expected


def test_the_gain_grows_with_the_evidence_and_is_explained(own, write):
    assert "author" not in own.convert("きしゃでかえる").explain().costs
    gains = []
    for times in (1, 3, 8):
        own.writing.learn(write("電車で帰った。", times=times))
        gains.append(-own.convert("でんしゃでかえる").explain().costs["author"])
    assert 0 < gains[0] < gains[1] < gains[2]


def correct(converter, reading, text):
    result = converter.convert(reading)
    assert result.segments[0].text != text
    converter.commit(result.select(0, [c.text for c in result.segments[0].candidates].index(text)))


@pytest.mark.parametrize(
    ("written", "taught", "text", "reading", "expected"),
    [
        ("汽車で帰った。", "きしゃ", "記者", "きしゃです", "記者です"),
        ("渡部さんと話した。", "わたなべさん", "渡辺さん", "わたなべさんにきく", "渡辺さんに聞く"),
        ("会議を行なった。", "おこなう", "行う", "ちょうさをおこなった", "調査を行った"),
        ("三人で働いた。", "よにんで", "4人で", "ごにんでいく", "5人で行く"),
    ],
)
def test_one_correction_outranks_a_habit(own, write, written, taught, text, reading, expected):
    own.writing.learn(write(*(f"{n}{written}" for n in "「（『【"), times=8))
    assert own.convert(reading).text != expected
    correct(own, taught, text)
    assert own.convert(reading).text == expected


def test_an_added_word_outranks_a_habit(own, write):
    own.writing.learn(write("渡部さんと話した。", times=8))
    own.words.add("わたなべ", "綿鍋", "surname")
    assert own.convert("わたなべさんにきく").text == "綿鍋さんに聞く"


def predicted(converter, prefix):
    return [result.text for result in converter.predict(prefix, 3)]


@pytest.mark.parametrize(
    ("written", "prefix", "text"),
    [
        ("定例会議の議事録を共有します。", "ていれいか", "定例会議の議事録を共有します"),
        ("単語の共起頻度を数えた。", "きょうき", "共起頻度"),
        ("モノレポニカを使う。", "ものれぽ", "モノレポニカ"),
    ],
)
def test_what_is_repeated_is_predicted_until_forgotten(own, write, written, prefix, text):
    assert text not in predicted(own, prefix)
    own.writing.learn(write(written))
    assert text in predicted(own, prefix)
    reading = next(each.reading for each in own.predict(prefix, 3) if each.text == text)
    assert own.history.forget(reading, text)
    assert text not in predicted(own, prefix)


def test_a_sentence_that_was_written_once_is_not_predicted(own, write):
    own.writing.learn(write("定例会議の議事録を共有します。", times=1))
    assert not any("議事録" in text for text in predicted(own, "ていれいか"))


def typed(converter, keys):
    method = InputMethod(converter)
    for key in [*keys, "space"]:
        method.press(key)
    return method.press("enter").committed


def test_a_latin_word_is_kept_whole_and_offered_in_its_case(own, write):
    keys = "kuromojixwotukau"
    assert typed(Converter(), keys) != "kuromojixを使う"
    own.writing.learn(write("KuromoJix を使った。"))
    assert typed(own, keys) == "kuromojixを使う"
    assert "KuromoJix" in [each.text for each in own.convert("kuromojix").segments[0].candidates]
