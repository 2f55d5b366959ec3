import json
import re

import pytest

from kkc.bench.datasets import bundled_dataset, parse_dataset, read_dataset
from kkc.bench.items import Item
from kkc.errors import KkcError

ITEMS = (Item("はしをわたる", ("橋を渡る",)), Item("あめ", ("雨",)))
OBJECTS = [
    {"index": "1", "context_text": "", "input": "ハシヲワタル", "expected_output": ["橋を渡る"]},
    {"input": "あめ", "expected_output": "雨", "context_text": None},
]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(OBJECTS, indent=2),
        "\n\n".join(map(json.dumps, OBJECTS)),
        "# comment\n|はしを|わたる| |橋を|渡る|\n|あめ| |雨| \n",
        "|はしを|わたる| |橋を|渡る|\rあめ |あめ| 雨|\r",
        "はしをわたる\t橋を渡る\nあめ\t雨",
        '"はしをわたる","橋を渡る"\r\n,\r\n"あめ","雨"\r\n',
        "sep=;\nよみ;表記\nはしをわたる;橋を渡る;;\nｱﾒ; 雨 ;;\n",
        "変換のテスト,\n\nQuestion,Solution\nはしをわたる,橋を渡る\nあめ,雨\n",
        ',正解,メモ,読み\n1,橋を渡る,"a\nb",はしをわたる\n2,雨,,あめ\n',
        "問題,答え\nはしをわたる,橋を渡る\nあめ,雨\n",
        ",はしをわたる,橋を渡る\n,あめ,雨\n",
        "1,はしをわたる,橋を渡る\n2,あめ,雨\n",
        "橋を渡る\tはしをわたる\n雨\tあめ\n",
        "```csv\nはしをわたる,橋を渡る\nあめ,雨\n```\n",
        "// comment\n" + json.dumps(OBJECTS),
        "reading,text\nはしをわたる,橋を渡る\n\ufeffreading,text\nあめ,雨\n",
    ],
)
def test_every_format_gives_the_same_items(text):
    assert parse_dataset(text, "set").items == ITEMS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932", "euc_jp"])
def test_files_are_decoded(tmp_path, encoding):
    path = tmp_path / "set.csv"
    path.write_bytes("はしをわたる,橋を渡る\r\nあめ,雨\r\n".encode(encoding))
    assert read_dataset(path).items == ITEMS


def test_context_and_required_strings_are_kept():
    line = '{"input":"あめ","expected_output":["雨"],"context_text":"空","must_contain":["Ａ"]}'
    assert parse_dataset(line, "set").items == (Item("あめ", ("雨",), "空", ("A",)),)


def test_anthy_lines_without_a_right_answer_are_counted():
    dataset = parse_dataset(
        "|あめ| |雨|\n|あめ| |~編め|\nあめだ |あめ|だ|\n|あ|め| |!亜|目|\n", "set"
    )
    assert (dataset.items, dataset.skipped) == (ITEMS[1:], 3)


def test_further_columns_and_braces_are_accepted_texts():
    (item,) = parse_dataset("みてね\t{見|観}て{ね|ネ}\tみてね\n", "set").items
    assert item.accepted == ("見てね", "見てネ", "観てね", "観てネ", "みてね")


def test_a_text_without_kanji_is_not_taken_for_the_reading():
    assert parse_dataset("ぱん,パン\n", "set").items == (Item("ぱん", ("パン",)),)
    assert parse_dataset("あい,AI\n", "set").items == (Item("あい", ("AI",)),)


def test_bare_quotes_in_tsv_are_text():
    (item,) = parse_dataset('"あめ"だ\t"雨"だ\n', "set").items
    assert item == Item('"あめ"だ', ('"雨"だ',))


def test_halves_share_out_the_items_wherever_they_stand():
    rows = [f"{'あ' * length},亜\n" for length in range(1, 41)]
    dataset, turned = parse_dataset("".join(rows), "set"), parse_dataset("".join(rows[::-1]), "set")
    first, second = (set(dataset.half(which).items) for which in "ab")
    assert (first | second, first & second) == (set(dataset.items), set())
    assert 10 < len(first) < 30
    assert set(turned.half("a").items) == first
    with pytest.raises(KkcError, match="half b is empty"):
        dataset.half("a").half("b")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "set holds no items"),
        ("[]", "set holds no items"),
        ("あめ\nはし\n", "set holds no items"),
        ("あめ\t雨\nはし\n", "set, line 2: needs two columns"),
        ('あめ,"雨\n', "not valid CSV"),
        ("reading,text\nあ,め,雨\n", "line 2: has more columns"),
        ("あ\t" + "{a|b}" * 20, "line 1: the braces"),
        ('{"input":"あ","expected_output":"亜"}\n\n{"input":', "line 3: not valid JSON"),
        ('{"input":"あ","expected_output":"亜"}\n\n{"input":"あ"}', "line 3: needs the accepted"),
        ('[{"input":"あ","expected_output":[1]}]', 'item 1: "expected_output" must be'),
        ('[{"reading":"あ"}]', "item 1: needs an object"),
        ('{"input":"あ\\nい","expected_output":"亜"}', "line break"),
        ('{"input":" ","expected_output":"亜"}', "reading is empty"),
        pytest.param("あ" * 10_001 + ",亜", "line 1: the reading is longer", id="long"),
    ],
)
def test_mistakes_name_their_place(text, cause):
    with pytest.raises(KkcError, match=cause):
        parse_dataset(text, "set")


def test_bundled_sentences_are_labelled_and_distinct():
    dataset = bundled_dataset()
    assert "model-written" in dataset.name
    assert len({item.reading for item in dataset.items}) == len(dataset.items) >= 300


def test_the_kana_of_each_bundled_text_occur_in_its_reading():
    for item in bundled_dataset().items:
        for text in item.accepted:
            pattern = ".+".join(re.split("[^ぁ-ん、]+", text))
            assert re.fullmatch(pattern, item.reading), text
