import re
import string
from functools import reduce

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from kkc.ime.composer import Composer
from kkc.text.romaji import read_romaji
from kkc.text.romaji_table import default_rules, default_table


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("konnnitiha", "[こんにちは]"),
        ("kan'i", "[かんい]"),
        ("kanji", "[かんじ]"),
        ("kan", "[かn]"),
        ("kan<enter>", "かん"),
        ("kitte", "[きって]"),
        ("matcha", "[まっちゃ]"),
        ("xtulalyo", "[っぁょ]"),
        ("cyathawhavu", "[ちゃてゃうぁゔ]"),
        ("zhz.z/", "[←…・]"),
        ("[a-,.]!", "[「あー、。」！]"),
        ("3.14to1,000.", "[3.14と1,000。]"),
        ("1.koumoku", "[1.こうもく]"),
        ("ima1.sore", "[いま1。それ]"),
        ("-5do", "[-5ど]"),
        ("sa-ba-2dai", "[さーばー2だい]"),
        ("[<space><space><enter>", "『"),
        ("kusawww<enter>", "くさwww"),
        ("wwa", "[っわ]"),
        ("kt<backspace>a", "[か]"),
        ("ky<backspace>a", "[か]"),
        ("kya<backspace>", "[き]"),
        ("kk<backspace>", "[っ]"),
        ("a<backspace>", ""),
        ("aiu<left><left>ka", "[あかいう]"),
        ("aiu<home><delete><end>e", "[いうえ]"),
        ("aiu<home><backspace>", "[あいう]"),
        ("kan<left>a", "[かあん]"),
        ("ai<left>n<enter>", "あんい"),
        ("Python", "[Python]"),
        ("Node.js<enter>wo", "Node.js[を]"),
        ("USBwo", "[USBを]"),
        ("konoPC", "[このPC]"),
        ("honX", "[ほんX]"),
        ("きてん", "[きてん]"),
        ("キテン<enter>", "キテン"),
        ("ﾈｺｶﾞ<space><right>", "[*猫が]"),
        ("漢", "漢"),
        ("<space><shift+space>", "\u3000 "),
        ("a<f12><ctrl+w><up>", "[あ]"),
        ("a<ctrl+space>ka<ctrl+space>ka", "あka[か]"),
    ],
)
def test_typing(field, keys, shown):
    assert field().type(keys).shown == shown


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("kyouha<f6>", "きょうは"),
        ("gu-guru<f7>", "グーグル"),
        ("gu-guru<ctrl+y><ctrl+y>", "グーグる"),
        ("ga-do<f8>", "ｶﾞｰﾄﾞ"),
        ("google<f9>", "ｇｏｏｇｌｅ"),
        ("google<f10>", "google"),
        ("google<ctrl+t><ctrl+t>", "GOOGLE"),
        ("google<f10><f10><f10>", "Google"),
        ("shitsucin<f10>", "shitsucin"),
        ("kitte<backspace><f10>", "kit"),
        ("sya<left><right><f10>", "sya"),
        ("kya<backspace><f10>", "ki"),
        ("sika<left>tsu<f10>", "sitsuka"),
        ("a.b-c<f10>", "a.b-c"),
        ("きて<f10>", "kite"),
        ("watasihaneko<space><right><f10>", "私はneko"),
        ("watasihaneko<space><f7>", "ワタシハ猫"),
        ("neko<f10><f6>", "ねこ"),
    ],
)
def test_function_keys_use_the_keystrokes(field, keys, shown):
    assert field().type(keys + "<enter>").text == shown


def test_the_cursor_is_reported(field):
    assert field().type("aiu<left>").view.cursor == 2
    assert field().type("aiu<home>k").view.cursor == 1


@pytest.mark.parametrize(
    ("before", "pasted", "shown"),
    [
        ("", "きしゃ", "[きしゃ]"),
        ("a", "め、", "[あめ、]"),
        ("", "漢字\nと", "漢字\nと"),
        ("neko<space>", "dog", "猫dog"),
        ("<ctrl+space>", "かな", "かな"),
        ("", "あ" * 400, "あ" * 400),
    ],
)
def test_pasting(field, before, pasted, shown):
    typist = field().type(before)
    assert typist.apply(typist.ime.paste(pasted)).shown == shown


def test_a_reading_past_the_limit_is_refused_and_kept(field):
    typist = field(predictions=False).type("a" * 301)
    assert typist.view.preedit == "あ" * 300
    assert "at most 300" in typist.view.message


def test_keys_that_are_not_kkcs_go_to_the_editor(field):
    for key in ("enter", "backspace", "left", "tab", "ctrl+z", "ctrl+s", "\x00", "\ud800"):
        assert not field().ime.press(key).consumed


@pytest.mark.parametrize(
    ("keys", "kana"),
    [
        ("-5do", "-5ど"),
        ("-0.5do", "-0.5ど"),
        ("ka-5", "かー5"),
        ("1.hajimeni", "1.はじめに"),
        ("12.owarini", "12.おわりに"),
        ("1.Python", "1.Python"),
        ("1.はじめに", "1.はじめに"),
        ("100.sore", "100。それ"),
        ("1.", "1。"),
        ("2024/1/2", "2024/1/2"),
        ("03-1234", "03-1234"),
        ("3、4ko", "3、4こ"),
        ("1。sore", "1。それ"),
        ("Node.js", "Node.js"),
        ("McDonald's", "McDonald's"),
        ("Pythonをkaku", "Pythonをかく"),
        ("honPCwo", "ほんPCを"),
    ],
)
def test_numbers_and_capitals_are_read_alike_by_key_and_by_line(field, keys, kana):
    assert field().type(keys + "<enter>").text == kana
    assert read_romaji(keys).text == kana


PIECES = st.one_of(
    st.sampled_from(sorted(default_rules())),
    st.sampled_from([*"15-.,/", "1.", "PC", "Py", *"きゃー、。"]),
    st.sampled_from(string.ascii_letters + string.digits + string.punctuation),
)
WORDS = st.lists(PIECES, min_size=1, max_size=8).map("".join)
# A line ends a Latin word at a digit or a mark. A typist ends it by converting.
AFTER_LATIN = re.compile("[A-Z].*[^A-Za-z]")


@seed(1)
@settings(max_examples=120)
@given(st.lists(WORDS.filter(lambda word: not AFTER_LATIN.search(word)), min_size=1, max_size=3))
def test_typing_gives_the_same_kana_as_reading_a_line(field, words):
    ime = field(predictions=False).ime
    typed = ["".join(ime.press(key).committed for key in [*word, "enter"]) for word in words]
    assert " ".join(typed) == read_romaji(" ".join(words)).text


@seed(1)
@given(WORDS.filter(str.isascii))
def test_typing_keeps_every_key(keys):
    composer = reduce(Composer.typed, keys, Composer(default_table())).finished()
    assert composer.keys(0, len(composer.cells)) == keys
