import lzma

import pytest

from idioms.collect.functional_counts import count_spellings, modern_lines
from idioms.collect.functional_grammar import seeds_of_row
from kkc.errors import KkcError


def test_a_kanji_inside_a_compound_is_not_counted():
    seeds = seeds_of_row(["[ため:為]に", "plain"], {}, "model-written")
    counts = count_spellings(seeds, ["書く為に", "その行為に", "読むために、書くために"])
    assert counts.plain == {"為に": 1, "ために": 2}


def test_an_inflected_form_counts_only_before_its_ending():
    seeds = list(seeds_of_row(["ては/[み:見]る+v", "te"], {}, "model-written"))
    counts = count_spellings(seeds, ["書いてはみた", "考えては見ます", "これについてはみんな"])
    assert (counts.plain, counts.inflected) == ({}, {"てはみる": 1, "ては見る": 1})


def test_only_distinct_lines_of_modern_writers_are_read(tmp_path):
    for name in ["aozora", "llm_food", "mt_dolly", "jmmlu_mt", "aozora_cc"]:
        (tmp_path / f"{name}.txt").write_text(f"{name}\n", encoding="utf-8")
    (tmp_path / "chat.txt.xz").write_bytes(lzma.compress("はい\nはい\n".encode()))
    assert list(modern_lines(tmp_path)) == ["aozora_cc\n", "はい\n"]


def test_a_folder_without_text_is_refused(tmp_path):
    with pytest.raises(KkcError, match="holds no"):
        list(modern_lines(tmp_path))


@pytest.mark.parametrize("name", ["chat.txt", "chat.xz"])
def test_an_unreadable_file_is_named(tmp_path, name):
    (tmp_path / name).write_bytes("はい、そうです".encode("cp932"))
    with pytest.raises(KkcError, match=name):
        list(modern_lines(tmp_path))
