"""Finds damage in a store, and drops what is damaged."""

import sqlite3
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from faultwise.knowledge import InputError
from faultwise.monitoring.store import catalogue, files, lives, readings, totals
from faultwise.monitoring.store.blocks import READINGS, is_whole
from faultwise.monitoring.store.days import DAY_MS, date_of

_MOST_FAULTS_OF_THE_FILE = 10


@dataclass(frozen=True)
class DamagedBlock:
    table: str
    row: int
    asset: int
    block: int

    @property
    def holds_readings(self) -> bool:
        return self.table in (READINGS.table, "spare")

    def text(self, db: sqlite3.Connection) -> str:
        (id,) = db.execute("SELECT id FROM assets WHERE number = ?", (self.asset,)).fetchone() or ("an unknown asset",)
        if not self.holds_readings:
            return f"Damaged: a block of {self.table} of {id}, which can be worked out again."
        try:
            first, end = (block * READINGS.span // DAY_MS for block in (self.block, self.block + 1))
            when = f" from {date_of(first)} to {date_of(end - 1)}"
        except (OverflowError, TypeError):  # its place is damaged too
            when = ""
        return f"Damaged: {'repeated ' * (self.table == 'spare')}readings of {id}{when}."


def structure_faults(db: sqlite3.Connection) -> list[str]:
    """Those of SQLite's own file, and of what is kept as text. Only a backup mends them."""
    found = [text for (text,) in db.execute(f"PRAGMA integrity_check({_MOST_FAULTS_OF_THE_FILE})") if text != "ok"]
    try:
        return [f"Damaged: the file itself ({' '.join(text.split())})." for text in found] or list(_text_faults(db))
    except sqlite3.OperationalError as error:
        if getattr(error, "sqlite_errorname", "") != "SQLITE_ERROR":  # as for a column that is missing
            raise
        return [f"Damaged: the list of its tables ({error})."]


def changed_tables(db: sqlite3.Connection, damaged: list[DamagedBlock]) -> list[str]:
    """Beyond those blocks."""
    named = {each.table for each in damaged}
    return [totals.ALL[table] for table in totals.differing(db, totals.ALL) if table not in named]


def accept_changes(db: sqlite3.Connection) -> None:
    """All is worked out anew, and each file is read again, which brings back any readings that went missing."""
    totals.put_totals(db, totals.ALL)
    files.put_stamp(db, [id for (id,) in db.execute("SELECT id FROM files WHERE stamp IS NOT NULL")], None)
    for (place,) in db.execute("SELECT DISTINCT place FROM assets").fetchall():
        catalogue.unsettle(db, place, None)
        lives.arrange(db, place)
    catalogue.note_edit(db)


def _text_faults(db: sqlite3.Connection) -> Iterator[str]:
    for table, column in (("records", "findings"), ("results", "result")):
        if count := db.execute(f"SELECT count(*) FROM {table} WHERE NOT json_valid({column})").fetchone()[0]:
            yield f"Damaged: {count} of the {table}."
    try:
        catalogue.all_assets(db)
    except (ValueError, TypeError, KeyError):
        yield "Damaged: the details of an asset."
    for id, version in db.execute("SELECT DISTINCT base, base_version FROM assets").fetchall():
        try:
            catalogue.stored_base(db, id, version)
        except (InputError, ValueError, TypeError):
            yield f"Damaged: the stored copy of the base {id}."
    for (id,) in db.execute("SELECT id FROM manners").fetchall():
        try:
            files.manner_content(db, id)
        except zlib.error:
            yield "Damaged: a note of how files were read."


def damaged_blocks(db: sqlite3.Connection) -> list[DamagedBlock]:
    return [
        DamagedBlock(table, row, *block[:2])
        for table in totals.BLOCKS
        for row, *block in db.execute(
            f"SELECT rowid, asset, block, count, CASE typeof(data) WHEN 'blob' THEN data END, checksum FROM {table}"
        )
        if not is_whole(*block)
    ]


def drop_blocks(db: sqlite3.Connection, damaged: list[DamagedBlock]) -> list[str]:
    """Returns the files that gave the lost readings. The next night that is given them reads them again."""
    for each in damaged:
        db.execute(f"DELETE FROM {each.table} WHERE rowid = ?", (each.row,))
    totals.put_totals(db, {each.table for each in damaged})  # the damage may have been in a count
    paths, places = set[str](), dict(db.execute("SELECT number, place FROM assets"))
    for each in (each for each in damaged if each.asset in places):
        place = places[each.asset]
        catalogue.unsettle(db, place, None)
        if each.holds_readings:
            readings.restore(db, place, each.block)
            lives.arrange(db, place)
            givers = files.covering(db, place, each.block * READINGS.span, (each.block + 1) * READINGS.span)
            files.put_stamp(db, givers, None)
            paths.update(givers.values())
    catalogue.note_edit(db)
    return sorted(paths)
