"""Runs the editor, and sees that no way of ending it loses text."""

import asyncio
import signal
import sys
import warnings
from contextlib import suppress
from typing import Any

from prompt_toolkit import Application
from prompt_toolkit.input import Input
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import Layout, Window
from prompt_toolkit.output import Output

from kkc.console import editor
from kkc.console.cells import harmless
from kkc.console.keys import ESCAPE_SECONDS, pasted_text, pressed_key
from kkc.console.screen import Screen
from kkc.console.workspace import Workspace
from kkc.errors import KkcError, KkcWarning

_DRAFT_SECONDS = 0.5
_KILLED_BY = 128
_HUNG_UP = _KILLED_BY + 1
_STOPPING_SIGNALS = ("SIGHUP", "SIGTERM", "SIGQUIT")


def edit(space: Workspace, input: Input, output: Output) -> None:
    """Returns when the user quits. Any other end raises, after saying where the text went."""
    try:
        status = asyncio.run(_Runner(space, input, output).run())
        if status:
            raise SystemExit(status)
        if space.prints and space.main.text:
            _print(space.main.text)
    except BaseException:
        _rescue(space)
        raise
    space.drafts.clear()


class _Runner:
    def __init__(self, space: Workspace, input: Input, output: Output) -> None:
        self._space = space
        self._timer: asyncio.TimerHandle | None = None
        self._has_warned = False
        bindings = KeyBindings()
        bindings.add(Keys.Any, eager=True, save_before=lambda _: False)(self._handle)
        self._app: Application[int] = Application(
            Layout(Window(Screen(space))),
            key_bindings=bindings,
            full_screen=True,
            input=input,
            output=output,
        )
        self._app.ttimeoutlen = ESCAPE_SECONDS

    async def run(self) -> int:
        """The exit status."""
        loop = asyncio.get_running_loop()
        loop.set_exception_handler(self._crash)
        for number in (getattr(signal, name, None) for name in _STOPPING_SIGNALS):
            with suppress(NotImplementedError, RuntimeError):  # On Windows, and in a thread.
                if number:
                    loop.add_signal_handler(number, self._stop, _KILLED_BY + number)
        try:
            with warnings.catch_warnings(action="default", category=KkcWarning):
                warnings.showwarning = self._warn  # On stderr it would land in the screen.
                return await self._app.run_async(set_exception_handler=False)
        except EOFError:
            return _HUNG_UP
        finally:
            # Here a second signal is still caught.
            self._keep_draft()

    def _handle(self, event: KeyPressEvent) -> None:
        space = self._space
        try:
            if event.key_sequence[0].key == Keys.BracketedPaste:
                editor.paste(space, pasted_text(event))
            elif key := pressed_key(event, space.settings):
                editor.press(space, key)
        except KeyboardInterrupt:
            self._stop(_KILLED_BY + signal.SIGINT)
        if space.is_done:
            self._stop(0)
        # SIGKILL and a power cut give no notice.
        if not self._timer:
            self._timer = asyncio.get_running_loop().call_later(_DRAFT_SECONDS, self._keep_draft)

    def _keep_draft(self) -> None:
        self._timer = None
        try:
            if (text := self._space.unsaved_text) is None:
                self._space.drafts.clear()
            else:
                self._space.drafts.keep(text)
        except KkcError as error:
            if not self._has_warned:
                self._space.message, self._has_warned = str(error), True
                self._app.invalidate()

    def _warn(self, message: Warning | str, *_: object, **__: object) -> None:
        self._space.message = f"warning: {message}"

    def _stop(self, status: int) -> None:
        self._keep_draft()  # Before restoring the terminal, which can block.
        if self._app.future and not self._app.is_done:
            self._app.exit(result=status)

    def _crash(self, _: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
        if self._app.future and not self._app.is_done:
            self._app.exit(exception=context.get("exception") or RuntimeError(context["message"]))


def _print(text: str) -> None:
    if sys.stdout is None:
        raise KkcError("standard output is closed")
    print(_for_terminal(text) if sys.stdout.isatty() else text.removesuffix("\n"), flush=True)


def _for_terminal(text: str) -> str:
    lines = text.removesuffix("\n").split("\n")
    return "\n".join("\t".join(map(harmless, line.split("\t"))) for line in lines)


def _rescue(space: Workspace) -> None:
    if (text := space.unsaved_text) is None:
        return
    try:
        report = harmless(f"the unsaved text is kept in {space.drafts.keep_anywhere(text)}")
    except OSError:
        report = (
            f"the unsaved text could not be kept in any file, so here it is:\n{_for_terminal(text)}"
        )
    space.drafts.close()
    with suppress(OSError):  # After a hang-up there is nobody to tell.
        print(f"kkc: {report}", file=sys.stderr, flush=True)
