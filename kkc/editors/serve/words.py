"""The methods that add and forget words."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict

from kkc import Converter, KkcError, UserWord
from kkc.editors.serve.errors import Code, RpcError
from kkc.json_forms import Json


class Words:
    def __init__(self, converter: Converter) -> None:
        self._converter = converter

    def add(self, reading: str, text: str, pos: str = UserWord.pos, comment: str = "") -> Json:
        with _changing_profile():
            return asdict(self._converter.words.add(reading, text, pos, comment))

    def remove(self, reading: str, text: str | None = None) -> Json:
        with _changing_profile():
            return {"removed": self._converter.words.remove(reading, text)}

    def forget(self, reading: str, text: str | None = None) -> Json:
        with _changing_profile():
            return {"removed": self._converter.history.forget(reading, text)}


@contextmanager
def _changing_profile() -> Iterator[None]:
    """A refusal may be the disk's, so it is not put down to the params."""
    try:
        yield
    except KkcError as error:
        raise RpcError(Code.PROFILE_UNCHANGED, str(error)) from None
