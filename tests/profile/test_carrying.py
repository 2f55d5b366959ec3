from collections import Counter

import pytest

from benchmarks.corrections import outcomes
from kkc import Converter
from kkc.bench.typist import correct

TWICE = ("いえをたてる", "家を立てる"), ("こやをたてた", "小屋を立てた")


def taught(*lessons, profile=None):
    converter = Converter(profile=profile)
    for reading, text in lessons:
        converter.commit(correct(converter.convert(reading), text).result)
    return converter


def test_most_corrections_carry_and_few_spoil():
    found = list(outcomes())
    totals = Counter((each.kind, each.should_carry) for each in found)
    right = Counter((each.kind, each.should_carry) for each in found if each.is_right)
    assert len(totals) == 10
    for (kind, should_carry), total in totals.items():
        assert right[kind, should_carry] >= total * (0.75 if should_carry else 0.9), kind


def test_a_word_is_settled_on_disk_and_its_rival_stays_a_candidate(tmp_path):
    taught(*TWICE, profile=tmp_path).close()
    segment = Converter(profile=tmp_path).convert("そうこをたてました").segments[1]
    assert segment.text == "立てました"
    assert "建てました" in [each.text for each in segment.candidates[:3]]
    assert "learned" in segment.candidates[0].tags


def test_correcting_back_unsettles_a_word():
    user = taught(*TWICE, ("びるをたてる", "ビルを建てる"))
    assert user.convert("そうこをたてた").text == "倉庫を建てた"
    assert user.convert("いえをはやくたてた").text == "家を早く立てた"


@pytest.mark.parametrize("take_back", [lambda h: h.undo(), lambda h: h.forget("たて", "立て")])
def test_a_settled_word_can_be_taken_back(take_back):
    user = taught(*TWICE)
    assert take_back(user.history)
    assert user.convert("そうこをたてた").text == "倉庫を建てた"


def test_a_settled_word_gives_way_to_a_choice_and_to_a_users_word():
    user = taught(("わたなべさん", "渡部さん"))
    assert correct(user.convert("わたなべさま"), "渡辺様").result.text == "渡辺様"
    user.words.add("わたなべ", "綿鍋", pos="surname")
    assert user.convert("わたなべぶちょうにきく").text == "綿鍋部長に聞く"


def test_a_name_built_from_single_kanji_is_learned_whole():
    user = Converter()
    result = user.convert("はらさん").resize(0, -3)
    user.commit(correct(result, "波羅さん").result)
    assert user.convert("はらせんせいにきく").text == "波羅先生に聞く"


def test_two_namesakes_keep_their_own_titles():
    user = taught(("わたなべぶちょう", "渡部部長"), ("わたなべせんせい", "渡辺先生"))
    assert user.convert("わたなべぶちょうにきく").text == "渡部部長に聞く"
    assert user.convert("わたなべせんせいにきく").text == "渡辺先生に聞く"
    assert user.convert("わたなべです").text == "渡辺です"


def test_a_verb_and_its_auxiliary_keep_a_spelling_each():
    user = taught(("ほんをもらう", "本を貰う"), ("おしえていただく", "教えて頂く"))
    assert user.convert("もらった", context="教えて").text == "もらった"
    assert user.convert("もらった", context="手紙を").text == "貰った"
    assert user.convert("おくっていただいた").text == "送って頂いた"
