import pytest
from hypothesis import given
from hypothesis import strategies as st

from kkc import Converter, KkcError


@pytest.mark.parametrize(
    ("written", "reading", "text"),
    [
        ("腹を建てる", "はらをたてる", "腹を立てる"),
        ("起点がとても聞く", "きてんがとてもきく", "機転がとても利く"),
        ("きてんがとてもきく", "きてんがとてもきく", "機転がとても利く"),
        ("五千円を払う", "ごせんえんをはらう", "五千円を払う"),
        ("ズンドコベロンチョとGoを", "ずんどこべろんちょとGoを", "ズンドコベロンチョとGoを"),
        ("御飯を食べた", "ごはんをたべた", "御飯を食べた"),
        ("髙橋さんに合う", "たかはしさんにあう", "髙橋さんに会う"),
        ("雨だ\n", "あめだ\n", "雨だ\n"),
        ("", "", ""),
    ],
)
def test_reconversion(converter, written, reading, text):
    result = converter.reconvert(written)
    assert (result.reading, result.text) == (reading, text)


def test_segments_point_into_the_text_and_offer_what_was_written(converter):
    written = "腹を建てる彼のﾊﾟｿｺﾝ"
    for segment in converter.reconvert(written).segments:
        assert written[segment.start : segment.end] in [c.text for c in segment.candidates]


def test_the_rest_of_a_word_with_an_unknown_kanji_stays(converter):
    assert converter.reconvert("𠮷野家で食べた").text == "𠮷野家で食べた"


def test_a_users_word_has_the_users_reading():
    converter = Converter()
    assert converter.reconvert("保下比与を使う").reading != "ほげぴよをつかう"
    converter.words.add("ほげぴよ", "保下比与")
    converter.words.add("ほげる", "保下る", "verb")
    converter.words.add("めあ", "電子郵便宛先")
    assert converter.reconvert("保下比与を保下った").reading == "ほげぴよをほげった"
    assert converter.reconvert("保下比与を保下った").text == "保下比与を保下った"
    assert converter.reconvert("電子郵便宛先").reading == "でんしゆうびんあてさき"


def test_taking_the_result_overrules_a_wrong_correction():
    converter = Converter()
    result = converter.convert("はらをたてる")
    wrong = [candidate.text for candidate in result.segments[1].candidates].index("建てる")
    converter.commit(result.select(1, wrong))
    converter.commit(converter.reconvert("腹を建てる"))
    assert converter.convert("はらをたてる").text == "腹を立てる"


def test_the_result_is_an_ordinary_one():
    converter = Converter()
    result = converter.reconvert("公園").select(0, 2)
    converter.commit(result)
    assert converter.convert("こうえん").text == result.text != "公園"
    assert result.resize(0, -1).segments[0].reading == "こうえ"
    assert converter.reconvert("聞く", context="機転が").text == "利く"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "must be a string"),
        ("あ" * 10_001, "limit"),
        ("承" * 9_000, "limit"),
        ("\ud800", "surrogate"),
    ],
    ids=range(4),
)
def test_bad_text_is_refused(converter, text, cause):
    with pytest.raises(KkcError, match=cause):
        converter.reconvert(text)


PIECES = st.sampled_from(["腹を", "3本", "ｶﾞ", "ヶ", "\ufeff", "\n", "龘", "か\u3099", "。", "ヷ"])


@given(st.lists(PIECES | st.text(max_size=2), max_size=6).map("".join))
def test_any_text_gives_segments_that_cover_it(converter, text):
    result = converter.reconvert(text)
    assert "".join(text[segment.start : segment.end] for segment in result.segments) == text
    assert "".join(segment.reading for segment in result.segments) == result.reading
    for index, segment in enumerate(result.segments[:2]):
        assert result.select(index, -1).segments[index].text == segment.candidates[-1].text
