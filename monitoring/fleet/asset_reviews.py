"""Each asset by itself: all that can be said of it before the fleet's rates are pooled."""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial

import numpy as np

from faultwise.knowledge import Base
from faultwise.monitoring.fleet.acceptance import with_acceptance
from faultwise.monitoring.fleet.asset_status import Conclusion, Context, conclude
from faultwise.monitoring.fleet.dates import numbers_of
from faultwise.monitoring.fleet.doubts import LostSeries
from faultwise.monitoring.fleet.exposure import Tally
from faultwise.monitoring.fleet.schedule import Scheduled
from faultwise.monitoring.fleet.status import AssetStatus, Trouble
from faultwise.monitoring.store import blocks, catalogue, files, journal, readings
from faultwise.monitoring.store.catalogue import StoredAsset
from faultwise.monitoring.store.days import Calendar, clock_ms
from faultwise.monitoring.store.journal import Record
from faultwise.monitoring.store.renames import Edit
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.loading import Past, Settlement, fetch_past, fill_history
from faultwise.monitoring.timeline.series import Layout
from faultwise.monitoring.timeline.verdicts import follow
from faultwise.tables.cores import on_cores

_DAYS_AT_ONCE, _DAYS_WORTH_A_CORE = 30_000, 4000
_DAYS_FOR_AN_ASSET = 30  # its status is as much work

_Fetched = tuple[History, Past]
_Conflict = tuple[int, blocks.Packed]


@dataclass(frozen=True)
class Viewpoint:
    """When, and with what, the store is looked at."""

    end_ms: int | None = None  # only what lies before this counts
    bases: Mapping[str, Base] = field(default_factory=dict)  # instead of the stored versions, by id
    today: date | None = None  # what is overdue is judged against this; by default, the as-of date
    units: float | None = None
    max_age_hours: float | None = None
    asset: str | None = None  # just this one, with its whole trend, and no rates or dates
    unsaved: Record | None = None  # with `asset`: counts as if it were in the store


@dataclass(frozen=True)
class AssetReview:
    place: int
    layout: Layout
    tally: Tally  # its share of the evidence for rates
    scheduled: Scheduled | None  # None if it is retired


class Reviewer:
    """For one state of the store's readings and bases. It can be asked again after records have changed."""

    def __init__(self, db: sqlite3.Connection, view: Viewpoint, cores: int = 1) -> None:
        self.view, self.cores, self.timezone = view, cores, catalogue.setting(db, "timezone")
        self.as_of_ms = journal.newest_believed_ms(db) if view.end_ms is None else view.end_ms - 1
        self._layouts: dict[str, Layout] = {}

    def reviews(self, db: sqlite3.Connection, assets: list[StoredAsset], save: bool = False) -> Iterator[AssetReview]:
        """With `save`, the days that had to be diagnosed are kept, so that the next review need not."""
        view, numbers, paths = self.view, [each.number for each in assets], files.Paths(db)
        silent_limit = None if view.max_age_hours is None else (clock_ms(), view.max_age_hours)
        earlier = journal.last_results(db, self.as_of_ms, numbers) or {}
        records, conflicts = journal.records_by_asset(db, numbers), readings.conflicts(db, view.end_ms, numbers)
        for base_id in sorted({each.asset.base for each in assets}):
            own = [each for each in assets if each.asset.base == base_id]
            layout, edit = self._layout(db, own[0])
            versions = {earlier[each.number]["advised_for"][0] for each in own if earlier.get(each.number)}
            like_versions = frozenset(version for version in versions if _has_same_numbers(db, layout, version))
            context = Context(self.as_of_ms or 0, earlier, silent_limit, like_versions)
            series_ids = catalogue.series_ids(db)
            series_ids = edit.renamed(series_ids) if edit else series_ids
            histories = (self._history(each, layout, edit, records.get(each.number, [])) for each in own)
            pasts = (
                (each, fetch_past(db, each, series_ids, view.end_ms, view.asset is not None)) for each in histories
            )
            work = partial(self._reviewed, layout, context, conflicts, save)
            shared = layout, layout.base, layout.model, layout.model.delays
            for batch, cores in _batches(pasts, len(own), self.cores):
                for review, _ in on_cores(work, batch, cores, shared, partial(_save, db)):
                    if conclusion := review.scheduled and review.scheduled.conclusion:
                        conclusion.status.files.update((file, paths[file]) for file in conclusion.files)
                    yield review

    def _reviewed(
        self,
        layout: Layout,
        context: Context,
        conflicts: Mapping[int, _Conflict],
        save: bool,
        batch: Sequence[_Fetched],
    ) -> list[tuple[AssetReview, Settlement | None]]:
        for history, past in batch:
            fill_history(history, past)
        heard, reviewed = _concluded(layout, [each for each, _ in batch if each.last_ms is not None], context), []
        for history, past in batch:
            conclusion, tally = next(heard) if history.last_ms is not None else (_unheard(history), Tally(layout))
            if conflict := conflicts.get(history.stored.number):
                conclusion = _with_conflict(conclusion, history, conflict, past.series_ids)
            review = AssetReview(history.stored.place, layout, tally, self._scheduled(history, conclusion))
            reviewed.append((review, Settlement.of(history) if save else None))
        return reviewed

    def _layout(self, db: sqlite3.Connection, stored: StoredAsset) -> tuple[Layout, Edit | None]:
        """And the way to its base from the stored one, if the view has an edit that no night has seen yet."""
        id, version = stored.asset.base, stored.base_version
        if id not in self._layouts:
            self._layouts[id] = Layout(self.view.bases.get(id) or catalogue.stored_base(db, id, version))
            if id not in self.view.bases:
                # The stored copy has no `cases`, so its own hash would disown the night's settled days and dates.
                self._layouts[id].version = version
        layout = self._layouts[id]
        return layout, None if layout.version == version else Edit(catalogue.stored_base(db, id, version), layout.base)

    def _history(self, stored: StoredAsset, layout: Layout, edit: Edit | None, records: list[Record]) -> History:
        view = self.view
        if view.unsaved is not None:
            records = sorted([*records, view.unsaved], key=lambda record: record.time_ms)
            stored = replace(stored, settled_ms=stored.settled_ms and min(stored.settled_ms, view.unsaved.time_ms))
        records = [record for record in records if view.end_ms is None or record.time_ms < view.end_ms]
        if edit:
            records = [edit.record(record, stored.units) for record in records]
            stored = replace(stored, units=edit.renamed(stored.units))
        return History(stored, layout, Calendar(stored.asset.timezone or self.timezone), records)

    def _scheduled(self, history: History, conclusion: Conclusion) -> Scheduled | None:
        is_alone, as_of_ms = self.view.asset is not None, self.as_of_ms
        if _is_retired(history) and not is_alone:
            return None
        status = with_acceptance(conclusion.status, history.calendar, max(as_of_ms or 0, history.last_ms or 0))
        if not status.needs_attention and not is_alone:
            # Nobody looks at these trends, and a whole fleet's would fill the memory.
            status = status.having(trends=tuple, chances=None)
        first_day = int(history.verdicts["day"][0]) if len(history.verdicts) else None
        factors = history.factors(np.array([history.calendar.day(as_of_ms or clock_ms())]))[:, 0]
        return Scheduled(replace(conclusion, status=status), history.calendar, factors, first_day)


def _save(db: sqlite3.Connection, reviewed: list[tuple[AssetReview, Settlement | None]]) -> None:
    for _, settlement in reviewed:
        if settlement:
            settlement.save(db)


def _has_same_numbers(db: sqlite3.Connection, layout: Layout, version: str) -> bool:
    return version == layout.version or numbers_of(catalogue.stored_base(db, layout.base.id, version)) == numbers_of(
        layout.base
    )


def _batches(pasts: Iterator[_Fetched], count: int, cores: int) -> Iterator[tuple[list[_Fetched], int]]:
    """Enough days at once for the engine to be quick, and few enough to bound the memory; and the cores they need."""
    batch, days = [], 0
    for done, (history, past) in enumerate(pasts, 1):
        batch.append((history, past))
        days += past.weight_days + _DAYS_FOR_AN_ASSET
        left = count - done
        if not left or (days >= _DAYS_AT_ONCE * cores and left > len(batch) // 4):  # a few more need no batch
            yield batch, min(cores, days // _DAYS_WORTH_A_CORE)
            batch, days = [], 0


def _concluded(layout: Layout, heard: list[History], context: Context) -> Iterator[tuple[Conclusion, Tally]]:
    timeline = follow(layout, heard)
    for history, own, conclusion in zip(heard, timeline.episodes, conclude(timeline, context), strict=True):
        recent = history.daily[np.searchsorted(history.daily["day"], history.daily["day"][-1] - layout.lookback_days) :]
        tally = Tally(layout)
        tally.add(history, own, frozenset(np.flatnonzero(np.bincount(recent["slot"])).tolist()))
        yield conclusion, tally


def _unheard(history: History) -> Conclusion:
    troubles = [Trouble("no_data", "No data: there is no reading that its base can use.")]
    if history.unreadable:
        troubles.append(Trouble("unreadable", LostSeries(sorted(history.unreadable), False, 0).text))
    asset, version = history.stored.asset, history.layout.version
    return Conclusion(
        AssetStatus(asset, "check", troubles=tuple(troubles), base_version=version, records=tuple(history.records))
    )


def _is_retired(history: History) -> bool:
    """Its past still counts for the rates. Later readings are another unit's."""
    return any(r.kind == "retirement" and r.time_ms >= (history.last_ms or r.time_ms) for r in history.records)


def _with_conflict(
    conclusion: Conclusion, history: History, conflict: _Conflict, series_ids: Mapping[str, int]
) -> Conclusion:
    count, (first, second) = conflict
    series = next(name for name, id in series_ids.items() if id == first["series"])
    text = (
        f"{count} reading(s) differ from another for the same time, the latest {series} at "
        f"{history.calendar.moment(first['time_ms']):%Y-%m-%d %H:%M} ({first['value']:g} and {second['value']:g}). "
        "Both are kept; --replace lets a corrected export win."
    )
    status = conclusion.status
    return replace(conclusion, status=status.having(troubles=(*status.troubles, Trouble("conflict", text))))
