"""Readings to one row for each series, source and day: the median, and the levels that were held."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.laws import Floats
from faultwise.monitoring.exports.readings import SAMPLE
from faultwise.monitoring.store.blocks import Packed, joined
from faultwise.monitoring.store.days import DAY_MS, HOUR_MS, Calendar
from faultwise.monitoring.store.journal import Record
from faultwise.monitoring.timeline.series import Layout

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

VALUE_FIELDS = ("median", "low", "high", "last", "held_low", "held_high")
DAILY = np.dtype(
    [
        *((name, "<f8") for name in VALUE_FIELDS),
        ("first_ms", "<i8"),
        ("last_ms", "<i8"),
        ("day", "<i4"),
        ("slot", "<i4"),
        ("count", "<i4"),  # of distinct times
        ("file", "<i4"),  # of the last reading; OBSERVED for an operator's own
        ("source", "u1"),
        ("origin", "u1"),  # of the last reading, as its file told it
        ("sparse", "?"),  # it stands far from the others, so nothing can confirm it
    ]
)
MONITORED, SAMPLED, AT_REST = SOURCES = range(3)
OBSERVED = -1
_HELD_FOR_MS = HOUR_MS
_DEAD_FROM_SIGNALS, _DEAD_FOR_DAYS = 3, 366


@dataclass(frozen=True)
class Raw:
    """One asset's readings, in order of time."""

    time_ms: Integers
    slot: NDArray[np.intp]
    value: Floats
    file: NDArray[np.int32]
    origin: NDArray[np.uint8]

    def take(self, which: NDArray[Any]) -> "Raw":
        return Raw(*(column[which] for column in vars(self).values()))


def daily_rows(
    raw: Raw, sources: NDArray[np.uint8], layout: Layout, calendar: Calendar, records: list[Record]
) -> Packed:
    """In order of day. A day's held levels are the extremes that were held in the 24 hours up to its last reading."""
    if not len(raw.value):
        return np.empty(0, DAILY)
    tracks, days = raw.slot * len(SOURCES) + sources, calendar.days(raw.time_ms)
    order = tracks.astype(np.min_scalar_type(tracks.max())).argsort(kind="stable")  # linear for small keys
    tracks, days, times_ms, values = tracks[order], days[order], raw.time_ms[order], raw.value[order]
    # One rising axis for all tracks, with more between two of them than any look back can bridge.
    clock_ms = times_ms + tracks * (raw.time_ms[-1] - raw.time_ms[0] + layout.sparse_ms + 2 * DAY_MS)
    is_start = np.append(True, (tracks[1:] != tracks[:-1]) | (days[1:] != days[:-1]))
    starts = np.flatnonzero(is_start)
    ends = np.append(starts[1:], len(days)) - 1
    ordered = _sorted_within(values, ends - starts + 1)
    rows = np.zeros(len(starts), DAILY)
    rows["median"] = (ordered[(starts + ends) // 2] + ordered[(starts + ends + 1) // 2]) / 2
    rows["low"], rows["high"], rows["last"] = ordered[starts], ordered[ends], values[ends]
    rows["first_ms"], rows["last_ms"], rows["day"] = times_ms[starts], times_ms[ends], days[starts]
    rows["slot"], rows["source"] = np.divmod(tracks[starts], len(SOURCES))
    rows["file"], rows["origin"] = raw.file[order[ends]], raw.origin[order[ends]]
    rows["count"] = np.add.reduceat(is_start | np.append(True, times_ms[1:] > times_ms[:-1]), starts, dtype=np.int32)

    back_ms = np.full(len(rows), DAY_MS)
    for repair in (record for record in records if record.ends_defect):
        after = layout.slots_ended_by(repair)[rows["slot"]] & (rows["last_ms"] > repair.time_ms)
        back_ms[after] = np.minimum(back_ms, rows["last_ms"] - repair.time_ms)[after]
    firsts = np.minimum(np.searchsorted(clock_ms, clock_ms[ends] - back_ms, side="right"), ends)
    lows, highs = _spans(clock_ms, values, layout.sparse_ms)
    edges = np.column_stack([firsts, ends + 1]).ravel()
    rows["held_high"] = np.fmax.reduceat(np.append(lows, np.nan), edges)[::2]
    rows["held_low"] = np.fmin.reduceat(np.append(highs, np.nan), edges)[::2]
    return rows.take(np.argsort(rows["day"], kind="stable"))


def _spans(clock_ms: Integers, values: Floats, longest_ms: int) -> tuple[Floats, Floats]:
    """The lowest and highest value in the shortest run of readings that ends at each one and spans an hour."""
    steps_ms = np.append(2 * longest_ms + _HELD_FOR_MS, clock_ms[1:] - clock_ms[:-1])
    if steps_ms.min() >= _HELD_FOR_MS:
        before = np.where(steps_ms <= longest_ms, np.append(np.nan, values[:-1]), np.nan)
        return np.minimum(before, values), np.maximum(before, values)
    firsts = np.searchsorted(clock_ms, clock_ms - _HELD_FOR_MS, side="right") - 1
    lengths = np.where(
        (firsts >= 0) & (clock_ms - clock_ms[firsts] <= longest_ms), np.arange(len(values)) - firsts + 1, 0
    )
    lows, highs = np.full((2, len(values)), np.nan)
    # Runs of `width` readings, doubled each round: two of them cover any run that is under twice as long.
    width, run_lows, run_highs = 1, values, values
    while width <= lengths.max():
        ends = np.flatnonzero((lengths >= width) & (lengths < 2 * width))
        lows[ends] = np.minimum(run_lows[firsts[ends]], run_lows[ends - width + 1])
        highs[ends] = np.maximum(run_highs[firsts[ends]], run_highs[ends - width + 1])
        run_lows = np.minimum(run_lows[:-width], run_lows[width:])
        run_highs, width = np.maximum(run_highs[:-width], run_highs[width:]), 2 * width
    return lows, highs


def _sorted_within(values: Floats, sizes: NDArray[np.intp]) -> Floats:
    """Each run of these sizes in rising order."""
    if len(sizes) * sizes.max() == len(values):
        return np.sort(values.reshape(len(sizes), -1), axis=1).ravel()
    if len(sizes) * sizes.max() > 4 * len(values):
        return values[np.lexsort((values, np.repeat(np.arange(len(sizes)), sizes)))]
    filled = np.arange(sizes.max()) < sizes[:, None]  # as rows of a matrix, which sort ten times faster
    padded = np.full(filled.shape, np.inf)
    padded[filled] = values
    padded.sort(axis=1)
    return np.asarray(padded[filled])


def believed(rows: Packed, layout: Layout) -> Packed:
    """Without the days on which a monitor that used to read gave nothing but zeros."""
    is_signal = (rows["slot"] < layout.signal_count) & (rows["source"] != AT_REST)
    is_zero = is_signal & (rows["high"] == 0) & (rows["low"] == 0)
    if np.count_nonzero(is_zero) < _DEAD_FROM_SIGNALS:
        return rows
    days, which = np.unique(rows["day"] * 2 + (rows["source"] == SAMPLED), return_inverse=True)
    zeros, signals = np.bincount(which, is_zero), np.bincount(which, is_signal)
    last_alive = np.maximum.accumulate(np.where(zeros < signals, days // 2, -np.inf))
    dead = (zeros == signals) & (zeros >= _DEAD_FROM_SIGNALS) & (days // 2 - last_alive <= _DEAD_FOR_DAYS)
    return rows.compress(~dead[which])


def with_observations(rows: Packed, records: list[Record], layout: Layout, calendar: Calendar) -> Packed:
    """An operator's latest word on a day stands for that day's sample, or for what a file said of that symptom."""
    seen = [
        (
            *[value] * len(VALUE_FIELDS),
            *(record.time_ms, record.time_ms, calendar.day(record.time_ms), slot, 1, OBSERVED),
            *(SAMPLED if slot < layout.signal_count else MONITORED, SAMPLE, True),
        )
        for record in records
        for series, value in record.findings.items()
        if (slot := layout.slot.get(series)) is not None
    ]
    if not seen:
        return rows
    rows = joined(rows, np.array(seen, DAILY))
    rows = rows.take(np.lexsort((rows["source"], rows["slot"], rows["day"])))
    is_last = np.any([rows[name][1:] != rows[name][:-1] for name in ("day", "slot", "source")], axis=0)
    return rows.compress(np.append(is_last, True))
