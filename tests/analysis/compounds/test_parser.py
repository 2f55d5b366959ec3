import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import KkcError
from kkc.analysis.compounds import CompoundParser
from kkc.analysis.compounds.cooccurrence import relation_bits
from kkc.analysis.compounds.tree import MAX_LENGTH, MAX_PARTS, check_heads
from kkc.written.splitting import split_words

PARSER = CompoundParser()
WORDS = [
    "東京",
    "県",
    "第",
    "3",
    "回",
    "田中",
    "氏",
    "前",
    "社長",
    "処理",
    "自動",
    "者",
    "の",
    "と",
]
WORDS += [
    "・",
    "データ",
    "今日",
    "読み",
    "ｾﾝﾀｰ",
    "API",
    "を",
    "。",
    " ",
    "😀",
    "\ud800",
    "\0",
    "弁護士",
]


def check(compound, source):
    assert source[compound.start : compound.end] == compound.text
    assert all(source[part.start : part.end] == part.text != "" for part in compound.parts)
    assert [link.dependent for link in compound.links] == list(range(len(compound.parts) - 1))
    assert all(link.relation in relation_bits() and link.evidence for link in compound.links)
    if compound.links:
        check_heads([link.head for link in compound.links], len(compound.parts))


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("関西国際空港", "[関西 [国際 空港]]"),
        ("自然言語処理プログラム", "[[[自然 言語] 処理] プログラム]"),
        ("ワイン城完成記念パーティ", "[[[[ワイン 城] 完成] 記念] パーティ]"),
        ("三井信託銀行", "[三井 [信託 銀行]]"),
        ("予想最高気温", "[予想 [最高 気温]]"),
        ("不動産会社", "[不動産 会社]"),
        ("アメリカ・カナダ国境", "[[アメリカ・ カナダ] 国境]"),
        (" 関西　国際空港 ", "[関西 国際空港]"),
        ("コンピュータの故障検出", "[[コンピュータの 故障] 検出]"),
        ("コンピュータ の 故障 検出", "[[[コンピュータ の] 故障] 検出]"),
        ("私の携帯電話", "[私の [携帯 電話]]"),
        ("今回の辞任表明", "[今回の [辞任 表明]]"),
        ("日本とアメリカ政府", "[[日本と アメリカ] 政府]"),
        ("日本政府とアメリカ政府", "[[日本 政府と] [アメリカ 政府]]"),
        ("山", "山"),
        ("", ""),
    ],
)
def test_trees(text, tree):
    compound = PARSER.parse(text)
    assert compound.brackets() == tree
    check(compound, text)


@pytest.mark.parametrize(
    ("sentence", "trees"),
    [
        ("今日関西国際空港で弁護士に会った。", ["[関西 [国際 空港]]"]),
        ("新しいコンピュータの故障検出を行う", ["[[コンピュータの 故障] 検出]"]),
        ("入力と出力装置を調べる", ["[[入力と 出力] 装置]"]),
        ("父の健康診断は3日だ", ["[健康 診断]", "[3 日]"]),
        ("本を読み感想を書く", []),
    ],
)
def test_compounds_of_a_sentence(sentence, trees):
    assert [compound.brackets() for compound in PARSER.find(split_words(sentence))] == trees


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(WORDS), max_size=9), st.sampled_from(["rules", "frequencies", "both"])
)
def test_any_parts_give_a_tree(parts, method):
    parser, text = CompoundParser(method=method), "".join(parts)
    compound = parser.parse(parts)
    assert [part.text for part in compound.parts] == parts
    check(compound, text)
    check(parser.parse(text), text)


@settings(max_examples=80)
@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=2), max_size=40).map("".join))
def test_any_sentence_gives_compounds_in_order(text):
    end = 0
    for compound in PARSER.find(split_words(text)):
        check(compound, text)
        assert compound.links and compound.start >= end
        end = compound.end


@pytest.mark.parametrize("unit", ["情報処理", "コンピュータの故障検出の"])
def test_an_endless_run_is_taken_in_stretches(unit):
    found = PARSER.find(split_words(unit * 200))
    assert found and max(len(compound.parts) for compound in found) < 30


def test_the_longest_compound_is_answered():
    assert len(PARSER.parse((WORDS[:12] * MAX_PARTS)[:MAX_PARTS]).links) == MAX_PARTS - 1


@pytest.mark.parametrize(
    ("compound", "message"),
    [
        (["山"] * (MAX_PARTS + 1), "129 parts"),
        ("情報処理" * 100, "200 parts"),
        ("山" * (MAX_LENGTH + 1), "1,001 characters"),
        (["山", ""], "part 1 is empty"),
        (["山", 3], "part 1 must be a string"),
        (None, "list of strings"),
        (b"ab", "list of strings"),
    ],
    ids=range(7),
)
def test_refusals(compound, message):
    with pytest.raises(KkcError, match=message):
        PARSER.parse(compound)


def test_an_unknown_method_is_refused():
    with pytest.raises(KkcError, match="rules, frequencies, both"):
        CompoundParser(method="magic")


def test_a_companys_name_is_not_cut_like_a_places():
    parts = CompoundParser().parse("富士通研究所").parts
    assert [part.text for part in parts] == ["富士通", "研究", "所"]
