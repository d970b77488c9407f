"""What rules read of a signal's past: its rise, slope, change and baseline. Each is of one source, since a repair."""

import numpy as np

from faultwise.knowledge.laws import Floats
from faultwise.knowledge.quantities import HOURS_PER_DAY
from faultwise.knowledge.rules import Change, OverTime, Rise, Slope
from faultwise.monitoring.timeline.daily import Integers
from faultwise.monitoring.timeline.entries import NOWHERE, Entries
from faultwise.monitoring.timeline.series import BASELINE_ROWS, RISE_REACH
from faultwise.planner.basics.trend import known_medians, robust_slopes

_RECENT_DAYS, _EARLIER_DAYS = 3, 7  # medians of this many, so that a lone reading is no rise
_SLOPE_POINTS, _FEWEST_FOR_A_SLOPE = 12, 3
_SAMPLES_REACH_DAYS = 6 * 366
_BASELINE_DAYS = 30


def trend_at(entries: Entries, leaf: OverTime, places: Integers, firsts: Integers) -> Floats:
    """As of the rows at `places`, from those back to `firsts`."""
    window_days = leaf.window_hours / HOURS_PER_DAY
    if isinstance(leaf, Rise):
        return _rise(entries, places, firsts, window_days)
    if isinstance(leaf, Slope):
        return _slope(entries, places, firsts, window_days)
    if isinstance(leaf, Change):  # between a monitor's readings it would be noise
        before = np.where(entries["sparse"][places] & (places > firsts), places - 1, NOWHERE)
        return np.asarray(entries["median"][places] - entries["median"][before])
    own = firsts[:, None] + np.arange(BASELINE_ROWS)
    own = np.where(own < places[:, None], own, NOWHERE)
    is_early = entries["day"][own] <= entries["day"][firsts, None] + _BASELINE_DAYS
    return known_medians(np.where(is_early, entries["median"][own], np.nan))


def _medians(
    entries: Entries, lasts: Integers, most: int, firsts: Integers, from_days: Floats
) -> tuple[Floats, Floats]:
    """The median value and day of up to `most` rows, back from each of `lasts`."""
    back = lasts - np.arange(most)[:, None]
    back = np.where(back >= firsts, back, NOWHERE)
    usable = (entries["day"][back] >= from_days) & (back != NOWHERE)
    counts = usable.sum(axis=0)
    middles = np.maximum(lasts - [np.maximum(counts - 1, 0) // 2, counts // 2], NOWHERE)  # days are in order already
    days = np.where(counts > 0, entries["day"][middles].sum(axis=0) / 2, np.nan)
    return known_medians(np.where(usable, entries["median"][back], np.nan).T), days


def _rise(entries: Entries, places: Integers, firsts: Integers, window_days: float) -> Floats:
    """A gain over a longer time is scaled down to the window; one over a shorter time is not scaled up."""
    tracks, days = entries.tracks[places], entries["day"][places]
    reach = days - RISE_REACH * window_days
    recent, recent_days = _medians(entries, places, _RECENT_DAYS, firsts, days - window_days / 4)
    anchors = entries.latest(tracks, days - window_days)
    # A record shorter than the window is compared with what it has, once that is a third of the window old.
    is_anchored = (anchors >= firsts) & (entries["day"][anchors] >= reach)
    anchors = np.where(is_anchored, anchors, entries.latest(tracks, days - window_days / 3))
    from_days = np.maximum(reach, entries["day"][anchors] - window_days / 2)
    earlier, earlier_days = _medians(entries, anchors, _EARLIER_DAYS, firsts, from_days)
    return np.asarray((recent - earlier) * window_days / np.maximum(recent_days - earlier_days, window_days))


def _slope(entries: Entries, places: Integers, firsts: Integers, window_days: float) -> Floats:
    """Through the last window's rows. Samples reach further back, until three of them span a third of it."""
    tracks, days = entries.tracks[places], entries["day"][places]
    starts = entries.earliest(tracks, days - window_days)
    enough = np.minimum(places - _FEWEST_FOR_A_SLOPE + 1, entries.latest(tracks, days - window_days / 3))
    furthest = entries.earliest(tracks, days - max(_SAMPLES_REACH_DAYS, RISE_REACH * window_days))
    starts = np.where(entries["sparse"][places], np.minimum(starts, np.maximum(enough, furthest)), starts)
    starts = np.maximum(starts, firsts)
    known = np.flatnonzero(
        (places - starts + 1 >= _FEWEST_FOR_A_SLOPE) & (days - entries["day"][starts] >= window_days / 3)
    )
    gains = np.full(len(places), np.nan)
    if len(known):
        points = entries.spread(starts[known], places[known], min(_SLOPE_POINTS, int((places - starts).max()) + 1))
        gains[known] = robust_slopes(entries["day"][points].astype(float), entries["median"][points]) * window_days
    return gains
