"""The store's layout, as numbered steps. A released step never changes: add another."""

import sqlite3
from collections.abc import Callable

from faultwise.monitoring.store import layout_2

APPLICATION_ID = 0x46574953  # "FWIS"
TOTALS_FROM_LAYOUT = 3

MIGRATIONS: tuple[tuple[str | Callable[[sqlite3.Connection], None], ...], ...] = (
    (
        "CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
        "CREATE TABLE series (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE)",
        # Every version of a base that gave a result, whole, so that the store needs no other file.
        "CREATE TABLE bases (version TEXT PRIMARY KEY, content TEXT NOT NULL)",
        """CREATE TABLE assets (
            number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, id TEXT NOT NULL,
            base TEXT NOT NULL, base_version TEXT NOT NULL REFERENCES bases, details TEXT NOT NULL,
            units TEXT NOT NULL DEFAULT '{}', newest_ms INTEGER, settled_ms INTEGER, settled_stamp TEXT)""",
        """CREATE TABLE files (
            id INTEGER PRIMARY KEY, path TEXT NOT NULL, sha256 TEXT NOT NULL, stamp TEXT, outcome TEXT NOT NULL,
            UNIQUE (path, sha256))""",
        # Readings are packed in blocks of days; `days` and `verdicts` can be worked out again from them.
        *(
            f"""CREATE TABLE {table} (
                asset INTEGER NOT NULL REFERENCES assets, block INTEGER NOT NULL,
                count INTEGER NOT NULL, conflicts INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (asset, block))"""
            for table in ("readings", "days", "verdicts")
        ),
        "CREATE INDEX reading_counts ON readings (asset, block, count, conflicts)",
        """CREATE TABLE records (
            id INTEGER PRIMARY KEY, asset INTEGER NOT NULL REFERENCES assets, time_ms INTEGER NOT NULL,
            kind TEXT NOT NULL, subject TEXT NOT NULL, findings TEXT NOT NULL, note TEXT NOT NULL,
            UNIQUE (asset, time_ms, kind, subject, findings))""",
        "CREATE TABLE runs (id INTEGER PRIMARY KEY, started_ms INTEGER NOT NULL, as_of_ms INTEGER)",
        """CREATE TABLE results (
            asset INTEGER NOT NULL REFERENCES assets, run INTEGER NOT NULL REFERENCES runs,
            base_version TEXT NOT NULL REFERENCES bases, files TEXT NOT NULL, result TEXT NOT NULL,
            PRIMARY KEY (run, asset))""",
    ),
    layout_2.STEPS,
    ("CREATE TABLE totals (name TEXT PRIMARY KEY, total INTEGER)", "CREATE INDEX givers ON spans (asset)"),
)
