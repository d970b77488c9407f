"""Several cores give the night that one gives."""

import random
import re
from pathlib import Path

import pytest

from faultwise.monitoring import record
from faultwise.monitoring.store import arrivals, filing
from faultwise.reports.files.night import FILE_NAMES, write_night


def written(folder):
    """But for the clock, and for last digits, which depend on the assets that are diagnosed together."""
    texts = (Path(folder, name).read_text("utf-8") for name in FILE_NAMES)
    return [re.sub(r"run on .*|(\d\.\d{7})\d+", r"\1", text) for text in texts]


def test_two_nights_and_their_files(works, forks):
    for number in range(6):
        works.export(f"P{number}.csv", range(20), temp=60 + 60 * (number % 2), vib=2 + number)
    for name in ("Q0", "Q1"):  # with no readings in the unit that is to change
        works.write(f"{name}.csv", "time,temp", "2025-01-19,60", "2025-01-20,61")
    works.export("again/P0.csv", range(5))
    works.write("refused.csv", "time,temp", "2025-01-02,Bad", "2025-01-03,61")
    works.write("unreadable.csv", "no,header,fits")
    for store, works.cores in (("one.db", 1), ("two.db", 2)):
        works.night(store=store)
        record(store, "P1", "bad_reading", at="2025-02-01")
    works.edit("vib: {unit: mm/s}", "vib: {unit: m/s}", "vib > 4.5", "vib > 0.0045")
    # Day 20 lies in the last stored block, and day 30 after it.
    for name, first_day in {"P0": 20, "P1": 30, "P2": 30, "Q1": 30, "new": 30}.items():
        works.export(f"later/{name}.csv", range(first_day, 40), header="time,temp,vib (mm/s)")
    works.export("later/Q0.csv", range(39, 19, -1), header="time,temp,vib (mm/s)")  # newest first
    forks.clear()
    for store, works.cores in (("one.db", 1), ("two.db", 2)):
        assert not forks
        night = works.night("ex/later", "ex/unreadable.csv", store=store)
        assert (night.intake.new_readings, len(night.faults)) == (2 * (2 * 20 + 4 * 10), 1)
        write_night(night, Path(store).with_suffix(""), cores=works.cores)
    assert len(forks) == 5  # to read, to pack, to review, for the cards and for the tables
    assert works.readings("two.db") == works.readings("one.db")
    assert written("two") == written("one")


@pytest.mark.parametrize("order", ["asset", "time", "none"])
def test_a_long_file_in_any_order_is_stored_some_weeks_at_a_time(works, forks, monkeypatch, order):
    monkeypatch.setattr(filing, "_READINGS_AT_ONCE", 150)
    monkeypatch.setattr(arrivals, "_LONG_RUN", 5)
    rows = [(asset, "temp", day, 50.0 + day / 4 + ord(asset)) for asset in "ABC" for day in range(200)]
    if order != "asset":
        rows.sort(key=lambda row: row[2]) if order == "time" else random.Random(0).shuffle(rows)
    works.write("all.csv", "asset,signal,time,value", *(f"{a},{s},{works.time(d)},{v}" for a, s, d, v in rows))
    works.night()
    first_day = 20089  # 2025-01-01
    assert works.readings() == sorted((a, s, (first_day + day) * 86_400_000, value) for a, s, day, value in rows)
