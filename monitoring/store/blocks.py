"""Rows of numbers packed in blocks, since an SQL row for each reading is too slow."""

import sqlite3
import struct
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from faultwise.monitoring.store.days import DAY_MS

Packed = NDArray[np.void]

READING = np.dtype(
    [("time_ms", "<i8"), ("value", "<f8"), ("series", "<i4"), ("file", "<i4"), ("origin", "u1")], align=True
)
EVER = 2**62  # later than any time, day or block
MANY_ROWS = 500_000  # from here on, memory matters more than time

_ZSTD = pa.Codec("zstd", -1)  # on readings, as small as level 1 and quicker


class DamagedBlockError(sqlite3.DatabaseError):
    """A block does not match its checksum."""


def checksum(asset: int, block: int, count: int, data: bytes) -> int:
    """It covers the block's address too, so that readings cannot pass for another asset's or week's."""
    return zlib.crc32(data, zlib.crc32(struct.pack("<3q", asset, block, count)))


def is_whole(asset: int, block: int, count: int, data: bytes, expected: int) -> bool:
    try:
        return checksum(asset, block, count, data) == expected
    except (TypeError, struct.error):  # damage can change a column's type
        return False


def packed(rows: Packed) -> bytes:
    """Field after field, which compresses several times better than row after row."""
    fields = (rows[name].tobytes() for name in rows.dtype.names or ())
    # Frames in a row unpack as one, and a large block is then never copied whole.
    frames = fields if len(rows) > MANY_ROWS else [b"".join(fields)]
    return b"".join([_ZSTD.compress(frame, asbytes=True) for frame in frames])


def unpacked(data: bytes, count: int, kind: np.dtype[Any]) -> Packed:
    names = kind.names or ()
    fields = _ZSTD.decompress(data, count * sum(kind[name].itemsize for name in names), asbytes=True)
    rows, offset = np.empty(count, kind), 0
    for name in names:
        rows[name] = np.frombuffer(fields, kind[name], count, offset)
        offset += count * kind[name].itemsize
    return rows


def joined(first: Packed, *others: Packed) -> Packed:
    """Much faster than np.concatenate, which copies such rows field by field."""
    return np.concatenate([np.ascontiguousarray(rows).view(np.uint8) for rows in (first, *others)]).view(first.dtype)


class Block(NamedTuple):
    number: int
    rows: int
    data: bytes
    conflicts: int = 0


@dataclass(frozen=True)
class Blocks:
    """One table, whose rows are in the order of their field `key`. A block holds a `span` of it."""

    table: str
    key: str
    span: int
    compressed: bool = False

    def read(
        self, db: sqlite3.Connection, asset: int, kind: np.dtype[Any], start: int | None, end: int | None
    ) -> Packed:
        """The rows with start ≤ key < end."""
        return self.fetch(db, asset, start, end).rows(kind)

    def fetch(self, db: sqlite3.Connection, asset: int, start: int | None, end: int | None) -> "Fetched":
        return self._fetch(db, asset, -EVER if start is None else start, EVER if end is None else end)

    def read_block(self, db: sqlite3.Connection, asset: int, kind: np.dtype[Any], block: int) -> Packed:
        return self._fetch(db, asset, block * self.span, (block + 1) * self.span).rows(kind)

    def _fetch(self, db: sqlite3.Connection, asset: int, start: int, end: int) -> "Fetched":
        found = []
        for block, count, data, expected in db.execute(
            f"""SELECT block, count, data, checksum FROM {self.table}
            WHERE asset = ? AND block BETWEEN ? AND ? ORDER BY block""",
            (asset, start // self.span, (end - 1) // self.span),
        ):
            if not is_whole(asset, block, count, data, expected):
                raise DamagedBlockError(self.table)
            found.append((count, data))
        return Fetched(self, found, start, end)

    def split(self, rows: Packed) -> list[tuple[int, Packed]]:
        keys = rows[self.key]
        if not len(rows) or int(keys[0]) // self.span == int(keys[-1]) // self.span:
            return [(int(keys[0]) // self.span, rows)] if len(rows) else []
        blocks = keys // self.span
        edges = [0, *(np.flatnonzero(blocks[1:] != blocks[:-1]) + 1).tolist(), len(rows)]
        return [(int(blocks[start]), rows[start:end]) for start, end in pairwise(edges)]

    def write(self, db: sqlite3.Connection, asset: int, block: int, rows: Packed, conflicts: int = 0) -> None:
        if not len(rows):
            db.execute(f"DELETE FROM {self.table} WHERE asset = ? AND block = ?", (asset, block))
        else:
            self.put(db, asset, [self.block(block, rows, conflicts)])

    def block(self, number: int, rows: Packed, conflicts: int = 0) -> Block:
        return Block(number, len(rows), packed(rows) if self.compressed else rows.tobytes(), conflicts)

    def put(self, db: sqlite3.Connection, asset: int, blocks: Iterable[Block]) -> None:
        db.executemany(
            f"INSERT OR REPLACE INTO {self.table} VALUES (?, ?, ?, ?, ?, ?)",
            (
                (asset, number, count, conflicts, data, checksum(asset, number, count, data))
                for number, count, data, conflicts in blocks
            ),
        )

    def blocks_from(self, rows: Packed, start: int | None) -> list[Block]:
        """The block of `start`, and all after it."""
        rows = rows if start is None else rows[np.searchsorted(rows[self.key], start // self.span * self.span) :]
        return [self.block(number, part) for number, part in self.split(rows)]

    def rewrite_from(self, db: sqlite3.Connection, asset: int, blocks: list[Block], start: int | None) -> None:
        """With what `blocks_from` gave for this `start`."""
        first = -EVER if start is None else start // self.span
        db.execute(f"DELETE FROM {self.table} WHERE asset = ? AND block >= ?", (asset, first))
        self.put(db, asset, blocks)


@dataclass(frozen=True)
class Fetched:
    """Blocks as the store gave them, each with its count of rows. Unpacking them needs no store."""

    table: Blocks
    blocks: list[tuple[int, bytes]]
    start: int
    end: int

    def rows(self, kind: np.dtype[Any]) -> Packed:
        parts = [
            unpacked(data, count, kind).view(np.uint8).data if self.table.compressed else data
            for count, data in self.blocks
        ]
        rows = np.frombuffer(parts[0] if len(parts) == 1 else b"".join(parts), kind)
        keys = rows[self.table.key]
        if not len(rows) or (self.start <= int(keys[0]) and int(keys[-1]) < self.end):
            return rows
        first, last = np.searchsorted(keys, [self.start, self.end])
        return rows[first:last]


class _ReadingBlocks(Blocks):
    """Readings are filed under a place. Of the units that stood there in turn, each has those of its own time."""

    def fetch(self, db: sqlite3.Connection, asset: int, start: int | None, end: int | None) -> Fetched:
        place, first_ms, end_ms = _life(db, asset)
        start, end = -EVER if start is None else start, EVER if end is None else end
        return self._fetch(db, place, max(start, first_ms), min(end, end_ms))

    def stretches(
        self, db: sqlite3.Connection, asset: int, start: int | None, end: int | None
    ) -> list[tuple[int, int]]:
        """That time, cut at blocks into starts and ends that each hold MANY_ROWS or little more."""
        start, end = -EVER if start is None else start, EVER if end is None else end
        edges, total = [start], 0
        for block, count in db.execute(
            """SELECT block, count FROM readings JOIN assets ON place = asset
            WHERE number = ? AND block BETWEEN ? AND ? ORDER BY block""",
            (asset, start // self.span, (end - 1) // self.span),
        ):
            if total >= MANY_ROWS:
                edges, total = [*edges, block * self.span], 0
            total += count
        return list(pairwise([*edges, end]))


def _life(db: sqlite3.Connection, asset: int) -> tuple[int, int, int]:
    place, start_ms, end_ms = db.execute(
        "SELECT place, start_ms, end_ms FROM assets WHERE number = ?", (asset,)
    ).fetchone()
    return place, start_ms, end_ms


READINGS = _ReadingBlocks("readings", "time_ms", 8 * DAY_MS, compressed=True)
DAYS = Blocks("days", "day", 32)
LANDMARKS = Blocks("landmarks", "day", 1024)
VERDICTS = Blocks("verdicts", "day", 64)
DERIVED = DAYS, LANDMARKS, VERDICTS  # these can be worked out again from the readings


def count_readings(db: sqlite3.Connection) -> int:
    return int(db.execute("SELECT total(count) FROM readings").fetchone()[0])


def newest_reading_ms(db: sqlite3.Connection, asset: int, end_ms: int) -> int | None:
    """The time of the asset's last reading before `end_ms`."""
    place, _, life_end_ms = _life(db, asset)
    blocks = db.execute(
        "SELECT block FROM readings WHERE asset = ? AND block <= ? ORDER BY block DESC LIMIT 2",
        (place, min(end_ms, life_end_ms) // READINGS.span),
    ).fetchall()
    rows = READINGS.read(db, asset, READING, blocks[-1][0] * READINGS.span if blocks else end_ms, end_ms)
    return int(rows[-1]["time_ms"]) if len(rows) else None
