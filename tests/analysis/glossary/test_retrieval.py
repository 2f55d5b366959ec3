import pytest

from kkc.analysis.compounds import CompoundParser
from kkc.analysis.glossary import Glossary
from kkc.analysis.glossary.romanisation import romanised
from kkc.analysis.glossary.wording import as_verb


def pieces(glossary, term, **options):
    return " ".join(entry.text for entry in glossary.equivalents(term, **options)[0].entries)


@pytest.mark.parametrize(
    ("term", "entries"),
    [
        ("経済政策", "経済政策"),
        ("「経済政策」", "経済政策"),
        ("自然言語処理プログラム", "自然言語処理 プログラム"),
        ("共起頻度", "共起 頻度"),
        ("國際經濟", "国際経済"),
        ("ｺﾝﾋﾟｭｰﾀ 故障", "コンピュータ 故障"),
        ("三井信託銀行", "三井信託銀行"),
        ("三井信託銀行本店", "三井信託銀行 本店"),
        ("信託銀行本店", "信託銀行 本店"),
    ],
)
def test_the_largest_listed_subcompounds_are_combined(dictionary, term, entries):
    assert pieces(dictionary, term) == entries


@pytest.mark.parametrize(
    ("term", "english"),
    [
        ("共起頻度", "cooccurrence frequency"),
        ("共起頻度", "frequency of cooccurrence"),
        ("科学・技術政策", "science and technology policy"),
        ("三井信託銀行", "Mitsui Shintaku Ginko"),
        ("故障検出する", "to detect failure"),
        ("故障検出しました", "to detect failure"),
        ("コンピュータの故障検出する", "to detect computer failure"),
        ("自動収集する", "to collect automatically"),
        ("再検出する", "to re-detect"),
        ("工業化する", "to industrialize"),
        ("栄養豊富な", "abundant in nutrition"),
        ("栄養豊富だ", "abundant in nutrition"),
        ("近代的な", "modern"),
        ("効率的に", "efficiently"),
        ("小型軽量の", "small and light weight"),
        ("全自動の", "totally automatic"),
        ("超高速に", "with ultrahigh speed"),
        ("完全自動化", "complete automation"),
        ("栄養豊富な食品", "food rich in nutrition"),
        ("栄養が豊富な食品", "food rich in nutrition"),
        ("研究熱心な人", "person eager to study"),
        ("研究に熱心な人", "person zealous about study"),
        ("コンピュータの故障を検出する", "to detect computer failure"),
        ("故障を検出する装置", "device to detect breakdown"),
        ("学校に行きました", "to go to school"),
        ("小型で軽量な装置", "small and light weight device"),
    ],
)
def test_glosses_are_joined_into_english(dictionary, term, english):
    assert english in [equivalent.text for equivalent in dictionary.equivalents(term, 5)]


@pytest.mark.parametrize(
    ("term", "english"),
    [
        ("説明する", "to explain"),
        ("注意する", "to be careful"),
        ("登録する", "to register"),
        ("比較する", "to compare"),
        ("結婚する", "to marry"),
        ("高速な処理", "high-speed processing"),
        ("効率的な学習", "efficient study"),
        ("高速に処理する", "to process rapidly"),
        ("激しく攻撃する", "to attack violently"),
        ("激しく", "violently"),
        ("激しかった", "violent"),
        ("検出した", "to detect"),
        ("検出できる", "to detect"),
        ("食べた", "to eat"),
        ("書き込める", "to fill in"),
        ("初めて", "for the first time"),
        ("USBメモリ", "USB flash drive"),
        ("USBメモリ管理", "USB flash drive control"),
        ("英語学習者", "English learner"),
        ("システム開発者", "system developer"),
    ],
)
def test_the_first_equivalent(dictionary, term, english):
    assert dictionary.equivalents(term)[0].text == english


def test_a_piece_is_found_with_its_number_in_kanji(dictionary):
    assert pieces(dictionary, "第1回") == "第一回"


def test_an_entry_is_hidden_under_its_standard_spelling(dictionary):
    assert "USBメモリー" not in pieces(dictionary, "USBメモリ", dictionary_entry=False)


@pytest.mark.parametrize("term", ["経済政策", "經濟政策", "経済政策の"])
def test_a_hidden_entry_is_not_used(dictionary, term):
    assert pieces(dictionary, term, dictionary_entry=False) == "経済 政策"


def test_an_entry_is_hidden_under_its_other_spellings(dictionary):
    found = dictionary.equivalents("申し込み書", 500, dictionary_entry=False)
    assert found
    assert all(len(equivalent.entries) > 1 for equivalent in found)


def test_the_users_tree_is_followed(tmp_path):
    parser = CompoundParser(tmp_path)
    with Glossary(profile=tmp_path) as glossary:
        for heads, entries in ([1, 2], "国際経済 政策"), ([2, 2], "国際 経済政策"):
            parser.correct(["国際", "経済", "政策"], heads)
            assert pieces(glossary, "国際経済政策") == entries
    parser.close()


@pytest.mark.parametrize(
    ("corrected", "asked"),
    [
        ("サーバ", "サーバ"),
        ("サーバ", "サーバー"),
        ("サーバー", "サーバ"),
        ("ｻｰﾊﾞ", "ｻｰﾊﾞ"),
        ("サーバ", "サーバの"),
    ],
)
def test_a_correction_holds_in_any_spelling(tmp_path, corrected, asked):
    parser = CompoundParser(tmp_path)
    parser.correct(["自然", "言語", "処理", corrected], [3, 3, 3])
    parser.close()
    with Glossary(profile=tmp_path) as glossary:
        assert pieces(glossary, f"自然言語処理{asked}") == "自然 言語 処理 サーバー"


def test_a_corrected_suffix_is_not_regrouped(tmp_path):
    parser = CompoundParser(tmp_path)
    parser.correct(["英語", "学習", "者"], [1, 2])
    parser.close()
    with Glossary(profile=tmp_path) as glossary:
        assert pieces(glossary, "英語学習者") == "英語学習 者"


@pytest.mark.parametrize("term", ["😀", "ぬぬぬ", "hello world"])
def test_a_term_with_no_known_part_has_no_equivalent(dictionary, term):
    assert dictionary.equivalents(term) == []


@pytest.mark.parametrize(
    ("noun", "verb"),
    [
        ("detection", "detect"),
        ("classification", "classify"),
        ("planning", "plan"),
        ("taking apart", "take apart"),
        ("kindness", None),
        ("explanation", "explain"),
        ("caution", "caution"),
        ("industrialisation", "industrialize"),
        ("implementation", "implement"),
        ("modification", "modify"),
        ("conversion", "convert"),
        ("putting into practice", "put into practice"),
        ("hoping", "hope"),
        ("being careful", "be careful"),
        ("looking and listening", "look and listen"),
        ("indignation", None),
        ("session", None),
    ],
)
def test_a_noun_becomes_its_verb(noun, verb):
    assert as_verb(noun) == verb


@pytest.mark.parametrize(
    ("reading", "latin"),
    [("きょうと", "kyoto"), ("はっちょう", "hatcho"), ("龘", ""), ("IBM", "IBM")],
)
def test_readings_are_spelled_as_in_english_text(reading, latin):
    assert romanised(reading) == latin
