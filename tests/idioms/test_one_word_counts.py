"""Counting, mining and the choice of spellings, on tiny corpora."""

import lzma
from collections import Counter
from pathlib import Path

import pytest

from idioms.collect.jmdict import Entry, Form, Sense
from idioms.collect.one_word_candidate import Candidate, Kind
from idioms.collect.one_word_counts import Counts, corpus_files, count_strings, read_lines
from idioms.collect.one_word_homophones import Homophones
from idioms.collect.one_word_mining import mine
from kkc.errors import KkcError


def test_repeated_lines_count_once_and_old_literature_apart(tmp_path: Path) -> None:
    (tmp_path / "web.txt").write_text("我田引水だ\n我田引水だ\n我田引水か\n", encoding="utf-8")
    (tmp_path / "aozora.txt.xz").write_bytes(lzma.compress("我田引水なり\n".encode()))
    counts = count_strings(["我田引水"], corpus_files(tmp_path))
    assert (counts.modern["我田引水"], counts.old["我田引水"]) == (2, 1)


def test_an_empty_folder_and_a_broken_file_are_named(tmp_path: Path) -> None:
    with pytest.raises(KkcError, match="holds no"):
        corpus_files(tmp_path)
    (tmp_path / "broken.xz").write_bytes(b"not compressed")
    with pytest.raises(KkcError, match="broken"):
        list(read_lines(tmp_path / "broken.xz"))


def test_mining_ranks_bound_halves_first_and_skips_one_authors_words() -> None:
    texts = ["苦渋の決断。私の決意。私の部屋。"] * 3 + ["財団の管轄。"]
    found = [find.text for find in mine(texts)["noun の noun"]]
    assert found[0] == "苦渋の決断"
    assert "財団の管轄" not in found


def test_the_usual_spelling_leads_and_an_unused_one_is_dropped() -> None:
    candidate = Candidate(Kind.ADVERB, ("苛々と", "イライラと", "いらいらと"), "", None, "")
    counts = Counts(Counter({"イライラと": 20, "いらいらと": 5}))
    assert candidate.usual_spellings(counts) == ["イライラと", "いらいらと"]


def test_として_does_not_attest_a_verb() -> None:
    candidate = Candidate(Kind.ADVERB, ("依然とする",), "いぜんとする", "verb", "", min_lines=1)
    assert not candidate.is_attested(Counts(Counter({"依然として": 99})))


@pytest.mark.parametrize(("own_lines", "rival"), [(1, "当然と"), (10, None)])
def test_only_a_rare_expression_yields_to_a_homophone(own_lines: int, rival: str | None) -> None:
    spelling = Form("当然", priority=frozenset({"ichi1"}))
    homophones = Homophones([Entry(1, (spelling,), (Form("とうぜん"),), (Sense(frozenset()),))])
    candidate = Candidate(Kind.ADVERB, ("陶然と",), "とうぜんと", None, "")
    counts = Counts(Counter({"当然と": 50, "陶然と": own_lines}))
    assert homophones.rival_of(candidate, counts) == rival
