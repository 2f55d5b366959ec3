"""The tables as a person would extend them, compiled against a small dictionary."""

import pytest

from kkc import KkcError
from kkc.dictionary.entry import Flag
from kkc.dictionary.expression_table import parse_table
from kkc.dictionary.slots import Slot
from lexicon.cutting import Cutter
from lexicon.expressions import TABLES, ExpressionCompiler, read_tables
from lexicon.lemmas import assign_blocks, assign_lemmas
from lexicon.mozc import read_connections
from lexicon.word import Word

ROW = "腹を/立てる\tはらを/たてる\t2:verb\t-\t-\tmodel-written\n"


def compiled(kind, line):
    words = [
        Word(reading, spelling, word_class, word_class, 4000)
        for reading, spelling, word_class in (
            ("はら", "腹", 1851),
            ("を", "を", 379),
            ("たてる", "立てる", 680),
            ("たて", "立て", 701),
        )
    ]
    assign_lemmas(words)
    assign_blocks(words)
    compiler = ExpressionCompiler(words, Cutter(words, read_connections()))
    compiler.add(kind, next(parse_table(line, "test")))
    return compiler


def test_a_one_word_row_gives_every_inflection_and_a_link():
    compiler = compiled(Flag.ONE_WORD, ROW)
    assert {word.spelling for word in compiler.words} == {"腹を立てる", "腹を立て"}
    (link,) = compiler.links
    assert (link.noun.spelling, link.slot, link.head.spelling) == ("腹", Slot.WO, "立てる")


def test_words_that_the_dictionary_lacks_are_coined():
    compiler = compiled(Flag.MULTI_WORD, "鯉口を/企てる\tこいぐちを/くわだてる\t2:verb")
    assert {word.spelling for word in compiler.words} == {"鯉口", "企てる", "企て"}
    assert len(compiler.links) == 1


def test_a_spreadsheets_quotes_and_decomposed_kana_make_no_difference():
    saved = '"Spelling"\t"Reading"\n"気か\u3099/利く"\t"きか\u3099/きく"\n'
    assert list(parse_table(saved, "saved")) == list(parse_table("気が/利く\tきが/きく", "clean"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_a_table_may_be_saved_by_any_editor(tmp_path, encoding):
    for name in TABLES:
        (tmp_path / name).write_bytes(f"# メモ\n\n{ROW}".replace("\n", "\r\n").encode(encoding))
    assert [row.spelling for _, row in read_tables(tmp_path)] == [("腹を", "立てる")] * 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("腹を立てる", "tab-separated"),
        ("腹を/立てる\tはらをたてる", "not split like"),
        ("腹を/立てる\tharawo/tateru", "not hiragana"),
        ("腹を/立てる\tはらを/たてる\t1:verb", "inflects must be"),
        ("腹を/立てる\tはらを/たてる\t-\tverb", "follows must be"),
    ],
)
def test_a_bad_row_names_its_line_and_cause(line, cause):
    with pytest.raises(KkcError, match=f"mine.tsv, line 2: .*{cause}"):
        list(parse_table(ROW + line, "mine.tsv"))
