"""Connections that leave nothing in another user's way.

SQLite puts a -wal and a -shm file beside a store even to read it. One who may not write the store cannot remove them
again, and its owner cannot write them.
"""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory


class ChangedError(Exception):
    """The store was written while it was read without a lock."""


def connect(path: Path | None, query: str = "") -> sqlite3.Connection:
    if query and path:
        # The host's part of a network path goes after an empty authority.
        uri = path.absolute().as_uri()
        uri = uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)
        return sqlite3.connect(f"{uri}?{query}", isolation_level=None, timeout=5, uri=True)
    return sqlite3.connect(path.absolute() if path else "", isolation_level=None, timeout=5)


def companions(path: Path) -> tuple[Path, Path]:
    real = path.resolve()
    return real.with_name(f"{real.name}-wal"), real.with_name(f"{real.name}-shm")


def _stamp(file: Path) -> tuple[int, int, int] | None:
    """None for a file that is missing or empty."""
    with suppress(FileNotFoundError):
        if (found := file.stat()).st_size:
            return found.st_ino, found.st_size, found.st_mtime_ns
    return None


def state(path: Path) -> tuple[object, object]:
    """Differs after any write."""
    return _stamp(path), _stamp(companions(path)[0])


def _may_write(path: Path) -> bool:
    return os.access(path, os.W_OK, effective_ids=os.access in os.supports_effective_ids)


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    log, index = companions(path)
    if _may_write(path) and _may_write(log.parent):
        with closing(connect(path)) as db:
            yield db
    elif _stamp(log) and index.exists():  # another run has it open, and its locks protect a reader
        with closing(connect(path, "mode=ro")) as db:
            yield db
    elif _stamp(log):  # as in a copy of both files: the log holds the latest changes
        with TemporaryDirectory(prefix="faultwise-") as folder:
            shutil.copyfile(log, Path(folder) / "store-wal")
            with closing(connect(shutil.copyfile(path, Path(folder) / "store"))) as db:
                yield db
    else:
        before = _stamp(path)
        try:
            with closing(connect(path, "immutable=1")) as db:
                yield db
        finally:
            if _stamp(path) != before:
                raise ChangedError


@contextmanager
def syncing_log(path: Path | None) -> Iterator[None]:
    """Meanwhile, what a large transaction has written so far goes to the disk, and its commit need not wait for it."""

    with ThreadPoolExecutor(1) as beside:
        if path:
            beside.submit(_sync, companions(path)[0])
        yield


def _sync(log: Path) -> None:
    # The commit meets any fault again. SQLite holds no lock on the log that closing it would end.
    with suppress(OSError), log.open("r+b") as stream:
        os.fsync(stream.fileno())


def clear_for_writing(path: Path) -> str | None:
    """Removes what another reader left, if it holds nothing. Returns what still stands in the way."""
    if not path.exists():
        return None
    if not _may_write(path):
        return "you may read this store, but not change it. Ask its owner, or work on a copy."
    log, _ = both = companions(path)
    foreign = [file for file in both if not _may_write(file) and file.exists()]
    if foreign and _stamp(log) is None:
        with suppress(OSError):
            for file in foreign:
                file.unlink(missing_ok=True)
    if left := [file.name for file in foreign if file.exists()]:
        return (
            f"{' and '.join(left)} beside it cannot be written, so neither can the store. "
            "Have that made writable for you. Do not delete a -wal file unless it is empty."
        )
    return None
