import json

import pytest

MIXED = "売り上げが伸びた。\n\n今月の売上が減った。\n売り上げが戻る。\n"


@pytest.fixture
def document(tmp_path):
    path = tmp_path / "report.txt"
    path.write_text(MIXED, encoding="utf-8")
    return path


def test_each_line_gives_one_line_and_nothing_is_lost(run):
    outcome = run("normalize", stdin="\t國語  と佐々木 \n\n```\n國語\n```\n😀サーバ")
    assert outcome == (0, "\t国語  と佐々木 \n\n```\n國語\n```\n😀サーバー\n", "")


def test_a_line_may_be_longer_than_a_reading(run):
    line = "これは長い文です。" * 5000
    assert run("normalize", stdin=f"{line}國語\n").out == f"{line}国語\n"


def test_each_answer_is_flushed(start):
    child = start("-m", "kkc", "normalize")
    child.stdin.write("國語\n".encode())
    child.stdin.flush()
    assert child.stdout.readline().decode().rstrip() == "国語"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932", "euc_jp"])
def test_files_are_decoded_and_never_changed(run, document, encoding):
    document.write_bytes(data := MIXED.replace("\n", "\r\n").encode(encoding))
    standard = MIXED.replace("売上", "売り上げ")
    assert run("normalize", document, "-", stdin=data).out == standard * 2
    assert run("normalize", "--encoding", encoding, document).out == standard
    assert document.read_bytes() == data


def test_json_has_offsets_into_each_line(run):
    last = json.loads(run("normalize", "--json", stdin="a\n😀サーバ\n").out.splitlines()[-1])
    change = {"start": 1, "end": 4, "original": "サーバ", "text": "サーバー", "kind": "long-vowel"}
    assert last == {"file": "-", "line": 2, "text": "😀サーバー", "changes": [change]}


def test_check_names_the_file_and_the_lines(run, document):
    report = f"{document}:3:4: 売り上げ (lines 1, 4) / 売上 (line 3)\n"
    assert run("normalize", "--check", document) == (1, report, "")


def test_check_gives_json(run):
    finding = json.loads(run("normalize", "--check", "--json", stdin=MIXED).out)
    place = {"text": "売上", "line": 3, "column": 4, "start": 14, "end": 16}
    assert finding["spellings"][1] == {"text": "売上", "places": [place]}


def test_check_passes_a_text_that_keeps_to_a_variant(run):
    assert run("normalize", "--check", stdin="サーバとサーバ\n") == (0, "", "")


def test_check_tells_an_error_from_findings_and_goes_on(run, document, tmp_path):
    status, out, err = run("normalize", "--check", tmp_path / "missing.txt", document)
    assert (status, out.count("\n"), err.count("\n")) == (2, 1, 1)
    assert "missing.txt" in err


def test_kept_words_are_neither_changed_nor_reported(run):
    text, keep = "売上と売り上げ、國語と国語\n", ["--keep", "売上", "--keep", "國語"]
    assert run("normalize", *keep, stdin=f"サーバの{text}").out == f"サーバーの{text}"
    assert run("normalize", "--check", *keep, stdin=text) == (0, "", "")


def test_an_empty_word_to_keep_is_a_wrong_command_line(run):
    assert run("normalize", "--keep", "", stdin="")[0] == 2


def test_binary_data_is_refused(run):
    status, _, err = run("normalize", stdin=b"\x89PNG\r\n")
    assert status == 1
    assert "an image" in err


def test_the_profiles_style_is_applied_and_checked(run, tmp_path):
    (tmp_path / "settings.toml").write_text('[style]\nauxiliaries = "kana"', "utf-8")
    text, profile = "本を読む。\n見て下さい。\n", ["--profile", tmp_path]
    assert run("normalize", *profile, stdin=text).out == "本を読む。\n見てください。\n"
    finding = "<stdin>:2:3: 下さい → ください (auxiliaries)\n"
    assert run("normalize", "--check", *profile, stdin=text) == (1, finding, "")
    assert run("normalize", "--check", *profile, "--keep", "下さ", stdin=text) == (0, "", "")
    assert run("normalize", "--check", "--no-profile", stdin=text) == (0, "", "")


def test_a_check_without_its_style_does_not_pass(run, tmp_path):
    (tmp_path / "settings.toml").write_text('[style]\nauxiliaries = "かな"', "utf-8")
    for profile in (tmp_path, tmp_path / "missing"):
        status, out, err = run("normalize", "--check", "--profile", profile, stdin="")
        assert (status, out, err.count("\n")) == (2, "", 1)
