"""Checksums of whole tables. A table's total is the sum of its rows' CRC-32, in any order."""

import sqlite3
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

# Short enough to be added up whenever the store is opened. With what a user would call them.
SHORT = {
    "sqlite_master": "the list of its tables",
    "sqlite_sequence": "the last record's number",
    "settings": "its settings",
    "series": "the names of the signals",
    "bases": "its copies of the bases",
    "assets": "the assets",
    "records": "the records",
    "runs": "the list of nights",
    "manners": "the notes of how files were read",
}
# These grow every night, so their totals follow each change.
LONG = {"results": "earlier nights' results", "files": "the list of files", "spans": "the times that files cover"}
# Each block has a checksum of its own, and the count of their rows tells if one is missing.
BLOCKS = {
    "readings": "the set of readings",
    "spare": "the set of repeated readings",
    "days": "the set of daily values",
    "landmarks": "the set of early daily values",
    "verdicts": "the set of daily results",
}
ALL = SHORT | LONG | BLOCKS
_INDEXES = {"reading_counts", "conflicting", "places", "contents", "givers"}
# A site may add tables, views and indexes of its own.
OUR_PARTS = (ALL.keys() - {"sqlite_master"}) | {"totals"} | _INDEXES

# VACUUM moves pages, and a file's outcome has a checksum of its own.
_LEFT_OUT = {"sqlite_master": {"rootpage"}, "files": {"outcome", "rejected", "checksum"}}


def _checksum(row: tuple[object, ...]) -> int:
    return zlib.crc32(ascii(row).encode())  # `repr` differs with the version of Unicode


def _columns(db: sqlite3.Connection, table: str) -> list[str]:
    names = [name for (name,) in db.execute("SELECT name FROM pragma_table_info(?)", (table,))]
    return ['"{}"'.format(name.replace('"', '""')) for name in names if name not in _LEFT_OUT.get(table, ())]


def _total(db: sqlite3.Connection, table: str) -> int | None:
    """None if the table is gone."""
    if not (columns := _columns(db, table)):
        return None
    if table in BLOCKS:
        return int(db.execute(f"SELECT total(count) FROM {table}").fetchone()[0])
    ours = f"WHERE name IN {tuple(OUR_PARTS)}" if table == "sqlite_master" else ""
    return sum(map(_checksum, db.execute(f"SELECT {', '.join(columns)} FROM {table} {ours}")))


def differing(db: sqlite3.Connection, tables: Iterable[str]) -> list[str]:
    """Those that are not as they were written."""
    kept = dict(db.execute("SELECT * FROM totals")) if len(_columns(db, "totals")) == 2 else {}
    return [table for table in tables if kept.get(table, -1) != _total(db, table)]


def put_totals(db: sqlite3.Connection, tables: Iterable[str]) -> None:
    db.executemany("INSERT OR REPLACE INTO totals VALUES (?, ?)", [(table, _total(db, table)) for table in tables])


@contextmanager
def keeping_totals(db: sqlite3.Connection) -> Iterator[None]:
    """Round the writing of one transaction, on a connection of its own."""
    changes = Counter[str]()

    def count(table: str, sign: int, *row: object) -> None:
        changes[table] += sign * _checksum(row)

    db.create_function("count_row", -1, count)
    db.execute("PRAGMA recursive_triggers = ON")  # so that rows which are replaced count as deleted
    for table in LONG | BLOCKS:
        columns = _columns(db, table)
        old, new = (
            f"UPDATE totals SET total = total + {sign} * {side}.count WHERE name = '{table}';"
            if table in BLOCKS
            else f"SELECT count_row('{table}', {sign}, {', '.join(f'{side}.{column}' for column in columns)});"
            for sign, side in ((-1, "old"), (1, "new"))
        )
        for event, body in (("INSERT", new), ("DELETE", old), ("UPDATE", old + new)):
            db.execute(f"CREATE TEMP TRIGGER {table}_{event} AFTER {event} ON main.{table} BEGIN {body} END")
    yield
    db.executemany("UPDATE totals SET total = total + ?2 WHERE name = ?1", changes.items())
    put_totals(db, SHORT)
