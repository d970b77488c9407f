"""The nightly run: exports in; diagnoses, episodes, rates, periods and dates out, in one transaction."""

import os
import sqlite3
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path
from typing import Any, get_args

from faultwise.engine.cautions import left_out_warnings
from faultwise.knowledge import Base, InputError
from faultwise.knowledge.errors import shortlist
from faultwise.knowledge.headers import asset_key
from faultwise.monitoring.exports.reader import ReadOptions, find_exports
from faultwise.monitoring.exports.register import Register, read_register
from faultwise.monitoring.fleet.changes import Change, Kind, changes_of, snapshot
from faultwise.monitoring.fleet.review import Viewpoint, end_of, review
from faultwise.monitoring.fleet.status import Due, Fleet, iso
from faultwise.monitoring.intake import FUTURE_TOLERANCE_MS, Intake, Receiver, refusal_text
from faultwise.monitoring.store import catalogue, journal
from faultwise.monitoring.store.access import syncing_log
from faultwise.monitoring.store.database import transaction
from faultwise.monitoring.store.days import Calendar, clock_ms
from faultwise.monitoring.store.former_ids import with_former_ids
from faultwise.tables.zones import parse_timezone

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Night:
    fleet: Fleet
    intake: Intake
    started: datetime
    changes: tuple[Change, ...] | None  # None on a first run
    warnings: tuple[str, ...]
    faults: tuple[str, ...]  # what was skipped; with any, the run was done only in part

    def to_dict(self) -> dict[str, Any]:
        fleet = self.fleet
        return {
            "as_of": iso(fleet.as_of),
            "readings": fleet.readings,
            "rejected": len(self.intake.refusals),
            "plans": {id: plan.to_dict() for id, plan in fleet.plans.items()},
            "assets": [status.to_dict() for status in fleet.assets],
            "skipped": list(self.faults),
            "warnings": list(self.warnings),
            "changes": None if self.changes is None else [vars(change) for change in self.changes],
        }


def run_night(
    exports: Iterable[PathLike],
    *,
    base: PathLike | Base | None = None,
    assets: PathLike | None = None,
    store: PathLike | None = None,
    as_of: str | None = None,
    options: ReadOptions | None = None,
    replace_readings: bool = False,
    max_age_hours: float | None = None,
    ignore: Iterable[Path | None] = (),
    publish: Callable[[Night], None] | None = None,
    progress: Callable[[float, float], None] | None = None,
    on_wait: Callable[[], None] | None = None,
    cores: int = 1,
) -> Night:
    """Read the exports (files or folders) for the assets of a register, or all with one `base`.

    With no `store`, nothing is kept. `publish` gets the result before it is committed: if it fails, the night did not
    happen, and a rerun reports the same changes. `ignore` names files and folders that are no exports.
    With several `cores`, many files are read and a large fleet is reviewed in forks, on Linux.
    """
    options, started_ms = options or ReadOptions(), clock_ms()
    register_file, store_file = (None if path is None else Path(path) for path in (assets, store))
    register = read_register(register_file, base, date_order=options.date_order)
    options.check_mapping(register.matcher(id, options.mapping) for id in register.bases)
    given = [Path(exports)] if isinstance(exports, str | os.PathLike) else list(map(Path, exports))
    files = find_exports(given, exclude=[register_file, *ignore])
    is_new = store_file is None or not store_file.exists()
    if not files and is_new:
        raise InputError(
            f"{', '.join(map(str, given))}: there is no export here. Exports are tables such as CSV or XLSX."
        )
    _end_ms(as_of, options)  # a mistyped date must not leave an empty store behind

    def part(start: float, share: float) -> Callable[[float, float], None] | None:
        return progress and (lambda done, total: progress(start + share * done / max(total, 1), 1.0))

    with transaction(store_file, write=True, create=True, on_wait=on_wait) as db:
        options, warnings = _with_stored_timezone(db, options)
        register, end_ms = with_former_ids(db, register), _end_ms(as_of, options)
        latest_ms = max(started_ms + FUTURE_TOLERANCE_MS, end_ms or 0)
        intake = Receiver(db, register, options, latest_ms, replace_readings, cores).receive(files, part(0.0, 0.5))
        fleet = review(db, Viewpoint(end_ms, register.bases, max_age_hours=max_age_hours), True, part(0.5, 0.4), cores)
        _require_something(intake, fleet)
        intake.skipped_assets = [id for id in intake.skipped_assets if not journal.was_retired(db, id)]
        changes = _keep_results(db, fleet, started_ms, end_ms)
        night = Night(
            fleet=fleet,
            intake=intake,
            started=Calendar(options.timezone or "UTC").moment(started_ms),
            changes=changes,
            warnings=tuple(dict.fromkeys([*warnings, *_warnings(register, intake, fleet, catalogue.asset_keys(db))])),
            faults=tuple(_faults(intake, fleet, max_age_hours)),
        )
        if publish:
            with syncing_log(store_file):
                publish(night)
    return night


def _end_ms(as_of: str | None, options: ReadOptions) -> int | None:
    try:
        return end_of(as_of, options.timezone, options.date_order)
    except InputError as error:
        raise InputError(f"--as-of: {error}") from None


def _with_stored_timezone(db: sqlite3.Connection, options: ReadOptions) -> tuple[ReadOptions, list[str]]:
    """A store remembers its zone, so that a night run without --timezone does not shift its readings."""
    stored = catalogue.setting(db, "timezone")
    if options.timezone is None or options.timezone == stored:
        return replace(options, timezone=stored), []
    catalogue.put_setting(db, "timezone", options.timezone)
    is_same = parse_timezone(stored) == parse_timezone(options.timezone)
    if is_same or all(asset.newest_ms is None for asset in catalogue.all_assets(db)):
        return options, []
    return options, [
        f"Earlier times with no offset were read as {stored or 'UTC'}, and tonight's as {options.timezone}. "
        "Files that are read again move to the new times; those that are gone stay as they were read."
    ]


def _require_something(intake: Intake, fleet: Fleet) -> None:
    if intake.skipped and not intake.read:
        raise InputError("\n".join(intake.skipped.values()))
    if not fleet.readings:
        refused = map(refusal_text, intake.refusals[:3])
        unlisted = [_unlisted(intake)] if intake.skipped_assets else []
        causes = [*intake.skipped.values(), *unlisted, *intake.warnings[:5], *refused]
        raise InputError("\n".join(["no reading could be taken from the exports.", *causes]))


def _keep_results(
    db: sqlite3.Connection, fleet: Fleet, started_ms: int, end_ms: int | None
) -> tuple[Change, ...] | None:
    numbers = catalogue.asset_numbers(db, end_ms)
    as_of_ms = journal.newest_believed_ms(db) if end_ms is None else end_ms - 1
    earlier, today = journal.last_results(db, as_of_ms), fleet.as_of.date() if fleet.as_of else date.today()
    dates: dict[str, list[Due]] = {}
    for due in fleet.schedule:
        dates.setdefault(due.asset, []).append(due)
    results, changes = [], list[Change]()
    for status in sorted(fleet.assets, key=lambda status: status.urgency):
        number, now = numbers[status.id], snapshot(status, dates.get(status.id, []), today)
        results.append((number, status.base_version, list(status.files), now))
        changes += changes_of(status, now, earlier.get(number)) if earlier is not None else ()
    journal.add_run(db, started_ms, as_of_ms, results)
    return None if earlier is None else tuple(sorted(changes, key=lambda change: get_args(Kind).index(change.kind)))


def _warnings(register: Register, intake: Intake, fleet: Fleet, stored_keys: frozenset[str]) -> Iterable[str]:
    if not intake.new_readings:
        yield "No new readings tonight: every result rests on earlier data. Check that the exports still arrive."
    yield from register.warnings
    yield from intake.warnings
    if unheard := sorted(asset for asset in intake.refusals.assets if asset_key(asset) not in stored_keys):
        yield f"No diagnosis for {shortlist(unheard)}: every reading was refused."
    for id, base in fleet.bases.items():
        yield from (f"{id}: {warning}" for warning in (*left_out_warnings(base), *fleet.plans[id].warnings))


def _unlisted(intake: Intake) -> str:
    names = shortlist(intake.skipped_assets)
    return f"Skipped {names}: not in the register. Add them there, or give --base for assets that it does not list."


def _faults(intake: Intake, fleet: Fleet, max_age_hours: float | None) -> Iterable[str]:
    yield from intake.skipped.values()
    if intake.skipped_assets:
        yield _unlisted(intake)
    serious = {"error"} | (set() if max_age_hours is None else {"stale", "no_data"})
    for status in fleet.assets:
        yield from (f"{status.id}: {trouble.text}" for trouble in status.troubles if trouble.kind in serious)
