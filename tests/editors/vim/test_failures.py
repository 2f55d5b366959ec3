import signal
from pathlib import Path

import pytest


def expect_report(editor, words):
    editor.expect(f"kkc#message() =~# '{words}'", 1)
    assert words in editor.eval("join(Popups()[-1], '')")
    assert words[:20] in editor.eval("execute('messages')")


def kill_server(editor):
    editor.signal_server(signal.SIGKILL)
    expect_report(editor, "the server has died")


def test_a_death_keeps_the_text_and_the_next_toggle_restarts(editor):
    editor.type("i<C-^>neko ")
    editor.expect_text("猫")
    with editor.server_paused():
        editor.type("inu<CR>x")
        editor.expect("getline(1)", "猫inux")
        kill_server(editor)
    editor.expect_text("猫inu\nx")
    assert editor.eval("kkc#status()") == ""
    editor.type("<C-^>inu<CR>")
    editor.expect_text("猫inu\nxいぬ")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("['no-such-kkc']", "cannot find no-such-kkc"),
        ("'kkc serve'", "g:kkc_command must be a list"),
        ("['sh', '-c', 'echo hello; echo no disk >&2; exit 1']", "has died: no disk"),
    ],
)
def test_a_server_that_cannot_start_is_reported(editor, command, words):
    editor.run("call kkc#server#give_up('restarting')", f"let g:kkc_command = {command}")
    editor.type("i<C-^>neko<CR>a<Esc>0iz")
    editor.expect_text("neko\nza")
    expect_report(editor, words)


def test_writing_to_a_server_that_has_gone_leaves_no_error(editor):
    command = "['sh', '-c', 'exec <&-; touch deaf; exec sleep 60']"
    editor.run("call kkc#server#give_up('restarting')", f"let g:kkc_command = {command}")
    editor.run("call kkc#server#start({_ -> 0})")
    editor.expect("filereadable('deaf')", 1)
    editor.run("call kkc#server#notify('any', {})", "call kkc#server#give_up('done')")
    assert editor.eval("v:errmsg") == ""


def test_a_silent_server_is_given_up(editor):
    editor.run("let g:kkc_timeout = 50")
    with editor.server_paused():
        editor.type("i<C-^>neko<Esc>0iz")
        editor.expect_text("zneko")
    expect_report(editor, "does not answer")


def test_ctrl_c_stops_waiting(editor):
    with editor.server_paused():
        editor.type("i<C-^>neko")
        editor.expect("string(Popups()) =~ 'CTRL-C'", 1)
        editor.type("<C-C>0iz")
        editor.expect_text("zneko")


def test_an_unusable_profile_is_reported_and_typing_goes_on(start_editor, editor_env):
    profile = Path(editor_env["KKC_HOME"])
    profile.mkdir()
    (profile / "settings.toml").write_text("page_size = 0")
    editor = start_editor()
    editor.type("i<C-^>neko ")
    editor.expect_text("猫")
    assert "page_size must be" in editor.eval("kkc#message()")
    profile.rename(profile.with_name("moved"))
    profile.touch()
    editor.type("<CR>a")
    editor.expect_text("猫あ")
    expect_report(editor, "not learned")
