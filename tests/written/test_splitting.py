import pytest
from hypothesis import given
from hypothesis import strategies as st

from kkc.dictionary.numbers import find_numbers
from kkc.written.splitting import cheapest_words, split_words
from kkc.written.spoken_numbers import spoken_number


def reading(text, split=split_words):
    return "".join(word.reading for word in split(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3本", "さんぼん"),
        ("一本", "いっぽん"),
        ("六百匹", "ろっぴゃっぴき"),
        ("何本", "なんぼん"),
        ("10分", "じゅっぷん"),
        ("4月1日", "しがつついたち"),
        ("9月20日", "くがつはつか"),
        ("14日", "じゅうよっか"),
        ("7時", "しちじ"),
        ("2人と4人", "ふたりとよにん"),
        ("3つ", "みっつ"),
        ("3階", "さんがい"),
        ("1キロ", "いちきろ"),
        ("２０２４年", "にせんにじゅうよねん"),
        ("8,300円", "はっせんさんびゃくえん"),
        ("1000万円", "いっせんまんえん"),
        ("1兆円", "いっちょうえん"),
        ("3.14倍", "さんてんいちよんばい"),
        ("007", "ぜろぜろなな"),
        ("ｶﾞｲﾄﾞを読む", "がいどをよむ"),
        ("か\u3099っこう", "がっこう"),
        ("アルト・サックス", "あると・さっくす"),
        ("Pythonで書く", "Pythonでかく"),
    ],
)
def test_readings(text, expected):
    assert reading(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("一日中", "いちにちじゅう"),
        ("作業中", "さぎょうちゅう"),
        ("箱の中", "はこのなか"),
        ("日本の型", "にほんのかた"),
        ("円盤型", "えんばんがた"),
    ],
)
def test_a_reading_follows_the_word_before(text, expected):
    assert reading(text) == expected


def test_the_usual_reading_wins_over_the_cheapest():
    assert reading("外は寒かった", cheapest_words) != "そとはさむかった"
    assert reading("外は寒かった") == "そとはさむかった"


@pytest.mark.parametrize(
    ("text", "lemma", "word_class"),
    [
        ("書かない", "書く", "verb"),
        ("高かった", "高い", "adjective"),
        ("コピーする", "コピー", "verbal-noun"),
        ("テーブルを", "テーブル", "noun"),
        ("山田さん", "山田", "surname"),
        ("ズンドコベロンチョを", "ズンドコベロンチョ", "noun"),
        ("二千五百円", "二千五百", "number"),
        (" \t a", " \t ", "space"),
    ],
)
def test_lemmas_and_classes(text, lemma, word_class):
    first = split_words(text)[0]
    assert (first.lemma, first.word_class) == (lemma, word_class)


@given(st.integers(1, 10**13), st.sampled_from(["本", "円", "人", "回", "分", "歳", "日", "匹"]))
def test_the_converter_understands_every_spoken_number(value, counter):
    spoken = "".join(spoken_number(str(value), counter))
    whole = [
        match for match in find_numbers(spoken) if (match.start, match.end) == (0, len(spoken))
    ]
    assert (value, counter) in [(match.value, match.counter) for match in whole]


PIECES = st.sampled_from(
    ["漢字", "ｶﾞ", "ｱﾞ", "\u3099", "。", "\n", "12,", "3.", "ー", "\ud800", "あ" * 399]
)


@given(st.lists(PIECES | st.text(max_size=4), max_size=8).map("".join))
def test_the_words_of_any_text_join_to_it(text):
    words = split_words(text)
    assert "".join(word.text for word in words) == text
    assert all(
        word.text and word.reading and text[word.start : word.end] == word.text for word in words
    )
