"""Periods for many assets at once, each with its own rates."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from faultwise.knowledge import Base, InputError
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.quantities import HOURS_PER_YEAR
from faultwise.planner.basics.checks import LARGEST
from faultwise.planner.basics.choices import keepable_about
from faultwise.planner.basics.search import NEAR_BEST
from faultwise.planner.coverage import InspectionScope, cover

_FLEET_TOLERANCE = 0.002
_CELLS_AT_ONCE = 100_000  # assets times defects; bounds the memory of one search
_LOG_STEP = 1 / 32
_STEPS_OUT = np.arange(1, 23)  # to half and twice the period


@dataclass(frozen=True)
class Leeway:
    """How far each asset's period may move, and at what cost. The arrays have a row for each asset."""

    shortest_hours: Floats
    longest_hours: Floats
    """With `shortest_hours`, the allowed periods within 5 % of the recommended one's cost or outage, to about 3 %."""
    periods_hours: Floats
    added_costs: Floats
    """What one cycle of each of `periods_hours` costs one unit above the recommended period; NaN without costs."""

    def added_cost(self, row: int, period_hours: float) -> float:
        return float(np.interp(period_hours, self.periods_hours[row], self.added_costs[row]))


def _for_each_asset(
    base: Base, rates_per_hour: ArrayLike, units: float | None, work: Callable[[InspectionScope, Floats], Floats]
) -> dict[str, Floats]:
    """Assets with the same rates share the work."""
    rates = np.asarray(rates_per_hour, dtype=float)
    if rates.ndim != 2 or rates.shape[1] != len(base.defects):
        raise InputError(f"the rates need a row for each asset and {len(base.defects)} columns, not {rates.shape}.")
    if not ((rates >= 0) & (rates <= LARGEST)).all():
        raise InputError("the assets' rates must be finite and not negative.")
    numbers: dict[bytes, int] = {}
    places = np.array([numbers.setdefault(row.tobytes(), len(numbers)) for row in rates], np.intp)
    distinct = rates[np.unique(places, return_index=True)[1]]
    batches = np.array_split(distinct, 1 + distinct.size // _CELLS_AT_ONCE)
    return {
        name: np.concatenate([work(scope, batch) for batch in batches])[places]
        for name, scope in cover(base, units).scopes.items()
    }


def asset_periods_hours(
    base: Base, rates_per_hour: ArrayLike, units: float | None = None, *, keepable: bool = False
) -> dict[str, Floats]:
    """Each inspection's recommended period for many assets, to about 0.2 %; NaN where there is none.

    `rates_per_hour` has a row for each asset, and a column for each defect in the order of `base.defects`. With
    `keepable`, each is the better of the two keepable periods about it.
    """
    return _for_each_asset(base, rates_per_hour, units, _keepable_hours if keepable else _best_hours)


def _best_hours(scope: InspectionScope, rates_per_hour: Floats) -> Floats:
    return scope.periods_hours(rates_per_hour, _FLEET_TOLERANCE)


def _values(scope: InspectionScope, rates_per_hour: Floats, periods_hours: Floats) -> Floats:
    """What the scope's method minimises, for a row of periods to each row of rates. With none: inspections a year."""
    if scope.method is None:
        return HOURS_PER_YEAR / periods_hours
    model, columns = scope.chosen()
    return model.value(rates_per_hour[:, columns], periods_hours)


def _keepable_hours(scope: InspectionScope, rates_per_hour: Floats) -> Floats:
    periods = _best_hours(scope, rates_per_hour)
    free = ~np.isnan(periods) & (periods != scope.inspection.max_period_hours)
    if free.any():
        about = keepable_about(periods[free])
        about = scope.capped(np.where(np.isnan(about), about[:, 1:], about))
        better = _values(scope, rates_per_hour[free], about).argmin(axis=1)
        periods[free] = about[np.arange(len(about)), better]
    return periods


def asset_leeways(base: Base, rates_per_hour: ArrayLike, units: float | None = None) -> dict[str, Leeway]:
    """Each inspection's leeway about the periods of `asset_periods_hours`."""
    return {
        name: Leeway(packed[:, 0], packed[:, 1], *np.split(packed[:, 2:], 2, axis=1))
        for name, packed in _for_each_asset(base, rates_per_hour, units, _packed_leeway).items()
    }


def _packed_leeway(scope: InspectionScope, rates_per_hour: Floats) -> Floats:
    """The fields of `Leeway` side by side."""
    recommended = _best_hours(scope, rates_per_hour)[:, None]
    best = np.nan_to_num(recommended, nan=HOURS_PER_YEAR)
    # On one lattice for all assets, so that they share the evaluations.
    place = np.round(np.log(best) / _LOG_STEP)
    below, above = np.exp((place - _STEPS_OUT) * _LOG_STEP), np.exp((place + _STEPS_OUT) * _LOG_STEP)
    periods, middle = scope.capped(np.hstack([below[:, ::-1], best, above])), len(_STEPS_OUT)
    values = _values(scope, rates_per_hour, periods)
    excess = values - values[:, [middle]]
    near = excess <= (NEAR_BEST - 1) * values[:, [middle]]
    down, up = (np.cumprod(side, axis=1).sum(axis=1) - 1 for side in (near[:, middle::-1], near[:, middle:]))
    ends = np.take_along_axis(periods, np.column_stack([middle - down, middle + up]), axis=1)
    added = excess * periods / HOURS_PER_YEAR / scope.units * (1 if scope.method == "cost" else np.nan)
    return np.where(np.isnan(recommended), np.nan, np.hstack([ends, periods, added]))
