import bz2
import gzip
import lzma

import pytest

from kkc.analysis.glossary import sources
from kkc.analysis.glossary.sources import ENGLISH, JAPANESE, MAX_SENTENCE_LENGTH, Source
from kkc.errors import KkcError, KkcWarning

JA = ["今日は晴れです。", "「雨ですか。」と聞いた。"]
EN = ["Mr. Smith’s café is near Mt. Hiei.", "It opens at noon."]


@pytest.fixture
def read(tmp_path):
    def read(data, language, encoding=None):
        path = tmp_path / "corpus"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return Source([path], language, encoding).sentences()

    return read


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress, bz2.compress])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932", "euc_jp"])
def test_japanese_is_read_however_it_was_saved(read, pack, encoding):
    assert read(pack("\r\n".join(JA).encode(encoding)), JAPANESE) == JA


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "cp1252"])
def test_english_is_read_however_it_was_saved(read, encoding):
    assert read(" ".join(EN).encode(encoding), ENGLISH) == EN


def test_a_named_encoding_spares_utf8_files(read):
    assert read(" ".join(EN), ENGLISH, "euc_jp") == EN
    assert read("".join(JA).encode("euc_jp"), JAPANESE, "euc_jp") == JA


def test_wrapped_lines_are_joined(read):
    start = "The first line of this sentence ends with the discount"
    assert read(f"{start}\nrate.\nTitle\nnext", ENGLISH) == [f"{start} rate.", "Title", "next"]


def test_a_sentence_is_short_and_printable(read):
    found = read("a \x1b[2J b\u202e " + "word " * 1000, ENGLISH)
    assert all(len(each) <= MAX_SENTENCE_LENGTH and each.isprintable() for each in found)
    assert " ".join(found).count("word") == 1000


@pytest.mark.parametrize(
    ("data", "language", "message"),
    [
        (b"", JAPANESE, "Japanese corpus is empty"),
        (gzip.compress(b" \n", mtime=0), ENGLISH, "English corpus is empty"),
        (EN[0], JAPANESE, "looks English; are the two swapped"),
        (JA[0], ENGLISH, "looks Japanese; are the two swapped"),
        (JA[0].encode("cp932"), ENGLISH, "looks Japanese"),
        ("Это не английский текст.", ENGLISH, "is not English"),
        (lzma.compress(EN[0].encode())[:-9], ENGLISH, "damaged or cut short"),
        (b"%PDF-1.4\n\xe2 ", ENGLISH, "a PDF document"),
    ],
)
def test_a_bad_corpus_names_its_cause(read, data, language, message):
    with pytest.raises(KkcError, match=message):
        read(data, language)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_too_much_text_is_refused(read, monkeypatch, pack):
    monkeypatch.setattr(sources, "MAX_CORPUS_BYTES", 1000)
    with pytest.raises(KkcError, match="larger than the limit"):
        read(pack(b"word " * 1000), ENGLISH)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(KkcError, match=r"cannot read .*absent"):
        Source([tmp_path / "absent"], ENGLISH)


def test_a_folder_is_read_without_its_hidden_and_binary_files(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "a.txt").write_text(EN[1])
    (tmp_path / ".hidden").write_text("Secret words.")
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0")
    with pytest.warns(KkcWarning, match=r"photo\.png"):
        assert Source([tmp_path, tmp_path / "inner"], ENGLISH).sentences() == [EN[1]]


def test_two_names_of_one_file_share_an_index(tmp_path):
    (tmp_path / "folder").mkdir()
    (tmp_path / "en.txt").write_text("A cat sleeps.")
    names = (tmp_path / "en.txt", tmp_path / "folder" / ".." / "en.txt")
    assert len({Source([name], ENGLISH).place for name in names}) == 1
