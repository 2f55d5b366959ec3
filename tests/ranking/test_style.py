import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import Converter, KkcError, KkcWarning, Style
from kkc.analysis import Analyzer
from kkc.editors.user import User
from kkc.ime import InputMethod, Settings

KANA = Style(formal_nouns="kana", auxiliaries="kana")
KANJI = Style(formal_nouns="kanji", auxiliaries="kanji")
DIGITS, NUMERALS = Style(numerals="digits"), Style(numerals="kanji")
WIDE = Style(numerals="digits", digit_width="wide")
LONG, SHORT, JOYO = Style(long_vowel="add"), Style(long_vowel="drop"), Style(kanji="joyo")


def texts(results):
    return [each.text for each in results]


def with_settings(folder, text):
    (folder / "settings.toml").write_text(text, "utf-8")
    return folder


@pytest.mark.parametrize(
    "style, reading, expected",
    [
        (KANJI, "みることができる", "見る事が出来る"),
        (KANJI, "ごれんらくください", "ご連絡下さい"),
        (KANJI, "いいものだ", "いいものだ"),
        (KANJI, "ところで", "ところで"),
        (KANA, "そのとおりです", "そのとおりです"),
        (KANA, "ときはかねなり", "時は金なり"),
        (KANA, "できあがる", "出来上がる"),
        (NUMERALS, "にせんにじゅうよねんじゅうにがつ", "二〇二四年十二月"),
        (NUMERALS, "1500えん", "千五百円"),
        (NUMERALS, "03-1234-5678", "03-1234-5678"),
        (DIGITS, "ふたり", "2人"),
        (DIGITS, "いっしょにいっぱんどうを", "一緒に一般道を"),
        (WIDE, "さんてんごばい", "３．５倍"),
        (WIDE, "すうじゅうにん", "数十人"),
        (WIDE, "mp3", "mp3"),
        (Style(digit_width="narrow"), "１２えん", "12円"),
        (LONG, "うぇぶさーばのでーた", "ウェブサーバーのデータ"),
        (LONG, "ふぃるたりんぐ", "フィルタリング"),
        (SHORT, "こんぴゅーたーのえらー", "コンピュータのエラー"),
        (JOYO, "うれしいあいさつ", "うれしい挨拶"),
        (Style(numerals="kanji", exempt=["3月"]), "さんがつはさんにん", "3月は三人"),
    ],
)
def test_conversions(style, reading, expected):
    assert Converter(style=style).convert(reading).text == expected


@pytest.mark.parametrize(
    "style, text, expected",
    [
        (KANA, "本を下さいと言って下さい", "本を下さいと言ってください"),
        (KANA, "困った時は時を待つ事だ", "困ったときは時を待つことだ"),
        (KANA, "増えて来たので持って来た", "増えてきたので持って来た"),
        (KANA, "協力して行った方に聞く", "協力して行った方に聞く"),
        (KANA, "駅前の通りを下記の通り進む", "駅前の通りを下記のとおり進む"),
        (KANA, "`見て下さい`と見て下さい", "`見て下さい`と見てください"),
        (Style(auxiliaries="kana", exempt=["頂"]), "見て頂き出来た", "見て頂きできた"),
        (NUMERALS, "三十五と12人", "三十五と十二人"),
        (DIGITS, "一人一人が一番の一つを二、三日で", "一人一人が一番の1つを二、三日で"),
        (WIDE, "二千五百円と3個", "２５００円と３個"),
        (LONG, "コンピュータとコンピューター", "コンピューターとコンピューター"),
        (SHORT, "サーバとユーザー", "サーバとユーザ"),
        (JOYO, "綺麗な嘘を鴨志田さんに", "きれいなうそを鴨志田さんに"),
    ],
)
def test_documents(style, text, expected):
    assert Analyzer(style=style).normalize(text).text == expected


PHRASES = ["見て下さい", "する事が", "できる", "三人で", "12円の", "サーバの", "ユーザーを"]
PHRASES += ["綺麗な", "。", "そのため"]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(
    st.lists(st.sampled_from(PHRASES), max_size=5).map("".join),
    st.sampled_from([KANA, KANJI, NUMERALS, WIDE, LONG, SHORT, JOYO]),
)
def test_a_normalized_text_keeps_to_the_style(text, style):
    analyzer = Analyzer(style=style)
    normalized = analyzer.normalize(text).text
    assert analyzer.check_style(normalized) == []
    assert analyzer.normalize(normalized).text == normalized


@pytest.mark.parametrize(
    "style, reading",
    [(KANJI, "できる"), (WIDE, "さんにん"), (SHORT, "さーばー"), (JOYO, "しょうゆ")],
)
def test_no_candidate_is_removed(style, reading):
    usual, styled = (Converter(style=s).convert(reading).segments[0] for s in (None, style))
    assert styled.text != usual.text
    assert set(texts(usual.candidates)) <= set(texts(styled.candidates))


def test_other_words_come_in_the_style_first():
    converter = Converter(style=KANJI)
    best = texts(converter.nbest("みてください", 4))
    assert best[:2] == ["見て下さい", "見てください"] and best[2].endswith("下さい")
    listed = texts(Converter(style=NUMERALS).convert("さんかい").segments[0].candidates)
    assert listed.index("三階") < listed.index("3階")


def test_predictions():
    predicted = texts(Converter(style=KANJI).predict("よろしくおね"))
    assert "よろしくお願い致します" in predicted and "よろしくお願いいたします" not in predicted


def test_the_context_shows_an_auxiliary_but_does_not_choose_its_spelling():
    converter = Converter(style=KANJI)
    assert converter.convert("ほしい", "見てほしい。来て").text == "欲しい"


def test_a_choice_holds_where_it_is_made_and_the_style_beats_what_it_taught(tmp_path):
    with Converter(profile=tmp_path, style=KANA) as converter:
        for _ in range(3):
            result = converter.convert("みてください")
            chosen = result.select(1, texts(result.segments[1].candidates).index("下さい"))
            assert chosen.text == "見て下さい"
            converter.commit(chosen)
        assert converter.convert("みてください").text == "見てください"
        assert "見て下さい" not in texts(converter.predict("みてくだ"))
    assert Converter(profile=tmp_path).convert("みてください").text == "見て下さい"


def test_a_user_word_keeps_its_spelling():
    converter = Converter(style=JOYO)
    converter.words.add("ほげしょうゆ", "保下醤油")
    assert converter.convert("ほげしょうゆ").text == "保下醤油"


def test_the_profiles_style_holds_unless_another_is_given(tmp_path):
    with_settings(tmp_path, '[style]\nnumerals = "kanji"')
    assert Settings.load(tmp_path).style == NUMERALS
    assert Converter(profile=tmp_path).convert("さんにん").text == "三人"
    assert Converter(profile=tmp_path, style=Style()).convert("さんにん").text == "3人"
    assert Analyzer(profile=tmp_path).normalize("3人").text == "三人"


def test_input_methods_that_share_a_converter_each_follow_their_settings():
    def typed(method):
        return [method.press(key) for key in [*"sannninn", "space", "enter"]][-1].committed

    converter = Converter()
    first, second = InputMethod(converter, Settings(style=NUMERALS)), InputMethod(converter)
    assert (typed(first), typed(second)) == ("三人", "3人")
    first.settings = Settings(style=WIDE)
    assert typed(first) == "３人"


def test_an_editors_server_follows_a_change_of_the_settings(tmp_path):
    user = User(with_settings(tmp_path, '[style]\nnumerals = "kanji"'))
    earlier = user.converter
    with_settings(tmp_path, "")
    user.read_settings()
    assert user.converter.convert("さんにん").text == "3人"
    earlier.close()
    with pytest.raises(KkcError, match="closed"):
        user.converter.convert("さんにん")


@pytest.mark.parametrize(
    "text, cause",
    [
        ('[style]\nnumerals = "roman"', "style.numerals must be one of"),
        ('[style]\nnumeral = "kanji"', "did you mean numerals"),
        ('[style]\nexempt = "事"', "list of words"),
        ('numerals = "kanji"', "below a line"),
        ('style = "kana"', "must be a table"),
        ("[style", "not valid TOML"),
    ],
)
def test_a_wrong_style_is_named(tmp_path, text, cause):
    with pytest.raises(KkcError, match=cause):
        Settings.load(with_settings(tmp_path, text))
    with pytest.warns(KkcWarning, match=cause):
        assert Converter(profile=tmp_path).convert("さんにん").text == "3人"


def test_a_style_must_be_one():
    for make in (Converter, Analyzer, Settings):
        with pytest.raises(KkcError, match="must be a Style"):
            make(style="kana")
