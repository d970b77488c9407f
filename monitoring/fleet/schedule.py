"""From periods to dates: when each asset is next due for each inspection, and for its repair."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

import numpy as np

from faultwise.knowledge.laws import Floats
from faultwise.knowledge.quantities import HOURS_PER_MONTH, HOURS_PER_YEAR
from faultwise.monitoring.fleet.asset_status import Conclusion
from faultwise.monitoring.fleet.leeway import LONGEST_HOURS, Work, loosen, whole_days
from faultwise.monitoring.fleet.status import AssetStatus, Due
from faultwise.monitoring.store.days import Calendar, date_of
from faultwise.monitoring.timeline.series import Layout
from faultwise.planner import Plan, asset_periods_hours


@dataclass(frozen=True)
class Scheduled:
    """An asset, with what sets its dates."""

    conclusion: Conclusion
    calendar: Calendar
    factors: Floats
    first_day: int | None  # of its readings


def schedule(
    layout: Layout, plan: Plan, assets: list[Scheduled], today: date, units: float | None
) -> tuple[list[Due], list[Work]]:
    """The dates that stand, and the work at sites, which may yet move.

    An asset's rates are the fleet's, times its own factors, times the chance that its monitor misses.
    """
    if not assets:
        return [], []
    per_year = {rate.id: rate.per_year for rate in plan.rates}
    rates = np.array([per_year.get(name, 0.0) for name in layout.model.defects]) / HOURS_PER_YEAR
    statuses = [asset.conclusion.status for asset in assets]
    own_rates = {
        status.id: rates * asset.factors * layout.misses(asset.conclusion.monitored)
        for status, asset in zip(statuses, assets, strict=True)
    }
    dues = list(_own_dates(layout, plan, assets, list(own_rates.values()), today, units))
    sited = {status.id: status for status in statuses if status.asset.site or status.asset.shared_outage}
    works = loosen(layout.base, [due for due in dues if due.asset in sited], sited, own_rates, units)
    return [due for due in dues if due.asset not in sited], list(works)


def _own_dates(
    layout: Layout, plan: Plan, assets: list[Scheduled], own_rates: list[Floats], today: date, units: float | None
) -> Iterator[Due]:
    keepable = layout.base.policy.keepable_periods
    found = asset_periods_hours(layout.base, own_rates, units, keepable=keepable)
    periods = {name: hours.tolist() for name, hours in found.items()}
    sampled_by = {
        name: {slot for symptom in entry.symptoms for slot in layout.slots_showing(symptom)}
        for name, entry in layout.base.inspections.items()
    }
    for row, asset in enumerate(assets):
        status = asset.conclusion.status
        action = _action_due(layout, status, today)
        yield from [action] if action else []
        suspects = {status.diagnosis, *status.open_defects, status.second_defect and status.second_defect.id}
        for inspection in plan.inspections:
            done = [
                asset.calendar.day(record.time_ms)
                for record in status.records
                if record.kind == "inspection" and record.subject in ("", inspection.id)
            ]
            # A laboratory result, or a round's ticks, show that the inspection was done.
            done += [day for slot, day in asset.conclusion.sampled.items() if slot in sampled_by[inspection.id]]
            last_done = date_of(max(done)) if done else None
            hours = {"max_period": inspection.max_period_hours, "period": periods[inspection.id][row]}
            # With none on record, it is taken to have been done each period since the first reading.
            first = last_done or (today if asset.first_day is None else date_of(asset.first_day))
            cycles = {
                basis: _cycle(first, period, last_done or today, keepable and basis == "period")
                for basis, period in hours.items()
                if period and period == min(filter(None, hours.values())) < LONGEST_HOURS
            }
            dates = {basis: end for basis, (_, end) in cycles.items()}
            if keepable and "period" in dates and (limit := inspection.max_period_hours):
                dates["period"] = min(dates["period"], cycles["period"][0] + whole_days(limit))  # months differ
            is_suspect = suspects.intersection(defect.id for defect in inspection.defects)
            if status.look_again_date and (is_suspect or asset.conclusion.suspect & sampled_by[inspection.id]):
                dates["diagnosis"] = max(status.look_again_date, status.accepted_until or date.min)
            if dates:
                basis = min(dates, key=dates.__getitem__)
                yield Due(
                    asset=status.id,
                    base=layout.base.id,
                    kind="inspection",
                    subject=inspection.id,
                    last_done=last_done,
                    date=dates[basis],
                    basis=basis,
                    overdue=dates[basis] < today,
                    counted_from=cycles[basis][0] if basis in cycles else None,
                    period_hours=hours.get(basis),
                    defect=action.defect if action and basis == "diagnosis" else None,
                )


@lru_cache(maxsize=4096)  # most of a fleet share their dates
def _cycle(first: date, hours: float, not_before: date, by_months: bool) -> tuple[date, date]:
    """The start and end of the first period from `first` on that does not end before `not_before`."""
    months = round(hours / HOURS_PER_MONTH) if by_months and hours % HOURS_PER_MONTH == 0 else 0

    def after(periods: int) -> date:
        if not months:
            return first + periods * whole_days(hours)
        year, month = divmod(12 * first.year + first.month - 1 + periods * months, 12)
        return date(year, month + 1, min(first.day, monthrange(year, month + 1)[1]))

    count = max((not_before - first) // (timedelta(hours=hours) if months else whole_days(hours)), 1)
    while after(count) < not_before:
        count += 1
    return after(count - 1), after(count)


def _action_due(layout: Layout, status: AssetStatus, today: date) -> Due | None:
    if status.action == "continue":
        return None
    planned, due = status.asset.planned_repair, status.due_date
    if status.action == "repair_as_planned" and planned and today <= planned <= (due or planned):
        due = planned
    if due is None:  # with nothing to date it by, it has been due since it was last heard of
        due = status.last_reading.date() if status.last_reading else today
        if status.action != "check":
            due = min((episode.start for episode in status.open_episodes), default=due)
        if status.action == "repair_as_planned":
            due = today + whole_days(layout.base.policy.repair_within_hours)
    due = max(due, status.accepted_until or due)
    suspects = status.open_defects
    defect = suspects[0] if suspects and status.diagnosis not in suspects else status.diagnosis
    named = defect if defect in layout.base.defects else None
    return Due(status.id, layout.base.id, "action", status.action, None, due, "diagnosis", due < today, defect=named)
