"""What the store knows beside readings: assets, versions of bases, names of series, and settings."""

import json
import secrets
import sqlite3
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any

from faultwise.knowledge import Base, InputError, from_dict
from faultwise.knowledge.errors import unknown_name
from faultwise.knowledge.headers import asset_key
from faultwise.monitoring.exports.register import Asset
from faultwise.monitoring.store.blocks import DERIVED, EVER

DETAILS = (
    "name",
    "planned_repair",
    "commissioned",
    "age_hours",
    "conditions",
    "timezone",
    "formulas",
    "site",
    "shared_outage",
)


@dataclass(frozen=True)
class StoredAsset:
    """One unit. Those that replaced each other under one id share a `place`, under which their data is filed."""

    number: int
    asset: Asset
    base_version: str
    units: dict[str, str | None]  # what each signal's readings are stored in
    newest_ms: int | None
    settled_ms: int | None  # days before this one's need no new diagnosis,
    settled_stamp: str | None  # as long as this still describes the base and the asset
    place: int


def setting(db: sqlite3.Connection, key: str) -> str | None:
    row = db.execute("SELECT value FROM settings WHERE key = ?", (key,)).fetchone()
    return str(row[0]) if row else None


def put_setting(db: sqlite3.Connection, key: str, value: str) -> None:
    db.execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", (key, value))


def note_edit(db: sqlite3.Connection) -> None:
    """Tells a server that readings have changed with no night."""
    put_setting(db, "edited", secrets.token_hex(8))


def series_ids(db: sqlite3.Connection, new: tuple[str, ...] = ()) -> dict[str, int]:
    if new:
        db.executemany("INSERT OR IGNORE INTO series (name) VALUES (?)", [(name,) for name in new])
    return dict(db.execute("SELECT name, id FROM series"))


def put_base(db: sqlite3.Connection, base: Base) -> str:
    """Keep this version of a base, and let the assets of its id use it from now on."""
    version = base.fingerprint()
    content = base.model_dump_json(by_alias=True, exclude={"extends", "cases"})
    query = "INSERT INTO bases VALUES (?1, ?2) ON CONFLICT (version) DO UPDATE SET content = ?2 WHERE content != ?2"
    db.execute(query, (version, content))
    db.execute("UPDATE assets SET base_version = ?1 WHERE base = ?2 AND base_version != ?1", (version, base.id))
    return version


@lru_cache(maxsize=32)
def _parsed_base(content: str, id: str) -> Base:
    return from_dict(json.loads(content), id)


def stored_base(db: sqlite3.Connection, id: str, version: str) -> Base:
    return _parsed_base(db.execute("SELECT content FROM bases WHERE version = ?", (version,)).fetchone()[0], id)


def former_component(db: sqlite3.Connection, defect: str) -> str | None:
    """That of a defect which the base has lost, in the latest version that had it."""
    row = db.execute(
        """SELECT json_extract(value, '$.component') FROM bases, json_each(content, '$.defects')
        WHERE key = ? ORDER BY bases.rowid DESC""",
        (defect,),
    ).fetchone()
    return row and str(row[0])


def details_of(asset: Asset) -> str:
    return json.dumps({name: getattr(asset, name) for name in DETAILS}, default=date.isoformat, sort_keys=True)


def put_asset(db: sqlite3.Connection, asset: Asset, base_version: str, *, is_listed: bool) -> None:
    """An asset that no register lists tonight keeps the details that an earlier one gave it.

    A new date of commissioning may be another unit's, so the details from before it are kept for the one it replaced.
    """
    row = asset_key(asset.id), asset.id, asset.base, base_version, details_of(asset)
    if place_of(db, asset.id) is None:
        (number,) = db.execute("SELECT max(number) + 1 FROM assets").fetchone()
        query = (
            "INSERT INTO assets (key, id, base, base_version, details, number, place) VALUES (?, ?, ?, ?, ?, ?6, ?6)"
        )
        db.execute(query, (*row, number or 1))
    elif is_listed:
        db.execute(
            """UPDATE assets SET id = ?2, base = ?3, base_version = ?4, details = ?5, earlier_details = CASE
                WHEN json_extract(details, '$.commissioned') IS json_extract(?5, '$.commissioned') THEN earlier_details
                ELSE details END
            WHERE key = ?1""",
            row,
        )
    else:
        db.execute("UPDATE assets SET id = min(id, ?2), base = ?3, base_version = ?4 WHERE key = ?1", row[:4])


def drop_asset(db: sqlite3.Connection, number: int) -> None:
    """With all that was worked out for it."""
    for table in DERIVED:
        db.execute(f"DELETE FROM {table.table} WHERE asset = ?", (number,))
    db.execute("DELETE FROM results WHERE run IN (SELECT id FROM runs) AND asset = ?", (number,))
    db.execute("DELETE FROM spans WHERE asset = ?", (number,))
    db.execute("DELETE FROM assets WHERE number = ?", (number,))


def _stored(row: tuple[Any, ...]) -> StoredAsset:
    number, id, base, version, details, units, *rest = row
    given = json.loads(details)
    dates = {name: date.fromisoformat(given[name]) for name in ("planned_repair", "commissioned") if given[name]}
    return StoredAsset(number, Asset(id, base, **given | dates), version, json.loads(units), *rest)


_ASSETS = """SELECT number, id, base, base_version, details, units, newest_ms, settled_ms, settled_stamp, place
    FROM assets WHERE start_ms < ?"""


def all_assets(db: sqlite3.Connection, end_ms: int | None = None) -> list[StoredAsset]:
    """Those that had come before `end_ms`. A unit follows the one that it replaced."""
    rows = db.execute(f"{_ASSETS} ORDER BY id, start_ms", (EVER if end_ms is None else end_ms,))
    return [_stored(row) for row in rows]


def asset_numbers(db: sqlite3.Connection, end_ms: int | None) -> dict[str, int]:
    """For each id, that of its latest unit before `end_ms`."""
    query = "SELECT id, number FROM assets WHERE start_ms < ? ORDER BY start_ms"
    return dict(db.execute(query, (EVER if end_ms is None else end_ms,)))


def units_of(db: sqlite3.Connection, place: int) -> list[StoredAsset]:
    return [_stored(row) for row in db.execute(f"{_ASSETS} AND place = ? ORDER BY start_ms", (EVER, place))]


def asset_numbered(db: sqlite3.Connection, number: int) -> StoredAsset:
    return _stored(db.execute(f"{_ASSETS} AND number = ?", (EVER, number)).fetchone())


def asset_keys(db: sqlite3.Connection) -> frozenset[str]:
    return frozenset(key for (key,) in db.execute("SELECT key FROM assets"))


def place_of(db: sqlite3.Connection, id: str) -> int | None:
    row = db.execute("SELECT place FROM assets WHERE key = ?", (asset_key(id),)).fetchone()
    return int(row[0]) if row else None


def find_asset(db: sqlite3.Connection, id: str, end_ms: int | None = None) -> StoredAsset:
    """The latest unit of this id that had come before `end_ms`."""
    query = f"{_ASSETS} AND place = ? ORDER BY start_ms DESC"
    if row := db.execute(query, (EVER if end_ms is None else end_ms, place_of(db, id))).fetchone():
        return _stored(row)
    known = [known for (known,) in db.execute("SELECT DISTINCT id FROM assets ORDER BY id")]
    raise InputError(unknown_name("asset", id, known))


def put_units(db: sqlite3.Connection, place: int, units: dict[str, str | None]) -> None:
    db.execute("UPDATE assets SET units = ? WHERE place = ?", (json.dumps(units), place))


def note_newest(db: sqlite3.Connection, place: int, time_ms: int) -> None:
    """As the latest unit's. Where there were others, `lives.arrange` sorts it out."""
    query = "UPDATE assets SET newest_ms = max(coalesce(newest_ms, ?1), ?1) WHERE place = ?2 AND end_ms = ?3"
    db.execute(query, (time_ms, place, EVER))


def unsettle(db: sqlite3.Connection, place: int, from_ms: int | None) -> None:
    """Something changed at this time, so that day and those after it are to be diagnosed again. None: all of them."""
    db.execute("UPDATE assets SET settled_ms = min(settled_ms, ?) WHERE place = ?", (from_ms, place))


def settle(db: sqlite3.Connection, asset: int, until_ms: int, stamp: str) -> None:
    db.execute("UPDATE assets SET settled_ms = ?, settled_stamp = ? WHERE number = ?", (until_ms, stamp, asset))
