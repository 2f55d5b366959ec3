import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from kkc import Converter
from kkc.converter import engine_of
from kkc.profile.author import commits
from kkc.profile.author.tally import Tally, summed

READING = "でんしゃでかえる"


def gain(converter):
    return -converter.convert(READING).explain().costs.get("author", 0.0)


def commit(converter, *readings):
    for reading in readings:
        converter.commit(converter.convert(reading))


def size(converter):
    return engine_of(converter).request("", "").costs.personal.author.size


def test_commits_feed_the_counts_more_weakly_than_documents(own, profile, write):
    commit(own, *[READING] * 6)
    reader = Converter()
    reader.writing.learn(write("電車で帰る"))
    assert 0 < gain(own) == gain(Converter(profile=profile)) < gain(reader)
    assert gain(Converter(profile=profile, without=["learned"])) == 0


def test_a_private_commit_is_not_counted(profile):
    private = Converter(profile=profile, learn=False)
    commit(private, READING)
    assert gain(private) == 0


def test_undo_takes_the_counts_back(own):
    commit(own, READING)
    before = gain(own)
    commit(own, READING)
    assert gain(own) > before
    own.history.undo()
    assert gain(own) == before


def test_forgetting_a_word_erases_the_commits_that_hold_it(own, profile):
    commit(own, "ほんをよむ", READING)
    own.history.forget(READING)
    own.history.forget("でんしゃ")
    alone = Converter()
    commit(alone, "ほんをよむ")
    assert gain(own) == gain(alone)
    assert "電車で帰る".encode() not in b"".join(path.read_bytes() for path in profile.iterdir())


def test_the_oldest_commits_go_and_the_running_sum_stays_exact(own, profile, write, monkeypatch):
    monkeypatch.setattr(commits, "MOST_PAGES", 11)
    monkeypatch.setattr(commits, "_COMMITS_PER_PAGE", 1)
    own.writing.learn(write("本を読む。"))
    written = size(own)
    commit(own, *[READING] * 25)
    assert size(own) - written == 11 * 3 * 0.75
    assert gain(own) == gain(Converter(profile=profile))


def tally(pairs):
    return Tally.of(np.array([k for k, _ in pairs], int), np.array([n / 4 for _, n in pairs]))


PAIRS = st.lists(st.tuples(st.integers(0, 20), st.integers(1, 9)))


@given(PAIRS, PAIRS)
def test_tallies_add_up(first, second):
    both = tally(first).plus(tally(second))
    assert both.packed() == tally(first + second).packed()
    assert both.packed() == summed([tally(first), tally(second)]).packed()
    assert both.plus(tally(second).negated()).packed() == tally(first).packed()
