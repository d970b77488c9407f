"""Readings into and out of their blocks. Each stays with the file that gave it, so that it can be withdrawn."""

import sqlite3
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from faultwise.monitoring.store.blocks import (
    EVER,
    READING,
    READINGS,
    Block,
    DamagedBlockError,
    Packed,
    checksum,
    is_whole,
    joined,
    packed,
    unpacked,
)
from faultwise.monitoring.store.files import Standings
from faultwise.monitoring.store.merging import (
    Flags,
    after_common_start,
    disagreements,
    found_in,
    has_repeats,
    in_order,
    resolved,
)

NO_READINGS = np.empty(0, READING)


@dataclass(frozen=True)
class Withdrawal:
    """What some files gave for one place, from `first_ms` to `last_ms`."""

    files: Collection[int]
    first_ms: int = -EVER
    last_ms: int = EVER
    only: Callable[[Packed], Flags] | None = None

    def takes(self, rows: Packed) -> Flags:
        taken = (rows["time_ms"] >= self.first_ms) & (rows["time_ms"] <= self.last_ms)
        taken &= np.isin(rows["file"], list(self.files))
        if self.only and taken.any():
            taken[taken] = self.only(rows.compress(taken))
        return np.asarray(taken)


@dataclass
class Outcome:
    """How the readings that count have changed."""

    added: list[Packed] = field(default_factory=list)
    removed: list[Packed] = field(default_factory=list)
    earliest_ms: int | None = None


def update(
    db: sqlite3.Connection, place: int, new: Packed, withdrawals: Sequence[Withdrawal], standings: Standings
) -> Outcome:
    """Withdraws from the stored readings and adds the new, in one step, so that what comes back is no change."""
    outcome, arriving = Outcome(), dict(READINGS.split(in_order(new)))
    touching: dict[int, list[Withdrawal]] = {}
    for withdrawal in withdrawals:
        for block in _blocks(db, place, withdrawal.first_ms, withdrawal.last_ms):
            touching.setdefault(block, []).append(withdrawal)
    for block in sorted(arriving.keys() | touching.keys()):
        rows = arriving.get(block, NO_READINGS)
        old, now = after_common_start(*_update_block(db, place, block, rows, touching.get(block, []), standings))
        if outcome.earliest_ms is None and (len(old) or len(now)):
            outcome.earliest_ms = min(int(rows["time_ms"][0]) for rows in (old, now) if len(rows))
        if len(added := now.compress(~found_in(now, old)) if len(old) else now):
            outcome.added.append(added)
        if len(old) and len(removed := old.compress(~found_in(old, now))):
            outcome.removed.append(removed)
    return outcome


def end_of_blocks_ms(db: sqlite3.Connection, place: int) -> int:
    (last,) = db.execute("SELECT max(block) FROM readings WHERE asset = ?", (place,)).fetchone()
    return -EVER if last is None else int(last + 1) * READINGS.span


def as_new_blocks(new: Packed) -> list[Block] | None:
    """As `update` would write them where there are none. None if it has to choose among readings."""
    rows = in_order(new)
    return None if has_repeats(rows) else READINGS.blocks_from(rows, None)


def _update_block(
    db: sqlite3.Connection, place: int, block: int, new: Packed, withdrawals: list[Withdrawal], standings: Standings
) -> tuple[Packed, Packed]:
    """The readings that counted, and those that count now."""
    old = READINGS.read_block(db, place, READING, block)
    kept = _without(old, withdrawals)
    spare_files = _spare_files(db, place, block) if len(old) else []
    if spare_files and len(kept) == len(old):  # other files' spare readings stay spare, however many they are
        concerned = {*np.unique(new["file"]).tolist(), *(file for each in withdrawals for file in each.files)}
        sources = {standings[file][0] for file in concerned}
        spare_files = [file for file in spare_files if standings[file][0] in sources]
    spare = [_without(_read_spare(db, place, block, file), withdrawals) for file in spare_files]
    rows = in_order(joined(kept, *spare, new)) if len(old) else new
    return old, _write(db, place, block, rows, spare_files, standings)


def _without(rows: Packed, withdrawals: list[Withdrawal]) -> Packed:
    for withdrawal in withdrawals:
        rows = rows.compress(~withdrawal.takes(rows))
    return rows


def _write(
    db: sqlite3.Connection, place: int, block: int, rows: Packed, spare_files: list[int], standings: Standings
) -> Packed:
    """`rows` are in order, and hold all that these files had spare. Returns those that count."""
    counted, spare = resolved(rows, standings.__getitem__)
    READINGS.write(db, place, block, counted, 0 if counted is rows else len(disagreements(counted)))
    for file in spare_files:
        db.execute("DELETE FROM spare WHERE asset = ? AND block = ? AND file = ?", (place, block, file))
    for file in np.unique(spare["file"]).tolist() if len(spare) else ():
        own = spare.compress(spare["file"] == file)
        if file not in spare_files:  # it was counted until now
            own = joined(_read_spare(db, place, block, file), own)
        data = packed(own)
        db.execute(
            "INSERT OR REPLACE INTO spare VALUES (?, ?, ?, ?, ?, ?)",
            (place, block, file, len(own), data, checksum(place, block, len(own), data)),
        )
    return counted


def _blocks(db: sqlite3.Connection, place: int, first_ms: int = -EVER, last_ms: int = EVER) -> list[int]:
    query = "SELECT block FROM readings WHERE asset = ? AND block BETWEEN ? AND ? ORDER BY block"
    return [block for (block,) in db.execute(query, (place, first_ms // READINGS.span, last_ms // READINGS.span))]


def _spare_files(db: sqlite3.Connection, place: int, block: int) -> list[int]:
    return [file for (file,) in db.execute("SELECT file FROM spare WHERE asset = ? AND block = ?", (place, block))]


def _read_spare(db: sqlite3.Connection, place: int, block: int, file: int) -> Packed:
    query = "SELECT count, data, checksum FROM spare WHERE asset = ? AND block = ? AND file = ?"
    for count, data, expected in db.execute(query, (place, block, file)):
        if not is_whole(place, block, count, data, expected):
            raise DamagedBlockError("spare")
        return unpacked(data, count, READING)
    return NO_READINGS


def _whole_block(db: sqlite3.Connection, place: int, block: int) -> Packed:
    spare = [_read_spare(db, place, block, file) for file in _spare_files(db, place, block)]
    return joined(READINGS.read_block(db, place, READING, block), *spare)


def given(db: sqlite3.Connection, place: int, withdrawal: Withdrawal) -> Packed:
    """All that this would withdraw, whether it counts or is spare."""
    return joined(NO_READINGS, *(rows.compress(withdrawal.takes(rows)) for rows in _touched(db, place, withdrawal)))


def left(db: sqlite3.Connection, place: int, withdrawal: Withdrawal) -> Packed:
    """What would stay in the blocks that it touches."""
    return joined(NO_READINGS, *(_without(rows, [withdrawal]) for rows in _touched(db, place, withdrawal)))


def _touched(db: sqlite3.Connection, place: int, withdrawal: Withdrawal) -> Iterator[Packed]:
    return (_whole_block(db, place, block) for block in _blocks(db, place, withdrawal.first_ms, withdrawal.last_ms))


def rewrite(db: sqlite3.Connection, place: int, to: int, change: Callable[[Packed], bool]) -> bool:
    """Lets `change` alter series and values where they lie, and moves the readings `to` a place. False if none did."""
    standings, any_changed = Standings(db), False
    for block in _blocks(db, place):
        rows = _whole_block(db, place, block)
        if change(rows) or to != place:
            any_changed = True
            if to != place:
                _write(db, place, block, NO_READINGS, _spare_files(db, place, block), standings)
                rows = joined(rows, _whole_block(db, to, block))
            _write(db, to, block, in_order(rows), _spare_files(db, to, block), standings)
    return any_changed


def restore(db: sqlite3.Connection, place: int, block: int) -> None:
    """After a damaged block was dropped, what other files had spare counts in its stead."""
    _write(db, place, block, in_order(_whole_block(db, place, block)), _spare_files(db, place, block), Standings(db))


def conflicts(
    db: sqlite3.Connection, end_ms: int | None, assets: Iterable[int] | None = None
) -> dict[int, tuple[int, Packed]]:
    """For each asset with differing values for one time and series: how many, and the latest such pair."""
    found, wanted = {}, None if assets is None else set(assets)
    for asset, count, block in db.execute(
        """SELECT number, sum(conflicts), max(block) FROM readings INDEXED BY conflicting JOIN assets ON place = asset
        WHERE conflicts > 0 AND (block + 1) * ?1 > start_ms AND block * ?1 < min(end_ms, ?2) GROUP BY number""",
        (READINGS.span, EVER if end_ms is None else end_ms),
    ).fetchall():
        if wanted is None or asset in wanted:
            rows = READINGS.read(db, asset, READING, block * READINGS.span, (block + 1) * READINGS.span)
            if len(later := disagreements(rows)):
                found[asset] = count, rows[later[-1] - 1 : later[-1] + 1]
    return found
