"""The committed table of one-word expressions."""

from collections import Counter
from pathlib import Path

import pytest

from kkc.dictionary.expression_table import ExpressionRow, parse_table

IDIOMS = Path(__file__).parents[2] / "idioms"


def table(name: str) -> list[ExpressionRow]:
    return list(parse_table((IDIOMS / name).read_text(encoding="utf-8"), name))


def text_of(row: ExpressionRow) -> tuple[str, str]:
    return "".join(row.spelling), "".join(row.reading)


ROWS = table("one_word.tsv")
BY_SPELLING = {"/".join(row.spelling): row for row in ROWS}


def test_the_table_reaches_its_floor_without_repeats() -> None:
    assert len(ROWS) >= 12_700
    assert Counter(map(text_of, ROWS)).most_common(1)[0][1] == 1


def test_every_row_names_its_source() -> None:
    assert {row.source for row in ROWS} == {"jmdict", "sudachi", "corpus", "model-written"}


@pytest.mark.parametrize(
    ("spelling", "reading", "inflects"),
    [
        ("我田引水", "がでんいんすい", None),
        ("馬の/耳に/念仏", "うまの/みみに/ねんぶつ", None),
        ("一石を/投じる", "いっせきを/とうじる", "verb"),
        ("あくせくする", "あくせくする", "verb"),
        ("哀れっぽい", "あわれっぽい", "adjective"),
        ("後悔/先に/立たず", "こうかい/さきに/たたず", None),
        ("台無しに/する", "だいなしに/する", "verb"),
    ],
)
def test_known_rows(spelling: str, reading: str, inflects: str | None) -> None:
    row = BY_SPELLING[spelling]
    assert ("/".join(row.reading), row.inflects) == (reading, inflects)


@pytest.mark.parametrize("spelling", ["雪の/結晶", "青春群像", "重い/罪", "油を/売る", "陶然と"])
def test_free_combinations_loose_pairs_and_rare_homophones_stay_out(spelling: str) -> None:
    assert spelling not in BY_SPELLING


@pytest.mark.parametrize("name", ["multi_word.tsv", "functional.tsv"])
def test_no_row_is_in_another_table(name: str) -> None:
    assert not set(map(text_of, ROWS)) & set(map(text_of, table(name)))
