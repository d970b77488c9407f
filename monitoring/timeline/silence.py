"""Silence is not health: assets that stopped reporting, and signals that stopped or froze."""

import operator
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.quantities import HOURS_PER_DAY, HOURS_PER_YEAR, format_duration
from faultwise.knowledge.schema import Policy
from faultwise.monitoring.store.blocks import Packed
from faultwise.monitoring.store.days import date_of
from faultwise.monitoring.timeline.daily import SAMPLED
from faultwise.monitoring.timeline.series import Layout

_RECENT_GAPS = 9
_FROZEN_READINGS = 10
_FROZEN_DAYS = 2
_SUDDEN_FALL = 20  # times the detection limit
_YEAR_DAYS = HOURS_PER_YEAR / HOURS_PER_DAY


def usual_interval_days(days: NDArray[np.int32]) -> float | None:
    """The median of the latest gaps between days with readings."""
    latest = days[-_RECENT_GAPS - 1 :].tolist()
    gaps = sorted(map(operator.sub, latest[1:], latest))
    return float(gaps[(len(gaps) - 1) // 2]) if gaps else None


def patience_days(interval_days: float | NDArray[np.float64], policy: Policy) -> NDArray[np.float64]:
    """How long a silence may last: a few intervals, but past a year only half an interval more."""
    return np.minimum(policy.stale_after_intervals * interval_days, np.maximum(_YEAR_DAYS, 1.5 * interval_days))


def is_overdue(silent_days: float, interval_days: float | None, policy: Policy) -> bool:
    """With a single reading there is no usual interval, and it counts for a year."""
    return bool(silent_days > (_YEAR_DAYS if interval_days is None else patience_days(interval_days, policy)))


class Tracks:
    """One asset's daily rows from files, series by series."""

    def __init__(self, layout: Layout, daily: Packed) -> None:
        self.layout = layout
        self.rows: dict[int, Packed] = {}
        self.last_sampled: dict[int, int] = {}
        has_sparse, has_sources, end = daily["sparse"].any(), daily["source"].any(), 0
        by_slot = daily.take(daily["slot"].argsort(kind="stable"))
        for slot, count in enumerate(np.bincount(daily["slot"]).tolist()):
            if not count:
                continue
            rows, end = by_slot[end : end + count], end + count
            if has_sparse and len(sampled := rows["day"][rows["sparse"]]):
                self.last_sampled[slot] = int(sampled[-1])
            if has_sources:
                # A monitor is judged by its own readings, which show that it lives also when the machine rests.
                rows = rows.compress(rows["source"] != SAMPLED) if (rows["source"] != SAMPLED).any() else rows
                rows = rows.compress(np.append(True, rows["day"][1:] != rows["day"][:-1]))
            self.rows[slot] = rows
        self.intervals = {slot: usual_interval_days(rows["day"]) for slot, rows in self.rows.items()}

    def stopped(self, last_day: int) -> list[int]:
        """Signals that used to come, and have stopped while others go on."""
        return [
            slot
            for slot, interval in self.intervals.items()
            if slot < self.layout.signal_count
            and interval is not None
            and (silent_days := last_day - int(self.rows[slot]["day"][-1]))
            and is_overdue(silent_days, interval, self.layout.base.policy)
        ]

    def frozen(self) -> dict[int, int]:
        """Signals stuck at one value for far longer than ever before, each with the day it began."""
        signals = [slot for slot in self.rows if slot < self.layout.signal_count]
        stuck = {slot: day for slot in signals if (day := _stuck_since(self.rows[slot])) is not None}
        if len(stuck) == len(signals) > 1:
            return stuck

        def faded_away(slot: int, day: int) -> bool:  # a gas that is not there reads the same for years
            limit, rows = self.layout.base.signals[self.layout.names[slot]].detection_limit, self.rows[slot]
            before = rows["median"][rows["day"] < day][-_FROZEN_READINGS:]
            fell_at_once = limit and len(before) and np.median(before) > _SUDDEN_FALL * limit
            return bool(0 <= rows["median"][-1] <= (limit or 0) and not fell_at_once)

        return {slot: day for slot, day in stuck.items() if not faded_away(slot, day)}

    def troubles(self, last_day: int, frozen: dict[int, int]) -> Iterator[tuple[str, str]]:
        """Each as its kind and a sentence."""
        names = self.layout.names
        for slot in self.stopped(last_day):
            since = int(self.rows[slot]["day"][-1])
            if last_day - since <= self.layout.valid_days[slot]:
                silent = format_duration((last_day - since) * HOURS_PER_DAY)
                yield (
                    f"stopped:{names[slot]}",
                    f"{names[slot]} has been silent for {silent}, since {date_of(since)}, while other signals go on.",
                )
        for slot, since in frozen.items():
            value = self.rows[slot]["median"][-1]
            yield (
                f"frozen:{names[slot]}",
                f"{names[slot]} looks frozen: it has read {value:g} since {date_of(since)}. Check the sensor.",
            )


def _stuck_since(rows: Packed) -> int | None:
    if len(rows) < _FROZEN_DAYS or rows["low"][-1] != rows["high"][-1] or rows["median"][-1] != rows["median"][-2]:
        return None
    flat = rows["low"] == rows["high"]
    same = flat[1:] & flat[:-1] & (np.diff(rows["median"]) == 0)
    starts = np.flatnonzero(np.append(True, ~same))
    lengths = np.diff(np.append(starts, len(rows)))
    run = rows[starts[-1] :]
    if len(run) < _FROZEN_DAYS or run["count"].sum() < _FROZEN_READINGS or len(run) < 2 * lengths[:-1].max(initial=0):
        return None
    return int(run["day"][0])
