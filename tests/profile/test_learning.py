import datetime
import subprocess
import sys
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import Converter, KkcError
from kkc.bench.typist import correct
from kkc.profile import history, records


@pytest.fixture
def user(tmp_path):
    with Converter(profile=tmp_path / "profile") as converter:
        yield converter


def teach(converter, reading, text, context=""):
    first = converter.convert(reading, context=context)
    assert first.text != text, "there is nothing to learn"
    converter.commit(correct(first, text).result)


def days_later(monkeypatch, days):
    class Later(datetime.date):
        @classmethod
        def today(cls):
            return datetime.date.today() + datetime.timedelta(days)

    for module in ("kkc.engine", "kkc.profile.history"):
        monkeypatch.setattr(
            f"{module}.datetime", SimpleNamespace(**vars(datetime) | {"date": Later})
        )


@pytest.mark.parametrize(
    ("taught", "text", "reading", "expected"),
    [
        ("はらをたてる", "腹をたてる", "はらをたてた", "腹をたてた"),
        ("はらをたてる", "腹をたてる", "けいかくをたてれば", "計画をたてれば"),
        ("うりあげ", "売上げ", "うりあげがのびた", "売上げが伸びた"),
        ("たかはしさん", "髙橋さん", "たかはしせんせいにきく", "髙橋先生に聞く"),
        ("さんじゅっぷん", "三十分", "あとにじゅっぷん", "あと二十分"),
        ("きしゃ", "汽車", "きしゃ", "汽車"),
        ("きしゃ", "汽車", "きしゃです", "汽車です"),
        ("いえをたてる", "家を立てる", "いえをはやくたてた", "家を早く立てた"),
        ("ここではきものをかう", "ここで履物を買う",
         "あそこではきものをかう", "あそこで履物を買う"),
        ("きょうきひんど", "共起頻度", "たんごのきょうきひんど", "単語の共起頻度"),
        ("はしらせん", "ハシラセン", "このはしらせんはたかい", "このハシラセンは高い"),
    ],
)  # fmt: skip
def test_one_correction_is_enough(user, tmp_path, converter, taught, text, reading, expected):
    assert converter.convert(reading).text != expected
    teach(user, taught, text)
    assert user.convert(taught).text == text
    result = Converter(profile=tmp_path / "profile").convert(reading)
    assert result.text == expected
    assert any("learned" in segment.candidates[0].tags for segment in result.segments)
    unaware = Converter(profile=tmp_path / "profile", without=["learned"])
    assert unaware.convert(reading).text != expected


@pytest.mark.parametrize(
    ("taught", "text", "context", "reading", "expected"),
    [
        ("はらをたてる", "腹をたてる", "", "いえをたてる", "家を建てる"),
        ("いえをたてる", "家を立てる", "", "びるをたてる", "ビルを建てる"),
        ("きしゃ", "汽車", "新聞社の", "きしゃ", "記者"),
        ("きしゃ", "汽車", "", "きしゃかいけん", "記者会見"),
        ("は", "歯", "", "これはほんです", "これは本です"),
        ("かいとう", "解答", "", "にくをかいとうする", "肉を解凍する"),
        ("けいかくをはかる", "傾角を測る", "", "かんぺきなけいかく", "完璧な計画"),
        ("でんわ", "☎", "", "でんわばんごう", "電話番号"),
    ],
)
def test_a_correction_spoils_no_other_sentence(user, taught, text, context, reading, expected):
    teach(user, taught, text)
    assert user.convert(reading, context=context).text == expected


def test_a_resized_sentence_keeps_its_boundaries(user):
    result = user.convert("ここではきものをぬぐ").resize(0, by=-1)
    user.commit(result)
    assert [s.text for s in user.convert("ここではきものをぬぐ").segments] == [
        "ここで",
        "履物を",
        "脱ぐ",
    ]


def test_the_chosen_spelling_and_the_representative_swap_places(user):
    teach(user, "はらをたてる", "腹をたてる")
    assert [c.text for c in user.convert("はらをたてた").segments[1].candidates[:2]] == [
        "たてた",
        "立てた",
    ]
    teach(user, "はらをたてた", "腹を立てた")
    assert user.convert("けいかくをたてる").text == "計画を立てる"


def test_one_choice_binds_only_a_user_who_spells_steadily(user):
    for number in range(7):
        teach(user, f"{number}かいはらをたてる", f"{number}回腹をたてる")
        if user.convert("はらをたてた").text == "腹をたてた":
            teach(user, f"{number}かいはらをたてた", f"{number}回腹を立てた")
    teach(user, "うりあげ", "売上げ")
    assert user.convert("うりあげ").text == "売上げ"
    assert user.convert("うりあげがのびた").text != "売上げが伸びた"
    for ending in ("ない", "ます", "れば", "たい"):
        if user.convert(f"はらをたて{ending}").text != f"腹をたて{ending}":
            teach(user, f"はらをたて{ending}", f"腹をたて{ending}")
    assert user.convert("けいかくをたてる").text == "計画をたてる"


def test_accepting_does_not_entrench(user):
    for _ in range(20):
        user.commit(user.convert("きょうきひんど"))
        user.commit(user.convert("きしゃ"))
    teach(user, "きょうきひんど", "共起頻度")
    teach(user, "きしゃ", "汽車")
    for _ in range(20):
        user.commit(user.convert("きしゃ"))
    teach(user, "きしゃ", "貴社")
    assert user.convert("きょうきひんどがたかい").text == "共起頻度が高い"
    assert user.convert("きしゃです").text == "貴社です"


def test_an_accepted_compound_counts_as_having_occurred(user):
    def cost():
        return user.convert("そのがぞうぶんるいは").explain().costs.get("learned", 0)

    before = cost()
    user.commit(user.convert("がぞうぶんるい"))
    assert cost() < before


def test_another_of_the_nbest_is_a_correction(user):
    chosen = user.nbest("きしゃ", 3)[2]
    user.commit(chosen)
    assert user.convert("きしゃ").text == chosen.text


def test_an_unknown_word_committed_in_katakana_becomes_a_word(user):
    def tags():
        return user.convert("りとらいあぶるです").segments[0].candidates[0].tags

    assert "learned" not in tags()
    user.commit(correct(user.convert("りとらいあぶる"), "リトライアブル").result)
    assert user.convert("りとらいあぶるです").text == "リトライアブルです"
    assert tags() == ("learned",)


def test_a_date_is_not_learned(user):
    result = user.convert("きょう")
    dates = [n for n, found in enumerate(result.segments[0].candidates) if "date" in found.tags]
    user.commit(result.select(0, dates[0]))
    assert (user.convert("きょう").text, user.history.list()) == ("今日", [])


def test_choices_fade_unless_used_and_user_words_do_not(user, monkeypatch):
    teach(user, "きしゃ", "汽車")
    teach(user, "はらをたてる", "腹をたてる")
    user.words.add("けけし", "毛化子")
    strong = user.convert("きしゃです").explain().costs["learned"]
    days_later(monkeypatch, records.HALF_LIFE_DAYS // 2)
    assert strong < user.nbest("きしゃです", 3)[0].explain().costs["learned"] <= 0
    user.commit(user.convert("けいかくをたてた"))
    days_later(monkeypatch, records.LIFETIME_DAYS + 1)
    assert user.convert("きしゃ").text == "記者"
    assert user.convert("はらをたてた").text == "腹をたてた"
    assert user.convert("けけし").text == "毛化子"
    assert "汽車" not in [item.text for item in user.history.list()]


def test_the_oldest_records_make_room(user, monkeypatch):
    monkeypatch.setattr(history, "MOST_RECORDS", 20)
    user.words.add("けけし", "毛化子")
    for number in range(40):
        user.commit(user.convert(f"ばんごう{number}"))
    texts = [item.text for item in user.history.list()]
    assert len(texts) <= 20
    assert "番号39" in texts
    assert "番号0" not in texts
    assert [word.text for word in user.words.list()] == ["毛化子"]


def test_undo_takes_back_the_last_commit(user):
    teach(user, "きしゃ", "汽車")
    before = user.history.list()
    teach(user, "きしゃ", "貴社")
    assert user.history.undo()
    assert (user.convert("きしゃ").text, user.history.list()) == ("汽車", before)
    assert not user.history.undo()


def test_forget_erases_one_thing(user, tmp_path):
    teach(user, "きしゃのしゃしん", "汽車の写真")
    teach(user, "はらをたてる", "腹をたてる")
    assert user.history.forget("キシャ", "貴社") == 0
    assert user.history.forget("キシャ", "汽車") == 2
    assert user.convert("きしゃのしゃしん").text != "汽車の写真"
    assert user.convert("はらをたてた").text == "腹をたてた"
    assert not any(
        "汽車".encode() in path.read_bytes() for path in (tmp_path / "profile").iterdir()
    )


def test_every_listed_item_can_be_forgotten(user):
    teach(user, "はらをたてる", "腹をたてる")
    teach(user, "きょうきひんど", "共起頻度")
    teach(user, "さんぼん", "三本")
    assert {item.kind for item in user.history.list()} == {"phrase", "word", "spelling"}
    for item in user.history.list():
        user.history.forget(item.reading, item.text)
        assert item not in user.history.list()


def test_clear_leaves_user_words(user):
    teach(user, "きしゃ", "汽車")
    user.words.add("けけし", "毛化子")
    user.history.clear()
    assert (user.history.list(), user.history.undo()) == ([], False)
    assert user.convert("けけしときしゃ").text == "毛化子と記者"


def test_private_mode_reads_and_never_writes(user, tmp_path):
    teach(user, "きしゃ", "汽車")
    files = {path: path.read_bytes() for path in (tmp_path / "profile").iterdir()}
    private = Converter(profile=tmp_path / "profile", learn=False)
    teach(private, "きしゃ", "貴社")
    assert private.convert("きしゃ").text == "汽車"
    with pytest.raises(KkcError):
        private.history.clear()
    assert {path: path.read_bytes() for path in (tmp_path / "profile").iterdir()} == files


def test_without_a_profile_it_learns_in_memory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    converter = Converter()
    teach(converter, "きしゃ", "汽車")
    assert (converter.convert("きしゃ").text, Converter().convert("きしゃ").text) == (
        "汽車",
        "記者",
    )
    assert not list(tmp_path.iterdir())


def test_another_process_is_seen_without_a_restart(user, tmp_path):
    teach(user, "はらをたてる", "腹をたてる")
    script = (
        "import sys, kkc; c = kkc.Converter(profile=sys.argv[1]);"
        "c.commit(next(r for r in c.nbest('きしゃ') if r.text == '汽車'))"
    )
    subprocess.run([sys.executable, "-X", "utf8", "-c", script, tmp_path / "profile"], check=True)
    assert (user.convert("きしゃ").text, user.convert("はらをたてた").text) == (
        "汽車",
        "腹をたてた",
    )


def test_a_commit_that_cannot_be_saved_raises(tmp_path):
    (tmp_path / "file").write_text("")
    converter = Converter(profile=tmp_path / "file" / "profile")
    with pytest.raises(KkcError):
        converter.commit(converter.convert("きしゃ"))
    with pytest.raises(KkcError, match="is a file"):
        Converter(profile=tmp_path / "file")


def test_prediction_draws_on_history_words_and_expressions(user):
    assert user.predict("いっせきを")[0].text == "一石を投じる"
    user.words.add("いっせきをもうける", "一席を設ける")
    teach(user, "いっせきをかう", "一隻を飼う")
    results = user.predict("イッセキヲ")
    assert [result.text for result in results[:2]] == ["一隻を飼う", "一席を設ける"]
    user.commit(next(result for result in results if result.text == "一石を投じる"))
    assert user.predict("いっせ", 1)[0].reading == "いっせきをとうじる"
    assert user.predict("") == []


def test_prediction_offers_no_half_inflected_verb(user):
    user.commit(user.convert("しりょうをかくにんしました"))
    assert user.predict("かくに")[0].text == "確認"


def test_a_users_expression_acts_across_a_gap(user):
    assert user.convert("ばぐをしずかにかった").text != "バグを静かに狩った"
    user.words.add("ばぐを/かる", "バグを/狩る")
    user.words.add("ぬるぽが/なく", "濡歩が/哭く")
    result = user.convert("ばぐをしずかにかった")
    assert result.text == "バグを静かに狩った"
    assert [found.text for found in result.explain().expressions] == ["バグを狩る"]
    assert user.convert("ぬるぽもしずかにないた").text == "濡歩も静かに哭いた"


def test_a_users_expression_has_its_own_spelling_and_inflects(user):
    user.words.add("さば/を/おとす", "鯖/を/墜堕す")
    assert user.convert("さばをまたおとした").text == "鯖をまた墜堕した"


def test_a_suppressed_verb_is_suppressed_in_every_form(user):
    user.words.add("たてる", "建てる", pos="suppressed")
    result = user.convert("いえをたてた")
    assert "建てた" not in [candidate.text for candidate in result.segments[1].candidates]


def test_a_suppressed_word_is_never_offered(user):
    teach(user, "きしゃ", "汽車")
    for reading, text in (
        ("きしゃ", "汽車"),
        ("とうきょうと", "東京都"),
        ("いっせきをとうじる", "一石を投じる"),
    ):
        user.words.add(reading, text, pos="suppressed")
        result = user.convert(reading + "が")
        offered = [
            found.text for found in (*result.segments[0].candidates, *user.nbest(reading, 9))
        ]
        offered += [result.text, *(found.text for found in user.predict(reading[:-1]))]
        assert not any(found.startswith(text) for found in offered)


PIECES = [
    "はらを",
    "たてた",
    "さんぼん",
    "きょうは",
    "ab",
    "。",
    "めもりー",
    "ぬるぽ",
    "かんすう",
    "を",
]


@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(
            st.lists(st.sampled_from(PIECES), min_size=1, max_size=3),
            st.integers(0, 99),
            st.integers(0, 40),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_whatever_was_taught_the_last_correction_holds(lessons):
    converter = Converter()
    for pieces, place, number in lessons:
        first = converter.convert("".join(pieces))
        index = place % len(first.segments)
        candidates = first.segments[index].candidates
        result = first.select(index, number % len(candidates))
        converter.commit(result)
        if "date" not in candidates[number % len(candidates)].tags:
            assert converter.convert(first.reading).text == result.text
