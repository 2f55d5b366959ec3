import random
import string

import pytest

from kkc import Converter

MINNA = "minnadeikou<space>"


def tagged(typist, tag):
    return [candidate for candidate in typist.view.candidates if tag in candidate.tags]


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("minnadeikou", "みんなで行こう"),
        ("simbunwoyomu", "新聞を読む"),
        ("kitttewokau", "切手を買う"),
        ("densyaninormasu", "電車に乗ります"),
        ("densyaninorimaus", "電車に乗ります"),
        ("densyaninorimssu", "電車に乗ります"),
        ("densyaninorimasdu", "電車に乗ります"),
        ("denwabangowosiraberu", "電話番号を調べる"),
        ("kyoha", "今日は"),
        ("siryowookurimasu", "資料を送ります"),
        ("ra0menwotaberu", "ラーメンを食べる"),
        ("simbunwoyondekaradensyaninormasu", "新聞を読んでから電車に乗ります"),
        ("Googledekensakusimsu", "Googleで検索します"),
    ],
)
def test_a_slip_is_repaired_unless_that_is_switched_off(field, keys, text):
    view = field().type(keys + "<space>").view
    assert (view.preedit, any(piece.repaired for piece in view.pieces)) == (text, True)
    view = field(repairs=False).type(keys + "<space>").view
    assert (view.preedit == text, any(piece.repaired for piece in view.pieces)) == (False, False)


@pytest.mark.parametrize(
    "keys",
    [
        "kinyuusuru",
        "ookiiie",
        "uwaaaa",
        "daijobu?",
        "sorenaw",
        "kusaww",
        "a/b",
        "v1.2.3",
        "3.14wokakeru",
        "data",
    ],
)
def test_what_was_meant_is_left_alone(field, keys):
    view = field().type(keys + "<space>").view
    assert view.conversion.reading == field().type(keys + "<enter>").text
    assert view.message == ""


def test_a_doubtful_repair_gives_no_offensive_word(field, monkeypatch):
    keys = "hentaaidesu<space>"
    monkeypatch.setattr("kkc.ime.repairs.weights.Verdict.SURE", 7.5)  # This makes it doubtful.
    assert "変態" not in field().type(keys).view.preedit
    monkeypatch.setattr("kkc.ime.repairs.weights.Verdict.OFFENSIVE", 0.0)
    assert "変態" in field().type(keys).view.preedit


def test_a_repair_is_marked_and_named(field):
    view = field().type("kyouhasimbunwoyomu<space>").view
    assert [piece.text for piece in view.pieces if piece.repaired] == ["新聞を"]
    assert view.message == "repaired しmぶん → しんぶん; Ctrl+Z keeps it as typed"
    assert (
        field(keys={"as-typed": "f11"}).type(MINNA).view.message.endswith("F11 keeps it as typed")
    )


def test_the_next_candidate_is_what_was_typed(field):
    typist = field().type(MINNA + "<space>")
    assert typist.view.conversion.reading == "みんあでいこう"
    assert typist.view.candidates[1].tags == ("as-typed",)
    assert not any(piece.repaired for piece in typist.view.pieces)
    assert typist.type("<escape>").shown == "[*みんなで|行こう]"


def test_one_key_goes_to_what_was_typed_and_back(field):
    typist = field().type("kyouhasimbunwoyomu<space><ctrl+z>")
    assert typist.view.conversion.reading == "きょうはしmぶんをよむ"
    assert typist.type("<ctrl+z>").view.preedit == "今日は新聞を読む"
    assert field().type("yama<space><ctrl+z>").shown == "[*山]"


def test_escape_gives_the_keys_back_and_space_then_takes_them_as_they_are(field):
    typist = field().type(MINNA + "<escape>")
    assert typist.shown == "[みんあでいこう]"
    assert typist.type("<space>").view.conversion.reading == "みんあでいこう"
    assert typist.type("<escape><space>").view.preedit == "みんなで行こう"
    assert typist.type("<escape>yo<space>").view.preedit == "みんなで行こうよ"


@pytest.mark.parametrize(
    ("key", "text"), [("f6", "みんあで"), ("f7", "ミンアデ"), ("f10", "minnade")]
)
def test_the_function_keys_write_what_was_typed(field, key, text):
    assert field().type(f"{MINNA}<{key}>").shown == f"[*{text}|行こう]"


def test_committing_a_segment_keeps_the_later_repair_and_its_keys(field):
    typist = field().type("kyouhasimbunwoyomu<space><ctrl+n>")
    assert (typist.shown, typist.view.pieces[0].repaired) == ("今日は[*新聞を|読む]", True)
    assert typist.type("<escape>").shown == "今日は[しmぶんをよむ]"


def test_a_choice_to_the_left_survives_taking_a_repair_back(field):
    typist = field().type("kyouhasimbunwoyomu<space><f7><right><space>")
    assert typist.view.conversion.reading == "きょうはしmぶんをよむ"
    assert typist.view.pieces[0].text == "キョウハ"


def test_a_repair_is_learned_under_the_reading_that_was_meant(field):
    typist = field().type("simbunwoyomu<space><enter>")
    assert {item.reading for item in typist.converter.history.list()} >= {"しんぶんをよむ"}
    assert not any("m" in item.reading for item in typist.converter.history.list())


def test_a_less_sure_repair_is_a_candidate(field):
    """Which repairs are sure depends on the model, so there are several to choose from."""
    found = []
    for keys in ("kitewokau", "obasann", "kesekiha", "syoko", "kinenn", "tasekini", "yasindemasu"):
        typist = field().type(keys + "<space>")
        if not typist.view.message:
            found += [(typist, each) for each in tagged(typist.type("<space>"), "repair")[:1]]
    assert found
    for typist, candidate in found:
        view = typist.ime.choose_candidate(typist.view.candidates.index(candidate))
        assert view.preedit.startswith(candidate.text)
        assert view.conversion.reading.startswith(candidate.note)
        assert any(piece.repaired for piece in view.pieces)


@pytest.mark.parametrize("reading", ["みんあ", "んあ"])
def test_a_users_word_is_not_repaired(field, reading):
    converter = Converter()
    converter.words.add(reading, "民亜")
    assert field(converter).type(MINNA).view.conversion.reading == "みんあでいこう"


@pytest.mark.parametrize(
    "keys",
    [
        MINNA + "<escape><enter>",
        MINNA + "<ctrl+z><enter>",
        MINNA + "<space><enter>",
        MINNA + "<f7><enter>",
        "minnadeikou<enter>",
        "minna<f7><enter>",
    ],
)
def test_a_word_committed_as_typed_is_not_repaired_again(field, keys, tmp_path):
    with Converter(profile=tmp_path) as converter:
        field(converter).type(keys)
    with Converter(profile=tmp_path) as converter:
        typist = field(converter).type("minnanoiken<space>")
        assert typist.view.conversion.reading == "みんあのいけん"
        converter.history.clear()
        assert field(converter).type("minnanoiken<space>").view.preedit == "みんなの意見"


def test_what_was_kept_can_be_listed_undone_forgotten_and_overruled(field):
    typist = field().type(MINNA + "<escape><enter>")
    history = typist.converter.history
    assert [(item.kind, item.reading) for item in history.list()] == [("as-typed", "みんあ")]
    typist.type("<ctrl+z>")
    assert history.list() == []
    typist.type("<enter>")
    assert history.forget("みんあ") == 1
    typist.type(MINNA + "<escape><enter>" + MINNA + "<space>")
    assert typist.view.candidates[1].tags == ("repair",)
    assert typist.type("<enter>minnanoiken<space>").view.preedit == "みんなの意見"


def test_a_private_field_notes_nothing(field):
    typist = field()
    typist.ime.learns = False
    assert typist.type(MINNA + "<escape><enter>").converter.history.list() == []


def test_stray_letters_committed_by_accident_are_repaired_next_time(field):
    assert field().type("simbun<enter>simbun<space>").shown == "しmぶん[*新聞]"


def test_repairs_follow_the_romaji_table(field, tmp_path):
    (table := tmp_path / "table.txt").write_text("bz\tぶん\nsk\tしん\n", "utf-8")
    assert field(romaji_table=table).type("ksbzwoyomu<space>").view.preedit == "新聞を読む"
    assert field(romaji_table=table).type("skbzwoyomu<space>").view.message == ""
    assert field().type("ksbzwoyomu<space>").view.preedit != "新聞を読む"


def test_live_conversion_shows_the_repair_at_space(field):
    assert field(live_conversion=True).type(MINNA).shown == "[*みんなで|行こう]"


def test_kana_that_was_not_typed_in_romaji_is_not_repaired(field):
    typist = field()
    typist.ime.paste("みんあでいこう")
    assert typist.type("<space>").view.conversion.reading == "みんあでいこう"
    assert Converter().convert("みんあでいこう").reading == "みんあでいこう"


@pytest.mark.parametrize("seed", range(4))
def test_no_keys_are_lost_whatever_follows_a_repair(field, seed):
    draw = random.Random(seed)
    words = "kyouha simbun minna google Python git kitte de wo suru 3.5 , - a.txt fuinki".split()  # noqa: SIM905
    actions = "space space down up right left shift+left shift+right f7 f10 ctrl+z ctrl+n 2".split()  # noqa: SIM905
    for _ in range(12):
        keys = list("".join(draw.choices(words, k=draw.randint(1, 5))))
        keys[draw.randrange(len(keys))] = draw.choice(string.ascii_lowercase)
        typist = field(predictions=False).type("".join(keys))
        typist.type("<space><escape><escape>" if draw.random() < 0.1 else "<space>")
        for action in draw.choices(actions, k=6):
            view = typist.type(f"<{action}>").view
            assert "not learned" not in view.message
            assert all(piece.text for piece in view.pieces)
        again = field(predictions=False).type("".join(keys) + "<space><up>")
        if len(again.view.candidates) > 1 and len(again.view.pieces) == 1:
            everything = again.ime.view.conversion.segments[0].candidates
            assert "".join(keys) in [each.text for each in (*again.view.candidates, *everything)]
