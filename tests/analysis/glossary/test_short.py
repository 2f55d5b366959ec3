import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kkc.analysis.glossary.short import MAX_GLOSS_LENGTH, short_gloss


@pytest.mark.parametrize(
    ("text", "reading", "start"),
    [
        ("追及した", "ついきゅうした", "investigation"),
        ("追求した", "ついきゅうした", "pursuit"),
        ("機転が", "きてんが", "quick wittedness"),
        ("利く", "きく", "to be effective"),
        ("聞かない", "きかない", "to hear"),
        ("高かった", "たかかった", "high"),
        ("来た", "きた", "to come"),
        ("泳げる", "およげる", "to swim"),
        ("お名前は", "おなまえは", "name"),
        ("共起頻度", "きょうきひんど", "cooccurrence + frequency"),
        # The reading chooses the entry.
        ("辛い", "からい", "spicy"),
        ("辛い", "つらい", "painful"),
        ("今日は", "きょうは", "today"),
        ("今日は", "こんにちは", "hello"),
        ("行った", "いった", "to go"),
        ("行った", "おこなった", "to perform"),
    ],
)
def test_a_segment_is_glossed(text, reading, start):
    assert short_gloss(text, reading).startswith(start)


@pytest.mark.parametrize(
    ("text", "reading"),
    [("", ""), ("が", "が"), ("😀", "えがお"), ("橋", "かわ"), ("橋" * 99, "はし")],
)
def test_what_is_unknown_has_no_gloss(text, reading):
    assert short_gloss(text, reading) == ""


@given(
    st.text("お御対訳橋行く来たがのっ\t |アー1", max_size=8),
    st.text("おはしいくたがの", max_size=8),
)
def test_a_gloss_is_one_short_line(text, reading):
    gloss = short_gloss(text, reading)
    assert len(gloss) <= MAX_GLOSS_LENGTH
    assert gloss.isprintable()


def test_the_console_does_not_wait_for_the_corpus_code():
    code = "import sys, kkc.analysis.glossary.short; sys.exit('sqlite3' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
