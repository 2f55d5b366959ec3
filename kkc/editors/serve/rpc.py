"""JSON-RPC 2.0: requests, notifications, batches and errors."""

import logging
from collections.abc import Callable, Iterator, Mapping

from kkc import KkcError
from kkc.editors.serve.errors import Code, RpcError
from kkc.editors.serve.params import Params
from kkc.editors.serve.wire import Numeral, decode, encode

LONGEST_LINE = 1 << 20

Methods = Mapping[str, Callable[[Params], object]]


def answer(line: bytes | None, methods: Methods) -> Iterator[bytes]:
    """The pieces of the reply's line, if one is due. None stands for an oversized request."""
    if line is not None and not line.strip():
        return
    try:
        message = _read(line)
    except RpcError as error:
        yield _failure(None, error) + b"\n"
        return
    if isinstance(message, list) and message:
        yield from _answer_batch(message, methods)
    elif reply := _answer_one(message, methods):
        yield reply + b"\n"


def _read(line: bytes | None) -> object:
    if line is None:
        raise RpcError(Code.INVALID_REQUEST, f"the line is longer than {LONGEST_LINE:,} bytes")
    try:
        return decode(line)
    except ValueError as error:
        raise RpcError(Code.PARSE_ERROR, f"not valid JSON: {error}") from None


def _answer_batch(batch: list[object], methods: Methods) -> Iterator[bytes]:
    """Reply by reply, because the answer to a batch can be far larger than the batch."""
    begun = False
    for request in batch:
        if reply := _answer_one(request, methods):
            yield (b", " if begun else b"[") + reply
            begun = True
    if begun:
        yield b"]\n"


def _answer_one(request: object, methods: Methods) -> bytes | None:
    if not isinstance(request, dict):
        return _failure(None, _invalid("a request must be an object, or a batch of one or more"))
    request_id = request.get("id")
    if isinstance(request_id, bool) or not isinstance(request_id, str | int | Numeral | None):
        return _failure(None, _invalid("id must be a string, a number or null"))
    try:
        name, params = _method_and_params(request)
    except RpcError as error:
        return _failure(request_id, error)
    try:
        reply = _reply(request_id, b"result", _call(name, params, methods))
    except RpcError as error:
        reply = _failure(request_id, error)
    return reply if "id" in request else None


def _method_and_params(request: Mapping[str, object]) -> tuple[str, Params]:
    name, params = request.get("method"), request.get("params", {})
    if request.get("jsonrpc") != "2.0":
        raise _invalid('jsonrpc must be "2.0"')
    if not isinstance(name, str):
        raise _invalid("method must be a string")
    if not isinstance(params, list | dict):
        raise _invalid("params must be an object or an array")
    return name, params


def _call(name: str, params: Params, methods: Methods) -> object:
    if name not in methods:
        raise RpcError(Code.METHOD_NOT_FOUND, f"there is no method {name[:40]!r}")
    try:
        return methods[name](params)
    except RpcError:
        raise
    except KkcError as error:
        raise RpcError(Code.INVALID_PARAMS, str(error)) from None
    except Exception as error:  # One fault must not end the user's typing.
        logging.getLogger(__name__).exception("%s failed", name)
        raise RpcError(Code.INTERNAL_ERROR, f"{name} failed: {error!r}") from None


def _invalid(message: str) -> RpcError:
    return RpcError(Code.INVALID_REQUEST, message)


def _failure(request_id: object, error: RpcError) -> bytes:
    return _reply(request_id, b"error", {"code": error.code, "message": str(error)})


def _reply(request_id: object, member: bytes, value: object) -> bytes:
    return b'{"jsonrpc": "2.0", "id": %b, "%b": %b}' % (encode(request_id), member, encode(value))
