"""Answers requests. The converter loads and runs on a thread, so that Emacs never times out."""

from concurrent.futures import Future, ThreadPoolExecutor
from itertools import count
from typing import TYPE_CHECKING, BinaryIO

from kkc.editors.lines import read_requests
from kkc.editors.mozc.wire import (
    LONGEST_REQUEST,
    Alist,
    Request,
    RequestError,
    parse_request,
    printed,
)

if TYPE_CHECKING:
    from kkc.editors.mozc.sessions import Sessions

MOST_SESSION_IDS = 50_000
"""mozc.el never deletes the session of a killed buffer."""
_SECONDS_BETWEEN_SPACES = 0.3


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    with ThreadPoolExecutor(max_workers=1) as worker:
        helper = _Helper(worker, replies)
        for line in read_requests(requests, LONGEST_REQUEST):
            helper.answer(line)


class _Helper:
    def __init__(self, worker: ThreadPoolExecutor, replies: BinaryIO) -> None:
        self._worker, self._replies = worker, replies
        self._sessions = worker.submit(_load)
        self._new_ids = count(1)
        self._ids: dict[int, None] = {}  # The longest unused first.

    def answer(self, line: bytes | None) -> None:
        try:
            reply = self._reply(parse_request(line))
        except RequestError as error:
            reply = error.reply
        self._write(printed(reply) + "\n")

    def _reply(self, request: Request) -> Alist:
        session = request.session
        output: Alist = {}
        if request.command == "CreateSession":
            session = next(self._new_ids)
            self._keep(session)
        elif session not in self._ids:
            raise RequestError("session-error", f"There is no session {session}")
        elif request.command == "DeleteSession":
            del self._ids[session]
        else:
            self._keep(session)
            output = self._wait(self._worker.submit(self._press, request))
        return {"emacs-event-id": request.event, "emacs-session-id": session, "output": output}

    def _keep(self, session: int) -> None:
        self._ids.pop(session, None)
        self._ids[session] = None
        if len(self._ids) > MOST_SESSION_IDS:
            del self._ids[next(iter(self._ids))]

    def _press(self, request: Request) -> Alist:
        try:
            return self._sessions.result().press(request.session, request.key)
        except Exception as error:  # A damaged installation, or a bug: the next key may work.
            raise RequestError("session-error", f"{type(error).__name__}: {error}") from error

    def _wait(self, output: Future[Alist]) -> Alist:
        """mozc.el's second starts anew with any output, and its reader skips leading spaces."""
        while True:
            try:
                return output.result(_SECONDS_BETWEEN_SPACES)
            except TimeoutError:
                self._write(" ")

    def _write(self, text: str) -> None:
        self._replies.write(text.encode(errors="replace"))
        self._replies.flush()


def _load() -> "Sessions":
    from kkc.editors.mozc.sessions import Sessions
    from kkc.editors.user import User
    from kkc.locations import default_profile

    return Sessions(User(default_profile()))
