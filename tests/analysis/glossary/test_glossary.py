import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.analysis.glossary import Glossary, english
from kkc.analysis.glossary.choices import METHODS
from kkc.errors import KkcError, KkcWarning


def texts(glossary, term, limit=3, **options):
    return [equivalent.text for equivalent in glossary.equivalents(term, limit, **options)]


@pytest.mark.parametrize("method", ["combined", "corpus", "paper"])
def test_context_finds_what_the_parts_do_not_say(searcher, method):
    assert "discount window rate" in texts(
        searcher, "公定歩合", method=method, dictionary_entry=False
    )


def test_the_dictionary_alone_does_not(searcher):
    found = texts(searcher, "公定歩合", 500, method="dictionary", dictionary_entry=False)
    assert "discount window rate" not in found


def test_the_corpus_chooses_among_the_glosses(searcher, dictionary):
    assert texts(dictionary, "故障検出装置", 1) != ["fault detection device"]
    best = searcher.equivalents("故障検出装置")[0]
    assert best.text == "fault detection device"
    assert best.text in best.example
    assert "".join(entry.text for entry in best.entries) == "故障検出装置"


def test_a_listed_term_gets_its_entry_first(searcher):
    best = searcher.equivalents("経済政策")[0]
    assert [entry.text for entry in best.entries] == ["経済政策"]
    assert "economic polic" in best.example


@pytest.mark.parametrize("method", METHODS)
def test_no_method_sees_a_hidden_entry(searcher, method):
    found = searcher.equivalents("經濟政策", 500, method=method, dictionary_entry=False)
    assert found
    assert "経済政策" not in {entry.text for each in found for entry in each.entries}


def test_a_predicate_stays_a_predicate(searcher):
    assert texts(searcher, "故障検出する", 1)[0].startswith("to detect")


def test_an_absent_term_is_named(searcher):
    with pytest.warns(KkcWarning, match="量子計算 does not occur in the Japanese corpus"):
        assert searcher.equivalents("量子計算")
    with pytest.raises(KkcError, match="does not occur in the Japanese corpus"):
        searcher.equivalents("量子計算", method="corpus")


@pytest.fixture(scope="module")
def small(corpora, tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    japanese = "売上管理サーバが止まった。\n石油輸出が増えた。\n荘園領主が税を集めた。\n"
    english = "The exports grew.\nThe server stopped.\nThe manorial lords collected taxes.\n"
    (folder / "ja.txt").write_text(japanese * 5, encoding="utf-8")
    (folder / "en.txt").write_text(english * 5)
    with Glossary(ja=folder / "ja.txt", en=folder / "en.txt", cache=corpora["cache"]) as glossary:
        yield glossary


def test_a_term_is_found_in_its_variant_spellings(small):
    assert small.equivalents("売り上げ管理サーバー", method="corpus")


def test_one_part_does_not_outrank_the_joined_glosses(small, dictionary):
    assert texts(small, "石油輸出") == texts(dictionary, "石油輸出")


def test_a_phrase_shows_the_parts_that_it_resembles(small):
    found = {each.text: each.entries for each in small.equivalents("荘園領主")}
    assert [entry.text for entry in found["manorial lords"]] == ["荘園", "領主"]


_PIECES = [
    "激しく",
    "を",
    "した",
    "に",
    "サーバー",
    "公定",
    "歩合",
    "銀行",
    "する",
    "な",
    "の",
    "・",
    "化",
    "的",
    "第",
    "3",
    "😀",
    "ｶﾞ",
    "々",
]
_SYNTAX = ['"', "*", " OR ", "NEAR(", "'", "%", "^", "-", ":", "{}", "{0}", "\\", "\t", "|"]


@settings(max_examples=80)
@given(st.lists(st.sampled_from(_PIECES + _SYNTAX), max_size=5), st.sampled_from(METHODS))
def test_any_term_is_data_and_its_results_are_in_order(searcher, pieces, method):
    try:
        with warnings.catch_warnings(action="ignore", category=KkcWarning):
            found = searcher.equivalents("".join(pieces), method=method)
    except KkcError as error:
        assert "empty" in str(error) or "does not occur" in str(error)
        return
    scores = [equivalent.score for equivalent in found]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) <= 1.001
    assert all(each.text in each.example for each in found if each.example)
    assert len({english.plain_words(each.text) for each in found}) == len(found)


@pytest.mark.parametrize("method", ["combined", "corpus", "paper"])
def test_english_without_a_noun_is_no_fault(corpora, tmp_path, method):
    (tmp_path / "en.txt").write_text("He went.")
    with Glossary(**{**corpora, "en": tmp_path / "en.txt"}) as glossary:
        found = glossary.equivalents("故障検出装置", method=method)
    assert not any(equivalent.example for equivalent in found)


def test_changed_added_and_removed_files_are_noticed(corpora, tmp_path):
    def best():
        with Glossary(**{**corpora, "en": tmp_path}) as glossary:
            return texts(glossary, "故障検出装置", 1)[0]

    first, second = tmp_path / "a.txt", tmp_path / "b.txt"
    first.write_text("We sold a failure detection device.\n" * 3)
    assert best() == "failure detection device"
    first.write_text("We sold a breakdown detection device.\n" * 3)
    assert best() == "breakdown detection device"
    second.write_text("The fault detection device stopped.\n" * 3)
    with Glossary(**{**corpora, "en": tmp_path}) as glossary:
        assert "fault detection device" in texts(glossary, "故障検出装置")
    first.unlink()
    assert best() == "fault detection device"


def test_threads_share_a_glossary(searcher):
    with ThreadPoolExecutor(2) as pool:
        assert (
            list(pool.map(searcher.equivalents, ["公定歩合"] * 2))
            == [searcher.equivalents("公定歩合")] * 2
        )


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ([" "], {}, "empty"),
        ([None], {}, "must be a string"),
        (["語" * 65], {}, "limit of 64"),
        (["語\x1b[2J"], {}, "U\\+001B"),
        (["語\ud800"], {}, "U\\+D800"),
        (["語", 0], {}, "limit must be from 1"),
        (["語"], {"method": "magic"}, "method must be one of"),
        (["語"], {"method": "corpus"}, "needs a Japanese and an English corpus"),
    ],
)
def test_a_bad_call_names_its_cause(dictionary, arguments, options, message):
    with pytest.raises(KkcError, match=message):
        dictionary.equivalents(*arguments, **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"ja": "a.txt"}, "English corpus is missing"),
        ({"ja": 3, "en": "a.txt"}, "ja must be a path"),
        ({"ja": "", "en": ""}, "ja must be a path"),
        ({"encoding": "klingon"}, "unknown encoding"),
    ],
)
def test_a_bad_argument_names_its_cause(options, message):
    with pytest.raises(KkcError, match=message):
        Glossary(**options)


def test_a_closed_glossary_refuses():
    with Glossary() as glossary:
        pass
    with pytest.raises(KkcError, match="closed"):
        glossary.equivalents("語")


def test_only_corpora_need_the_extra(corpora, monkeypatch):
    monkeypatch.setattr(english, "find_spec", lambda name: None)
    monkeypatch.setattr(english, "_stemmer", None)
    with pytest.raises(KkcError, match=r"pip install '\.\[gloss\]'"):
        Glossary(**corpora)
    assert Glossary().equivalents("量子計算装置")
