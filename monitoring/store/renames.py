"""Lets the stored history follow an edited base, and an asset's new id."""

import re
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from faultwise.knowledge import Base, InputError
from faultwise.knowledge.headers import asset_key
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.renames import former_ids
from faultwise.knowledge.units import conversion, rounded
from faultwise.monitoring.store import catalogue, files, journal, lives, readings
from faultwise.monitoring.store.blocks import Packed
from faultwise.monitoring.store.journal import Record

T = TypeVar("T")
Units = dict[str, str | None]


def converted(values: Floats, unit: str | None, wanted: str | None, what: str) -> Floats:
    try:
        convert = conversion(unit, wanted) if unit and wanted and unit != wanted else None
    except InputError as error:
        raise InputError(
            f"the base changed the unit of {what} since it was stored, and {error} Give the new quantity a new name."
        ) from None
    return rounded(convert(values)) if convert else values


def _can_convert(unit: str | None, wanted: str | None) -> bool:
    try:
        converted(np.zeros(1), unit, wanted, "")
    except InputError:
        return False
    return True


@dataclass(frozen=True)
class Edit:
    """From one version of a base to another."""

    old: Base
    new: Base

    def _new_ids(self, *sections: str) -> dict[str, str]:
        """An edit that is undone takes its renames back."""
        old, new = ({id for section in sections for id in getattr(base, section)} for base in (self.old, self.new))
        ids: dict[str, str] = {}
        for section in sections:
            ids |= {id: was for was, id in former_ids(self.old, section).items() if was in new - old and id not in new}
            ids |= {was: id for was, id in former_ids(self.new, section).items() if was not in new}
        return ids

    @cached_property
    def _series(self) -> dict[str, str]:
        return self._new_ids("signals", "symptoms")

    @cached_property
    def _subjects(self) -> tuple[dict[str, str], dict[str, str]]:
        return self._new_ids("defects"), self._new_ids("inspections")

    def series(self, name: str, units: Mapping[str, str | None]) -> str:
        """Its name now. A signal that became another kind of quantity has not been renamed."""
        id, is_graded, level = name.partition("=")
        now = self._series.get(id, id)
        if now != id and now in self.new.signals and not _can_convert(units.get(id), self.new.signals[now].unit):
            return name
        return now + is_graded + level

    def renamed(self, by_series: Mapping[str, T]) -> dict[str, T]:
        """Under their names now, unless those are taken."""
        units = {name: signal.unit for name, signal in self.old.signals.items()}
        names = {name: now for name in by_series if (now := self.series(name, units)) not in by_series}
        return {names.get(name, name): value for name, value in by_series.items()}

    def record(self, record: Record, lost_units: Units | None = None) -> Record:
        """In the new version's ids and units. `lost_units` are for signals that the old version had lost already."""
        units, findings = (lost_units or {}) | {name: signal.unit for name, signal in self.old.signals.items()}, {}
        for name, value in record.findings.items():
            signal = self.new.signals.get(now := self.series(name, units))
            unit = signal.unit if signal else None
            findings[now] = float(converted(np.array([value]), units.get(name), unit, name)[0])
        if record.kind == "accepted":
            return replace(record, subject="; ".join(map(self._cause, record.subject.split("; "))))
        subjects = self._subjects[record.kind == "inspection"]
        return replace(record, subject=subjects.get(record.subject, record.subject), findings=findings)

    def _cause(self, cause: str) -> str:
        """One part of an accepted condition, such as `defect arcing` or `frozen:h2`."""
        if not (match := re.fullmatch(r"(defect |finding |stopped:|frozen:|old:)(.+)", cause)):
            return cause
        ids = self._subjects[0] if match[1] == "defect " else self._series
        return match[1] + ids.get(match[2], match[2])


def follow_edit(db: sqlite3.Connection, stored: catalogue.StoredAsset, edit: Edit, series_ids: dict[str, int]) -> None:
    """Renames a place's series, and brings its records into the new ids and units. Adds to `series_ids`."""
    place, units = stored.place, dict(stored.units)
    for record in journal.records_of_place(db, place):
        if (rewritten := edit.record(record, units)) != record:
            journal.rewrite_record(db, place, rewritten)
    names = {name: now for name in series_ids if (now := edit.series(name, units)) != name}
    if names:
        series_ids |= catalogue.series_ids(db, tuple(names.values()))
        units = {now: units[name] for name, now in names.items() if name in units} | units
        if _move(db, place, place, names, series_ids, stored.units, units):
            catalogue.unsettle(db, place, None)
        catalogue.put_units(db, place, {name: unit for name, unit in units.items() if name not in names})


def _move(
    db: sqlite3.Connection, place: int, to: int, names: dict[str, str], ids: dict[str, int], old: Units, new: Units
) -> bool:
    def change(rows: Packed) -> bool:
        any_changed = False
        for name, now in names.items():
            if (these := rows["series"] == ids[name]).any():
                rows["value"][these] = converted(rows["value"][these], old.get(name), new.get(now), name)
                rows["series"][these], any_changed = ids[now], True
        return any_changed

    return readings.rewrite(db, place, to, change)


def rename_asset(db: sqlite3.Connection, former_id: str, id: str) -> bool:
    """If the store has both, they become one. False if it has no such former id."""
    place, to = catalogue.place_of(db, former_id), catalogue.place_of(db, id)
    if place is None or place == to:
        return False
    if to is None:
        db.execute("UPDATE assets SET key = ? WHERE key = ?", (asset_key(id), asset_key(former_id)))
        db.execute("UPDATE assets SET id = ? WHERE place = ?", (id, place))
        return True
    old, new = (catalogue.asset_numbered(db, number).units for number in (place, to))
    # Retiring the old id while the new one was being read only took a double off the lists.
    db.execute(
        """DELETE FROM records WHERE asset = ?1 AND kind = 'retirement'
        AND time_ms > (SELECT min(first_ms) FROM spans WHERE asset = ?2)
        AND NOT EXISTS (SELECT 1 FROM assets WHERE place = ?1 AND newest_ms > time_ms)""",
        (place, to),
    )
    _move(db, place, to, {name: name for name in old}, catalogue.series_ids(db), old, old | new)
    catalogue.put_units(db, to, old | new)
    spans = db.execute("SELECT file, ?, first_ms, last_ms FROM spans WHERE asset = ?", (to, place)).fetchall()
    files.widen_spans(db, spans)
    db.execute("UPDATE OR REPLACE records SET asset = ? WHERE asset = ?", (to, place))
    for (number,) in db.execute("SELECT number FROM assets WHERE place = ?", (place,)).fetchall():
        catalogue.drop_asset(db, number)
    catalogue.unsettle(db, to, None)
    lives.arrange(db, to)
    return True
