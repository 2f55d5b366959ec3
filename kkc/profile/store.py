"""A durable key-value store that several processes share. See docs/profile-format.md."""

import errno
import os
import threading
import warnings
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from kkc.errors import KkcError, KkcWarning
from kkc.profile.store_contents import Contents
from kkc.profile.store_files import Files
from kkc.profile.store_index import Index
from kkc.profile.store_log import (
    HEADER_SIZE,
    Changes,
    Header,
    encode_header,
    encode_records,
    pack_changes,
)
from kkc.profile.store_reader import INDEX_FROM, State, read_state, with_appended
from kkc.profile.store_snapshot import Readable

# Seconds. Long enough to wait out another process's largest import.
LOCK_TIMEOUT = 20.0
# Appended records are decoded at every start, and a rewrite takes time in proportion to the store.
# So it is due after this many keys or bytes, plus this share of the store.
REWRITE_AFTER_KEYS = 2000
REWRITE_AFTER_BYTES = 1 << 20
REWRITE_AFTER_SHARE = 0.02

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "the disk is full (quota exceeded)",
    errno.EFBIG: "the disk is full or the file size limit is reached",
    errno.EROFS: "the file system is read-only",
    errno.EACCES: "permission denied, the folder or file is read-only",
    errno.EPERM: "permission denied, the folder or file is read-only",
}


class Store(Readable):
    """String keys to msgpack values, kept in the file `path`, or in memory if that is None.

    Reading never raises, and is safe in any thread. `version` changes whenever the contents do.
    """

    def __init__(self, path: Path | None, *, writable: bool = True) -> None:
        self.version = 0
        self._files = None if path is None else Files(Path(path))
        self._writable = writable
        self._closed = False
        self._state = State()
        self._warned: set[str] = set()
        self._write_lock = threading.RLock()
        # Held only to catch up with the file, so that refresh never waits for a long update.
        self._read_lock = threading.RLock()
        self._updating = False
        self.refresh()
        self._save_rebuilt_index()

    def refresh(self) -> None:
        """Pick up other processes' changes."""
        if self._files is None or self._files.stamp() == self._state.stamp:
            return
        with self._read_lock:
            # During an update nobody else can write, and the file holds what is not yet committed.
            if not self._updating and not self._closed:
                self._catch_up(self._files)

    @property
    def contents(self) -> Contents:
        return self._state.contents

    def update(
        self, change: Callable[[], Mapping[str, Any | None]], *, erase: bool = False
    ) -> None:
        """Call `change` while nobody else can write, and save its result whole or not at all.

        A value of None deletes. `erase` also removes every old value from the disk.
        """
        if not self._writable:
            raise KkcError("cannot save the profile: it was opened read-only")
        with self._exclusive():
            state = self._state
            changes = pack_changes(change())
            changes = {k: v for k, v in changes.items() if state.contents.get(k) != v}
            if self._files is None:
                state = _changed_in_memory(state, changes)
            else:
                with explained(self._files):
                    state = _save(self._files, state, changes, erase)
            self._state = state
            self.version += bool(changes)
            self._warned.clear()

    def close(self) -> None:
        """Refuse further updates. No file is held open, so nothing is lost without this."""
        with self._write_lock:
            self._closed = True

    @contextmanager
    def _exclusive(self) -> Iterator[None]:
        with self._write_lock:
            if self._closed:
                raise KkcError("cannot save the profile: it is closed")
            if self._updating:
                raise KkcError("cannot save the profile from inside another update")
            with ExitStack() as stack:
                if files := self._files:
                    with explained(files):
                        files.make_folder()
                        stack.enter_context(files.locked(LOCK_TIMEOUT))
                stack.callback(setattr, self, "_updating", False)
                with self._read_lock:
                    self._updating = True
                    # Timestamps are coarse, so a writer looks at the file itself.
                    if files:
                        self._catch_up(files)
                if files and (refusal := self._state.refusal):
                    raise KkcError(f"cannot save the profile {files.log}: {refusal}")
                yield

    def _catch_up(self, files: Files) -> None:
        before, state = self._state, read_state(files, self._state)
        self._state = state
        if state.contents is not before.contents:
            self.version += 1
        if state.refusal:
            self._warn_once(f"the profile {files.log} is left alone: {state.refusal}")
        elif state.damaged:
            self._warn_once(
                f"the profile {files.log} is damaged: what can be read is in use, and the next "
                f"change sets the original aside as {files.log.name}.damaged-N"
            )

    def _warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            warnings.warn(message, KkcWarning, stacklevel=2)

    def _save_rebuilt_index(self) -> None:
        """Spare the next start the rebuilding, unless that means waiting."""
        files, state = self._files, self._state
        if files and self._writable and state.unsaved_index and state.contents.index:
            with suppress(OSError), files.locked(0):
                if files.stamp() == state.stamp:
                    files.save_index(state.contents.index.encode())


@contextmanager
def explained(files: Files) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or error.strerror or str(error)
        if isinstance(error, TimeoutError) and not error.errno:
            cause = f"timed out after {LOCK_TIMEOUT:g} s waiting for another process's lock"
        raise KkcError(f"cannot save the profile {files.log}: {cause}") from error


def _rewrite_due(state: State, changes: Changes) -> bool:
    keys = state.appended + len(changes)
    base_end = state.header.base_end if state.header else 0
    return (
        keys > REWRITE_AFTER_KEYS + REWRITE_AFTER_SHARE * state.contents.size
        or state.end - base_end > REWRITE_AFTER_BYTES + REWRITE_AFTER_SHARE * base_end
    )


def _changed_in_memory(state: State, changes: Changes) -> State:
    if _rewrite_due(state, changes):
        return State(Contents.of(Index.build(state.contents.merged(changes))))
    return State(state.contents.changed(changes), appended=state.appended + len(changes))


def _save(files: Files, state: State, changes: Changes, erase: bool) -> State:
    if not (changes or state.damaged or (erase and state.stamp)):
        if erase:
            files.remove_copies()
        return state
    if erase or not state.appendable:
        return _rewrite(files, state, changes, erase)
    if _rewrite_due(state, changes):
        # A disk too full for a second copy may still have room for the change.
        with suppress(OSError):
            return _rewrite(files, state, changes, erase)
    data = encode_records(changes, as_one_update=True)
    after = with_appended(state, data, state.stamp)
    return replace(after, stamp=files.append(data, state.stamp))


def _rewrite(files: Files, state: State, changes: Changes, erase: bool) -> State:
    entries = state.contents.merged(changes)
    records = encode_records(entries, as_one_update=False)
    header = Header(os.urandom(16), HEADER_SIZE + len(records))
    if len(entries) < INDEX_FROM:
        contents = Contents().changed(entries)
    else:
        contents = Contents.of(Index.build(entries, header.id, zlib.crc32(records)))
    stamp = files.rewrite(
        [encode_header(header), records],
        contents.index.encode() if contents.index else None,
        state.stamp,
        keep_original=state.damaged,
        erase=erase,
    )
    return State(contents, stamp, header, header.base_end)
