"""Splitting, shapes and merging. Those that need Sudachi's words skip without it."""

import pytest

pytest.importorskip("rapidfuzz")

from idioms.collect.one_word_candidate import Kind
from idioms.collect.one_word_merging import merge
from idioms.collect.one_word_phrases import inflection_of, is_free_shape
from idioms.collect.splitting import Split, align, split, split_like
from kkc.dictionary.expression_table import ExpressionRow


@pytest.fixture
def _sudachi() -> None:
    pytest.importorskip("sudachipy")
    pytest.importorskip("sudachidict_core")


needs_sudachi = pytest.mark.usefixtures("_sudachi")


def row(spelling: str, reading: str, inflects: str | None = "verb") -> ExpressionRow:
    return ExpressionRow(tuple(spelling.split("/")), tuple(reading.split("/")), inflects)


def test_kana_anchor_the_cut_and_a_tie_gives_none() -> None:
    assert align(["豚に", "真珠"], "ぶたにしんじゅ") == ("ぶたに", "しんじゅ")
    assert align(["灯台", "下"], "とうだいもと") is None
    assert align(["豚に", "真珠"], "ねこのこばん") is None


def test_another_spelling_is_split_at_the_same_places() -> None:
    model = Split(("猫に", "小判"), ("ねこに", "こばん"))
    assert split_like("ネコに小判", model) == ("ネコに", "小判")


@needs_sudachi
def test_a_proverb_is_split_into_apparent_bunsetsu() -> None:
    expected = Split(("馬の", "耳に", "念仏"), ("うまの", "みみに", "ねんぶつ"))
    assert split("馬の耳に念仏", "うまのみみにねんぶつ") == expected


@needs_sudachi
@pytest.mark.parametrize(
    ("spelling", "inflects"),
    [("鵜呑みにする", "verb"), ("捨てがたい", "adjective"), ("虻蜂取らず", None)],
)
def test_inflection(spelling: str, inflects: str | None) -> None:
    assert inflection_of(spelling) == inflects


@needs_sudachi
@pytest.mark.parametrize(
    ("spelling", "is_free"),
    [("重い罪", True), ("に関して", True), ("くすくす笑う", True), ("狭き門", False)],
)
def test_free_shapes(spelling: str, is_free: bool) -> None:
    assert is_free_shape(spelling) == is_free


@needs_sudachi
def test_merging_drops_loose_pairs_their_forms_and_repeats() -> None:
    kept = row("頭に/血が/上る", "あたまに/ちが/のぼる")
    found = [
        row("頭に/血が/上って", "あたまに/ちが/のぼって", None),
        kept,
        row("油を/売る", "あぶらを/うる"),
        row("声を/揃えて", "こえを/そろえて", None),
    ]
    multi_word = [row("声を/揃える", "こえを/そろえる")]
    assert merge([], [(Kind.PHRASE, each) for each in found], multi_word, []) == [kept]
