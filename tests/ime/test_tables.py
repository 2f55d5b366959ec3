import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import KkcWarning
from kkc.text.romaji_table import is_state

LAUGHTER = "a\tあ\nwa\tわ\nww\tっ\tw\nwww\tw\tww\n"
STATE = "a\tあ\nb\tぶ\np\t\t{shift}\n{shift}a\tぱ\n{{}\t｛\n"
CARRIED_KANA = "s\t\tか\nかl\tが\nd\t\tと\n"


@pytest.fixture(scope="module")
def typist(field, converter, tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "table.txt"

    def typist(table, mode="replace", **others):
        path.write_text(table, encoding="utf-8")
        return field(converter, romaji_table=path, romaji_table_mode=mode, **others)

    return typist


@pytest.mark.parametrize("mode", ["add", "replace"])
@pytest.mark.parametrize(
    ("table", "keys", "text"),
    [
        (LAUGHTER, "ww", "ww"),
        (LAUGHTER, "awwww", "あwwww"),
        (LAUGHTER, "wwa", "っわ"),
        ("t\tは\nk\t゛\np\t゜\n", "tktp", "ばぱ"),
        (STATE, "pa", "ぱ"),
        (STATE, "bp", "ぶ"),
        (STATE, "pba{", "ぶあ｛"),
        (STATE, "p<enter>a", "あ"),
        (STATE, "bp<left><right>a", "ぶあ"),
        (CARRIED_KANA, "dsls", "とがか"),
        ("a\tあ\nq\t\n", "aqa", "ああ"),
        ("a\tあ\nz_\t \n,\t, \n", "az_a,", "あ あ, "),
        (f"{'x' * 299}\t☆\n", "x" * 299, "☆"),
        ('"ki"\t"き"\t""\n""""\t"”"\n', 'kiki"', "きき”"),
        ("#a\t♯\n# note\ta\n", "#a", "♯"),
        ("input\toutput\ni\tい\n", "i", "い"),
        ("zA\tざん\n", "zA", "ざん"),
        ("q\tん\na\tあ\n", "aqa", "あんあ"),
        ("a\tあ\n..\t‥\n", "a.", "あ。"),
        ("a\tあ\n..\t‥\n", "a..", "あ‥"),
        ("a\tあ\n", "[a/a]", "「あ・あ」"),
    ],
    ids=lambda value: value[:12],
)
def test_rows_mean_what_they_do_in_mozc(typist, mode, table, keys, text):
    typed = typist(table, mode).type(keys)
    assert typed.shown == f"[{text}]"
    assert typed.type("<enter>").shown == text


def test_an_added_n_keeps_the_rows_that_it_starts(typist):
    assert typist("n\tん\n", "add").type("nan<enter>").shown == "なん"


def test_the_punctuation_setting_overrules_only_the_usual_marks(typist):
    assert typist(",\t、\n.\t。\n", punctuation="，．").type(",.").shown == "[，．]"
    assert typist(",\tね\n", punctuation="，．").type(",.").shown == "[ね．]"


def test_carried_kana_follow_the_mode(typist):
    typed = typist(CARRIED_KANA)
    typed.ime.switch_mode("katakana")
    assert typed.type("ds").shown == "[トカ]"
    assert typed.type("l<enter>").shown == "トガ"


def test_keys_that_show_nothing_are_kept_for_f10(typist):
    assert typist(STATE).type("bpbpa<f10>").shown == "[*bpbpa]"


def test_a_bad_row_is_skipped_and_named(typist):
    table = f"a\tあ\nalone\nb\t{'ぶ' * 100}\nc\tし\tca\nd\t\x9b\ni\tい\n"
    causes = "line 2: expected keys.*line 3: .*299 bytes.*line 4: .*lead back.*line 5: .*U.009B"
    with pytest.warns(KkcWarning, match=causes):
        assert typist(table).type("abci").shown == "[あbcい]"


def pieces(*choices, least=0):
    return st.lists(st.sampled_from(choices), min_size=least, max_size=3).map("".join)


KEYS = "a", "b", "n", ".", "か", "{x}", "{y}"
ROWS = st.tuples(pieces(*KEYS, least=1), pieces("か", "ん", "゛", "a", " "), pieces(*KEYS))
EDITS = "<left>", "<right>", "<backspace>", "<home>"


@settings(max_examples=120)
@given(
    st.lists(ROWS, max_size=8),
    st.lists(st.sampled_from([*"aabbnn.yか", *EDITS]), max_size=10).map("".join),
    st.sampled_from(["add", "replace"]),
    st.sampled_from(["hiragana", "katakana", "half-width"]),
    st.booleans(),
)
def test_what_is_shown_is_committed(typist, rows, keys, mode, script, live):
    table = "".join("\t".join(row) + "\n" for row in rows)
    with warnings.catch_warnings(action="ignore", category=KkcWarning):
        typed = typist(table + "".join(f"{n}\tの\n" for n in range(8)), mode, live_conversion=live)
    typed.ime.switch_mode(script)
    typed.ime.learns = False
    shown, cursor = typed.type(keys).view.preedit, typed.view.cursor
    committed = typed.type("<enter>").text
    assert not any(map(is_state, shown))
    assert typed.view.state == "idle"
    if not (shown.endswith("n") or shown[:cursor].endswith("n")):
        assert committed == shown
    elif not live:
        changed = {a + b for a, b in zip(shown, committed, strict=True) if a != b}
        assert changed <= {"nん", "nン", "nﾝ"}
