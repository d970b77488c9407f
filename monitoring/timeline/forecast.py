"""Trends that stand clear of their noise, and when each will reach a limit: Kuplinov and Khalikov's second task."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from faultwise.engine.floors import is_true
from faultwise.engine.inference.findings import Findings, Scope, read_signals
from faultwise.knowledge.laws import Floats
from faultwise.monitoring.timeline.daily import Flags, Integers
from faultwise.monitoring.timeline.entries import Entries
from faultwise.monitoring.timeline.series import Layout
from faultwise.planner.basics.trend import Lines, fit_lines, known_medians, quantile

_SAMPLE_WINDOWS = (3, 4, 6, 13)  # rows; 13 monthly ones span a year
_MONITOR_WINDOWS = (7, 14, 30, 60, 120, 240, 366)
_POINTS, _LATEST_ROWS = 30, 5
_CLEAR_FROM = 6.0  # standard errors of a monitor's slope
_DIFFER_FROM = 3.0  # standard errors between a window's slope and that of a shorter one
_SPIKE_FROM = 5.0  # robust standard deviations
_CURVED_BELOW = 0.9  # an exponential's scatter, as a share of the straight line's
_FORM_IS_CLEAR_FROM = 4.0  # the logarithm of the likelihood ratio between the two forms
_SD_PER_MAD = 1.4826
_AHEAD = 1.5  # times the window, at most
_GAINS_AHEAD = 2.0  # times what the window gained, at most
_FEWEST_EARLIER, _LEAST_CLARITY = 3, 4.0
_CLARITY_FOR_A_WINDOW = 12.0  # a gain of this many times the noise bears a look as far ahead as the window is long
_YEAR_DAYS, _WITHIN_A_SEASON_DAYS, _SEASONAL_FROM_DAYS = 350, 60, 45
_FURTHEST_DAYS = 3 * 366
_GRID = np.linspace(0, 1, 33)


@dataclass(frozen=True)
class Line:
    """Straight in the value or, if `is_exponential`, in its logarithm. Day 0 is the last reading's."""

    level: float
    slope: float
    is_exponential: bool

    def value(self, days: float) -> float:
        along = self.level + self.slope * days
        return math.exp(min(along, 700)) if self.is_exponential else float(along)

    def days_to(self, value: float) -> float:
        along = np.log(max(value, 1e-300)) if self.is_exponential else value
        return max(float((along - self.level) / self.slope), 0.0)


@dataclass(frozen=True)
class Drift(Line):
    """The likeliest line."""

    boldest: tuple[Line, ...]  # for each form that may fit: as far along, and as fast, as the record allows
    reach_days: float  # how far ahead the record bears

    def earliest_days_to(self, value: float) -> float:
        return min(line.days_to(value) for line in (self, *self.boldest))


def find_drifts(entries: Entries, places: Integers, firsts: Integers) -> dict[int, Drift]:
    """By position in `places`, each the last row of a track that began at `firsts`.

    Of the windows whose trend is clear, the longest counts that no shorter one contradicts.
    """
    is_sparse, drifts = entries["sparse"][places], {}
    for windows, which in ((_SAMPLE_WINDOWS, is_sparse), (_MONITOR_WINDOWS, ~is_sparse)):
        series = np.flatnonzero(which & (places - firsts + 1 >= windows[0]))
        shorter: list[tuple[Integers, Lines, Lines]] = []
        for rows, fewer in zip(windows, (0, *windows), strict=False):
            series = series[places[series] - firsts[series] + 1 > fewer]
            if not len(series):
                break
            window = _Window(
                entries,
                places[series],
                np.maximum(places[series] - rows + 1, firsts[series]),
                windows is _SAMPLE_WINDOWS,
            )
            is_clear = window.is_clear()
            for others, straight, curved in shorter:
                at = np.searchsorted(others, series)
                own, other = window.chosen("slope"), np.where(window.is_curved, curved.slope[at], straight.slope[at])
                error = np.hypot(
                    window.chosen("slope_error"),
                    np.where(window.is_curved, curved.slope_error[at], straight.slope_error[at]),
                )
                is_clear &= ~(np.abs(own - other) > _DIFFER_FROM * error + np.abs(own) / 4)
            shorter.append((series, window.straight, window.curved))
            for row in np.flatnonzero(is_clear).tolist():
                drifts[int(series[row])] = window.drift(row, int(firsts[series[row]]))
    return drifts


class _Window:
    """The last rows of many tracks, fitted both ways."""

    def __init__(self, entries: Entries, lasts: Integers, starts: Integers, of_samples: bool) -> None:
        self.entries, self.starts, self.lasts, self.of_samples = entries, starts, lasts, of_samples
        points = entries.spread(starts, lasts, min(_POINTS, int((lasts - starts).max()) + 1))
        self.days = (entries["day"][points] - entries["day"][lasts, None]).astype(float)
        self.span_days = -self.days[:, 0]
        values = entries["median"][points]
        logs = np.log(np.where(values > 0, values, np.nan))
        if not of_samples:  # a reading that either form would take is no spike
            is_spike = self._spikes(values) & (self._spikes(logs) | np.isnan(logs))
            values, logs = (np.where(is_spike, np.nan, each) for each in (values, logs))
        logs[(values <= 0).any(axis=1)] = np.nan
        self.straight, self.curved = fit_lines(self.days, values), fit_lines(self.days, logs)
        # By likelihood, as Box and Cox compare a transform: scatter in logarithms, times the geometric mean.
        typical = np.exp(np.nansum(logs, axis=1) / np.isfinite(values).sum(axis=1))
        self.scatter_ratio = (self.curved.scatter * typical + 1e-300) / (self.straight.scatter + 1e-300)
        self.is_curved = self.scatter_ratio < _CURVED_BELOW
        self.student_t = self.straight.student_t(0.95), self.curved.student_t(0.95)

    def _spikes(self, values: Floats) -> Flags:
        """Far from a line that they cannot pull: its slope is the median over pairs that lie half a window apart."""
        counts, first = np.isfinite(values).sum(axis=1, keepdims=True), np.arange(values.shape[1])
        second = np.minimum(first + counts // 2, values.shape[1] - 1)
        gains, gaps = (np.take_along_axis(each, second, axis=1) - each for each in (values, self.days))
        slopes = known_medians(gains / np.where((first + counts // 2 < counts) & (gaps > 0), gaps, np.nan))
        offsets = values - slopes[:, None] * self.days
        offsets = np.abs(offsets - known_medians(offsets)[:, None])
        return np.asarray(offsets > _SPIKE_FROM * _SD_PER_MAD * known_medians(offsets)[:, None] + 1e-9 * np.abs(values))

    def chosen(self, field: str) -> Floats:
        curved, straight = getattr(self.curved, field), getattr(self.straight, field)
        return np.asarray(np.where(self.is_curved, curved.T, straight.T).T)

    def _widening(self) -> Floats:
        """Readings that wander together say less than their number suggests."""
        residuals = np.nan_to_num(self.chosen("residuals"))
        likeness = (residuals[:, 1:] * residuals[:, :-1]).sum(axis=1) / np.maximum((residuals**2).sum(axis=1), 1e-300)
        likeness = np.clip(likeness, 0.0, 0.8)
        return np.asarray(np.sqrt((1 + likeness) / (1 - likeness)))

    def is_clear(self) -> Flags:
        slope, self.widening = self.chosen("slope"), self._widening()
        needed = self.straight.student_t(0.99) if self.of_samples else _CLEAR_FROM
        has_moved = np.abs(slope) * self.span_days > 1e-9 * np.abs(self.chosen("level"))
        is_clear = has_moved & (np.abs(slope) > needed * self.widening * self.chosen("slope_error"))
        # A step is no trend: both halves must go the same way. They share the middle reading.
        rows = np.flatnonzero(is_clear)
        values, days = self.chosen("residuals")[rows] + slope[rows, None] * self.days[rows], self.days[rows]
        place = np.cumsum(np.isfinite(values), axis=1) - (np.isfinite(values).sum(axis=1, keepdims=True) + 1) / 2
        for half in (place <= 0, place >= 0):
            is_clear[rows] &= fit_lines(days, np.where(half, values, np.nan)).slope / slope[rows] > 1 / 3
        return np.asarray(is_clear)

    def drift(self, row: int, first: int) -> Drift:
        """`first` is the place of the track's first row."""
        is_curved = bool(self.is_curved[row])
        likeliest, boldest = self._lines(row, is_curved)
        # A short or noisy record seldom tells the two forms apart, and they part ways beyond it.
        evidence = self.straight.count[row] * np.abs(np.log(self.scatter_ratio[row])) / self.widening[row] ** 2
        rivals = [self._lines(row, not is_curved)[1]] if evidence < _FORM_IS_CLEAR_FROM else []
        bold = tuple(line for line in (boldest, *rivals) if line.slope * likeliest.slope > 0)
        earlier = self.entries["median"][max(first, self.starts[row] - 2 * _YEAR_DAYS) : self.starts[row]]
        return Drift(likeliest.level, likeliest.slope, is_curved, bold, self._reach_days(row, likeliest, earlier))

    def _reach_days(self, row: int, line: Line, earlier: Floats) -> float:
        """How far ahead the record bears; 0 for what is more likely chance, or a season."""
        span_days, way = float(self.span_days[row]), np.sign(line.slope)
        gain = line.value(0) - line.value(-span_days)
        clarity = abs(gain) / max(self._noise(row, line, earlier), 1e-300)
        if len(earlier) >= _FEWEST_EARLIER and quantile(way * earlier, 0.95) >= way * line.value(0):
            # It has been there before, and came back. Only a quick, clean return counts, as after topping up.
            clarity *= clarity >= _CLARITY_FOR_A_WINDOW and span_days < _SEASONAL_FROM_DAYS
        if clarity < _LEAST_CLARITY:
            return 0.0
        return min(
            span_days * (_AHEAD if self.of_samples else min(clarity / _CLARITY_FOR_A_WINDOW, _AHEAD)),
            _WITHIN_A_SEASON_DAYS if span_days < _YEAR_DAYS else _FURTHEST_DAYS,
            line.days_to(line.value(0) + _GAINS_AHEAD * gain),
        )

    def _noise(self, row: int, line: Line, earlier: Floats) -> float:
        """The scatter in the window or, if they are wider, the signal's usual swings over such a time."""
        noise = float((self.curved if line.is_exponential else self.straight).scatter[row])
        noise *= line.value(-self.span_days[row] / 2) if line.is_exponential else 1
        lag = 1 if self.of_samples else int(self.lasts[row] - self.starts[row])
        if len(earlier) < lag + _FEWEST_EARLIER:
            return noise
        swings = earlier[lag:] - earlier[:-lag]
        return max(noise, _SD_PER_MAD * quantile(np.abs(swings - quantile(swings, 0.5)), 0.5))

    def _lines(self, row: int, is_curved: bool) -> tuple[Line, Line]:
        """The likeliest of this form, and the boldest at 95 % with one reading's scatter on top."""
        lines = self.curved if is_curved else self.straight
        # It starts from the last sample, or from among a monitor's last readings, wherever the fit has got to.
        places, slope = self.lasts[row] - np.arange(1 if self.of_samples else _LATEST_ROWS), float(lines.slope[row])
        latest, days = self.entries["median"][places], self.entries["day"][places]
        latest = np.log(np.maximum(latest, 1e-300)) if is_curved else latest
        today = np.sort(latest + slope * (days[0] - days))
        today = today if self.of_samples else today[1:-1]  # either end may be a spike
        level = float(min(max(min(max(lines.level[row], today[0]), today[-1]), latest.min()), latest.max()))
        margin = np.sign(slope) * self.student_t[is_curved][row] * self.widening[row]
        furthest = float(level + margin * lines.level_error[row] + np.sign(slope) * lines.scatter[row])
        return Line(level, slope, is_curved), Line(furthest, float(slope + margin * lines.slope_error[row]), is_curved)


def limit_levels(
    layout: Layout, findings: Findings, cases: Integers, signal: str, starts: Floats, ends: Floats
) -> Iterator[tuple[int, str, float]]:
    """Moves one signal from `starts` to `ends` in each of the cases, with all else as it stands.

    Gives the position in `cases`, each limit that comes to hold on the way, and the value at which it does.
    """
    slot = layout.slot[signal]
    limits = [id for id, reads in zip(layout.base.limits, layout.limit_slots[:, slot], strict=True) if reads]

    def first_true(
        rows: Integers, lows: Floats, highs: Floats, ids: list[str]
    ) -> Iterator[tuple[str, Integers, Floats, Floats]]:
        grid = lows[:, None] + (highs - lows)[:, None] * _GRID
        scope = Scope(layout.model, _moved(layout, findings.take(cases[rows].repeat(len(_GRID))), signal, grid.ravel()))
        for id in ids:
            if (holds := is_true(scope, layout.base.limits[id])) is not None:
                steps = holds.reshape(grid.shape).argmax(axis=1)
                if len(found := np.flatnonzero(steps > 0)):
                    yield id, rows[found], grid[found, steps[found] - 1], grid[found, steps[found]]

    brackets = list(first_true(np.arange(len(cases)), starts, ends, limits))
    for _ in range(2):
        brackets = [finer for id, rows, lows, highs in brackets for finer in first_true(rows, lows, highs, [id])]
    for id, rows, _, highs in brackets:
        yield from ((row, id, level) for row, level in zip(rows.tolist(), highs.tolist(), strict=True))


def _moved(layout: Layout, findings: Findings, signal: str, values: Floats) -> Findings:
    """The symptoms that read this signal are read again; the others stay."""
    model = layout.model
    read = read_signals(model, findings.inputs | {signal: values}, len(findings))
    findings.inputs = read.inputs
    for name in (name for name, leaves in model.reads.items() if signal in leaves):
        if name in read.measured:
            findings.measured[name] = read.measured[name]
        elif (codes := read.codes(model, name)) is not None:
            findings.state(model, name, codes)
    return findings
