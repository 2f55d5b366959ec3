import pytest
from prompt_toolkit import PromptSession
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from kkc import KkcError
from kkc.console import attach
from kkc.ime import InputMethod, Settings


@pytest.fixture
def session():
    with create_pipe_input() as pipe:
        yield PromptSession(input=pipe, output=DummyOutput())


def answer(session, typed, **options):
    session.input.send_text(typed)
    return session.prompt(**options)


@pytest.mark.parametrize(
    ("typed", "options", "expected"),
    [
        ("kitengatotemokiku \r\r", {}, "機転がとても利く"),
        ("tateru \r\r", {"default": "家を"}, "家を建てる"),
        ("neko\r\x00 cat\r", {}, "ねこ cat"),
        ("neko\r\x01a\r\x05\x7f\r", {}, "あね"),
        ("neko \r\x1f\r", {"default": "前"}, "前"),
        ("\x1b[1;2Dneko \r\r", {"default": "前後"}, "前猫"),
        ("\x1b[200~でんしゃ\x1b[201~ \r\r", {}, "電車"),
        ("a\r\ri\r\x1b\r", {"multiline": True}, "あ\nい"),
        ("neko\r\x1bx\r", {"vi_mode": True}, "ね"),
        ("secret\r", {"is_password": True}, "secret"),
    ],
)
def test_a_prompt_takes_japanese_and_keeps_its_own_keys(session, typed, options, expected):
    attach(session)
    assert answer(session, typed, **options) == expected


def test_an_interrupt_ends_the_prompt_and_its_reading(session):
    attach(session)
    with pytest.raises(KeyboardInterrupt):
        answer(session, "neko\x03")
    assert answer(session, "inu\r\r") == "いぬ"


def test_the_callers_input_method_is_used(session):
    attach(session, InputMethod(settings=Settings(live_conversion=True)))
    assert answer(session, "densha\r\r") == "電車"


def test_wrong_arguments_are_named(session):
    with pytest.raises(KkcError, match="PromptSession"):
        attach(None)
    with pytest.raises(KkcError, match="InputMethod"):
        attach(session, "ime")
