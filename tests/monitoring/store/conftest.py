import json
import os
import sys
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from faultwise.monitoring import ReadOptions, run_night
from faultwise.monitoring.store import blocks, catalogue
from faultwise.monitoring.store.database import transaction
from faultwise.tables import cores

MOTOR = """
signals:
  temp: {unit: degC, range: [-50, 250]}
  vib: {unit: mm/s}
symptoms:
  hot: {when: temp > 90, false_alarm: 0.005}
  rough: {when: vib > 4.5, false_alarm: 0.005}
  smoke: {false_alarm: 0.001}
  colour: {levels: [pale, dark], healthy: {pale: 0.999, dark: 0.001}}
defects:
  burnt: {component: winding, prior: 0.05, delay: 20 days, restore_time: 200 h,
          symptoms: {hot: 0.5, smoke: 0.8, colour: {pale: 0.5, dark: 0.5}}}
  worn: {component: bearing, prior: 0.05, delay: 1 year, restore_time: 48 h, symptoms: {rough: 0.95}}
inspections:
  round: {symptoms: [rough], cost: 20, max_period: 1 year}
"""


class Works:
    """The working folder, with a base `m.yaml`, exports in `ex`, and perhaps a register."""

    store, cores = Path("s.db"), 1

    def __init__(self):
        Path("ex").mkdir()
        Path("m.yaml").write_text(MOTOR)

    @staticmethod
    def time(day):
        return f"{datetime(2025, 1, 1) + timedelta(days=day):%Y-%m-%d %H:%M}"

    def export(self, name, days, temp=60, vib=2, asset=None, header="time,temp,vib"):
        """A reading at ten on each of these days, each a little higher than the last."""
        rows = [f"{self.time(day + 10 / 24)},{temp + day / 100},{vib + day / 1000}" for day in days]
        lines = [f"asset,{header}", *(f"{asset},{row}" for row in rows)] if asset else [header, *rows]
        return self.write(name, *lines)

    @staticmethod
    def write(name, *lines):
        file = Path("ex") / name
        file.parent.mkdir(exist_ok=True)
        file.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return file

    @staticmethod
    def register(header, *rows):
        Path("reg.csv").write_text("\n".join([f"base,{header}", *(f"m.yaml,{row}" for row in rows)]) + "\n")

    @staticmethod
    def edit(*changes):
        text = Path("m.yaml").read_text()
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        Path("m.yaml").write_text(text)

    def night(self, *exports, store=store, replace=False, as_of=None, **options):
        given = {"assets": "reg.csv"} if Path("reg.csv").exists() else {"base": "m.yaml"}
        given |= {"options": ReadOptions(**options), "cores": self.cores}
        return run_night(exports or ["ex"], store=store, replace_readings=replace, as_of=as_of, **given)

    def readings(self, store=store):
        """Those that count, as (asset, series, time, value), in the base's units."""
        from faultwise.monitoring.store.renames import converted

        found = []
        with transaction(Path(store), write=False) as db:
            names = {id: name for name, id in catalogue.series_ids(db).items()}
            for stored in catalogue.all_assets(db):
                signals = catalogue.stored_base(db, stored.asset.base, stored.base_version).signals
                for row in blocks.READINGS.read(db, stored.number, blocks.READING, None, None):
                    name = names[row["series"]]
                    value = converted(
                        row["value"], stored.units.get(name), getattr(signals.get(name), "unit", None), name
                    )
                    found.append((stored.asset.id, name, int(row["time_ms"]), float(f"{value:.9g}")))
        return sorted(found)

    def readings_afresh(self, *exports, **options):
        Path("fresh.db").unlink(missing_ok=True)
        self.night(*exports, store="fresh.db", **options)
        return self.readings("fresh.db")

    @staticmethod
    def outcome(fleet):
        """All that does not depend on which nights were run. An advised date does, on purpose."""
        assets = [
            status.to_dict() | {"due_date": None, "look_again_date": None}
            for status in sorted(fleet.assets, key=lambda each: each.id)
        ]
        plain = [fleet.readings, str(fleet.as_of), assets, {id: plan.to_dict() for id, plan in fleet.plans.items()}]
        return json.loads(json.dumps(plain, default=str), parse_float=lambda text: f"{float(text):.6g}")


@pytest.fixture
def works(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Works()


@pytest.fixture
def forks(works, monkeypatch):
    """Nights share even the least work between two cores. Gives the list of the forks that they make."""
    if sys.platform != "linux":
        pytest.skip("elsewhere one process does all")
    made, fork, works.cores = [], os.fork, 2
    monkeypatch.setattr(os, "fork", lambda: made.append(1) or fork())
    monkeypatch.setattr(cores, "usable_cores", lambda: 2)
    for least in (
        "monitoring.contents._FILES_WORTH_A_CORE",
        "monitoring.store.filing._READINGS_WORTH_A_CORE",
        "monitoring.fleet.asset_reviews._DAYS_WORTH_A_CORE",
        "reports.files.night._ASSETS_WORTH_A_CORE",
        "reports.pages.night_report._CARDS_WORTH_A_CORE",
    ):
        monkeypatch.setattr(f"faultwise.{least}", 1)
    return made


@pytest.fixture
def fleet(works):
    works.export("A.csv", range(20), temp=120)
    works.export("B.csv", range(20))
    return works.night().fleet


@pytest.fixture
def command():
    """Runs the command in this process."""
    from typer.testing import CliRunner

    from faultwise.cli import build_app

    def command(*arguments, exit_code=0):
        done = CliRunner().invoke(build_app(arguments[0]), list(map(os.fspath, arguments)), catch_exceptions=False)
        assert done.exit_code == exit_code, done.output
        return done

    return command
