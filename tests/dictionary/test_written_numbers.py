import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.dictionary.written_numbers import number_spellings, parse_written_number


@pytest.mark.parametrize(
    ("text", "first", "others"),
    [
        ("3", "三", {"３", "③", "Ⅲ"}),
        ("30", "三十", {"３０", "三〇"}),
        ("３０", "三十", {"30"}),
        ("1500", "千五百", {"1,500"}),
        ("1万", "一万", {"10000", "壱万"}),
        ("10万", "十万", {"100000", "100,000"}),
        ("1000万", "一千万", {"千万"}),
        ("3千", "三千", {"3000"}),
        ("007", "〇〇七", {"００７"}),
        ("3.5", "三・五", {"３．５", "三点五"}),
        ("三十", "30", set()),
    ],
)
def test_spellings(text, first, others):
    spellings = number_spellings(text)
    assert spellings[0] == first
    assert others <= set(spellings)
    assert text not in spellings


@pytest.mark.parametrize(
    ("spelling", "value"),
    [("三十", 30), ("３０", 30), ("二〇二四", 2024), ("10万", 100_000), ("1,000", 1000), ("零", 0)],
)
def test_parses(spelling, value):
    assert parse_written_number(spelling) == value


@pytest.mark.parametrize(
    "spelling", ["", "万", "万一", "十十", "十百", "二三十", "一万一億", "3.5", "1,00", "一緒", "²"]
)
def test_is_no_number(spelling):
    assert parse_written_number(spelling) is None


def test_overlong_digits_are_only_transcribed():
    assert number_spellings("1" * 10_000) == ["一" * 10_000, "１" * 10_000]


@settings(derandomize=True, deadline=None)
@given(st.integers(51, 10**20 - 1) | st.integers(51, 100_000))
def test_every_spelling_parses_back(value):
    assert {parse_written_number(text) for text in number_spellings(str(value))} == {value}
