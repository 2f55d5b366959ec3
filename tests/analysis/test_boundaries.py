from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import kkc.analysis
from kkc import KkcError
from kkc.analysis import Analyzer
from kkc.analysis.boundaries.rules import _groups, rules
from kkc.analysis.boundaries.units import UNITS, class_and_unit
from kkc.written.morpheme import class_names

analyze = Analyzer().analyze
PARTY = "ワイン城完成記念パーティに行った"
PAPERS_RANGES = {
    "a": "1100-1150 1200-1290 1300-1340 1400-1410",
    "b": "2100-2130 2200-2240 2300-2360 2390 2400-2410 2500-2522 2600-2610 2700 2800-2820",
    "c": "3100-3150 3200-3340 3400-3630 3700-3820 3900-3920",
    "d": "4100-4200 4300-4480 4500-4610 4700-4760 4800",
    "e": "5100-5240 5500-5550 5700-5750",
    "f": "6000-6030 6100-6130 6200-6230 6300-6330 6500",
    "g": "7000 7100-7280 7300-7350 7400-7440 7500-7520 7600-7660 7700-7750 7800-7810 7900-7980",
    "i": "9100-9120 9200-9220 9300-9360",
}


def cut(text, size):
    return "/".join(unit.text for unit in analyze(text).units(size))


@pytest.mark.parametrize(
    ("size", "expected"),
    [
        ("morpheme", "ワイン/城/完成/記念/パーティ/に/行っ/た"),
        ("word", "ワイン/城/完成/記念/パーティ/に/行った"),
        ("short-word", "ワイン城/完成/記念/パーティ/に/行った"),
        ("long-word", "ワイン城完成記念パーティ/に/行った"),
        ("bunsetsu", "ワイン城完成記念パーティに/行った"),
        ("sentence", PARTY),
    ],
)
def test_the_papers_segmentations(size, expected):
    assert cut(PARTY, size) == expected


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        (PARTY, [1100, 7400, 6300, 6330, 6130, 3100, 2302, 7280, 1200]),
        ("バラを三本買った", [1100, 3100, 2300, 7500, 2522, 7280, 1200]),
        ("", []),
    ],
)
def test_the_papers_ids(text, ids):
    assert [boundary.id for boundary in analyze(text).boundaries] == ids


@pytest.mark.parametrize(
    ("marked", "kind", "first_id"),
    [
        ("学校に行った|。", "a", 1400),
        ("彼は、|学校に行った", "b", 2100),
        ("彼は|、学校に行った", "b", 2200),
        ("ご飯|食べる？", "b", 2390),
        ("美しい|日本に生まれた", "b", 2400),
        ("しかし|彼は頑固だった", "b", 2600),
        ("ゆっくり|食事をしよう", "b", 2800),
        ("彼|は学校に行った", "c", 3200),
        ("疲れた|が休まなかった", "c", 3400),
        ("彼|の本", "c", 3900),
        ("明日から|は気をつけよう", "d", 4300),
        ("机|だ。", "e", 5500),
        ("勉強した|のは本当だ", "e", 5700),
        ("当選|確実", "f", 6230),
        ("勉強|する", "g", 7000),
        ("食べ|にくい", "g", 7310),
        ("寒|さもつらい", "g", 7700),
        ("「|雨」", "i", 9200),
    ],
)
def test_boundaries_fall_in_the_papers_rows(marked, kind, first_id):
    boundaries = {found.position: found for found in analyze(marked.replace("|", "")).boundaries}
    found = boundaries[marked.index("|")]
    assert (found.kind, found.id) == (kind, first_id)


@pytest.mark.parametrize(
    ("size", "expected"),
    [
        ("bunsetsu", "窓を/開けることができる。"),
        ("bunsetsu", "早く/帰らなければならない"),
        ("bunsetsu", "猫と/いう/動物に/ついて/調べている"),
        ("bunsetsu", "犬または/猫を/飼うかもしれない"),
        ("sentence", "雨だ。/帰ろう！？ /明日も雨\n/かな"),
        ("sentence", "「雨だ。帰ろう」と言った。/「そうしよう。」/彼も答えた。"),
        ("sentence", "（閉じない。/次の文。"),
        ("sentence", "円周率は3.14だ。"),
    ],
)
def test_units(size, expected):
    assert cut(expected.replace("/", ""), size) == expected


def test_every_rule_has_an_id_in_the_papers_ranges_and_known_names():
    known = {*class_names(), *_groups(), "attributive", "continuative", "unfinished"}
    known |= {"start", "end", "line-end", "space", "katakana"}
    for rule in rules():
        spans = (span.split("-") for span in PAPERS_RANGES[class_and_unit(rule.id)[0]].split())
        assert any(int(span[0]) <= rule.id <= int(span[-1]) for span in spans), rule
        names = {name for word in rule.left + rule.right for _, names in word for name in names}
        assert {name for name in names if name.isascii() and name[0].isalpha()} <= known, rule


def test_mistakes_are_named():
    with pytest.raises(KkcError, match="there is no unit 'phrase'"):
        analyze(PARTY).units("phrase")
    with pytest.raises(KkcError, match="must be a string, not bytes"):
        analyze(b"")


def test_every_public_name_exists():
    assert all(getattr(kkc.analysis, name).__name__ == name for name in kkc.analysis.__all__)


PIECES = st.sampled_from(
    [PARTY, "「", "」", "。", "、", " ", "\r\n", "start", "ことができる", "国際会議"]
)


@given(st.lists(PIECES | st.text(max_size=3), max_size=8).map("".join))
def test_units_of_every_size_join_to_the_text_and_nest(text):
    analysis = analyze(text)
    sizes = [analysis.units(size) for size in UNITS]
    assert all("".join(unit.text for unit in units) == text for units in sizes)
    for smaller, larger in pairwise(sizes):
        assert {unit.start for unit in larger} <= {unit.start for unit in smaller}
    assert all(text[found.start : found.end] == found.text for found in analysis.compounds)
