"""Opens the store's file: refuses what is not ours, migrates what is older, and keeps each change whole."""

import sqlite3
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from functools import lru_cache
from json import JSONDecodeError
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from faultwise.knowledge import InputError
from faultwise.knowledge.errors import shortlist
from faultwise.monitoring.store import access, totals
from faultwise.monitoring.store.blocks import DamagedBlockError
from faultwise.monitoring.store.migrations import APPLICATION_ID, MIGRATIONS, TOTALS_FROM_LAYOUT

WAIT_SECONDS = 1800.0
_RETRY_SECONDS = 0.05
_DAMAGED = "the store is damaged or cut short. Restore it from a backup, or start a new one from the exports."
_WHAT_TO_DO = "'faultwise store check' says what to do."
_copying = Lock()
_last_verified: list[object] = []


class StoreError(InputError):
    """The store cannot be opened or written. It is left as it was."""


class StoreDamagedError(StoreError):
    """It is not as it was written."""


class StoreBusyError(StoreError):
    """Another run held the store for longer than the caller would wait."""


@contextmanager
def transaction(
    path: Path | None,
    *,
    write: bool,
    create: bool = False,
    wait_seconds: float = WAIT_SECONDS,
    on_wait: Callable[[], None] | None = None,
    verify: bool = True,
) -> Iterator[sqlite3.Connection]:
    """One transaction, committed if the block ends well. A reader sees one state, never waits, and changes nothing.

    With no path, the store is a temporary one that vanishes afterwards. Without `verify`, its short tables are taken
    to be whole as they stand.
    """
    if path is not None and not write:
        state = path, access.state(path)
        with reading_as_it_is(path) as db:
            if _version(db, path, create) == len(MIGRATIONS):
                if verify and state not in _last_verified:  # a server reads one state many times
                    _require_totals(db, path, totals.SHORT)
                    _last_verified[:] = [state]
                with _suspecting_damage(db, path):
                    yield db
                return
        with _copying:
            folder = _upgraded_copy(path, access.state(path), len(MIGRATIONS))
        with _explaining(path), closing(access.connect(Path(folder.name) / "store")) as db:
            db.execute("BEGIN")
            yield db
        return
    if path is not None and create:
        path.parent.mkdir(parents=True, exist_ok=True)
    elif path is not None:
        _require(path)
    if path is not None and (obstacle := access.clear_for_writing(path)):
        raise StoreError(f"{path}: {obstacle}")
    with _explaining(path), closing(access.connect(path)) as db:
        _version(db, path, create)
        _begin_writing(db, path, wait_seconds, on_wait)
        _migrate(db, path, _version(db, path, create))
        if verify:  # a night also counts the readings, which an index makes quick
            _require_totals(db, path, [*totals.SHORT, "readings"] if create else totals.SHORT)
        with _suspecting_damage(db, path), totals.keeping_totals(db):
            yield db
        db.execute("COMMIT")  # closing without it rolls everything back


@contextmanager
def reading_as_it_is(path: Path) -> Iterator[sqlite3.Connection]:
    """One state of a store of any known layout."""
    _require(path)
    try:
        with _explaining(path), access.reading(path) as db:
            db.execute("BEGIN")
            _version(db, path, create=False)
            yield db
    except access.ChangedError:
        raise StoreBusyError(f"{path}: another run wrote the store while it was being read. Try again.") from None


@lru_cache(maxsize=1)
def _upgraded_copy(path: Path, *_: object) -> TemporaryDirectory[str]:
    """Only a writer upgrades a store: the file may be a backup, or the night may still run the older faultwise."""
    folder = TemporaryDirectory(prefix="faultwise-")
    with reading_as_it_is(path) as db, closing(access.connect(Path(folder.name) / "store")) as copy:
        db.backup(copy)
        copy.execute("BEGIN")
        _migrate(copy, path, _version(copy, path, create=False))
        copy.execute("COMMIT")
    return folder


def _require(path: Path) -> None:
    if not path.is_file():
        raise StoreError(f"{path}: no such store. 'faultwise nightly --store' creates one.")


@contextmanager
def _explaining(path: Path | None) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, JSONDecodeError, zlib.error) as error:
        name = path or "the temporary store"
        if damage := _damage(error):
            raise StoreDamagedError(f"{name}: {damage}") from None
        raise StoreError(f"{name}: {_explained(error)}") from None


def _version(db: sqlite3.Connection, path: Path | None, create: bool) -> int:
    application, version = (db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version"))
    try:
        is_empty = db.execute("SELECT count(*) FROM sqlite_master").fetchone()[0] == 0
    except UnicodeDecodeError:  # in SQLite's own message, which quotes a damaged name
        raise StoreDamagedError(f"{path}: {_DAMAGED}") from None
    if (application, version) == (0, 0) and is_empty:
        if not create:
            raise StoreError(f"{path}: the store is empty. Run 'faultwise nightly --store' first.")
        return 0
    if application != APPLICATION_ID:
        raise StoreError(f"{path}: this database is not a faultwise store, and was left untouched. Name another file.")
    if version > len(MIGRATIONS):
        raise StoreError(
            f"{path}: a newer faultwise wrote this store (layout {version}; this one reads up to {len(MIGRATIONS)}). "
            "It was left untouched. Upgrade faultwise."
        )
    return int(version)


def _begin_writing(
    db: sqlite3.Connection, path: Path | None, wait_seconds: float, on_wait: Callable[[], None] | None
) -> None:
    # Waiting here and not inside SQLite keeps Ctrl-C working, and covers the switch to WAL, which never waits.
    db.execute("PRAGMA busy_timeout = 0")
    deadline = time.monotonic() + wait_seconds
    while True:
        try:
            db.execute("PRAGMA page_size = 16384")  # takes effect only in a new file
            db.execute("PRAGMA journal_mode = WAL")
            db.execute("BEGIN IMMEDIATE")
            db.execute("PRAGMA busy_timeout = 5000")
            return
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY"):
                raise
        if time.monotonic() > deadline:
            raise StoreBusyError(f"{path}: another run is still writing the store. Nothing was saved; try again later.")
        if on_wait and time.monotonic() > deadline - wait_seconds + 1:
            on_wait()
            on_wait = None
        time.sleep(_RETRY_SECONDS)


def _migrate(db: sqlite3.Connection, path: Path | None, version: int) -> None:
    if version == len(MIGRATIONS):
        return
    if version >= TOTALS_FROM_LAYOUT:
        _require_totals(db, path, totals.ALL)
    for number, statements in enumerate(MIGRATIONS[version:], version + 1):
        for statement in statements:
            if callable(statement):
                statement(db)
            else:
                db.execute(statement)
        db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        db.execute(f"PRAGMA user_version = {number}")
    totals.put_totals(db, totals.ALL)


def _require_totals(db: sqlite3.Connection, path: Path | None, tables: Iterable[str]) -> None:
    if names := [totals.ALL[table] for table in totals.differing(db, tables)]:
        raise StoreDamagedError(
            f"{path}: the store is damaged, or another program changed it: {shortlist(names)}. {_WHAT_TO_DO}"
        ) from None


@contextmanager
def _suspecting_damage(db: sqlite3.Connection, path: Path | None) -> Iterator[None]:
    """What is too long to verify at every opening is verified when something fails for no known cause."""
    try:
        yield
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, AssertionError):
        db.rollback()
        if db.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
            raise StoreDamagedError(f"{path}: {_DAMAGED}") from None
        if db.execute("PRAGMA user_version").fetchone()[0] >= TOTALS_FROM_LAYOUT:
            _require_totals(db, path, totals.LONG | totals.BLOCKS)
        raise


def _damage(error: Exception) -> str | None:
    if isinstance(error, DamagedBlockError):
        return f"the store is damaged: a block of {error} fails its checksum. {_WHAT_TO_DO}"
    is_unreadable = not isinstance(error, sqlite3.Error) or str(error).startswith("Could not decode")
    if is_unreadable or getattr(error, "sqlite_errorname", "").startswith("SQLITE_CORRUPT"):
        return _DAMAGED
    return None


def _explained(error: Exception) -> str:
    name = getattr(error, "sqlite_errorname", "")
    if name.startswith("SQLITE_NOTADB"):
        return "this file is not a faultwise store, and was left untouched. Name another file."
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return f"the store could not be written ({error}), and is as it was. Free some space and run again."
    if name.startswith(("SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_PERM")):
        return f"the store cannot be opened for this ({error}). Check the path, and that its folder can be written."
    return f"the store failed ({error}), and is as it was."
