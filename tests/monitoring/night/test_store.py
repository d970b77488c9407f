"""However the readings arrive, and whatever goes wrong, the store gives the same answer."""

import json
import random
import resource
import signal
import sqlite3
import subprocess
import time
from contextlib import closing

import pytest

from faultwise.knowledge import InputError
from faultwise.monitoring import contents, read_fleet, run_night
from faultwise.monitoring.fleet import asset_reviews
from faultwise.monitoring.store import database, migrations
from faultwise.monitoring.timeline import verdicts


def outcome(fleet):
    """All that does not depend on which nights were run. An advised date does, on purpose."""
    assets = [status.to_dict() | {"due_date": None, "look_again_date": None} for status in fleet.assets]
    plain = [fleet.readings, assets, {id: plan.to_dict() for id, plan in fleet.plans.items()}]
    return json.loads(json.dumps(plain), parse_float=lambda text: f"{float(text):.7g}")


@pytest.fixture
def rows(site):
    site.base.write_text(site.base.read_text().replace("{when: v > 5,", '{when: "rise(v, 5 days) > 2",'))
    dice, found = random.Random(4), []
    for asset in "ABC":
        hot, level = False, 1.0
        for step in range(900):
            hot ^= dice.random() < 0.02
            level = max(level + dice.gauss(0, 0.7), 0)
            if dice.random() < 0.9:
                found += [
                    (asset, step / 2, "t", round(dice.gauss(100 if hot else 60, 8), 1)),
                    (asset, step / 2, "v", round(level, 2)),
                ]
    return sorted([*found, ("A", 7, "t", 1), ("A", 7, "t", 2)], key=lambda row: row[1])


@pytest.fixture
def expected(site, rows):
    fleet = site.run(rows, store=None).fleet
    assert all(status.episodes for status in fleet.assets)
    return outcome(fleet)


@pytest.mark.parametrize("seed", range(4))
def test_overlapping_pieces_in_any_order(site, rows, expected, seed):
    dice = random.Random(seed)
    cuts = [0, *sorted(dice.sample(range(len(rows)), 6)), len(rows)]
    pieces = [rows[max(cuts[i] - 50, 0) : cuts[i + 1]] for i in range(7)]
    if seed:
        dice.shuffle(pieces)
    assert outcome(run_night([site.export(piece) for piece in pieces], base=site.base).fleet) == expected
    for piece in pieces:
        night = site.run(piece)
    assert outcome(night.fleet) == expected == outcome(read_fleet(site.store))


def test_the_same_file_twice_is_not_even_read(site, rows, expected, monkeypatch):
    export = site.export([*rows, ("A", 3, "t", "Bad Input")])
    first = run_night([export], base=site.base, store=site.store)
    monkeypatch.setattr(contents, "read_export", None)
    second = run_night([export], base=site.base, store=site.store)
    assert outcome(second.fleet) == expected
    assert len(first.intake.rejected) == 1
    assert second.intake.rejected == first.intake.rejected


def test_a_night_diagnoses_only_what_is_new(site, rows, monkeypatch):
    site.run(rows)
    days = {}

    def watching(layout, histories):
        days.update({history.stored.asset.id: len(history.open_days) for history in histories})
        return verdicts.follow(layout, histories)

    monkeypatch.setattr(asset_reviews, "follow", watching)
    site.run([("A", 450, "t", 50), ("B", 440.25, "t", 50)])
    assert days == {"A": 2, "B": 10, "C": 1}


@pytest.mark.parametrize("as_of", ["2024-06-01", "2024-06-01 06:00"])
def test_looking_back_equals_never_having_seen_the_rest(site, rows, expected, as_of):
    earlier = [row for row in rows if row[1] <= (152 if ":" in as_of else 152.5)]
    then = outcome(site.run(earlier, store=None, as_of=as_of).fleet)[1:]
    assert outcome(site.run(rows, as_of=as_of).fleet)[1:] == then
    assert outcome(site.run(rows).fleet) == expected
    assert outcome(site.run(rows, as_of=as_of).fleet)[1:] == then
    assert outcome(read_fleet(site.store)) == expected


@pytest.mark.parametrize(("old", "new"), [("t > 90", "t > 104"), ("range: [-50, 500]", "range: [-50, 105]")])
def test_an_edited_base_recomputes_the_past(site, rows, expected, old, new):
    site.run(rows)
    site.base.write_text(site.base.read_text().replace(old, new))
    after = outcome(site.run(rows[:1]).fleet)
    assert after[1] != expected[1]
    assert [a["episodes"] for a in after[1]] == [a["episodes"] for a in outcome(site.run(rows, store=None).fleet)[1]]


def test_stored_readings_follow_a_change_of_unit(site):
    site.run(site.marks("..##"))
    site.base.write_text(site.base.read_text().replace("degC", "degF").replace("t > 90", "t > 194"))
    night = site.run([("K1", 4, "t", 200), ("K1", 0, "t", 104)])
    assert night.fleet.readings == 5
    assert site.spans(night.fleet.assets[0]) == [(2, None)]


def test_two_values_for_one_time_are_kept_until_one_replaces(site):
    site.run(site.marks("..###"))
    (status,) = site.run([("K1", 4, "t", 20)]).fleet.assets
    assert "(20 and 124)" in status.troubles[-1].text
    night = site.run([("K1", 4, "t", 20)], replace_readings=True)
    assert (night.fleet.readings, night.fleet.assets[0].episodes) == (5, ())
    assert not night.fleet.assets[0].troubles


def test_each_result_names_its_file_and_version_of_the_base(site):
    site.run(site.marks("..."))
    site.base.write_text(site.base.read_text().replace("t > 90", "t > 30"))
    site.run(site.marks("   ."))
    with closing(sqlite3.connect(site.store)) as db:
        found = db.execute(
            """SELECT files.path, content FROM results JOIN bases ON version = base_version
            JOIN json_each(results.files) AS used JOIN files ON files.id = used.value ORDER BY run"""
        ).fetchall()
    assert [(path[-12:], "t > 30" in content) for path, content in found] == [
        ("export_1.csv", False),
        ("export_2.csv", True),
    ]


def test_foreign_newer_and_cut_files_are_refused_untouched(site, rows):
    site.run(rows)
    whole = site.store.read_bytes()
    with closing(sqlite3.connect(site.store)) as db:
        db.execute("PRAGMA user_version = 99")
    with closing(sqlite3.connect(site.folder / "other.db")) as db:
        db.execute("CREATE TABLE readings (x)")
    for content, message in [
        (site.store.read_bytes(), "newer faultwise"),
        ((site.folder / "other.db").read_bytes(), "not a faultwise store"),
        (b"asset,base\n" * 100, "not a faultwise store"),
        (whole[: len(whole) // 2], "damaged or cut short"),
    ]:
        site.store.write_bytes(content)
        with pytest.raises(InputError, match=message):
            site.run(rows[:5])
        assert site.store.read_bytes() == content


def test_migrations_run_in_order_and_whole(site, monkeypatch):
    before = outcome(site.run(site.marks("..###")).fleet)
    monkeypatch.setattr(database, "MIGRATIONS", (*migrations.MIGRATIONS, ("CREATE TABLE later (x)", "not sql")))
    with pytest.raises(InputError, match="is as it was"):
        read_fleet(site.store)
    monkeypatch.setattr(database, "MIGRATIONS", (*migrations.MIGRATIONS, ("CREATE TABLE later (x)",)))
    assert outcome(read_fleet(site.store)) == before
    site.run(site.marks("..###"))
    with closing(sqlite3.connect(site.store)) as db:
        assert db.execute("PRAGMA user_version").fetchone() == (len(migrations.MIGRATIONS) + 1,)


def nightly(faultwise, site, *exports, **options):
    command = [
        faultwise.path,
        "nightly",
        *exports,
        "--base",
        site.base,
        "--store",
        site.store,
        "--out",
        site.folder / "out",
    ]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, **options)


def test_a_kill_at_any_point_then_a_rerun(site, rows, expected, faultwise):
    before = outcome(site.run(rows[:2000]).fleet)
    start, export, dice, killed = site.store.read_bytes(), site.export(rows), random.Random(1), 0
    log = site.store.with_name(site.store.name + "-wal")
    for _ in range(6):
        site.store.write_bytes(start)
        with nightly(faultwise, site, export) as process:
            while not log.exists() and process.poll() is None:  # it has opened the store
                time.sleep(0.001)
            time.sleep(dice.random() ** 2 * 0.8)
            process.kill()
        killed += process.returncode == -signal.SIGKILL
        assert outcome(read_fleet(site.store)) in (before, expected)
        for report in site.folder.glob("out/report.html"):
            assert report.read_text("utf-8").endswith("</html>")
        assert outcome(run_night([export], base=site.base, store=site.store).fleet) == expected
    assert killed


def test_two_runs_at_once(site, rows, expected, faultwise):
    runs = [nightly(faultwise, site, site.export(part)) for part in (rows[:3000], rows[2000:])]
    errors = [run.communicate()[1] for run in runs]
    assert [run.returncode for run in runs] == [0, 0], errors
    assert outcome(read_fleet(site.store)) == expected


@pytest.mark.parametrize("room_bytes", [40_000, 150_000])
def test_a_full_disk_leaves_the_store_whole(site, rows, expected, faultwise, room_bytes):
    """A limit on the size of files fails writes as a full disk does, early in the run or late."""
    before = outcome(site.run(rows[:200]).fleet)
    export = site.export(rows)
    full = nightly(
        faultwise, site, export, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room_bytes,) * 2)
    )
    message = full.communicate()[1]
    assert full.returncode == 2
    assert "space" in message
    assert "Traceback" not in message
    assert outcome(read_fleet(site.store)) == before
    assert outcome(run_night([export], base=site.base, store=site.store).fleet) == expected


def test_a_truncated_export_and_then_the_whole_one(site, rows, expected):
    export = site.export(rows)
    whole = export.read_bytes()
    for cut in (len(whole) // 2, whole.index(b"\n", 3000) - 2, len(whole)):
        export.write_bytes(whole[:cut])
        night = run_night([export], base=site.base, store=site.store)
    assert outcome(night.fleet) == expected


def test_one_unreadable_file_among_good_ones(site, faultwise):
    (site.folder / "broken.xlsx").write_bytes(b"PK\x03\x04 cut short")
    arguments = ["--base", site.base, "--json"]
    done = faultwise("nightly", site.export(site.marks("..###")), site.folder / "broken.xlsx", *arguments, exit_code=1)
    assert "broken.xlsx" in done.stderr
    assert json.loads(done.stdout)["assets"][0]["diagnosis"] == "burn"
    faultwise("nightly", site.folder / "broken.xlsx", *arguments, exit_code=2)


def test_a_lone_serial_number_does_not_part_an_asset_from_its_history(site):
    export = site.folder / "K1.csv"
    export.write_text("date,t\n2024-01-01,50\n")
    run_night([export], base=site.base, store=site.store)
    export.write_text("date,Seriennummer,t\n2024-01-02,S-4711,51\n")
    assert [status.id for status in run_night([export], base=site.base, store=site.store).fleet.assets] == ["K1"]
    assert [status.id for status in run_night([export], base=site.base).fleet.assets] == ["S-4711"]
