"""The files that gave readings: each version, how it was read, what came of it, and the times that it covered."""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from faultwise.monitoring.store.blocks import EVER


class Version(NamedTuple):
    """One content of a file, or of the sheet that was chosen from it."""

    id: int
    path: str
    sheet: str
    sha256: str
    stamp: str | None  # its size and times of change; None if it was overwritten, or is to be read again
    written_ns: int | None
    manner: str | None  # None if it was read before manners were kept
    future_ms: int | None  # its first reading that was refused as lying in the future
    rank: int
    wins_until_ms: int

    @property
    def size_bytes(self) -> int | None:
        return None if self.stamp is None else int(self.stamp.split()[0])


_LATELY = 4  # versions, each of which may cost another reading of a file
_VERSIONS = "SELECT id, path, sheet, sha256, stamp, written_ns, manner, future_ms, rank, wins_until_ms FROM files"


def latest_version(db: sqlite3.Connection, path: str, sheet: str) -> Version | None:
    row = db.execute(f"{_VERSIONS} WHERE path = ? AND sheet = ? ORDER BY turn DESC LIMIT 1", (path, sheet)).fetchone()
    return Version(*row) if row else None


def version_ids(db: sqlite3.Connection, path: str, sheet: str) -> list[int]:
    return [id for (id,) in db.execute("SELECT id FROM files WHERE path = ? AND sheet = ?", (path, sheet))]


def with_content(db: sqlite3.Connection, sha256: str, sheet: str) -> list[Version]:
    """Those that still hold readings."""
    query = f"{_VERSIONS} WHERE sha256 = ? AND sheet = ? AND EXISTS (SELECT 1 FROM spans WHERE file = files.id)"
    return [Version(*row) for row in db.execute(query, (sha256, sheet))]


def put_version(db: sqlite3.Connection, version: Version, turn: int, outcome: Any, rejected: bytes) -> int:
    """It becomes the latest of its file, whose other versions share its rank. Returns its id."""
    text = json.dumps(outcome)
    source, rank = (version.path, version.sheet), (version.rank, version.wins_until_ms)
    db.execute(
        """UPDATE files SET stamp = NULL, outcome = 'null', rejected = NULL, rank = ?3, wins_until_ms = ?4
        WHERE path = ?1 AND sheet = ?2 AND (outcome != 'null' OR rank != ?3)""",
        (*source, *rank),
    )
    db.execute(
        """INSERT INTO files
        (path, sheet, sha256, stamp, written_ns, manner, future_ms, rank, wins_until_ms, turn,
        outcome, rejected, checksum) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13)
        ON CONFLICT (path, sheet, sha256) DO UPDATE SET stamp = ?4, written_ns = ?5, manner = ?6, future_ms = ?7,
        turn = ?10, outcome = ?11, rejected = ?12, checksum = ?13""",
        (*version[1:], turn, text, rejected, _checksum(text.encode(), rejected)),
    )
    query = "SELECT id FROM files WHERE path = ? AND sheet = ? AND sha256 = ?"
    return int(db.execute(query, (*source, version.sha256)).fetchone()[0])


def outcome_of(db: sqlite3.Connection, id: int) -> tuple[Any, bytes] | None:
    """None if it is damaged, since the file can simply be read again."""
    query = "SELECT CAST(outcome AS BLOB), CAST(rejected AS BLOB), checksum FROM files WHERE id = ?"
    outcome, rejected, expected = db.execute(query, (id,)).fetchone()
    return (json.loads(outcome), rejected or b"") if _checksum(outcome, rejected or b"") == expected else None


def _checksum(outcome: bytes, rejected: bytes) -> int:
    return zlib.crc32(rejected, zlib.crc32(outcome))


def put_stamp(db: sqlite3.Connection, ids: Iterable[int], stamp: str | None, written_ns: int | None = None) -> None:
    query = "UPDATE files SET stamp = ?, written_ns = coalesce(?, written_ns) WHERE id = ?"
    db.executemany(query, [(stamp, written_ns, id) for id in ids])


def read_otherwise(db: sqlite3.Connection, ids: Iterable[int], manner: str) -> list[Version]:
    """Those of these versions that were read in another manner."""
    query = f"{_VERSIONS} WHERE id IN (SELECT value FROM json_each(?)) AND manner IS NOT ?"
    return [Version(*row) for row in db.execute(query, (json.dumps(list(ids)), manner))]


def latest_in_each_manner(db: sqlite3.Connection, ids: Iterable[int]) -> list[Version]:
    """Of these versions, in the last few manners."""
    latest = """SELECT max(id) FROM files WHERE id IN (SELECT value FROM json_each(?))
        GROUP BY manner ORDER BY 1 DESC LIMIT ?"""
    return [Version(*row) for row in db.execute(f"{_VERSIONS} WHERE id IN ({latest})", (json.dumps([*ids]), _LATELY))]


def latest_of_places(db: sqlite3.Connection, places: Iterable[int]) -> set[Version]:
    """The last few that gave each of them readings."""
    query = f"{_VERSIONS} WHERE id IN (SELECT file FROM spans WHERE asset = ? ORDER BY file DESC LIMIT ?)"
    return {Version(*row) for place in places for row in db.execute(query, (place, _LATELY))}


def last_manner(db: sqlite3.Connection) -> str | None:
    """That of the last night that read a file."""
    manner: str | None = db.execute("SELECT manner, max(turn) FROM files").fetchone()[0]
    return manner


def spans(db: sqlite3.Connection, ids: Iterable[int]) -> dict[int, tuple[int, int]]:
    """For each place, the times between which these versions' readings lie."""
    found = db.execute(
        """SELECT asset, min(first_ms), max(last_ms) FROM spans
        WHERE file IN (SELECT value FROM json_each(?)) GROUP BY asset""",
        (json.dumps(list(ids)),),
    )
    return {place: (first_ms, last_ms) for place, first_ms, last_ms in found}


def covering(db: sqlite3.Connection, place: int, start_ms: int, end_ms: int) -> dict[int, str]:
    """The versions that may have given a place's readings in this time, with their paths."""
    query = "SELECT id, path FROM spans JOIN files ON id = file WHERE asset = ? AND last_ms >= ? AND first_ms < ?"
    return dict(db.execute(query, (place, start_ms, end_ms)))


def widen_spans(db: sqlite3.Connection, rows: Iterable[tuple[int, int, int, int]]) -> None:
    """Each is a version, a place, and a first and last time."""
    db.executemany(
        """INSERT INTO spans VALUES (?1, ?2, ?3, ?4)
        ON CONFLICT (file, asset) DO UPDATE SET first_ms = min(first_ms, ?3), last_ms = max(last_ms, ?4)""",
        rows,
    )


def put_manner(db: sqlite3.Connection, id: str, content: bytes) -> None:
    if not db.execute("SELECT 1 FROM manners WHERE id = ?", (id,)).fetchone():
        db.execute("DELETE FROM manners WHERE id NOT IN (SELECT manner FROM files WHERE manner IS NOT NULL)")
        db.execute("INSERT INTO manners VALUES (?, ?)", (id, zlib.compress(content)))


def manner_content(db: sqlite3.Connection, id: str) -> bytes:
    return zlib.decompress(db.execute("SELECT content FROM manners WHERE id = ?", (id,)).fetchone()[0])


class Standings(dict[int, tuple[int, ...]]):
    """Each version's row of `merging.STANDING`, looked up when it is first needed."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db, self._sources = db, dict[tuple[str, str], int]()

    def __missing__(self, id: int) -> tuple[int, ...]:
        query = "SELECT path, sheet, turn, rank, wins_until_ms FROM files WHERE id = ?"
        path, sheet, *rest = self._db.execute(query, (id,)).fetchone() or ("", "", 0, 0, -EVER)
        self[id] = (self._sources.setdefault((path, sheet), len(self._sources)), *rest)
        return self[id]


class Paths(Mapping[int, str]):
    """Each version's path, looked up when it is needed: years of nights leave many."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db, self._known = db, dict[int, str]()

    def __getitem__(self, id: int) -> str:
        if id not in self._known:
            self._known |= self._db.execute("SELECT id, path FROM files WHERE id = ?", (id,))
        return self._known[id]

    def __iter__(self) -> Iterator[int]:
        return (id for (id,) in self._db.execute("SELECT id FROM files"))

    def __len__(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM files").fetchone()[0])
