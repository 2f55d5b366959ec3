"""Each learned term decides some conversions that the dictionary alone gets wrong."""

import pytest

from kkc import Converter
from kkc.dictionary.model import Model


@pytest.mark.parametrize(
    ("terms", "reading", "text"),
    [
        (["word-pair"], "かみをぜんぶそめた", "髪を全部染めた"),
        (["class-word", "class-pair"], "りょくちゃがとてもあつい", "緑茶がとても熱い"),
        (["ngram"], "はんせいふでも", "反政府デモ"),
        (["compound"], "きしょうきんぞく", "希少金属"),
        (["topic"], "きょうかいでいのる", "教会で祈る"),
    ],
)
def test_a_term_decides(with_only, terms, reading, text):
    assert with_only(*terms).convert(reading).text == text
    assert with_only().convert(reading).text != text


@pytest.mark.parametrize(
    ("context", "reading", "text"),
    [
        ("新聞社の", "きしゃ", "記者"),
        ("駅に着いた", "きしゃ", "汽車"),
        ("線路の向こうから煙が見えた。", "きしゃ", "汽車"),
        ("", "りょくちゃがとてもあつい", "緑茶がとても熱い"),
        ("", "ほんをください", "本をください"),
        ("", "みてください", "見てください"),
    ],
)
def test_the_surroundings_choose_the_word(converter, context, reading, text):
    assert converter.convert(reading, context=context).text == text


def test_compound_takes_no_time_beside_ngrams_and_keeps_its_name(converter, with_only, monkeypatch):
    assert with_only("compound").convert("きしょうきんぞく").explain().costs["compound"] < 0
    monkeypatch.setattr(Model, "compound_strength", lambda *arguments: 1 / 0)
    assert converter.convert("きしょうきんぞく").explain().costs["compound"] == 0


def test_the_ranker_reaches_across_sentences(with_only):
    context = "線路の向こうから煙が見えた。"
    assert with_only("neural").convert("きしゃだ", context=context).text == "汽車だ"
    assert with_only("neural").convert("きしゃだ").text != "汽車だ"


@pytest.mark.parametrize("reading", ["きしゃがえきについた", "かみをきってからてがみをかく"])
def test_the_ranker_orders_results_and_candidates_alike(converter, reading):
    results = converter.nbest(reading, 6)
    costs = [sum(result.explain().costs.values()) for result in results]
    assert costs == sorted(costs)
    assert all(result.explain().costs["neural"] for result in results)
    assert all(segment.candidates[0].text == segment.text for segment in results[0].segments)


def test_the_ranker_never_overrules_the_user():
    converter = Converter()
    first = converter.convert("しんぶんしゃのきしゃ")
    texts = [candidate.text for candidate in first.segments[-1].candidates]
    chosen = first.select(-1, texts.index("汽車"))
    assert (first.text, chosen.text) == ("新聞社の記者", "新聞社の汽車")
    converter.commit(chosen)
    assert converter.convert("しんぶんしゃのきしゃです").text == "新聞社の汽車です"


def test_the_ranker_does_not_hold_a_users_word_against_it():
    converter = Converter()
    converter.words.add("あしたの", "芦田野")
    assert converter.convert("あしたのすけじゅーる").text.startswith("芦田野")
