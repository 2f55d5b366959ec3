import pytest


def window(typist):
    texts = typist.type("<space>").candidates
    for _ in range((typist.view.candidate_count - 1) // 9):
        texts += typist.type("<pagedown>").candidates
    return texts


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("google", "google"),
        ("gitdecommitsuru", "gitでcommitする"),
        ("konofunctionwoyobu", "このfunctionを呼ぶ"),
        ("kyouhaGoogledekensaku", "今日はGoogleで検索"),
        ("Zorblaxnosettei", "Zorblaxの設定"),
        ("macOSnosettei", "macOSの設定"),
        ("Windows10wo", "Windows10を"),
        ("PC,sumaho", "PC、スマホ"),
        ("Python3.11de3.14wo", "Python3.11で3.14を"),
        ("C++dekaku", "C++で書く"),
        ("5mnohaba", "5mの幅"),
        ("https://example.com/a", "https://example.com/a"),
        ("korehahttps://example.org/x?y=1desu", "これはhttps://example.org/x?y=1です"),
        ("taro.yamada@example.co.jp", "taro.yamada@example.co.jp"),
        ("main.pywohiraku", "main.pyを開く"),
        ("https://example.jp/2024desu.", "https://example.jp/2024です。"),
        ("https://example.jp/kinoshita", "https://example.jp/kinoshita"),
        ("tests/test_a.pymokesu.", "tests/test_a.pyも消す。"),
        ("http://" + "kono/" * 30, "http://" + "kono/" * 30),
        ("/etc/hosts", "/etc/hosts"),
        ("user_id", "user_id"),
    ],
)
def test_latin_is_kept_unless_that_is_switched_off(field, keys, text):
    assert field().type(keys + "<space><enter>").text == text
    assert field(english=False).type(keys + "<space><enter>").text != text


@pytest.mark.parametrize("keys", ["make", "sake", "date", "name", "site", "desu.demo"])
def test_good_romaji_stays_japanese(field, keys):
    assert not any(map(str.isascii, field().type(keys + "<space><enter>").text))


@pytest.mark.parametrize("name", ["Nakano", "Honda", "Kinoshita", "Haruto"])
def test_a_name_in_romaji_has_no_particle_in_it(field, name):
    assert field().type(name + "<space><enter>").text == name


@pytest.mark.parametrize("keys", ["sake", "kisha", "minnadeikou", "gitdecommitsuru"])
def test_the_keys_are_always_a_candidate(field, keys):
    typist = field().type(keys + "<space>")
    number = window(typist).index(keys)
    typist.apply(typist.ime.choose_candidate(number))
    assert typist.type("<enter>").text == keys


def test_english_that_is_good_romaji_is_on_the_first_page(field):
    assert "date" in field().type("date<space><space>").candidates
    assert "dateを" in field().type("datewonaosu<space><space>").candidates


def test_a_word_offers_its_usual_spelling_which_is_learned(field):
    typist = field().type("githubwomiru<space><space>")
    assert typist.view.preedit == "GitHubを見る"
    assert typist.type("<enter>githubnoirai<space>").view.pieces[0].text == "GitHubの"


@pytest.mark.parametrize(
    "text",
    [
        "Visual Studio Code",
        "Thank you very much.",
        "This is a pen",
        "Hello, world!",
        "Windows 10 Pro",
        "git commit -m",
        "Add tests to the parser",
    ],
)
@pytest.mark.parametrize("live", [False, True])
def test_spaces_between_latin_words_stay(field, text, live):
    assert field(live_conversion=live).type(text + "<enter>").text == text
    assert field(live_conversion=live).type(text + "<space><enter>").text == text
    assert field(english=False).type(text + "<enter>").text != text


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("Python dekaku ", "Pythonで書く"),
        ("Python no", "Pythonの"),
        ("Visual Studio no", "Visual Studioの"),
        ("kyouha Google", "今日はGoogle"),
        ("Google Chromewohiraku ", "Google Chromeを開く"),
        ("See also (v2.1).", "See also (v2.1)."),
        ("Git <enter>Hub", "GitHub"),
        ("Thank you<escape>", "Thankよう"),
        ("Thank your<backspace>", "Thank you"),
        ("Thank x<backspace>you", "Thank you"),
    ],
)
def test_no_space_stands_beside_japanese(field, keys, text):
    assert field().type(keys + "<enter>").text == text


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("fix: tesuto ", "fix: テスト"),
        ("Re: kaigi ", "Re: 会議"),
        ("- tesuto ", "- テスト"),
        ("- READMEwonaosu ", "- READMEを直す"),
        ("## tesuto ", "## テスト"),
        ("2. tesuto ", "2. テスト"),
        ("a<enter>- tesuto ", "あーテスト"),
        ("-<enter>tesuto ", "ーテスト"),
    ],
)
def test_the_space_after_a_label_or_a_lists_mark_stays(field, keys, text):
    assert field().type(keys + "<enter>").text == text


def test_the_space_is_shown_and_undone_with_its_word(field):
    typist = field().type("Thank you")
    assert (typist.shown, typist.view.cursor) == ("Thank[ you]", 4)
    assert typist.type("<enter><ctrl+z>").shown == "Thank[ you]"


@pytest.mark.parametrize("keys", ["https://example.com/ab", "www.example.org", "a.b@example.com"])
def test_an_address_is_shown_as_it_is_typed_and_is_one_segment(field, keys):
    typist = field().type(keys)
    assert typist.shown == f"[{keys}]"
    assert typist.type("<space>").shown == f"[*{keys}]"


def test_escape_gives_the_keys_back(field):
    assert field().type("google<space><escape>").shown == "[ごおgぇ]"
    assert field().type("Slackde<space><escape>").shown == "[Slackde]"


def test_a_latin_name_kept_whole_is_not_cut_again(field):
    typist = field().type("Slackdenwa<space>")
    assert typist.view.preedit == "Slack電話"
    typist.type("<escape><enter>Slackdenwanosettei<space>")
    assert typist.view.preedit == "Slackdenwaの設定"
