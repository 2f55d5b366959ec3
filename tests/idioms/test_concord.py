"""Measuring which adverbs call for an ending."""

import pytest

from idioms.collect.concord import listed_adverbs, measure, sample_lines

ADVERBS = {adverb.reading: adverb for adverb in listed_adverbs()}
PLAIN = ["ゆっくり歩いた。"] * 9 + ["ゆっくり歩かない。"]


def measured(reading, lines):
    adverb = ADVERBS[reading]
    return measure([adverb], {adverb: lines, None: PLAIN})


def test_an_adverb_gets_its_share_and_the_share_of_chance():
    (adverb,) = measured("けっして", ["決して彼は休みません。"] * 9 + ["意を決して歩いた。"])
    assert (adverb.share, adverb.chance) == pytest.approx((10 / 12, 2 / 12))


@pytest.mark.parametrize(
    ("reading", "lines"),
    [
        ("けっして", ["決して休まない。"] * 3),
        ("とても", ["とても寒いが、休まない。"] * 20),
        ("もし", ["誰もしなければ困る。"] * 20),
    ],
)
def test_an_adverb_needs_uses_with_the_ending_in_its_own_clause(reading, lines):
    assert measured(reading, lines) == []


def test_lines_are_sampled_by_adverb():
    adverb, lines = ADVERBS["けっして"], ["決して休まない。", "休む。"]
    samples = sample_lines([adverb], lines)
    assert (samples[adverb], sorted(samples[None])) == (lines[:1], sorted(lines))
