"""Adverbs that call for an ending."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import Converter
from kkc.conversion import result_of
from kkc.dictionary.concord import ADVERB_TABLE, ENDING_TABLE
from kkc.dictionary.table_files import table_lines

PIECES = [
    "いっこうに",
    "たとえ",
    "もし",
    "かれは",
    "きが",
    "きかない",
    "いっても",
    "いけば",
    "が",
    "。",
]


def links(conversion):
    found = conversion.explain().dependencies
    return [(link.dependent, link.head) for link in found if link.kind == "concord"]


@pytest.mark.parametrize(
    ("reading", "word"),
    [
        ("いっこうにかれはたびにくわわらない", "一向に"),
        ("いっこうにどうこうするけはいがない", "一向に"),
        ("いっこうにみちをたずねた", "一行に"),
    ],
)
def test_the_ending_decides(converter, reading, word):
    assert converter.convert(reading).text.startswith(word)
    assert not Converter(without=["concord"]).convert(reading).text.startswith(word)


@pytest.mark.parametrize(
    ("reading", "text"),
    [
        ("いっこうにくわわる", "一行に加わる"),
        ("いっこうにくわわったがたのしくない", "一行に加わったが楽しくない"),
        ("ほんをかりにいったらやすみだった", "本を借りに行ったら休みだった"),
        ("かれにたいしてなにもいわない", "彼に対して何も言わない"),
    ],
)
def test_a_homophone_of_an_adverb_stays(converter, reading, text):
    assert converter.convert(reading).text == text


@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ("けっしてかれはやすまない", [("決して", "休まない")]),
        ("たとえあめでもはしる", [("たとえ", "雨でも")]),
        ("まるでゆめのようだ", [("まるで", "夢のようだ")]),
        ("とうていむりだ", [("到底", "無理だ")]),
        ("ゆめにもおもいません", [("夢にも", "思いません")]),
        (
            "たとえいっこうにすすまなくても",
            [("一向に", "進まなくても"), ("たとえ", "進まなくても")],
        ),
        ("けっして。やすまない", []),
        ("けっしてやすむけどねむらない", []),
        ("なにもしなければ", [("何も", "しなければ")]),
    ],
)
def test_explain_names_the_adverb_and_its_ending(converter, reading, expected):
    assert links(converter.convert(reading)) == expected


def test_a_call_crosses_an_expression(converter):
    conversion = converter.convert("きてんがいっこうにきかない")
    assert links(conversion) == [("一向に", "利かない")]
    assert "機転が利く" in [found.text for found in conversion.explain().expressions]


def test_an_adverb_calls_from_the_context(converter):
    assert links(converter.convert("すすまない", "仕事が一向に")) == [("一向に", "進まない")]
    assert links(converter.convert("すすまない", "仕事が一向に。")) == []


def test_only_a_finished_clause_counts_against_an_adverb(converter):
    def cost(reading, context=""):
        return converter.convert(reading, context).explain().costs.get("concord", 0)

    assert cost("かならずしもかれはやすむ") > 0
    assert cost("かならずしもかれは") == cost("かれはやすむ", "必ずしも") == 0


@pytest.mark.parametrize("options", [{"without": ["dependency"]}, {"preset": "paper"}])
def test_it_is_a_dependency_and_not_the_papers(options):
    assert links(Converter(**options).convert("けっしてやすまない")) == []


@settings(max_examples=40)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join))
def test_the_explained_costs_add_up_to_the_paths(reading):
    for conversion in Converter(without=["neural"]).nbest(reading, 2):
        cost = result_of(conversion).path.cost
        assert sum(conversion.explain().costs.values()) == pytest.approx(cost, abs=1e-3)


def test_every_adverbs_endings_are_listed():
    listed = {line.split("\t")[0] for line in table_lines(ENDING_TABLE)}
    called = {name for line in table_lines(ADVERB_TABLE) for name in line.split("\t")[2].split()}
    assert called == listed - {"clause-end"}
