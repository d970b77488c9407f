"""How often the forecast alarms on healthy monitors, and how often a steady drift outruns its earliest time.

All readings are simulated. Usage: forecast_calibration.py [UNITS]
"""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from faultwise.knowledge import load
from faultwise.monitoring import run_night
from faultwise.monitoring.fleet.outlook import find_outlooks
from faultwise.monitoring.store import catalogue
from faultwise.monitoring.store.database import transaction
from faultwise.monitoring.store.days import Calendar
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.loading import load_history
from faultwise.monitoring.timeline.series import Layout
from faultwise.monitoring.timeline.verdicts import follow

YEAR_DAYS = 365
# The usual level, the season's swing about it, the weather's and the noise's standard deviations: model estimates.
HEALTHY = {
    "motor": {
        "vibration": (2.2, 0.2, 0.15, 0.15),
        "bearing_temperature": (62, 10, 3, 1),
        "winding_temperature": (90, 10, 5, 2),
    },
    "transformer": {
        "h2": (35, 8, 3, 4),
        "c2h4": (15, 2, 1, 1.5),
        "c2h2": (0.5, 0, 0.1, 0.3),
        "co": (400, 80, 20, 20),
        "top_oil_temperature": (58, 13, 4, 2),
    },
    "breaker": {"sf6_pressure": (0.65, 0.008, 0.003, 0.002)},
}
DRIFTING = """
signals: {x: {}}
symptoms: {high: {when: x > 100}}
defects: {wear: {prior: 0.01, symptoms: {high: 0.9}}}
limits: {trip: {when: x > 100, action: withdraw}}
"""


def wandering(random, shape, likeness=0.8):
    """Standard normal, each day like the one before."""
    values = random.standard_normal(shape)
    for day in range(1, shape[1]):
        values[:, day] = likeness * values[:, day - 1] + np.sqrt(1 - likeness**2) * values[:, day]
    return values


def write_export(file, signals, every_days=1):
    """Each signal is units × readings."""
    units, count = next(iter(signals.values())).shape
    times = pd.date_range("2015-01-01 06:00", periods=count, freq=f"{every_days}D")
    columns = {"asset": np.repeat([f"U{unit:04}" for unit in range(units)], count), "time": np.tile(times, units)}
    columns |= {name: values.ravel().round(4) for name, values in signals.items()}
    pd.DataFrame(columns).to_csv(file, index=False)


def false_alarms(base_id, units, folder, seed=1, every_nights=1):
    """The units that get a forecast which sets a date, on any night of a year."""
    random, shape = np.random.default_rng(seed), (units, YEAR_DAYS)
    season = np.sin(2 * np.pi * (np.arange(YEAR_DAYS) / YEAR_DAYS + random.random((units, 1))))
    signals = {}
    for name, (level, swing, weather, noise) in HEALTHY[base_id].items():
        values = level + swing * (season + random.uniform(-0.5, 0.5, (units, 1)))
        values += weather * wandering(random, shape) + noise * random.standard_t(4, shape)
        spikes = np.where(random.random(shape) < 0.01, random.choice([0.05, 1.4, 2.0], shape), 1.0)
        signals[name] = np.maximum(values * spikes, 0)
    write_export(export := folder / f"{base_id}.csv", signals)
    run_night([export], base=base_id, store=(store := folder / f"{base_id}.sqlite"))

    layout = Layout(load(base_id))
    with transaction(store, write=False) as db:
        stored = [replace(each, settled_ms=None) for each in catalogue.all_assets(db)]
        histories = [History(each, layout, Calendar(None), []) for each in stored]
        for history in histories:
            load_history(db, history, catalogue.series_ids(db), None, whole=True)
    timeline, alarmed = follow(layout, histories), set()
    for night in range(1, int((timeline.days.lasts - timeline.days.firsts).min()), every_nights):
        now = [account.at(timeline.days.firsts + night) for account in timeline.accounts]
        for unit, outlook in enumerate(find_outlooks(now, [0] * units, np.ones(units, dtype=bool))):
            if any(layout.base.limits[forecast.limit].action != "check" for forecast in outlook.forecasts.values()):
                alarmed.add(unit)
    return len(alarmed)


def drifts(units, folder, readings, every_days, is_exponential, seed=1):
    """Of units that drift from about 40 towards a limit of 100: how many get a forecast, how many of those reach the
    limit before its earliest time, and the median of the forecast's time over the true one."""
    random, days = np.random.default_rng(seed), (np.arange(readings) - readings + 1) * every_days
    left_days, start = -days[0] * random.uniform(0.15, 1.0, (units, 1)), random.uniform(30, 50, (units, 1))
    share = (days - days[0]) / (left_days - days[0])
    true = start * (100 / start) ** share if is_exponential else start + (100 - start) * share
    noise = random.uniform(0.005, 0.04, (units, 1)) * wandering(random, true.shape, 0.3 if every_days == 1 else 0)
    (base := folder / "drifting.yaml").write_text(DRIFTING)
    write_export(export := folder / "drifting.csv", {"x": true * (1 + noise)}, every_days)
    assets = sorted(run_night([export], base=base).fleet.assets, key=lambda status: status.id)
    pairs = [
        (status.forecast[0], 24 * left) for status, left in zip(assets, left_days[:, 0], strict=True) if status.forecast
    ]
    late = sum(hours < forecast.earliest_hours for forecast, hours in pairs)
    return len(pairs), int(late), float(np.median([forecast.hours / hours for forecast, hours in pairs]))


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 300
    with tempfile.TemporaryDirectory() as scratch:
        for id in HEALTHY:
            print(f"{id}: {false_alarms(id, count, Path(scratch))} of {count} healthy units ever get a date")
        for readings, every_days in ((20, 1), (90, 1), (400, 1), (4, 365), (8, 90)):
            for is_exponential in (False, True):
                found, late, ratio = drifts(count, Path(scratch), readings, every_days, is_exponential)
                form = "exponential" if is_exponential else "straight"
                print(
                    f"{readings} readings {every_days} days apart, {form}: {found} of {count} forecast, "
                    f"{late} reach the limit before the earliest time; forecast / true time {ratio:.2f}"
                )
