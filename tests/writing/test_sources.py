import os
import shutil
import stat
import threading
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kkc import Converter, KkcError, KkcWarning, UnknownWord
from kkc.converter import engine_of

FORMAT_1 = Path(__file__).with_name("writing-format-1")
HABIT, READING, LEARNED = "会議を行なった。", "ちょうさをおこなう", "調査を行なう"
LINES = [
    f"{who}は{where}で、{what}について長い時間をかけて話し合いました。"
    for who in ("先生", "学生", "社長")
    for where in ("教室", "公園", "食堂")
    for what in ("予算", "天気")
]


def knows(converter):
    return converter.convert(READING).text == LEARNED


def counts(converter):
    return engine_of(converter).profile.writing.summary.tally


def same(first, second):
    return all(map(np.array_equal, first, second))


def stored(profile):
    return b"".join(path.read_bytes() for path in sorted(profile.iterdir()))


def put(path, lines):
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def test_the_report_accounts_for_every_source(own, write):
    path = write(HABIT, "モノレポニカを使う。")
    put(path.with_name("english.txt"), ["Only English here."])
    path.with_name("broken.docx").write_bytes(b"PK\3\4 no archive")
    steps = []
    report = own.writing.learn(path.parent, progress=lambda _, done: steps.append(done))
    assert [source.path for source in report.learned] == [path]
    assert report.learned[0].characters == len(path.read_text("utf-8").replace("\n", ""))
    assert {each.path.name for each in report.skipped} == {"english.txt", "broken.docx"}
    assert report.katakana_words == 1
    assert steps == sorted(steps) and steps[-1] == 1
    assert own.writing.sources() == list(report.learned)


def test_a_file_or_its_copy_is_not_counted_twice(own, tmp_path):
    path = put(tmp_path / "a.txt", LINES)
    own.writing.learn(path)
    before, copy = counts(own), shutil.copy(path, tmp_path / "copy.txt")
    report = own.writing.learn([path, copy, path])
    assert (report.learned, set(report.unchanged)) == ((), {path, copy})
    assert same(counts(own), before)


def test_an_edited_copy_adds_only_what_is_new(own, tmp_path):
    first = put(tmp_path / "a.txt", LINES)
    second = put(tmp_path / "b.txt", [*LINES[:9], HABIT, *LINES[9:]])
    assert own.writing.learn([first, second]).learned[1].characters == len(HABIT)
    own.writing.forget(first)
    assert own.writing.learn(second).learned[0].characters == len("".join(LINES) + HABIT)


@settings(max_examples=10)
@given(st.lists(st.lists(st.sampled_from(LINES), min_size=1, max_size=6), min_size=2, max_size=3))
def test_only_a_files_last_version_counts(tmp_path_factory, versions):
    path, often, once = tmp_path_factory.mktemp("edits") / "a.txt", Converter(), Converter()
    for lines in versions:
        often.writing.learn(put(path, lines))
    once.writing.learn(path)
    assert same(counts(often), counts(once))


def test_a_source_is_forgotten_even_if_its_file_is_gone(own, write, profile, tmp_path):
    own.writing.learn(put(tmp_path / "other.txt", LINES))
    before, path = counts(own), write(HABIT, "モノレポニカを使う。")
    own.writing.learn(path)
    shutil.rmtree(path.parent)
    assert own.writing.forget(tmp_path / "text") == 0
    assert own.writing.forget(path.parent) == 1
    assert same(counts(own), before)
    assert "モノレポニカ".encode() not in stored(profile)


def test_clearing_the_history_erases_it_for_every_program(own, write, profile):
    other = Converter(profile=profile, learn=False)
    assert not knows(other)
    own.writing.learn(write(HABIT))
    assert knows(other)
    own.history.clear()
    assert not knows(own) and not knows(other)
    assert (own.writing.sources(), stored(profile)) == ([], b"")


@pytest.mark.skipif(os.name == "nt", reason="Windows has no modes")
def test_only_the_owner_can_read_it(own, write, profile):
    own.writing.learn(write(HABIT))
    assert {stat.S_IMODE(path.stat().st_mode) for path in profile.iterdir()} == {0o600}
    assert stat.S_IMODE(profile.stat().st_mode) == 0o700


@pytest.mark.parametrize(
    ("sentence", "secret"),
    [
        ("合図は hunter2 にした。", "hunter"),
        ("パスワードは swordfish です。", "swordfish"),
        ("新しいパスワードを swordfish に変えた。", "swordfish"),
        ("合言葉はヒラケゴマダレです。", "ヒラケゴマダレ"),
        ("パスワード：\nヒラケゴマダレ", "ヒラケゴマダレ"),
        ("鍵は xKqZvbTrWp を使う。", "xKqZvbTrWp"),
        ("鍵は sk-live-abcdef を使う。", "abcdef"),
        ("宛先は hanako@example.org です。", "hanako"),
        ("番号は 4111 1111 1111 1111 です。", "4111"),
        ("番号は〇三一二三四五六七八です。", "三四五"),
    ],
)
def test_no_secret_is_kept_however_often_it_is_written(own, write, profile, sentence, secret):
    own.writing.learn(write(sentence, HABIT, "textlint を使う。"))
    assert b"textlint" in stored(profile)
    assert secret.lower().encode() not in stored(profile).lower()


def test_no_sentence_is_kept(own, profile, tmp_path):
    own.writing.learn(put(tmp_path / "a.txt", [*LINES, "誰にも言えない計画がある。"]))
    for text in (*LINES, "言えない"):
        assert text.rstrip("。").encode() not in stored(profile)


def test_an_interrupted_run_changes_nothing(own, write, profile, tmp_path, monkeypatch):
    own.writing.learn(put(tmp_path / "a.txt", LINES))
    before = stored(profile)

    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        own.writing.learn(write(HABIT), progress=lambda _, done: done and interrupt())
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        own.writing.learn(write(HABIT))
    assert stored(profile) == before and not knows(own)


def test_two_runs_at_once_lose_nothing_and_count_nothing_twice(profile, write, tmp_path):
    shared = [put(tmp_path / name, LINES) for name in ("a.txt", "b.txt")]
    habits = write(HABIT, name="c.txt"), write("汽車で帰った。", name="d.txt")
    both_read = threading.Barrier(2, timeout=60)

    def learn(*paths):
        Converter(profile=profile).writing.learn(
            paths, progress=lambda _, done: done == 1 and both_read.wait()
        )

    threads = [threading.Thread(target=learn, args=p) for p in zip(shared, habits, strict=True)]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    together, alone = Converter(profile=profile), Converter()
    alone.writing.learn([shared[0], *habits])
    assert knows(together) and same(counts(together), counts(alone))


@pytest.mark.parametrize("damage", [lambda d: b"", lambda d: d[:40], lambda d: d[:50] + d[51:]])
def test_typing_goes_on_after_damage_and_learning_mends_it(own, write, profile, damage):
    own.writing.learn(write(HABIT))
    file = profile / "writing.counts"
    file.write_bytes(damage(file.read_bytes()))
    with pytest.warns(KkcWarning, match="damaged: run kkc learn"):
        assert own.convert(READING).text == "調査を行う"
    with pytest.warns(KkcWarning):
        own.writing.learn(write(HABIT))
    assert knows(own)
    own.history.clear()
    assert stored(profile) == b""


def test_a_newer_format_is_left_alone(own, write, profile):
    profile.mkdir()
    (profile / "writing.counts").write_bytes(b"kkcwrite\0\0\0\2")
    with pytest.warns(KkcWarning, match="newer format"):
        assert not knows(own)
    with pytest.raises(KkcError, match="newer format"):
        own.writing.learn(write(HABIT))
    assert stored(profile) == b"kkcwrite\0\0\0\2"


def test_format_1_opens_whole(profile, monkeypatch):
    monkeypatch.setattr("kkc.engine._today", lambda: 739975)  # Its commits would age out.
    own = Converter(profile=shutil.copytree(FORMAT_1, profile))
    assert knows(own)
    assert own.convert("ものれぽにかがすき").text == "モノレポニカが好き"
    assert "定例会議の議事録を共有します" in [each.text for each in own.predict("ていれいか")]
    assert own.writing.unknown_words() == [UnknownWord("そうりんどう", "蒼燐堂", 6)]
    assert [source.path.name for source in own.writing.sources()] == ["notes.txt"]
    assert own.convert("でんしゃでかえる").explain().costs["author"] < -1


def test_an_unknown_word_waits_to_be_accepted(own, write):
    own.writing.learn(write("蒼燐堂へ行く。", "単語の共起頻度を数えた。"))
    (word,) = own.writing.unknown_words()
    assert word == UnknownWord("そうりんどう", "蒼燐堂", 6)
    own.words.add(word.reading, word.text)
    assert own.writing.unknown_words() == []


def test_a_private_converter_learns_nothing(profile, write):
    with pytest.raises(KkcError, match="read-only"):
        Converter(profile=profile, learn=False).writing.learn(write(HABIT))
    assert not profile.exists()


@pytest.mark.parametrize("paths", [None, 3, "", b"x", ["a\0"], "no-such-file"])
def test_a_wrong_path_is_refused(own, paths):
    with pytest.raises(KkcError):
        own.writing.learn(paths)


@settings(max_examples=25)
@given(st.text("あはのをアーン漢々𠮷一1１aB.、。 \t\n\u3099\u200d😀", max_size=30))
def test_any_text_can_be_learned(tmp_path_factory, text):
    converter, path = Converter(), tmp_path_factory.mktemp("any") / "a.txt"
    assert converter.writing.learn(put(path, ["これを書く。", text, text, text])).learned
    assert converter.convert("これをかく").text == "これを書く"
