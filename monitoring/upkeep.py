"""Looking after a store: checking it, backing it up, and taking a wrong file's readings out."""

import os
import secrets
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

import numpy as np

from faultwise.knowledge import InputError
from faultwise.knowledge.errors import shortlist, unknown_name
from faultwise.knowledge.schema import known_id
from faultwise.monitoring.fleet.review import end_of
from faultwise.monitoring.intake import stored_path
from faultwise.monitoring.store import access, blocks, catalogue, files, health, readings
from faultwise.monitoring.store.database import StoreDamagedError, StoreError, reading_as_it_is, transaction
from faultwise.monitoring.store.days import Calendar
from faultwise.monitoring.store.enrolment import tidy
from faultwise.monitoring.store.merging import Flags, found_in
from faultwise.monitoring.store.readings import NO_READINGS, Withdrawal
from faultwise.tables.times import parse_moment

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class StoreCheck:
    problems: tuple[str, ...]  # none if the store is whole
    can_repair: bool  # only blocks are damaged
    assets: int = 0
    readings: int = 0
    records: int = 0
    nights: int = 0
    files_to_read: tuple[str, ...] = ()  # after a repair: those that gave the readings that were dropped
    can_accept: bool = False  # tables differ from their checksums, but can be read
    accepted: tuple[str, ...] = ()  # those that were taken as they stand


def check_store(store: PathLike, *, repair: bool = False, accept: bool = False) -> StoreCheck:
    """Reads all of it against its checksums. With `repair`, damaged blocks are dropped; `problems` names them.

    With `accept`, tables that differ from their checksums but can be read are taken as they now stand.
    """
    try:
        return _check(Path(store), repair, accept)
    except StoreDamagedError:
        return StoreCheck(("Damaged: the file is cut short, or cannot be read through.",), can_repair=False)


def _check(store: Path, repair: bool, accept: bool) -> StoreCheck:
    if repair or accept:  # any writing gives the short tables new checksums
        found = _check(store, False, False)
        if not (found.can_repair or (accept and found.can_accept)):
            return found
    with transaction(store, write=repair or accept, verify=False) as db:
        if faults := health.structure_faults(db):
            return StoreCheck(tuple(faults), can_repair=False)
        damaged = health.damaged_blocks(db)
        changed = tuple(health.changed_tables(db, damaged))
        if changed and not accept:
            faults = [f"Damaged, or changed by another program: {each}." for each in changed]
            return StoreCheck(tuple(faults), can_repair=False, can_accept=True)
        if changed:
            health.accept_changes(db)
        problems = tuple(each.text(db) for each in damaged)
        paths = health.drop_blocks(db, damaged) if repair and damaged else []
        assets, records, nights = db.execute(
            "SELECT count(DISTINCT place), (SELECT count(*) FROM records), (SELECT count(*) FROM runs) FROM assets"
        ).fetchone()
        return StoreCheck(
            problems, True, assets, blocks.count_readings(db), records, nights, tuple(paths), accepted=changed
        )


def back_up_store(store: PathLike, target: PathLike, *, overwrite: bool = False) -> StoreCheck:
    """Copies one state of the store, also while a night runs. The copy takes its name only if it checks as whole."""
    source, file = Path(store), Path(target)
    if file.is_dir():
        raise InputError(f"{file} is a folder. Name the backup's file, such as {file / source.name}.")
    if file.exists() and source.exists() and file.samefile(source):
        raise InputError(f"{file} is the store itself. Name another file.")
    if file.exists() and not overwrite:
        raise InputError(f"{file} exists. Name another file, or add --overwrite.")
    if (log := access.companions(file)[0]).exists():
        raise InputError(f"{file} is in use, or {log.name} was left beside it. Name another file.")
    draft = file.with_name(f".draft-{secrets.token_hex(4)}-{file.name}")
    try:
        with reading_as_it_is(source) as db:
            file.parent.mkdir(parents=True, exist_ok=True)
            _copy(db, draft, file, source.stat().st_mode)
        if (check := check_store(draft)).problems:
            raise StoreError(f"{source}: it is damaged, so no backup was made. 'faultwise store check' says more.")
        draft.replace(file)
    finally:
        if draft.parent.is_dir():
            draft.unlink(missing_ok=True)
    return check


def _copy(db: sqlite3.Connection, draft: Path, file: Path, mode: int) -> None:
    try:
        draft.touch(mode & 0o666 | 0o600)  # a private store gets a private copy
        with closing(access.connect(draft)) as copy:
            db.backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")  # one file, which any program opens in a read-only folder
    except (OSError, sqlite3.OperationalError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"{file}: the backup cannot be written ({cause}). Check its folder and free space.") from None


@dataclass(frozen=True)
class Forgotten:
    """What files gave for one asset."""

    asset: str
    readings: int
    also_elsewhere: int  # those of them that stay, since another file gave them too
    signals: tuple[str, ...]
    first: datetime
    last: datetime


def forget_files(
    store: PathLike,
    exports: Iterable[PathLike],
    *,
    asset: str | None = None,
    signal: str | None = None,
    since: str | None = None,
    until: str | None = None,
    dry_run: bool = False,
) -> list[Forgotten]:
    """Takes out what these files gave, in any of their versions. Records stay. With `dry_run`, nothing is changed.

    Each is a file or a folder, which need not exist any more, or the name of one file that was read.
    """
    given = [exports] if isinstance(exports, str | os.PathLike) else exports
    with transaction(Path(store), write=not dry_run) as db:
        timezone, names = catalogue.setting(db, "timezone"), {id: name for name, id in catalogue.series_ids(db).items()}
        ids = {id for export in given for id in _versions(db, Path(export))}
        first_ms = parse_moment(since, timezone).time_ms if since else -blocks.EVER
        last_ms = (end_of(until, timezone) if until else None) or blocks.EVER
        only = partial(_of_series, _series_of(signal, names)) if signal else None
        spans, found, places = files.spans(db, ids), [], set()
        for place in spans.keys() & ({catalogue.find_asset(db, asset).place} if asset else spans.keys()):
            withdrawal = Withdrawal(ids, max(first_ms, spans[place][0]), min(last_ms - 1, spans[place][1]), only)
            if not len(rows := readings.given(db, place, withdrawal)):
                continue
            stored, others = catalogue.asset_numbered(db, place), readings.left(db, place, withdrawal)
            calendar = Calendar(stored.asset.timezone or timezone)
            signals = tuple(sorted(names[id] for id in np.unique(rows["series"]).tolist()))
            first, last = (calendar.moment(time_ms) for time_ms in (rows["time_ms"].min(), rows["time_ms"].max()))
            found.append(Forgotten(stored.asset.id, len(rows), int(found_in(rows, others).sum()), signals, first, last))
            if not dry_run:
                readings.update(db, place, NO_READINGS, [withdrawal], files.Standings(db))
                catalogue.unsettle(db, place, None)
                places.add(place)
        if places:
            files.put_stamp(db, ids, None)
            tidy(db, places)
            catalogue.note_edit(db)
        return sorted(found, key=lambda each: each.asset)


def _versions(db: sqlite3.Connection, export: Path) -> list[int]:
    paths, wanted = dict(db.execute("SELECT id, path FROM files")), stored_path(export)
    if ids := [id for id, path in paths.items() if path == wanted or path.startswith(wanted.rstrip(os.sep) + os.sep)]:
        return ids
    ids = [id for id, path in paths.items() if path.endswith(f"{os.sep}{export}")]
    if len(fitting := sorted({paths[id] for id in ids})) > 1:
        raise InputError(f"several files of that name were read: {shortlist(fitting, 5)}. Give the whole path.")
    if not ids:
        raise InputError(unknown_name("file", str(export), sorted({Path(path).name for path in paths.values()})))
    return ids


def _series_of(signal: str, names: dict[int, str]) -> list[int]:
    """A graded symptom has one for each level."""
    ids = {id: name.partition("=")[0] for id, name in names.items()}
    wanted = known_id("signal", signal, dict.fromkeys(ids.values()))
    return [id for id, name in ids.items() if name == wanted]


def _of_series(ids: list[int], rows: blocks.Packed) -> Flags:
    return np.isin(rows["series"], ids)
