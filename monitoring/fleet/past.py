"""An asset's past for its pictures: each signal's trend, and the chance of each defect."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

import numpy as np

from faultwise.engine.inference.posterior import infer
from faultwise.knowledge.laws import Floats
from faultwise.monitoring.fleet.status import AssetStatus, Chances, Trend
from faultwise.monitoring.store.blocks import Packed
from faultwise.monitoring.timeline.daily import AT_REST, SAMPLED
from faultwise.monitoring.timeline.daily_findings import Days, View
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.series import Layout


def _dates(rows: Packed) -> tuple[date, ...]:
    return tuple(rows["day"].astype("datetime64[D]").tolist())


def trends_of(layout: Layout, daily: Packed) -> tuple[Trend, ...]:
    trends, daily = [], daily.compress((daily["slot"] < layout.signal_count) & (daily["source"] != AT_REST))
    for slot in np.unique(daily["slot"]).tolist():
        rows = daily.compress(daily["slot"] == slot)
        is_sample = rows["source"] == SAMPLED
        line, samples = rows if is_sample.all() else rows.compress(~is_sample), rows.compress(is_sample)
        medians, lows, highs = (tuple(line[field].tolist()) for field in ("median", "low", "high"))
        trends.append(
            Trend(
                layout.names[slot],
                _dates(line),
                medians,
                lows,
                highs,
                _dates(samples),
                tuple(samples["median"].tolist()),
            )
        )
    return tuple(trends)


class PastChances:
    """Called, it gives an asset's chances on each day."""

    def __init__(self, history: History) -> None:
        self.history = history
        self.ready: Chances | None = None

    def __call__(self) -> Chances:
        return self.ready or _chances_of([self.history])[0]


def work_out_chances(statuses: Iterable[AssetStatus]) -> None:
    """For assets whose pictures are about to be drawn. Many take little longer than one."""
    by_layout = defaultdict(list)
    for status in statuses:
        if isinstance(status.chances, PastChances):
            by_layout[status.chances.history.layout].append(status.chances)
    for own in by_layout.values():
        for each, chances in zip(own, _chances_of([each.history for each in own]), strict=True):
            each.ready = chances


def _chances_of(histories: list[History]) -> list[Chances]:
    """Where a sample and the monitor disagree on a component, the side with more chance of a defect counts."""
    layout, own_days = histories[0].layout, [np.unique(each.daily["day"]).astype(np.int64) for each in histories]
    model, days = layout.model, Days(layout, histories, own_days)
    factors = np.hstack([history.factors(own) for history, own in zip(histories, own_days, strict=True)])

    def chances_by(view: View) -> Floats:
        return infer(model, view.findings(), model.defect_priors(factors[:, view.cases])).states[model.defect_state]

    counted = chances_by(days.view())
    if len(cases := days.two_sourced):
        sides = counted[:, cases], chances_by(days.view(SAMPLED).take(cases))
        by_monitor, by_samples = (model.membership * model.is_real @ each for each in sides)
        counted[:, cases] = np.where((by_samples > by_monitor)[model.defect_component], sides[1], sides[0])
    return [
        Chances(
            tuple(own.astype("datetime64[D]").tolist()),
            dict(zip(model.defects, map(tuple, counted[:, span].tolist()), strict=True)),
        )
        for own, span in zip(own_days, days.spans, strict=True)
    ]
