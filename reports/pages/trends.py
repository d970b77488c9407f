"""An asset's signals and chances over time, with its limits, forecasts, episodes and records."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from faultwise.knowledge import Base
from faultwise.knowledge.limits import ACTIONS
from faultwise.monitoring.fleet.status import AssetStatus, Forecast, Trend
from faultwise.planner.basics.trend import quantile
from faultwise.reports.pages.charts import Chart, Frame, Scale, scale, short, value_axis
from faultwise.reports.pages.limit_lines import LimitLine, gravest_passed, limit_lines
from faultwise.reports.pages.time_axis import (
    RECORD_LETTERS,
    Span,
    backdrop_of,
    first_day,
    reached_day,
    span_of,
    time_path,
)
from faultwise.reports.words.advice import state_name

_LIMIT_WORDS = {"check": "check", "reduce_load": "cut load", "withdraw": "stop"}

_TREND_FRAME = Frame(260, 124, left=36, top=13, right_margin=6)
_SPARK_FRAME = Frame(120, 26, left=2, top=3, right_margin=4, bottom_margin=3)
_CHANCES_FRAME = Frame(520, 150, left=40, top=13, right_margin=6)
_SPARK_DAYS = 90
_LIMIT_IN_VIEW = 4  # times the readings' size; a limit further off would flatten them
_LINE_GAP = 10  # pixels
_MOST_CHANCES, _CHANCE_SHOWN_FROM = 4, 0.1


@dataclass(frozen=True)
class Figure:
    signal: str
    latest: float
    chart: Chart


def trend_figures(base: Base, status: AssetStatus, whole: bool = False) -> list[Figure]:
    if not (trends := status.trends()):
        return []
    span = span_of(status, trends, whole)
    shown = [trend for trend in trends if _latest(trend)[0].toordinal() >= span.first]
    inputs = status.question().findings.inputs if status.question else {}
    lines = limit_lines(base, [trend.signal for trend in shown], inputs)
    backdrop = backdrop_of(status, span, _TREND_FRAME)
    figures = []
    for trend in shown:
        ahead = [forecast for forecast in status.forecast if forecast.signal == trend.signal]
        own = [LimitLine(each.level, base.limits[each.limit].action, each.drift.slope > 0) for each in ahead]
        own.sort(key=lambda line: -ACTIONS.index(line.action))
        chart = _trend_chart(backdrop, span, trend, own + lines[trend.signal], ahead)
        counted = float(inputs[trend.signal][0]) if trend.signal in inputs else _latest(trend)[1]
        figures.append(Figure(trend.signal, counted, chart))
    return figures


def trend_key(figures: Sequence[Figure]) -> str:
    """What the marks on these charts mean."""
    charts = [figure.chart for figure in figures]
    styles = {style for chart in charts for _, style in chart.curves}
    letters = {letter for _, letter in charts[0].records}
    parts = {
        "Line: a monitor's daily median": any(chart.path for chart in charts),
        "Pale strokes: the day's range": "range" in styles,
        "Rings: samples": any(chart.samples for chart in charts),
        "Dotted: limits on the level": any(chart.levels for chart in charts),
        "Dashed: the forecast": "forecast" in styles,
        "Shaded: an episode": bool(charts[0].bands),
    } | {f"{letter}: {kind.replace('_', ' ')}": letter in letters for kind, letter in RECORD_LETTERS.items()}
    return " ".join(f"{text}." for text, is_drawn in parts.items() if is_drawn)


def sparkline(base: Base, status: AssetStatus) -> Figure | None:
    """The signal that is heading for a limit, or is furthest past one, or else has moved most from its usual level."""
    heading = {forecast.signal for forecast in status.forecast}

    def gain(trend: Trend) -> tuple[bool, int, float]:
        usual, latest = sorted(trend.values)[len(trend.values) // 4], trend.values[-1]
        moved = abs(latest - usual) / (abs(usual) + 1)
        return trend.signal in heading, gravest_passed(base, trend.signal, latest), moved

    if (trend := max(status.trends(), key=gain, default=None)) is None:
        return None
    last = trend.days[-1].toordinal()
    span = Span(min(first_day([trend], last - _SPARK_DAYS), last - 1), last)
    days, values = span.of(trend.days, trend.values)
    x, (y, _) = span.x(_SPARK_FRAME), value_axis(min(0, *values), max(0, *values), _SPARK_FRAME)
    return Figure(
        trend.signal, values[-1], Chart(_SPARK_FRAME, time_path(days, values, x, y), [(x(last), y(values[-1]))])
    )


def chances_chart(base: Base, status: AssetStatus, whole: bool = False) -> tuple[Chart, list[str]] | None:
    """The defects that were likeliest at any time, and their names. None if no defect ever stood out."""
    chances = status.chances() if status.chances else None
    if chances is None or len(chances.days) < 2:
        return None
    span = span_of(status, status.trends() or [Trend("", chances.days, ())], whole)
    shown = {id: span.of(chances.days, values) for id, values in chances.posteriors.items()}
    peaks = {id: max([0.0, *values]) for id, (_, values) in shown.items()}  # NaN is never the greater
    ranked = sorted(peaks, key=lambda id: (id != status.diagnosis, -peaks[id]))
    if not (ids := [id for id in ranked if peaks[id] >= _CHANCE_SHOWN_FROM][:_MOST_CHANCES]):
        return None
    frame = _CHANCES_FRAME
    x, y = span.x(frame), scale(0, 1, frame.bottom, frame.top)
    curves = [(time_path(*shown[id], x, y), f"chance{place}") for place, id in enumerate(ids)]
    ticks = [(y(chance), f"{chance:.0%}") for chance in (0, 0.5, 1)]
    chart = replace(backdrop_of(status, span, frame), curves=curves[::-1], y_ticks=ticks)
    return chart, [state_name(base, id) for id in ids]


def _latest(trend: Trend) -> tuple[date, float]:
    return max(zip(trend.days[-1:] + trend.sample_days[-1:], trend.values[-1:] + trend.sample_values[-1:], strict=True))


def _trend_chart(backdrop: Chart, span: Span, trend: Trend, lines: list[LimitLine], ahead: list[Forecast]) -> Chart:
    frame, (days, values) = backdrop.frame, span.of(trend.days, trend.values)
    sample_days, samples = span.of(trend.sample_days, trend.sample_values)
    lows, highs = (span.of(trend.days, extremes)[1] for extremes in (trend.lows, trend.highs))
    readings = [*values, *samples, *(forecast.level for forecast in ahead)]
    # A day's extremes widen the axis only where they usually lie, so that one spike does not flatten the rest.
    readings += [quantile(lows, 0.1), quantile(highs, 0.9), lows[-1], highs[-1]] if lows else []
    low, high = _axis_range(min(readings), max(readings), [each.level for each in ahead or lines])
    y, y_ticks = value_axis(low, high, frame)
    x, curves = span.x(frame), []
    if lows != highs:
        curves.append((_ranges(days, lows, highs, x, y), "range"))
    if ahead:
        furthest = max(ahead, key=reached_day)
        along = np.linspace(0, reached_day(furthest) - furthest.start.toordinal(), 12)
        curve = time_path(
            (furthest.start.toordinal() + along).tolist(), [furthest.drift.value(day) for day in along], x, y
        )
        curves.append((curve, "forecast"))
    levels: list[tuple[float, str, str]] = []
    for line in lines:
        place = y(line.level)
        is_in_view = low <= line.level <= high or frame.top < place < frame.bottom
        if is_in_view and all(abs(place - other) >= _LINE_GAP for other, _, _ in levels):
            levels.append((place, f"{_LIMIT_WORDS.get(line.action, 'repair')} {short(line.level)}", line.action))
    is_monitored = trend.days != trend.sample_days
    return replace(
        backdrop,
        path=time_path(days, values, x, y) if is_monitored else "",
        dots=[(x(days[-1]), y(values[-1]))] if is_monitored and days else [],
        samples=list(zip(x(sample_days), y(samples), strict=True)),
        curves=curves if is_monitored else [*curves, (time_path(days, values, x, y), "between")],
        y_ticks=y_ticks,
        levels=levels,
    )


def _axis_range(low: float, high: float, levels: list[float]) -> tuple[float, float]:
    """Out to the next limit on each side, or else to zero: either keeps noise from looking like a trend."""
    size = max(abs(low), abs(high))
    above = min((level for level in levels if high <= level <= _LIMIT_IN_VIEW * size), default=None)
    below = max((level for level in levels if low - size < level <= low), default=None)
    bottom = below if below is not None and below > high / 2 else min(low, below or 0.0, 0.0)
    return bottom, above or max(high, 0.0)


def _ranges(days: Sequence[int], lows: Sequence[float], highs: Sequence[float], x: Scale, y: Scale) -> str:
    """A stroke from the lowest to the highest reading in each two pixels of time."""
    columns, starts = np.unique(np.round(np.array(x(days)) / 2) * 2, return_index=True)
    ends = zip(columns, y(np.minimum.reduceat(lows, starts)), y(np.maximum.reduceat(highs, starts)), strict=True)
    return "".join(f"M{column:g} {low:.0f}V{high:.0f}" for column, low, high in ends if low - high > 2)
