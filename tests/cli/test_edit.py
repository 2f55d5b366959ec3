import pytest


@pytest.mark.parametrize("arguments", [(), ("edit",), ("edit", "note.txt")])
def test_without_a_terminal_it_points_to_convert(run, arguments):
    status, out, err = run(*arguments, stdin="ねこ\n")
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert "kkc convert" in err
