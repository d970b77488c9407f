"""Straight lines through many series at once, with the errors of their slopes and levels."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from faultwise.knowledge.laws import Floats

# Student's t at 95 % and 99 % on one side, by degrees of freedom. A table spares the night scipy's import.
_DOFS = (1, 2, 3, 4, 5, 6, 8, 10, 15, 30, 120)
_T_QUANTILES = {
    0.95: (6.314, 2.920, 2.353, 2.132, 2.015, 1.943, 1.860, 1.812, 1.753, 1.697, 1.658),
    0.99: (31.821, 6.965, 4.541, 3.747, 3.365, 3.143, 2.896, 2.764, 2.602, 2.457, 2.358),
}


@dataclass(frozen=True)
class Lines:
    """value = level + slope · time, for each series. For an exponential trend, fit the values' logarithms."""

    level: Floats
    slope: Floats
    level_error: Floats
    slope_error: Floats
    scatter: Floats  # the standard deviation of a reading about its line
    count: Floats
    residuals: Floats  # series × readings

    def student_t(self, chance: float) -> Floats:
        return np.asarray(np.interp(self.count - 2, _DOFS, _T_QUANTILES[chance]))


def fit_lines(times: Floats, values: Floats) -> Lines:
    """By least squares. Arrays are series × readings, with NaN for no reading. With under three, errors are NaN."""
    known = np.isfinite(values)
    count = known.sum(axis=1).astype(float)

    def total(terms: Floats) -> Floats:
        return np.asarray(np.where(known, terms, 0.0).sum(axis=1))

    with np.errstate(divide="ignore", invalid="ignore"):
        mean_time, mean_value = total(times) / count, total(values) / count
        offsets = times - mean_time[:, None]
        spread = total(offsets**2)
        slope = total(offsets * (values - mean_value[:, None])) / spread
        residuals = values - mean_value[:, None] - slope[:, None] * offsets
        scatter = np.where(count > 2, np.sqrt(total(residuals**2) / (count - 2)), np.nan)
        level_error = scatter * np.sqrt(1 / count + mean_time**2 / spread)
        level = mean_value - slope * mean_time
        return Lines(level, slope, level_error, scatter / np.sqrt(spread), scatter, count, residuals)


def known_medians(values: Floats) -> Floats:
    """Along the last axis, of what is not NaN. Many times quicker than np.nanmedian on short rows."""
    width = values.shape[-1]
    ordered, count = np.sort(values, axis=-1).ravel(), width - np.count_nonzero(np.isnan(values), axis=-1)
    starts = np.arange(0, len(ordered), width).reshape(values.shape[:-1])
    return np.asarray((ordered[starts + np.maximum(count - 1, 0) // 2] + ordered[starts + count // 2]) / 2)


def quantile(values: ArrayLike, share: float) -> float:
    """As np.quantile, which spends twenty times as long on a few values."""
    ordered = np.sort(values)
    below, part = divmod(share * (len(ordered) - 1), 1)
    low, high = ordered.item(int(below)), ordered.item(int(below) + (part > 0))
    return float(low + part * (high - low))


def robust_slopes(times: Floats, values: Floats) -> Floats:
    """Theil and Sen's: the median of the slopes between all pairs of readings, so that a few wild ones do not count."""
    first, second = np.triu_indices(times.shape[1], 1)
    gaps = times[:, second] - times[:, first]
    return known_medians((values[:, second] - values[:, first]) / np.where(gaps == 0, np.nan, gaps))
