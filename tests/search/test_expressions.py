"""Expressions, with nothing learned from text that could hide their absence."""

import pytest

from kkc import Converter


@pytest.mark.parametrize(
    ("reading", "text"),
    [
        ("きてんがとてもきく", "機転がとても利く"),
        ("はなをあっさりあかされた", "鼻をあっさり明かされた"),
        ("きてんもかなりきいた", "機転もかなり利いた"),
        ("いぬははながとてもきく", "犬は鼻がとても利く"),
    ],
)
def test_an_expression_acts_across_a_gap(converter, with_only, reading, text):
    assert converter.convert(reading).text == text
    assert with_only().convert(reading).text == text
    for term in ("multi-word", "dependency"):
        assert with_only(without=[term]).convert(reading).text != text


@pytest.mark.parametrize(
    ("reading", "expression"),
    [
        ("はらをたてなければ", "腹を立てる"),
        ("はらをひどくたてさせられた", "腹を立てる"),
        ("はらもたつ", "腹が立つ"),
        ("はらたつ", "腹が立つ"),
        ("きのきいた", "気が利く"),
        ("たてたはら", "腹を立てる"),
        ("たいどがやけにおおきかった", "態度が大きい"),
        ("あぶらをのんびりうっている", "油を売る"),
        ("いっせきをおおきくとうじた", "一石を投じる"),
    ],
)
def test_one_row_covers_every_form(with_only, reading, expression):
    assert expression in [
        found.text for found in with_only().convert(reading).explain().expressions
    ]


def test_an_expression_reaches_into_the_context(with_only):
    converter = with_only()
    assert converter.convert("とてもきく", context="彼は機転が").text == "とても利く"
    assert converter.convert("とてもきく", context="彼は機転が。").text != "とても利く"


def test_a_second_object_ends_the_first_ones_reach(converter):
    assert converter.convert("ぎたーをうってかぜをひく").text.endswith("風邪を引く")
    assert converter.convert("ぎたーをじょうずにひく").text.endswith("弾く")


def test_a_link_needs_the_whole_expression(with_only):
    def fired(reading):
        return [found.text for found in with_only().convert(reading).explain().expressions]

    assert "二の足を踏む" in fired("にのあしをなんどもふむ")
    assert "二の足を踏む" not in fired("あしをなんどもふむ")


@pytest.mark.parametrize(
    ("reading", "text"),
    [
        ("ばんりょくそうちゅうこういってん", "万緑叢中紅一点"),
        ("うしをうまにのりかえた", "牛を馬に乗り換えた"),
    ],
)
def test_a_one_word_expression_counts_as_one_word(converter, reading, text):
    explanation = converter.convert(reading).explain()
    assert explanation.bunsetsu == (text,)
    assert Converter(without=["one-word"]).convert(reading).explain().bunsetsu != (text,)


def test_a_functional_expression_joins_its_host():
    reading = "じょうしにたいしていわずにいられない"
    assert len(Converter(preset="paper").convert(reading).explain().bunsetsu) == 2
    without = Converter(preset="paper", without=["functional"])
    assert len(without.convert(reading).explain().bunsetsu) > 2


def test_explain_names_what_fired(converter):
    explanation = converter.convert("キテンがとてもきく").explain()
    assert explanation.bunsetsu == ("機転が", "とても", "利く")
    (found,) = explanation.expressions
    assert (found.kind, found.text, found.start, found.end) == ("multi-word", "機転が利く", 0, 9)
    link = explanation.dependencies[0]
    assert (link.kind, link.dependent, link.head) == ("fixed-expression", "機転が", "利く")
    assert link.cost < 0
    assert {"word", "bunsetsu", "inter-bunsetsu", "dependency"} <= set(explanation.costs)


def test_the_paper_preset_has_the_papers_segments_and_costs():
    result = Converter(preset="paper").convert(
        "だいいっかいたいかいにたいしていっせきをとうじるかちがある"
    )
    assert (
        "/".join(s.text for s in result.segments)
        == "第/1/回/大会に/対して/一石を/投じる/価値が/ある"
    )
    explanation = Converter(preset="paper").convert("きてんがとてもきく").explain()
    assert (explanation.costs["bunsetsu"], explanation.costs["dependency"]) == (6, -3)
    assert explanation.costs["inter-bunsetsu"] == -1
    assert explanation.costs["word"] + explanation.costs["connection"] < 1


def test_a_bunsetsu_costs_at_most_four_in_the_paper_preset():
    explanation = Converter(preset="paper").convert("おきゃくさまがたにたいして").explain()
    assert (len(explanation.bunsetsu), explanation.costs["bunsetsu"]) == (1, 4)
