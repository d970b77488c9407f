"""A history out of the store and back. Only `fetch_past` and `save` use the store, so any core can do the rest."""

import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from faultwise.monitoring.store import catalogue
from faultwise.monitoring.store.blocks import (
    DAYS,
    LANDMARKS,
    READING,
    READINGS,
    VERDICTS,
    Block,
    Fetched,
    Packed,
    joined,
    newest_reading_ms,
)
from faultwise.monitoring.store.days import DAY_MS
from faultwise.monitoring.store.renames import converted
from faultwise.monitoring.timeline.daily import DAILY, SOURCES, Raw, believed, daily_rows, with_observations
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.pieces import daily_in_pieces
from faultwise.monitoring.timeline.series import BASELINE_ROWS
from faultwise.monitoring.timeline.sources import sources_of, undecided_since_ms, with_spacing

_NO_DAYS = np.empty(0, DAILY)


@dataclass(frozen=True)
class Past:
    """What the store holds of an asset."""

    settled: Packed  # daily rows
    new: Fetched | Packed  # the readings since or, if they were too many to hold at once, their daily rows
    series_ids: Mapping[str, int]

    @property
    def weight_days(self) -> int:
        """About as many days to diagnose would take as much memory."""
        if not isinstance(self.new, Fetched):
            return len(self.settled) // 40 + len(self.new) // 5
        days = (min(count, READINGS.span // DAY_MS) + len(data) // 4000 for count, data in self.new.blocks)
        return len(self.settled) // 40 + sum(days)


def load_history(
    db: sqlite3.Connection, history: History, series_ids: Mapping[str, int], end_ms: int | None, whole: bool
) -> None:
    fill_history(history, fetch_past(db, history, series_ids, end_ms, whole))


def fetch_past(
    db: sqlite3.Connection, history: History, series_ids: Mapping[str, int], end_ms: int | None, whole: bool
) -> Past:
    """What lies before `end_ms`. With `whole`, daily values go back to the very start.

    The history gets its settled verdicts, and its first open day.
    """
    stored, layout, calendar = history.stored, history.layout, history.calendar
    is_cut = end_ms is not None and stored.newest_ms is not None and stored.newest_ms >= end_ms
    newest_ms = newest_reading_ms(db, stored.number, end_ms or 0) if is_cut else stored.newest_ms
    for defect in {record.subject for record in history.lost_repairs()} - layout.lost_defects.keys():
        layout.lost_defects[defect] = catalogue.former_component(db, defect)
    observed = [record for record in history.records if record.findings]
    history.unreadable = {series for record in observed for series in record.findings if series not in layout.slot}
    times_ms = [record.time_ms for record in observed] + ([] if newest_ms is None else [newest_ms])
    if not times_ms:
        return Past(_NO_DAYS, _NO_DAYS, series_ids)
    last_ms, is_settled = max(times_ms), stored.settled_ms is not None and stored.settled_stamp == history.stamp
    first = calendar.day(min(stored.settled_ms or 0, last_ms)) if is_settled else None
    history.first_open_day = first
    history.worth_saving = not is_settled or (stored.settled_ms or 0) < last_ms

    settled, history.verdicts = _NO_DAYS, np.empty(0, layout.verdict_kind)
    if first is not None:
        oldest = None if whole else first - layout.lookback_days
        settled = DAYS.read(db, stored.number, DAILY, oldest, first)
        if oldest is not None:
            settled = joined(LANDMARKS.read(db, stored.number, DAILY, None, oldest), settled)
        history.verdicts = VERDICTS.read(db, stored.number, layout.verdict_kind, None, first)

    # A level can be held across days, so the readings just before the first open day count for it.
    start_ms = None if first is None else calendar.start_ms(first) - layout.sparse_ms - DAY_MS
    stretches = READINGS.stretches(db, stored.number, start_ms, end_ms)
    fetched = (READINGS.fetch(db, stored.number, *stretch) for stretch in stretches)
    return Past(settled, next(fetched) if len(stretches) == 1 else _days_of(history, fetched, series_ids), series_ids)


def fill_history(history: History, past: Past) -> None:
    """With its daily rows, and the days that are yet to be diagnosed."""
    layout, first = history.layout, history.first_open_day
    new = _days_of(history, [past.new], past.series_ids) if isinstance(past.new, Fetched) else past.new
    new = new if first is None else new[np.searchsorted(new["day"], first) :]
    history.from_files = with_spacing(joined(past.settled, new), len(past.settled), layout)
    history.believed = believed(history.from_files, layout)
    history.daily = with_observations(history.believed, history.records, layout, history.calendar)
    if not len(history.daily):
        return
    history.last_ms, days = int(history.daily["last_ms"].max()), history.daily["day"]
    if first is not None and days[-1] < first:  # the newest readings are not believed, or of no known series
        history.first_open_day, history.worth_saving = int(days[-1]), False
        history.verdicts = history.verdicts[history.verdicts["day"] < days[-1]]
    days = days[0 if history.first_open_day is None else np.searchsorted(days, history.first_open_day) :]
    history.open_days = np.concatenate([days[:1], days[1:][days[1:] != days[:-1]]], dtype=np.int64)


def _days_of(history: History, stretches: Iterable[Fetched], series_ids: Mapping[str, int]) -> Packed:
    raws, daily = (each.rows(READING) for each in stretches), partial(_daily, history, series_ids=series_ids)
    return daily_in_pieces(raws, daily, history.layout, history.calendar, series_ids)


def _daily(history: History, raw: Packed, series_ids: Mapping[str, int]) -> Packed:
    """In the base's present units and ranges, which an edit may have changed since the readings were stored."""
    layout = history.layout
    slots, values = layout.slots_of_ids(series_ids)[raw["series"]], raw["value"].copy()
    for name, unit in history.stored.units.items():
        if name in layout.base.signals and (wanted := layout.base.signals[name].unit) != unit:
            these = slots == layout.slot[name]
            values[these] = converted(values[these], unit, wanted, f"{name} of {history.stored.asset.id}")
    if not (usable := slots >= 0).all():
        unknown = set(np.unique(raw["series"][~usable]).tolist())
        history.unreadable |= {name for name, id in series_ids.items() if id in unknown}
    if usable.any():
        usable &= (values >= layout.bounds[slots, 0]) & (values <= layout.bounds[slots, 1])
    if bad_days := history.bad_days():
        usable &= ~np.isin(history.calendar.days(raw["time_ms"]), bad_days)
    readings = Raw(raw["time_ms"], slots, values, raw["file"], raw["origin"])
    readings = readings if usable.all() else readings.take(usable)
    known = (
        history.circumstances(np.array([history.calendar.day(raw["time_ms"][-1])]))
        if len(raw) and layout.running_slots
        else {}
    )
    return daily_rows(readings, sources_of(readings, layout, known), layout, history.calendar, history.records)


def _landmarks(history: History, last_ms: int) -> Packed:
    """The rows that still count beyond the look-back: samples, each track's last, and those that set a baseline."""
    rows = history.believed
    is_beyond = rows["day"] < history.calendar.day(last_ms) - history.layout.lookback_days
    if not is_beyond.any():
        return _NO_DAYS
    tracks = rows["slot"] * len(SOURCES) + rows["source"]
    order = np.argsort(tracks.astype(np.min_scalar_type(tracks.max())), kind="stable")
    repairs_ms = [record.time_ms for record in history.records if record.ends_defect]
    tracks, eras = tracks[order], np.searchsorted(repairs_ms, rows["first_ms"][order])
    is_last, places = np.append(tracks[1:] != tracks[:-1], True), np.arange(len(rows))
    is_first = np.append(True, is_last[:-1] | (eras[1:] != eras[:-1]))
    is_early = places - np.maximum.accumulate(places * is_first) < BASELINE_ROWS
    return rows.take(np.sort(order[(is_last | is_early | rows["sparse"][order]) & is_beyond[order]]))


@dataclass(frozen=True)
class Settlement:
    """What spares the next review the days that were just diagnosed."""

    asset: int
    first_day: int | None  # None: all of them
    days: list[Block]
    landmarks: list[Block]
    verdicts: list[Block]
    until_ms: int
    stamp: str

    @classmethod
    def of(cls, history: History) -> "Settlement | None":
        if not history.worth_saving or history.last_ms is None:
            return None
        rows, first = history.from_files, history.first_open_day
        undecided_ms = undecided_since_ms(rows, history.layout) if len(rows) else None
        return cls(
            history.stored.number,
            first,
            DAYS.blocks_from(rows, first),
            LANDMARKS.blocks_from(_landmarks(history, history.last_ms), None),
            VERDICTS.blocks_from(history.verdicts, first),
            min(history.last_ms, undecided_ms or history.last_ms),
            history.stamp,
        )

    def save(self, db: sqlite3.Connection) -> None:
        DAYS.rewrite_from(db, self.asset, self.days, self.first_day)
        LANDMARKS.rewrite_from(db, self.asset, self.landmarks, None)
        VERDICTS.rewrite_from(db, self.asset, self.verdicts, self.first_day)
        catalogue.settle(db, self.asset, self.until_ms, self.stamp)
