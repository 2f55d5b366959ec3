from collections import Counter

import pytest

from idioms.collect.functional import build_rows
from idioms.collect.functional_counts import Counts, read_counts
from idioms.collect.functional_coverage import TABLE
from idioms.collect.functional_forms import inflected_forms
from idioms.collect.functional_grammar import read_seeds, seeds_of_row
from kkc.dictionary.expression_table import parse_table


@pytest.fixture(scope="module")
def table():
    return list(parse_table(TABLE.read_text(encoding="utf-8"), TABLE.name))


def build(lines, written=True, **counts):
    seeds = [seed for line in lines for seed in seeds_of_row(line.split(), {}, "model-written")]
    everywhere = Counter({text.replace("/", ""): 9 for seed in seeds for text in seed.spellings})
    return build_rows(seeds, Counts(Counter(counts), everywhere if written else Counter()))


def test_the_table_is_what_its_sources_give(table):
    assert table == build_rows(read_seeds(), read_counts())


@pytest.mark.parametrize("padding", ["てすら/ある", "てさえ/ゆく", "でなんか/差し上げる"])
def test_what_nobody_writes_is_left_out(table, padding):
    assert padding not in {"/".join(row.spelling) for row in table}


@pytest.mark.parametrize(
    ("counts", "kept"),
    [
        ({"てばかりいる": 1}, []),
        ({"でばかりいる": 9}, []),
        ({"てばかりいる": 2}, ["てばかり"]),
        ({"てばかりいる": 2, "でばかりいる": 1}, ["てばかり", "でばかり"]),
    ],
)
def test_a_row_needs_the_corpus_and_a_voiced_twin_its_te_form(counts, kept):
    rows = build(["てばかり/いる+v te"], written=False, **counts)
    assert [row.spelling[0] for row in rows] == kept


def test_the_table_reaches_its_floor_without_repeats(table):
    keys = {("".join(row.spelling), "".join(row.reading)) for row in table}
    assert len(keys) == len(table) >= 2566


def test_every_row_has_a_host_and_conjugates_as_it_says(table):
    for row in table:
        assert row.follows, row
        if row.inflects:
            assert len(inflected_forms("/".join(row.reading), row.inflects)) > 1, row


@pytest.mark.parametrize(
    ("spelling", "inflects", "host"),
    [
        ("に/対して", None, "noun"),
        ("に/際して", None, "plain"),
        ("ずに/いられない", "adjective", "negative"),
        ("にもかかわらず", None, "plain"),
        ("でる", "verb", "de"),
        ("とく", "verb", "te"),
        ("損なう", "verb", "stem"),
        ("に/こした/ことは/ない", "adjective", "plain"),
        ("に/こした/ことは/ありません", None, "plain"),
        ("価値が/ある", "verb", "plain"),
        ("すら/なかった/はず", None, "noun"),
    ],
)
def test_the_papers_examples(table, spelling, inflects, host):
    (row,) = (row for row in table if "/".join(row.spelling) == spelling)
    assert row.inflects == inflects
    assert host in row.follows


@pytest.mark.parametrize(
    ("line", "counts", "spellings"),
    [
        ("に/[す:過]ぎない noun", {"に過ぎない": 90, "にすぎない": 10}, ["過ぎない", "すぎない"]),
        ("に/[す:過]ぎない noun", {"に過ぎない": 990, "にすぎない": 10}, ["過ぎない"]),
        ("に/[す:過]ぎない noun", {"に過ぎない": 4}, ["すぎない", "過ぎない"]),
        ("に/[す:過]ぎない noun keep", {"に過ぎない": 90}, ["すぎない", "過ぎない"]),
        ("[際:さい]に plain", {"さいに": 90, "際に": 10}, ["際に", "さいに"]),
    ],
)
def test_the_corpus_chooses_a_spelling_where_its_counts_can_be_trusted(line, counts, spellings):
    (row,) = build([line], **counts)
    assert [parts[-1] for parts in (row.spelling, *row.also)] == spellings


def test_a_voiced_twin_is_spelled_like_its_unvoiced_one():
    rows = build(["てばかり/[み:見]る+v te"], てばかりみる=20, でばかり見る=90)
    assert [(row.spelling[-1], row.also) for row in rows] == [("みる", ())] * 2


def test_one_expression_with_two_hosts_is_one_row():
    (row,) = build(["とも plain", "とも noun"])
    assert row.follows == ("noun", "plain")
