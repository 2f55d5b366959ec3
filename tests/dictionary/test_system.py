import pytest

from kkc import KkcError
from kkc.dictionary import system
from kkc.dictionary.entry import Column, key_of
from kkc.dictionary.system import system_dictionary


def chains(reading, spelling):
    dictionary = system_dictionary()
    starts, entries = dictionary.find_readings(reading)
    whole = (starts == 0) & (dictionary.entries[entries, Column.LENGTH] == len(reading))
    found = [dictionary.chain(0, entry).words for entry in entries[whole].tolist()]
    return [words for words in found if "".join(word.spelling for word in words) == spelling]


def test_the_dictionary_is_full_size():
    assert len(system_dictionary().entries) > 1_200_000


@pytest.mark.parametrize(
    ("reading", "spelling", "lemma"),
    [
        ("たてれ", "立てれ", "立てる"),
        ("よん", "読ん", "読む"),
        ("あつかっ", "熱かっ", "熱い"),
        ("こ", "来", "来る"),
    ],
)
def test_an_inflected_form_has_its_lemma(reading, spelling, lemma):
    assert key_of(lemma) in {words[0].lemma for words in chains(reading, spelling)}


def test_a_block_shares_one_key_and_another_word_does_not():
    def keys(spelling):
        return {words[0].key for words in chains("たてる", spelling)}

    assert keys("立てる") & keys("たてる")
    assert not keys("立てる") & keys("建てる")


def test_a_phrase_that_poses_as_a_word_is_split():
    splits = {tuple(word.spelling for word in words) for words in chains("きがきく", "気が利く")}
    assert splits == {("気", "が", "利く")}


def test_a_missing_dictionary_is_named(monkeypatch, tmp_path):
    monkeypatch.setattr(system, "DATA", tmp_path)
    with pytest.raises(KkcError, match="reinstall kkc"):
        system_dictionary.__wrapped__()
