import pytest

from idioms.collect.functional_coverage import main, missing_headwords
from kkc.dictionary.expression_table import ExpressionRow, format_table

ROWS = [
    ExpressionRow(("て", "くる"), ("て", "くる"), "verb"),
    ExpressionRow(("に", "関する"), ("に", "かんする")),
]


def test_only_a_row_that_inflects_covers_conjugated_forms():
    headwords = ["てくる", "てこい", "てくり", "にかんする", "にかんし"]
    assert missing_headwords(headwords, ROWS) == ["てくり", "にかんし"]


def test_the_command_counts_each_headword_once(tmp_path, capsys):
    checklist, table = tmp_path / "checklist.tsv", tmp_path / "table.tsv"
    checklist.write_text("てき\t1\nてき\t2\n\nながら\t3\n", encoding="utf-8")
    table.write_text(format_table(ROWS), encoding="utf-8")
    main([str(checklist), "--table", str(table), "--missing"])
    assert capsys.readouterr().out == "ながら\n2 rows cover 1 of 2 headwords (50.0%)\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot read"), (b"\n", "no headwords"), ("てき".encode("cp932"), "not UTF-8")],
)
def test_a_bad_checklist_names_its_fault(tmp_path, content, cause):
    checklist = tmp_path / "checklist.tsv"
    if content is not None:
        checklist.write_bytes(content)
    with pytest.raises(SystemExit, match=cause):
        main([str(checklist)])
