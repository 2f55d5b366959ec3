"""The paper's classes, on its own examples."""

import pytest

from idioms.collect.census import PAPER, functional_class, multi_word_class, one_word_class
from kkc.dictionary.expression_table import parse_table


def row(line):
    return next(parse_table(line.replace(" ", "\t"), "test"))


def test_the_classes_add_up_to_the_papers_totals():
    assert [sum(classes.values()) for classes in PAPER.values()] == [2566, 20015, 7414]


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("我田引水 がでんいんすい", "Four-character words"),
        ("さんざんに さんざんに", "Adverb and に"),
        ("あたふたと あたふたと", "Adverb and と"),
        ("生憎の あいにくの", "Adverb and の"),
        ("青々する あおあおする", "Adverb and する"),
        ("お釣りが/くる おつりが/くる", "Noun and する or くる"),
        ("哀れっぽい あわれっぽい", "Others of one segment"),
        ("馬の/耳に/念仏 うまの/みみに/ねんぶつ", "Proverbs"),
        ("息を/荒く/する いきを/あらく/する", "Others of several segments"),
    ],
)
def test_one_word_classes(line, name):
    assert one_word_class(row(line), {"馬の耳に念仏"}) == name


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("さえも さえも", "One segment"),
        ("に/際して に/さいして", "Several, acting as a particle"),
        ("ずに/いられない ずに/いられない", "Several, acting as an auxiliary"),
    ],
)
def test_functional_classes(line, name):
    assert functional_class(row(line), {"ずにいられない"}) == name


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("態度が/大きい たいどが/おおきい 2:adjective", "Adjective"),
        ("油を/売る あぶらを/うる 2:verb", "Godan verb"),
        ("座を/占める ざを/しめる 2:verb", "Ichidan verb"),
        ("世も/末 よも/すえ", "Others"),
        ("後に/引けない あとに/ひけない 2:adjective", "Others"),
    ],
)
def test_multi_word_classes(line, name):
    pytest.importorskip("sudachipy")
    assert multi_word_class(row(line)) == name
