import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc.dictionary.counters import SOUND_RULES
from kkc.dictionary.numbers import find_numbers, set_words
from kkc.dictionary.table_files import table_lines
from kkc.errors import KkcError

seeded = settings(derandomize=True, deadline=None, max_examples=200)


def whole(reading):
    """The matches that cover the whole reading."""
    return [m for m in find_numbers(reading) if (m.start, m.end) == (0, len(reading))]


def texts(reading):
    return [match.text + match.counter for match in whole(reading)]


@pytest.mark.parametrize(
    "row",
    """
    さんじゅっぷん:30分 さんじっぷん:30分 いっぽん:1本 さんぼん:3本
    よんほん:4本 ろっぴゃっぽん:600本
    せんぼん:1000本 ろっかい:6回 さんがい:3階 はっさい:8歳 よにん:4人 よじ:4時 くじ:9時 れいじ:0時
    しがつ:4月 しちがつ:7月 さんかげつ:3ヶ月 さんかげつ:3か月 さんかげつ:3カ月 よえん:4円
    ついたち:1日 いちにち:1日 ふつか:2日 ようか:8日 とおか:10日 はつか:20日 じゅうよっか:14日
    にじゅうくにち:29日 みっかかん:3日間 ひとつ:1つ よっつ:4つ ななつ:7つ ここのつ:9つ ひとり:1人
    ふたり:2人 じゅういちにん:11人 はたち:20歳 ふたけた:2桁 さんば:3羽
    じゅっきろ:10キロ いちきろ:1キロ
    ごじゅっぱーせんと:50% ひゃくめーとる:100メートル さんびゃく:300 はっせん:8000 せんごひゃく:1500
    いっせんまん:1000万 いちおくにせんまん:1億2000万 いっちょうえん:1兆円 いっけい:1京 じゅうく:19
    いちまんごじゅう:1万50 ぜろ:0 さんてんいちよん:3.14 れいてんご:0.5 いってんごおく:1.5億
    にてんいっぷん:2.1分 10まんえん:10万円 3ぜんえん:3千円 1おく2000まん:1億2000万 1まん5せん:1万5千
    1.5おく:1.5億 007:007 1,000えん:1,000円 ３０ぷん:３０分 3ほん:3本 3ぽん:3本 1にん:1人 3つ:3つ
    1,2かい:1,2回
    """.split(),  # noqa: SIM905
)
def test_reads_number(row):
    reading, text = row.split(":")
    assert text in texts(reading)


@pytest.mark.parametrize(
    "reading",
    """
    いちぽん いちほん さんぽん にぼん しにん いっ じゅっ ひゃっ し く よ ひと まん まんえん いっまい
    さんひゃく にびゃく ぜん いちひゃく じゅうひゃく にに いちまんにおく いちまんにまん よんがつ
    じゅうさんがつ ににん さんにち じゅうよっつ じゅうふつか いちちょうおく じゅっご さんてん。 35つ
    1まん20000 ぜろまん
    """.split(),  # noqa: SIM905
)
def test_rejects_ungrammatical(reading):
    assert texts(reading) == []


def test_fields_and_overlaps():
    matches = find_numbers("あと10まんえん")
    assert [m[:7] for m in matches if m.counter in ("", "円")] == [
        (2, 4, 4, 10, "10", "", True),
        (2, 6, 6, 100_000, "10万", "", True),
        (2, 6, 8, 100_000, "10万", "円", True),
    ]
    bare = {(m.start, m.value) for m in find_numbers("にじゅうご") if not m.typed}
    assert bare == {(0, 2), (0, 20), (0, 25), (1, 10), (1, 15), (4, 5)}


@pytest.mark.parametrize("reading", ["3.5", "さんてんご", "1,2", "9" * 10_000])
def test_no_value_unless_a_whole_quantity(reading):
    assert [match.value for match in whole(reading)] == [None]


def test_commoner_counter_costs_less():
    costs = {match.counter: match.counter_cost for match in whole("さんさい")}
    assert costs["歳"] < costs["才"]
    assert whole("3か")[0].counter_cost > whole("みっか")[0].counter_cost


@pytest.mark.parametrize("unit", ["に", "せん", "1まん", "いってん", "1,"])
def test_matches_grow_linearly(unit):
    assert 0 < len(find_numbers(unit * 2000)) <= 2.01 * len(find_numbers(unit * 1000))


def speak(value):
    """An independent reading of a number, from tables of whole words."""
    ones = ["", "いち", "に", "さん", "よん", "ご", "ろく", "なな", "はち", "きゅう"]
    changed = {300: "さんびゃく", 600: "ろっぴゃく", 800: "はっぴゃく", 3000: "さんぜん"}
    changed |= {8000: "はっせん", 10: "じゅう", 100: "ひゃく", 1000: "せん"}
    for size, name in [(10**8, "おく"), (10**4, "まん")]:
        if value >= size:
            return speak(value // size) + name + speak(value % size)
    for size in (1000, 100, 10):
        if value >= size:
            head = changed.get(value - value % size) or ones[value // size] + changed[size]
            return head + speak(value % size)
    return ones[value]


@seeded
@given(st.integers(1, 10**12 - 1))
def test_any_spoken_number_has_its_value(value):
    assert {match.value for match in whole(speak(value)) if not match.counter} == {value}


PIECES = "1 ０ 25 , . に さん いっ じゅう ひゃく せん まん おく てん ぽん か つ x".split()  # noqa: SIM905


@seeded
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_matches_are_distinct_and_never_split_typed_digits(reading):
    matches = find_numbers(reading)
    assert len(set(matches)) == len(matches)
    for match in matches:
        assert match.start < match.number_end <= match.end <= len(reading)
        assert match.typed == reading[match.start].isdecimal()
        for cut in {match.start, match.number_end} - {0, len(reading)}:
            assert not reading[cut - 1 : cut + 1].isdecimal()


def test_counter_table_is_well_formed():
    rows = [line.split("\t") for line in table_lines("counters.tsv")]
    assert len({(row[0], row[1]) for row in rows}) == len(rows) >= 250
    for _, _, sounds, _, cost in rows:
        assert set(sounds.split()) <= set(SOUND_RULES)
        assert 0 <= int(cost) <= 3000


def test_set_words():
    assert {("ひとり", "一人"), ("いっしょ", "一緒"), ("じゅうぶん", "十分")} <= set_words()
    assert not {("いっぽん", "一本"), ("じゅっぷん", "十分")} & set_words()


def test_missing_table_is_named():
    with pytest.raises(KkcError, match=r"absent\.tsv"):
        table_lines("absent.tsv")
