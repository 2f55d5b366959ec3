from collections import Counter

import pytest

from idioms.collect.jmdict import Entry, Form, Sense
from idioms.collect.multi_word import TABLE, from_jmdict
from idioms.collect.multi_word_counts import PARTICLES, Triple, find_triples
from idioms.collect.multi_word_counts import Word as Token
from idioms.collect.multi_word_lists import Reader, listed_phrases
from idioms.collect.multi_word_merging import Rivals, merge
from idioms.collect.multi_word_mining import candidates
from idioms.collect.multi_word_phrases import Vocabulary
from idioms.collect.multi_word_spellings import Speller
from kkc.dictionary.expression_table import parse_table
from kkc.errors import KkcError


def entry(spelling, reading, *pos):
    return Entry(0, (Form(spelling),), (Form(reading),), (Sense(frozenset(pos)),))


ENTRIES = [
    entry("油", "あぶら", "n"),
    entry("風邪", "かぜ", "n"),
    entry("風", "かぜ", "n"),
    entry("額", "がく", "n"),
    entry("額", "ひたい", "n"),
    entry("末", "すえ", "n"),
    entry("全う", "まっとう", "vs"),
    entry("売る", "うる", "v5r"),
    entry("引く", "ひく", "v5k"),
    entry("散る", "ちる", "v5r"),
    entry("散らす", "ちらす", "v5s"),
    entry("大きい", "おおきい", "adj-i"),
    entry("油を売る", "あぶらをうる", "exp", "v5r"),
]
VOCABULARY = Vocabulary(ENTRIES)


def listed(*rows, defaults=None):
    reader = Reader(ENTRIES, defaults or {})
    return list(listed_phrases([row.split("|") for row in rows], "test", reader, VOCABULARY))


def read_table(path):
    return list(parse_table(path.read_text(encoding="utf-8"), path.name))


@pytest.fixture(scope="module")
def table():
    return read_table(TABLE)


def test_the_table_is_large_and_has_no_repeats(table):
    assert len({"".join(row.reading) for row in table}) == len(table) >= 7200


def test_every_row_is_a_noun_with_its_particle_and_a_predicate(table):
    for row in table:
        assert len(row.spelling) == 2, row
        assert row.spelling[0].endswith(tuple(PARTICLES)), row
        assert row.spelling[0][-1] == row.reading[0][-1], row


@pytest.mark.parametrize(
    ("spelling", "reading", "inflects"),
    [
        ("油を/売る", "あぶらを/うる", "verb"),
        ("態度が/大きい", "たいどが/おおきい", "adjective"),
        ("ネタが/割れる", "ねたが/われる", "verb"),
        ("心が/沈む", "こころが/しずむ", "verb"),
        ("機転が/利く", "きてんが/きく", "verb"),
        ("鼻を/明かす", "はなを/あかす", "verb"),
        ("腹を/立てる", "はらを/たてる", "verb"),
        ("風邪を/引く", "かぜを/ひく", "verb"),
        ("世も/末", "よも/すえ", None),
        ("後に/引けない", "あとに/ひけない", "adjective"),
    ],
)
def test_the_table_holds(table, spelling, reading, inflects):
    rows = {"/".join(row.spelling): ("/".join(row.reading), row.inflects) for row in table}
    assert rows[spelling] == (reading, inflects)


def test_no_row_is_also_a_one_word_expression(table):
    def keys(rows):
        return {
            ("".join(parts), "".join(row.reading))
            for row in rows
            for parts in (row.spelling, *row.also)
        }

    assert not keys(table) & keys(read_table(TABLE.with_name("one_word.tsv")))


def test_a_dictionary_expression_is_split_at_its_particle():
    assert [phrase.reading for phrase in from_jmdict(ENTRIES, VOCABULARY)] == [("あぶらを", "うる")]


@pytest.mark.parametrize(
    ("row", "reading", "inflects"),
    [
        ("ネタを|売る", ("ねたを", "うる"), "verb"),
        ("額(ひたい)が|大きい", ("ひたいが", "おおきい"), "adjective"),
        ("風に|引けない", ("かぜに", "ひけない"), "adjective"),
        ("油を|売られる", ("あぶらを", "うられる"), "verb"),
        ("油を|全うする", ("あぶらを", "まっとうする"), "verb"),
        ("油も|末", ("あぶらも", "すえ"), None),
    ],
)
def test_a_list_gets_its_readings_from_the_dictionary(row, reading, inflects):
    assert [(phrase.reading, phrase.inflects) for phrase in listed(row)] == [(reading, inflects)]


def test_a_row_pairs_every_noun_with_every_predicate():
    assert len(listed("油を 風邪を|売る 引く")) == 4


def test_a_default_settles_a_doubtful_reading():
    assert listed("額が|大きい", defaults={"額": "がく"})[0].noun.reading == "がく"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("額が|大きい", "がく, ひたい"),
        ("鰻を|売る", "unknown"),
        ("油|売る", "not a noun and a particle"),
        ("油を|ぬぬぬ", "no predicate"),
        ("油を売る", "a tab"),
    ],
)
def test_a_faulty_row_is_refused(row, message):
    with pytest.raises(KkcError, match=message):
        listed(row)


def test_inflections_and_particle_changes_count_once():
    phrases = listed("油を 油も|売る 売らない 売られる", "油が|散る", "油を|散らす")
    kept = merge(phrases, VOCABULARY, Speller(VOCABULARY, Counter(), {}))
    assert ["".join(phrase.spelling) for phrase in kept] == ["油を売る", "油が散る", "油を散らす"]


def test_the_corpus_orders_the_spellings_unless_one_is_settled():
    counts = Counter({Triple("風邪", "を", "ひく"): 30, Triple("風邪", "を", "引く"): 10})
    speller, (phrase,) = Speller(VOCABULARY, counts, {}), listed("風邪を|引く")
    assert speller.in_use(phrase) == [("風邪を", "ひく"), ("風邪を", "引く")]
    assert speller.in_use(phrase, "風邪を/引く") == [("風邪を", "引く"), ("風邪を", "ひく")]


def test_a_commoner_homophone_is_a_rival():
    counts = Counter({Triple("風邪", "を", "引く"): 30})
    rivals = Rivals(VOCABULARY, counts, Speller(VOCABULARY, counts, {}))
    assert [rivals.of(phrase) for phrase in listed("風を 風邪を|引く")] == [*counts, None]


def test_triples_are_counted_by_dictionary_form_across_an_adverb():
    words = [
        Token("機転", "名詞", "一般", "機転"),
        Token("が", "助詞", "格助詞", "が"),
        Token("とても", "副詞", "一般", "とても"),
        Token("利い", "動詞", "自立", "利く"),
    ]
    assert list(find_triples(words)) == [Triple("機転", "が", "利く")]


def test_mining_wants_association_and_not_mere_frequency():
    fixed, free = Triple("舌鼓", "を", "打つ"), Triple("本", "を", "見る")
    assert list(candidates(Counter({fixed: 10, free: 1000}))) == [fixed]
