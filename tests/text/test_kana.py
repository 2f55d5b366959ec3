import unicodedata

import jaconv
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.errors import KkcError
from kkc.text.kana import MAX_READING_LENGTH, normalize_reading, to_hiragana, to_katakana

seeded = settings(derandomize=True, deadline=None, database=None)


def test_scripts_convert_both_ways():
    assert to_katakana("ゔぁいおりんー、漢a") == "ヴァイオリンー、漢a"
    assert to_hiragana("ヴァイオリンー、漢a") == "ゔぁいおりんー、漢a"


@pytest.mark.parametrize(
    ("typed", "clean", "offsets"),
    [
        ("", "", [0]),
        ("\ufeff\r\n", "", [0]),
        ("はら", "はら", [0, 1, 2]),
        ("ヴァ", "ゔぁ", [0, 1, 2]),
        ("ｶﾞｯｺｰ｡", "がっこー。", [0, 2, 3, 4, 5, 6]),
        ("｢ﾊ゜ﾝ｣､･", "「ぱん」、・", [0, 1, 3, 4, 5, 6, 7]),
        ("か\u3099き", "がき", [0, 2, 3]),
        ("う゛", "ゔ", [0, 2]),
        ("ｱﾞ", "あ゛", [0, 1, 2]),
        ("\ufeffはら\r\n", "はら", [0, 2, 5]),
    ],
)
def test_readings_are_cleaned(typed, clean, offsets):
    reading = normalize_reading(typed)
    assert (reading.text, list(reading.offsets)) == (clean, offsets)


def test_other_text_is_unchanged():
    text = "Ａbc １2\u3000 !？,e\u0301 ㍿①漢👨‍👩‍👧"
    assert normalize_reading(text + "ア").text == text + "あ"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (b"abc", "not bytes"),
        (None, "not NoneType"),
        ("あ\ud800", "character 2 is a lone surrogate"),
        pytest.param("あ" * (MAX_READING_LENGTH + 1), "10,000", id="long"),
    ],
)
def test_bad_readings_are_refused(text, cause):
    with pytest.raises(KkcError, match=cause):
        normalize_reading(text)


def test_the_limit_counts_clean_characters():
    typed = "\ufeff" + "ｶﾞ" * MAX_READING_LENGTH + "\r\n"
    assert normalize_reading(typed).text == "が" * MAX_READING_LENGTH


@seeded
@given(st.text("あかがはばぱうゔっょんー。「"))
def test_every_form_of_kana_gives_the_same_reading(text):
    katakana = to_katakana(text)
    for form in (katakana, jaconv.z2h(katakana), unicodedata.normalize("NFD", text)):
        assert normalize_reading(form).text == text


@seeded
@given(st.text("かカｶはﾊあヽﾞﾟ゛゜\u3099\u309a\ufeff\r\na"))
def test_cleaning_is_idempotent_and_offsets_point_at_the_source(typed):
    text, offsets = normalize_reading(typed)
    assert normalize_reading(text).text == text
    assert (offsets[0], offsets[-1]) == (0, len(typed) if text else 0)
    assert len(offsets) == len(text) + 1
    for character, start, end in zip(text, offsets, offsets[1:], strict=False):
        assert normalize_reading(typed[start:end] + "a").text[0] == character
