import pytest

from kkc.analysis.compounds import CompoundParser
from kkc.analysis.compounds.cooccurrence import relation_bits
from kkc.analysis.compounds.rules import rules
from kkc.analysis.compounds.table_rows import table_rows

BY_RULES = CompoundParser(method="rules")


@pytest.mark.parametrize(("name", "example"), [(r[1], r[-1]) for r in table_rows("rules.tsv")])
def test_each_rule_fires_on_its_example(name, example):
    assert f"rule {name}" in [link.evidence for link in BY_RULES.parse(example).links]


def test_the_table_is_in_order_and_names_known_relations():
    priorities = [rule.priority for rule in rules()]
    assert priorities == sorted(priorities)
    assert {rule.relation for rule in rules()} <= relation_bits().keys()


@pytest.mark.parametrize("method", ["rules", "both"])
@pytest.mark.parametrize(
    "tree",
    [
        "[[[約 10] パーセント] 強]",
        "[[5 時] [30 分]]",
        "[[十 月] [三 日]]",
        "[[[第 8] 回] [[東京 大阪] 間]]",
        "[美濃部 [前 [都 知事]]]",
        "[[中村 田中] [両 氏]]",
        "[[[神奈川 県] [横須賀 市]] 武]",
        "[三井 [信託 銀行]]",
        "[女性 [弁護 士]]",
        "[[大型 機] 用]",
        "[データ [自動 収集]]",
        "[大型 [切断 機]]",
        "[[栄養 豊富] 食品]",
    ],
)
def test_the_papers_examples(tree, method):
    parts = tree.replace("[", "").replace("]", "")
    assert CompoundParser(method=method).parse(parts).brackets() == tree
