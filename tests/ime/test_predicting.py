import pytest


def test_suggestions_appear_from_the_second_kana(field):
    typist = field().type("yo")
    assert typist.candidates == []
    assert "よろしくお願いします" in typist.type("ro").candidates
    assert len(typist.candidates) == 3


def test_an_unfinished_key_narrows_them_and_goes_into_the_one_taken(field):
    typist = field().type("ra-m")
    assert all(text.startswith("ラーメ") for text in typist.candidates)
    assert typist.type("<tab><enter>").shown == "ラーメン"
    assert field().type("ra-y").candidates[0] == "ラー油"


@pytest.mark.parametrize("live", [False, True])
def test_the_last_word_of_a_reading_is_completed(field, live):
    typist = field(live_conversion=live).type("asitanosukeji<tab>wo")
    assert typist.shown == "明日のスケジュール[を]"


def test_with_live_conversion_a_vowel_only_narrows_its_consonants_suggestions(field):
    typist = field(live_conversion=True).type("kaig")
    before = typist.candidates
    assert set() < set(typist.type("i").candidates) < set(before)
    assert len(field().type("kaigi").candidates) == 3
    assert len(field(live_conversion=True).type("yoro").candidates) == 3


def test_a_finished_sentence_shows_nothing(field):
    assert field().type("kyouhaiitenkidesune").candidates == []


def test_tab_keeps_the_suggestions_in_place_and_adds_more(field):
    typist = field().type("kaiginosiryouwookurima")
    shown = typist.candidates
    assert typist.type("<tab>").candidates[: len(shown)] == shown
    assert len(typist.candidates) > len(shown) > 0


def test_tab_predicts_when_suggestions_are_off(field):
    assert field(predictions=False).type("daijo<tab>").shown == "[*大丈夫]"


def test_a_learned_clause_can_be_forgotten_after_other_words(field):
    typist = field().type("nekogayanedehirunewositeita<space><enter>inumoyanede")
    assert typist.candidates[0] == "犬も屋根で昼寝をしていた"
    assert "犬も屋根で昼寝をしていた" not in typist.type("<tab><ctrl+delete>").candidates
    assert typist.view.message.startswith("forgot")


def test_nothing_follows_a_commit_by_default(field):
    typist = field().type("nekonotemo<space><enter>")
    assert typist.candidates == []
    assert not typist.type("<tab>").view.consumed


@pytest.mark.parametrize(
    ("keys", "rest"),
    [
        ("nekonotemo<space><enter>", "借りたい"),
        ("nekono<space><enter>temo<space><enter>", "借りたい"),
        ("karehaaburawo<space><enter>", "売る"),
        ("yorosiku<enter>", "お願いします"),
    ],
)
def test_the_rest_of_a_phrase_follows_its_start(field, keys, rest):
    typist = field(follow_on=True).type(keys)
    assert (typist.view.state, typist.view.highlighted) == ("idle", None)
    before, tabs = typist.text, 1 + typist.candidates.index(rest)
    assert typist.type("<tab>" * tabs + "<enter>").text == before + rest


def test_the_history_follows_too_and_can_be_forgotten(field):
    typist = field(follow_on=True).type("nekogayanedehirunewositeita<space><enter>")
    assert typist.type("yanede<space><enter>").candidates[0] == "昼寝をしていた"
    typist.type("<tab><ctrl+delete>yanede<space><enter>")
    assert "昼寝をしていた" not in typist.candidates


def test_what_follows_is_never_suppressed_or_offensive(field):
    typist = field(follow_on=True)
    typist.converter.words.add("かりたい", "借りたい", "suppressed")
    assert "借りたい" not in typist.type("nekonotemo<space><enter>").candidates
    typist.type("aituhabakayarouda<space><enter>aituha<space><enter>")
    assert not any("野郎" in text for text in typist.candidates)


@pytest.mark.parametrize(
    ("key", "is_consumed"),
    [("escape", True), ("space", True), ("enter", False), ("left", False), ("super+x", False)],
)
def test_any_other_key_puts_them_away(field, key, is_consumed):
    typist = field(follow_on=True).type(f"nekonotemo<space><enter><{key}>")
    assert (typist.candidates, typist.view.consumed) == ([], is_consumed)
    assert not typist.type("<tab>").view.consumed


def test_they_go_when_the_cursor_does(field):
    ime = field(follow_on=True).type("nekonotemo<space><enter>").ime
    ime.context = "もう猫の手も"
    assert ime.view.candidates
    ime.context = "もう猫の"
    assert not ime.view.candidates
    assert not field(follow_on=True).type("nekonotemo<space>").ime.leave().candidates


def test_they_leave_the_commit_open_to_undo_and_can_be_clicked(field):
    typist = field(follow_on=True).type("nekonotemo<space><enter><ctrl+z>")
    assert (typist.text, typist.view.preedit) == ("", "猫の手も")
    typist.type("<enter>")
    assert typist.apply(typist.ime.choose_candidate(0)).text == "猫の手も借りたい"
    assert (
        field(follow_on=True).type("nekonotemo<space><enter><tab><f7>").view.preedit == "借りたい"
    )
