import re

import pytest

from kkc.dictionary.characters import emoji, single_kanji, symbols
from kkc.dictionary.table_files import table_lines


@pytest.mark.parametrize(
    ("look_up", "reading", "first"),
    [
        (symbols, "やじるし", "→"),
        (symbols, "かっこ", "「」"),
        (symbols, "まる", "○"),
        (symbols, "ほし", "☆"),
        (symbols, "こめ", "※"),
        (symbols, "いち", "①"),
        (symbols, "1", "①"),
        (symbols, "１２", "⑫"),
        (symbols, "あるふぁ", "α"),
        (symbols, "へいほうめーとる", "㎡"),
        (symbols, "しゃーぷ", "♯"),
        (emoji, "ねこ", "🐱"),
        (emoji, "すし", "🍣"),
        (emoji, "ふじさん", "🗻"),
        (emoji, "しんかんせん", "🚄"),
        (emoji, "ふらんす", "🇫🇷"),
        (emoji, "でんどうくるまいす", "🦼"),
        (single_kanji, "うみ", "海"),
        (single_kanji, "やま", "山"),
        (single_kanji, "たべる", "食"),
    ],
)
def test_first_choice(look_up, reading, first):
    assert look_up(reading)[0] == first


def test_emoji_by_keyword():
    assert "🍎" in emoji("くだもの")


def test_kanji_by_on_reading_stem_and_name_reading():
    assert "食" in single_kanji("しょく")
    assert "食" in single_kanji("た")
    assert "和" in single_kanji("かず")


def test_common_kanji_come_before_rare_ones():
    kanji = single_kanji("こう")
    assert kanji.index("高") < kanji.index("膏") < kanji.index("皋")


@pytest.mark.parametrize("look_up", [symbols, emoji, single_kanji])
@pytest.mark.parametrize("reading", ["", "ぬぬぬ", "reading", "#"])
def test_unknown_reading(look_up, reading):
    assert look_up(reading) == ()


@pytest.mark.parametrize(
    ("table", "fewest_readings"), [("symbols.tsv", 500), ("emoji.tsv", 3000), ("kanji.tsv", 3000)]
)
def test_tables_are_full_and_free_of_duplicates(table, fewest_readings):
    rows = [line.split("\t") for line in table_lines(table)]
    assert len(dict(rows)) == len(rows) >= fewest_readings
    for reading, texts in rows:
        assert re.fullmatch("[ぁ-ゖー]+|[0-9]+|[。、．，・〜「」]+", reading)
        assert len(set(texts.split())) == len(texts.split(" ")), reading
