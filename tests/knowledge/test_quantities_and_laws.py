import numpy as np
import pytest
from scipy import integrate, stats

from faultwise.knowledge import InputError, parse_delay, parse_duration_hours, parse_rate_per_hour
from faultwise.knowledge.quantities import format_duration, parse_number, parse_probability
from faultwise.knowledge.units import rounded


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        (parse_number, "1 200,5", 1200.5),
        (parse_number, "1,200.5", 1200.5),
        (parse_number, "0,125", 0.125),
        (parse_number, "−2e3", -2000),
        (parse_number, "010", 10),
        (parse_probability, "2,5 %", 0.025),
        (parse_duration_hours, "8h", 8),
        (parse_duration_hours, "90 min", 1.5),
        (parse_duration_hours, "1.5y", 1.5 * 365.25 * 24),
        (parse_duration_hours, "2 Months", 1461),
        (parse_duration_hours, "3 доби", 72),
        (parse_duration_hours, "1e3 h", 1000),
        (parse_rate_per_hour, "0.5/year", 0.5 / 8766),
        (parse_rate_per_hour, "2 per day", 1 / 12),
        (parse_rate_per_hour, "1/(20 years)", 1 / 175320),
        (parse_rate_per_hour, "5%/year", 0.05 / 8766),
    ],
)
def test_quantities_as_people_write_them(parse, text, expected):
    assert parse(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("parse", "texts"),
    [
        (parse_number, ["1,500", "1.2.3", "nan", "inf", "1e999", "0x10", "1:30", "", "1 2", True]),
        (parse_probability, ["5", "-0.1", "101%", "%"]),
        (parse_duration_hours, ["8", 8, "6m", "1 год", "-1h", "1 year 6 months", "h", "1h" + " " * 300 + "x"]),
        (parse_rate_per_hour, ["0.5", "1/0h", "-1/y", "1/y/y", "1/m"]),
        (parse_delay, ["5", "0h", "{law: weibull, scale: 1y}", "{scale: 1y}", "{law: fixed, mean: 1y}", "{", ""]),
    ],
)
def test_what_is_ambiguous_or_impossible_is_refused(parse, texts):
    for text in texts:
        with pytest.raises(InputError):
            parse(text)


def test_durations_are_shown_in_a_natural_unit():
    assert [format_duration(hours) for hours in (1, 36, 240, 4383, 8766, 30681)] == [
        *("1 hour", "36 hours", "10 days", "6 months", "1 year", "3.5 years")
    ]


@pytest.mark.parametrize(
    ("text", "reference"),
    [
        ("100 h", stats.expon(scale=100)),
        ("{law: weibull, scale: 100h, shape: 2,5}", stats.weibull_min(2.5, scale=100)),
        ("{law: Weibull, scale: 100h, shape: 0.6}", stats.weibull_min(0.6, scale=100)),
        ("{law: lognormal, median: 100h, sigma: 0.8}", stats.lognorm(0.8, scale=100)),
    ],
)
def test_laws_agree_with_scipy(text, reference):
    law, hours = parse_delay(text), np.array([0, 0.01, 30, 100, 700])
    assert law.survival(hours) == pytest.approx(reference.sf(hours), rel=1e-9)
    assert law.cdf(np.linspace(0, 500, 3000)) == pytest.approx(reference.cdf(np.linspace(0, 500, 3000)))
    assert law.survival_integral_hours(hours) == pytest.approx([integrate.quad(reference.sf, 0, t)[0] for t in hours])
    assert (law.mean_hours, law.quantile_hours(0.99)) == pytest.approx((reference.mean(), reference.ppf(0.99)))


def test_a_fixed_delay_fails_at_its_time():
    law = parse_delay("{law: fixed, time: 2 days}")
    assert law.cdf([47.9, 48]).tolist() == [0, 1]
    assert law.survival_integral_hours([10, 100]).tolist() == [10, 48]


@pytest.mark.parametrize(("size", "decimals"), [(1e3, 2), (1e6, 6), (1e9, 2), (1e-3, 20)])
def test_readings_are_rounded_to_twelve_digits(size, decimals):
    values = np.random.default_rng(0).uniform(-size, size, 300).round(decimals)
    assert rounded(values).tolist() == [float(f"{value:.12g}") for value in values]
