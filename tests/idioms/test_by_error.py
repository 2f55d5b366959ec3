"""Ranking candidates by kkc's mistakes."""

import pytest

from idioms.collect.by_error import (
    Find,
    clauses_holding,
    find_mistakes,
    mistake,
    rank,
    read_candidates,
)
from kkc.errors import KkcError


@pytest.mark.parametrize(
    ("converted", "found"),
    [
        ("彼は場数を踏んで強くなった", None),
        ("彼は場数をふんで強くなった", None),
        ("枯れは場数を踏んで強くなった", None),
        ("彼は馬数を踏んで強くなった", "馬数を踏"),
        ("彼はバカずを踏んで強くなった", "バカずを踏"),
    ],
)
def test_only_a_wrong_word_inside_the_candidate_is_a_mistake(converted, found):
    assert mistake("場数を踏", "彼は場数を踏んで強くなった", converted) == found


def test_a_candidate_is_tried_in_two_different_whole_clauses():
    lines = [
        "ABCの場数を踏む。",
        "まず場数を踏む。",
        "まず場数を踏む。",
        "だから、もう場数を踏んだ。",
    ]
    found = clauses_holding({"場数を踏"}, [*lines, "次も場数を踏む。"])
    assert found["場数を踏"] == ["まず場数を踏む", "もう場数を踏んだ"]


def test_the_worst_come_first_and_the_right_are_left_out():
    clauses = {
        "意を": ["意を汲む", "意を決す"],
        "場を": ["場を踏む", "場を得る"],
        "気を": ["気を吐く"],
    }
    wrong = {"意を汲む": "胃を汲む", "場を踏む": "馬を踏む", "場を得る": "婆を得る"}
    finds = rank(clauses, lambda clause: wrong.get(clause, clause))
    assert [(find.text, len(find.mistakes)) for find in finds] == [("場を", 2), ("意を", 1)]


def test_a_corpus_is_retyped_into_the_real_converter(tmp_path):
    pytest.importorskip("sudachipy")
    (tmp_path / "web.txt").write_text("今日は天機がいいですね。\n彼は腹を立てた。\n", "utf-8")
    finds = find_mistakes({"天機が", "腹を立て", "場数を踏"}, tmp_path)
    assert finds == [Find("天機が", 1, ["天気が"])]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_candidates_are_the_last_field_of_any_editors_file(tmp_path, encoding):
    path = tmp_path / "mined.tsv"
    path.write_bytes("noun\t0.5\t苦渋の決断\r\n\r\n場数を踏\r\n".encode(encoding))
    assert read_candidates(path) == {"苦渋の決断", "場数を踏"}


def test_an_empty_list_is_refused(tmp_path):
    (path := tmp_path / "mined.tsv").write_text("\n")
    with pytest.raises(KkcError, match="no candidates"):
        read_candidates(path)
