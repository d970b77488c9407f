import numpy as np
import pytest

from faultwise.planner.basics.trend import known_medians, quantile


@pytest.mark.filterwarnings("ignore:All-NaN")
@pytest.mark.parametrize("width", [1, 2, 3, 8])
def test_medians_and_quantiles_are_numpys(width):
    dice = np.random.default_rng(width)
    values = dice.normal(size=(200, width))
    for share in (0, 0.1, 0.5, 0.95, 1):
        assert [quantile(row, share) for row in values] == pytest.approx(np.quantile(values, share, axis=1))
    values[dice.random(values.shape) < 0.4] = np.nan
    np.testing.assert_array_equal(known_medians(values), np.nanmedian(values, axis=1))
