"""The whole fleet as the store knows it: statuses, rates, plans and dates."""

import os
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from faultwise.knowledge import Base
from faultwise.monitoring.fleet.asset_reviews import AssetReview, Reviewer, Viewpoint
from faultwise.monitoring.fleet.exposure import Tally
from faultwise.monitoring.fleet.leeway import Work
from faultwise.monitoring.fleet.schedule import schedule
from faultwise.monitoring.fleet.status import AssetStatus, Due, Fleet
from faultwise.monitoring.fleet.visits import bring_together
from faultwise.monitoring.store import blocks, catalogue
from faultwise.monitoring.store.database import transaction
from faultwise.monitoring.store.days import Calendar
from faultwise.monitoring.timeline.series import Layout
from faultwise.planner import plan
from faultwise.tables.times import parse_moment

__all__ = ["Viewpoint", "end_of", "read_fleet", "review", "stored_bases"]


def end_of(as_of: str | None, timezone: str | None, date_order: str | None = None) -> int | None:
    """The first moment after an --as-of. A date alone takes in its whole day."""
    if as_of is None:
        return None
    moment, calendar = parse_moment(as_of, timezone, date_order), Calendar(timezone)
    return calendar.start_ms(calendar.day(moment.time_ms) + 1) if moment.date_only else moment.time_ms + 1


def read_fleet(
    store: str | os.PathLike[str],
    *,
    bases: Iterable[Base] = (),
    as_of: str | None = None,
    today: date | None = None,
    units: float | None = None,
    asset: str | None = None,
) -> Fleet:
    """Review a store without changing it. What was recorded since the last night counts.

    `bases` stand in for the stored ones of the same id. With `asset`, only that one is reviewed, and nothing planned.
    """
    with transaction(Path(store), write=False) as db:
        end_ms = end_of(as_of, catalogue.setting(db, "timezone"))
        return review(db, Viewpoint(end_ms, {base.id: base for base in bases}, today, units, asset=asset))


def stored_bases(store: str | os.PathLike[str]) -> dict[str, Base]:
    """The bases that the store's assets use, as the last night saw them."""
    with transaction(Path(store), write=False) as db:
        versions = db.execute("SELECT base, min(base_version) FROM assets GROUP BY base").fetchall()
        return {id: catalogue.stored_base(db, id, version) for id, version in versions}


def review(
    db: sqlite3.Connection,
    view: Viewpoint,
    save: bool = False,
    progress: Callable[[float, float], None] | None = None,
    cores: int = 1,
) -> Fleet:
    """With `save`, the days that had to be diagnosed are kept, so that the next review need not."""
    reviewer, end_ms, reviews = Reviewer(db, view, cores), view.end_ms, []
    stored = catalogue.all_assets(db, end_ms) if view.asset is None else [catalogue.find_asset(db, view.asset, end_ms)]
    for each in reviewer.reviews(db, stored, save):
        reviews.append(each)
        if progress:
            progress(len(reviews), len(stored))
    fleet = with_assets(bare_fleet(db, reviewer), reviews)
    return with_dates(with_plans(fleet, reviews, view), reviews, view) if view.asset is None else fleet


def bare_fleet(db: sqlite3.Connection, reviewer: Reviewer) -> Fleet:
    timezone, as_of_ms = reviewer.timezone, reviewer.as_of_ms
    as_of = None if as_of_ms is None else Calendar(timezone).moment(as_of_ms).replace(microsecond=0)
    return Fleet(
        as_of, timezone, blocks.count_readings(db), (), {}, {}, {}, (), store_id=catalogue.setting(db, "store")
    )


def with_assets(fleet: Fleet, reviews: Sequence[AssetReview]) -> Fleet:
    statuses = sorted((each.scheduled.conclusion.status for each in reviews if each.scheduled), key=by_downtime)
    return replace(
        fleet, assets=tuple(statuses), bases={layout.base.id: layout.base for layout, _ in _by_base(reviews)}
    )


def with_plans(fleet: Fleet, reviews: Sequence[AssetReview], view: Viewpoint) -> Fleet:
    evidence = {
        layout.base.id: Tally.pooled(layout, [each.tally for each in own]).evidence()
        for layout, own in _by_base(reviews)
    }
    plans = {id: plan(fleet.bases[id], own, units=view.units) for id, own in evidence.items()}
    return replace(fleet, evidence=evidence, plans=plans)


def with_dates(fleet: Fleet, reviews: Sequence[AssetReview], view: Viewpoint) -> Fleet:
    """Those of these assets, by the fleet's plans."""
    today = view.today or (fleet.as_of.date() if fleet.as_of else date.today())
    dates: list[Due] = []
    at_sites: list[Work] = []
    for layout, own in _by_base(reviews):
        scheduled = [each.scheduled for each in own if each.scheduled]
        standing, movable = schedule(layout, fleet.plans[layout.base.id], scheduled, today, view.units)
        dates += standing
        at_sites += movable
    together, savings = bring_together(at_sites, fleet.bases, today)
    return replace(fleet, schedule=tuple(sorted(dates + together, key=by_date)), savings=tuple(savings))


def _by_base(reviews: Iterable[AssetReview]) -> list[tuple[Layout, list[AssetReview]]]:
    groups = defaultdict(list)
    for each in reviews:
        groups[each.layout].append(each)
    return sorted(groups.items(), key=lambda group: group[0].base.id)


def by_downtime(status: AssetStatus) -> tuple[bool, float, str]:
    return status.downtime_index_hours is None, -(status.downtime_index_hours or 0), status.id


def by_date(due: Due) -> tuple[bool, date, str, str, str]:
    return not due.overdue, due.date, due.kind, due.asset, due.subject
