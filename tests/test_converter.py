import random
import tracemalloc
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kkc
from kkc import Converter, KkcError
from kkc.search.terms import TERMS
from kkc.text.kana import MAX_READING_LENGTH, normalize_reading

PIECES = [
    "わたしは",
    "はらを",
    "たてた",
    "さんじゅっぷん",
    "にたいして",
    "っ",
    "ー",
    "ゔぁ",
    "を",
    "ん",
]
FOREIGN = [
    "Python",
    " ",
    "。",
    "「",
    "12",
    "3.5",
    "😀",
    "👨‍👩‍👧",
    "漢字",
    "\t",
    "\0",
    "ﾃﾞｰﾀ",
    "カ\u3099",
]
readings = st.lists(
    st.sampled_from(PIECES + FOREIGN) | st.characters(min_codepoint=0x3041, max_codepoint=0x30FF)
    | st.characters(codec="utf-8"),
    max_size=10,
).map("".join)  # fmt: skip


def test_the_public_names_are_there():
    assert all(getattr(kkc, name).__name__ == name for name in kkc.__all__)
    assert not hasattr(kkc, "Request")


@settings(max_examples=200)
@given(readings, readings)
def test_segments_cover_the_input(converter, reading, context):
    result = converter.convert(reading, context=context)
    segments = result.segments
    assert "".join(s.reading for s in segments) == result.reading == normalize_reading(reading).text
    assert "".join(s.text for s in segments) == result.text
    if segments:
        assert [s.start for s in segments] == [0, *(s.end for s in segments[:-1])]
        assert segments[-1].end == len(reading)


@pytest.mark.parametrize(
    "reading",
    [
        "カゼヲヒイタ",
        "ｶｾﾞｦﾋｲﾀ",
        unicodedata.normalize("NFD", "かぜをひいた"),
        "\ufeffかぜをひいた\r\n",
    ],
)
def test_any_form_of_kana_converts_like_hiragana(converter, reading):
    result = converter.convert(reading)
    assert result.text == converter.convert("かぜをひいた").text
    first = result.segments[0]
    assert normalize_reading(reading[first.start : first.end]).text == "かぜを"


@pytest.mark.parametrize(
    "foreign",
    ["Python 3.11", "  ", "<b>&amp;</b>", "👨‍👩‍👧", "🇯🇵", "①", "ＡＢＣ", "漢字", "007", "\\n\"'"],
)
def test_other_text_passes_through(converter, foreign):
    assert converter.convert(f"がっこう{foreign}、でんしゃ").text == f"学校{foreign}、電車"


def test_an_emoji_sequence_is_one_segment(converter):
    assert [s.text for s in converter.convert("かぞく👨‍👩‍👧").segments] == ["家族", "👨‍👩‍👧"]


def test_an_empty_reading_gives_an_empty_result(converter):
    result = converter.convert("")
    assert (result.text, result.segments, result.explain().bunsetsu) == ("", (), ())
    assert converter.nbest("", 3) == [result]


@pytest.mark.parametrize("reading", ["きしゃ", "こうえんでかみをかった", "あ"])
def test_nbest_starts_with_the_conversion_and_has_no_duplicates(converter, reading):
    results = converter.nbest(reading, 5)
    assert results[0] == converter.convert(reading)
    assert len({result.text for result in results}) == 5
    assert results[1].select(0, 0).segments[0].text == results[1].segments[0].text


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda c: c.convert(b"a"), "must be a string"),
        (lambda c: c.convert("あ", context=None), "context must be a string"),
        (lambda c: c.convert("あ" * (MAX_READING_LENGTH + 1)), "limit of 10,000"),
        (lambda c: c.convert("\ud800"), "surrogate"),
        (lambda c: c.nbest("あ", 0), "from 1 to 100"),
        (lambda c: c.nbest("あ", "3"), "must be an integer"),
        (lambda c: Converter(preset="fast"), "default or paper"),
        (lambda c: Converter(without=["idioms"]), "multi-word"),
        (lambda c: Converter(without=3), "list of cost terms"),
        (lambda c: Converter(model="no such folder"), "is not a model"),
        (lambda c: Converter(model=3), "folder's path"),
    ],
)
def test_a_mistake_names_its_cause(converter, call, cause):
    with pytest.raises(KkcError, match=cause):
        call(converter)


def test_results_outlive_a_closed_converter():
    with Converter() as converter:
        result = converter.convert("はらをたてる")
    assert result.select(1, 1).text == "腹をたてる"
    with pytest.raises(KkcError, match="closed"):
        converter.convert("あ")


@pytest.mark.parametrize("without", [*([term] for term in TERMS), list(TERMS)])
def test_it_converts_without_any_term(without):
    result = Converter(without=without).convert("ほんにたいしてはらをたてた")
    assert result.segments[0].candidates
    assert not any(result.explain().costs.get(term) for term in without)


def test_threads_get_the_results_of_one_thread(converter):
    texts = ["".join(random.Random(seed).choices(PIECES, k=4)) for seed in range(60)]

    def outcome(reading):
        result = converter.convert(reading, context=reading)
        return result.text, result.segments[0].candidates

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outcome, texts)) == list(map(outcome, texts))


@pytest.mark.parametrize("unit", ["あ", "きがとてもきくひとと", "いち", "1"])
def test_memory_grows_no_faster_than_the_reading(converter, unit):
    def peak(length):
        tracemalloc.start()
        result = converter.convert(unit * (length // len(unit)))
        assert len(result.reading) == length
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(1200) < 5.5 * peak(300)


def test_the_longest_reading_converts(converter):
    unit = "はらをたてた。かぜをひいた。"
    text = converter.convert(unit * (MAX_READING_LENGTH // len(unit))).text
    assert text.count("腹を立てた。") == MAX_READING_LENGTH // len(unit)


def test_many_results_of_a_long_reading_are_refused(converter):
    with pytest.raises(KkcError, match="at most 50,000"):
        converter.nbest("あ" * 501, 100)
