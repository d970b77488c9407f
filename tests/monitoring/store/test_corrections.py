"""A correction takes effect, and nothing else is lost by it."""

import csv
import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from faultwise.knowledge import InputError
from faultwise.monitoring import ReadOptions, contents, forget_files, read_fleet, record, run_night
from faultwise.monitoring.store import blocks, filing, merging
from faultwise.monitoring.store.database import transaction

SWAPPED, MENDED = ("A,south*", "B,north*"), ("A,north*", "B,south*")


def said(night):
    return " ".join(night.warnings)


@pytest.mark.parametrize("grows", [0, 3])
@pytest.mark.parametrize(
    ("header", "wrong", "right"),
    [
        ("time,temp,vib", {"timezone": "Asia/Tokyo"}, {"timezone": "America/Lima"}),
        ("time,x,y", {"mapping": {"x": "vib", "y": "temp"}}, {"mapping": {"x": "temp", "y": "vib"}}),
        ("time,temp,y", {"mapping": {"y": "vib (in/s)"}}, {"mapping": {"y": "vib"}}),
    ],
)
def test_a_file_read_in_another_way_replaces_itself_even_if_it_has_grown(works, header, wrong, right, grows):
    works.export("A.csv", range(20), header=header)
    works.night(**wrong)
    works.export("A.csv", range(20 + grows), header=header)
    works.night(**right)
    assert works.readings() == works.readings_afresh(**right)


def test_another_order_of_dates(works):
    works.write("A.csv", "time,temp", *(f"{day:02}/02/2025,6{day}" for day in range(1, 10)))
    works.night(date_order="mdy")
    assert works.night(date_order="dmy").fleet.as_of.date().isoformat() == "2025-02-09"
    assert works.readings() == works.readings_afresh(date_order="dmy")


@pytest.mark.parametrize("is_sized", [True, False])
def test_a_file_that_has_grown_past_what_the_wrong_order_of_dates_can_read(works, is_sized):
    lines = ["time,temp", *(f"{day:02}/02/2025,{60 + day}" for day in range(1, 15))]
    works.write("A.csv", *lines[:10])
    works.night(date_order="mdy")
    if not is_sized:  # as the first release left it
        with transaction(works.store, write=True) as db:
            db.execute("UPDATE files SET stamp = NULL, manner = NULL, written_ns = NULL")
    works.write("A.csv", *lines)
    works.night(date_order="dmy")
    assert works.readings() == works.readings_afresh(date_order="dmy")


def test_a_file_that_has_rolled_past_it_is_named(works):
    for days, order in ((range(1, 10), "mdy"), (range(5, 15), "dmy")):
        works.write("A.csv", "time,temp", *(f"{day:02}/02/2025,{60 + day}" for day in days))
        night = works.night(date_order=order)
    assert "A.csv: 9 reading(s) that it gave before were read in another way" in said(night)


@pytest.mark.parametrize("first_day", [0, 4])
def test_files_that_go_on_under_other_names(works, first_day):
    works.register("asset,files", *SWAPPED)
    old = works.export("north_1.csv", range(9), temp=120), works.export("south_1.csv", range(9), vib=3)
    works.night()
    for file in old:
        file.unlink()
    works.export("new/north_2.csv", range(first_day, 12), temp=120)
    works.export("new/south_2.csv", range(first_day, 12), vib=3)
    works.register("asset,files", *MENDED)
    night, afresh = works.night(), works.readings_afresh()
    assert set(afresh) <= set(works.readings())
    assert len(works.readings()) == len(afresh) + 4 * first_day
    assert ("north_1.csv" in said(night)) == bool(first_day)


@pytest.mark.parametrize("between", ["nothing", "another command", "a night without it"])
@pytest.mark.parametrize("mistake", ["order", "unit"])
def test_a_cumulative_export_with_its_date_in_its_name(works, mistake, between):
    lines = ["asset,time,vib", *(f"A,{day:02}/02/2025,{day / 10}" for day in range(1, 15))]
    first = works.write("to_9.csv", *lines[:10])
    works.edit("mm/s", "in/s" if mistake == "unit" else "mm/s")
    works.night(date_order="mdy" if mistake == "order" else "dmy")
    first.unlink()
    works.edit("vib: {unit: in/s}" if mistake == "unit" else "vib: {unit: mm/s}", "vib: {unit: mm/s}")
    if between != "nothing":
        works.write("lab.csv", "asset,time,temp", "A,2025-02-03,60")
        works.night(date_order="dmy", **{"mapping": {"x": "temp"}} if between == "another command" else {})
    works.write("to_14.csv", *lines)
    works.night(date_order="dmy")
    assert works.readings() == works.readings_afresh(date_order="dmy")


@pytest.mark.parametrize("kept", [range(12, 22), range(6)])
def test_a_past_that_is_exported_again_into_the_same_file_replaces_itself(works, kept):
    for days, zone in ((range(10), "Asia/Tokyo"), (range(10, 20), "Asia/Tokyo"), (kept, "UTC")):
        works.export("A.csv", days)
        works.night(timezone=zone)
    works.export("A.csv", range(22))
    works.night()
    assert works.readings() == works.readings_afresh(timezone="UTC")


def test_a_correction_on_the_night_on_which_the_file_takes_up_an_assets_new_id(works):
    works.register("asset", "A")
    works.export("all.csv", range(9), asset="A")
    works.night(timezone="Asia/Tokyo")
    works.register("asset,formerly", "C,A")
    works.export("all.csv", range(10), asset="C")
    works.night(timezone="UTC")
    assert works.readings() == works.readings_afresh(timezone="UTC")


@pytest.mark.parametrize("is_listed", [True, False])
def test_a_file_that_is_rotated_takes_no_past_with_it(works, is_listed):
    if is_listed:
        works.register("asset", "A")
    file = works.export("A.csv", range(9), temp=120)
    works.night()
    before = works.readings()
    file.rename("ex/A_old.csv")
    works.export("A.csv", [9], temp=120)
    for _ in range(2):
        works.night()
        assert set(before) < set(works.readings())
        works.edit("cost: ", "cost: 1")


def test_a_copy_of_a_file_that_was_overruled_is_overruled(works):
    wrong = works.export("a.csv", range(5), asset="A")
    works.night()
    works.night(works.export("fix.csv", [4], temp=70, asset="A"), replace=True)
    corrected = works.readings()
    works.night(shutil.copy(wrong, "copy.csv"))
    assert works.readings() == corrected


def test_an_edit_that_has_no_part_in_reading_casts_no_doubt_on_the_past(works):
    works.export("A.csv", range(10))
    works.night()
    works.export("A.csv", range(10, 20))
    works.night()
    works.edit("cost: 20", "cost: 30")
    works.export("A.csv", range(10, 20), temp=61)
    night = works.night(replace=True)
    assert "Corrected" in said(night)
    assert "earlier way" not in said(night)


def test_a_new_file_that_agrees_with_another_by_chance_takes_nothing_from_it(works):
    works.write("monitor.csv", "asset,time,vib", *(f"A,2025-01-01 {hour:02}:00,0" for hour in range(24)))
    works.night(timezone="UTC")
    before = works.readings()
    lab = works.write("lab.csv", "asset,time,vib", "A,2025-01-01 10:00,0", "A,2025-01-01 11:00,0")
    works.night(lab, timezone="Asia/Kolkata")
    assert set(before) < set(works.readings())


def test_a_correction_reaches_the_first_releases_store_after_its_exports_moved(works):
    shutil.copytree(Path(__file__).parents[2] / "releases" / "5dff023", "site")
    register = Path("site/register.csv")
    register.write_text(register.read_text().replace("Europe/Berlin", "Asia/Tokyo"))
    options = ReadOptions(timezone=read_fleet("site/store.sqlite").timezone)
    for store in ("site/store.sqlite", "fresh.db"):
        run_night(["site/exports"], assets=register, store=store, options=options)
    assert works.readings("site/store.sqlite") == works.readings("fresh.db")


@pytest.mark.parametrize("carry", [shutil.move, shutil.copy])
def test_the_same_content_in_another_folder(works, carry):
    works.register("asset,files", *SWAPPED)
    files = works.export("north.csv", range(9), temp=120), works.export("south.csv", range(9))
    works.night()
    Path("archive").mkdir()
    for file in files:
        carry(file, "archive")
    works.register("asset,files", *MENDED)
    works.night("archive")
    assert works.readings() == works.readings_afresh("archive")


def test_a_file_that_was_misnamed_moves_and_a_twin_does_not(works):
    wrong = works.export("A.csv", range(9))
    works.night()
    right = wrong.rename("ex/B.csv")
    assert [status.id for status in works.night().fleet.assets] == ["B"]
    works.export("C.csv", range(9))
    right.unlink()
    assert [status.id for status in works.night().fleet.assets] == ["B", "C"]


@pytest.mark.parametrize("replace", [False, True])
def test_a_file_that_is_overwritten_each_night_keeps_its_past(works, replace):
    for first in range(0, 30, 5):
        works.export("A.csv", range(first, first + 10))
        works.edit("signals:", f"# {first}\nsignals:", "cost: ", "cost: 1")  # so each night reads in a new manner
        night = works.night(replace=replace)
    assert "Corrected" not in said(night)
    works.export("A.csv", range(35))
    assert works.readings() == works.readings_afresh()


def test_the_past_that_cannot_be_read_again_is_named(works):
    for first, zone in ((0, "UTC"), (10, "UTC"), (12, "Asia/Tokyo")):
        works.export("A.csv", range(first, first + 10))
        night = works.night(timezone=zone)
    assert night.fleet.readings == 2 * 22
    assert "keep what was read in an earlier way from" in said(night)


def test_replace_takes_out_rows_that_the_corrected_file_no_longer_has(works):
    rows = [f"A,{works.time(day)},60" for day in range(5)]
    works.write("lab.csv", "asset,time,temp", *rows, f"AA,{works.time(2.5)},130", f"A,{works.time(90)},61")
    works.night()
    works.write("lab.csv", "asset,time,temp", *rows[:2], *rows[3:], f"A,{works.time(2.5)},130")
    night = works.night(replace=True)
    assert "1 reading(s) that it gave before lie after its last time" in said(night)
    assert works.readings()[:-1] == works.readings_afresh()
    assert [status.id for status in night.fleet.assets] == ["A"]


def test_replace_takes_out_a_last_value_that_was_blanked(works):
    for last in ("130", ""):
        works.write("A.csv", "time,temp", "2025-01-01,60", f"2025-02-01,{last}")
        works.night(replace=True)
    assert works.readings() == works.readings_afresh()


def test_replace_does_not_let_a_mistyped_year_erase_the_past(works):
    works.export("A.csv", range(30))
    works.night()
    works.export("A.csv", [-335, 30, 31])
    night = works.night(replace=True)
    assert night.fleet.readings == 2 * 33
    assert "in a long gap" in said(night)


def test_what_was_overruled_stays_out_until_the_correction_is_forgotten(works):
    works.export("a.csv", range(5), asset="A")
    works.night()
    before = works.readings()
    works.night(works.export("fix.csv", [4], temp=70, asset="A"), replace=True)
    corrected = works.readings()
    works.export("a.csv", range(6), asset="A")
    works.edit("cost: 20", "cost: 30")
    assert works.night().fleet.readings == 12
    assert set(corrected) - set(before) < set(works.readings())
    forget_files(works.store, ["ex/fix.csv"])
    assert works.readings() == works.readings_afresh("ex/a.csv")


def test_an_asset_dropped_from_the_register_and_a_signal_from_the_base_keep_their_past(works):
    works.register("asset,tags", "A,TA=temp;VA=vib", "B,TB=temp")
    works.write("tags.csv", "time,TA,VA,TB,TC", *(f"{works.time(day)},6{day},2,7{day},8{day}" for day in range(5)))
    works.night()
    before = works.readings()
    works.register("asset,tags", "A,TA=temp", "C,TC=temp")
    works.edit("  vib: {unit: mm/s}\n", "", "when: vib > 4.5, ", "")
    assert "not in the register: B." in said(works.night())
    assert set(before) < set(works.readings())


def test_the_sheets_of_a_workbook_can_be_read_one_by_one(works):
    book = openpyxl.Workbook()
    for name in "AB":
        sheet = book.create_sheet(name)
        for row in [("asset", "time", "temp"), (name, "2025-01-01", 60)]:
            sheet.append(row)
    book.save("ex/book.xlsx")
    works.night(sheet="A")
    assert [status.id for status in works.night(sheet="B").fleet.assets] == ["A", "B"]


def test_a_large_batch_is_stored_some_weeks_at_a_time_to_the_same_effect(works, monkeypatch):
    works.register("asset,files", *SWAPPED)
    works.export("north.csv", range(300), temp=120)
    works.export("south.csv", range(100, 400))
    monkeypatch.setattr(filing, "_READINGS_AT_ONCE", 150)
    works.night()
    works.register("asset,files", *MENDED)
    works.night()
    monkeypatch.setattr(filing, "_READINGS_AT_ONCE", 10**6)
    assert works.readings() == works.readings_afresh()


def test_forget_shows_first_and_leaves_what_other_files_gave(works, command):
    works.export("good.csv", range(3, 8), asset="A")
    wrong = works.export("bad.csv", range(5), asset="A")
    works.night()
    record(works.store, "A", "inspection", at="2025-01-02")
    wrong.unlink()
    before = works.readings()
    shown = command("store", "forget", "bad.csv", "--store", works.store).stdout
    assert "10 reading(s) in all. Other files gave 4 of them too" in shown
    assert "2025-01-01 10:00" in shown
    assert works.readings() == before
    done = json.loads(command("store", "forget", "ex/bad.csv", "--store", works.store, "--yes", "--json").stdout)
    assert (done["removed"], done["assets"][0]["readings"]) == (True, 10)
    assert works.readings() == works.readings_afresh()
    assert len(read_fleet(works.store).assets[0].records) == 1


def test_forget_can_be_narrowed_and_a_file_that_stays_is_read_again(works):
    works.export("A.csv", range(9))
    works.export("B.csv", range(9))
    works.night()
    (found,) = forget_files(works.store, "ex", asset="a", signal="vib", since="2025-01-03", until="2025-01-04")
    assert (found.asset, found.readings, found.signals, len(works.readings())) == ("A", 2, ("vib",), 34)
    assert works.night().intake.new_readings == 2
    with pytest.raises(InputError, match=r"Did you mean 'A\.csv'"):
        forget_files(works.store, ["A.cvs"])


def test_a_sample_may_differ_from_a_monitor(works):
    works.register("asset,samples,monitors", "A,lab*,online*")
    works.export("online.csv", range(9))
    works.export("lab.csv", [4], temp=62)
    assert "conflict" not in [trouble.kind for trouble in works.night().fleet.assets[0].troubles]


def test_a_block_of_very_many_rows_is_stored_to_the_same_effect(works, monkeypatch):
    works.export("A.csv", range(30))
    expected = works.readings_afresh()
    for module in (blocks, merging):
        monkeypatch.setattr(module, "MANY_ROWS", 4)
    assert works.readings_afresh() == expected


@pytest.mark.parametrize("count", [2, 3000])
def test_refused_cells_are_listed_again_from_files_that_were_only_touched(works, command, monkeypatch, count):
    for name in "AB":
        rows = (f"{works.time(hour / 24)},=Bad,2" for hour in range(count))
        works.write(f"{name}.csv", "time,temp,vib", *rows, "2024-01-01,60,2", "2099-01-01,60,")
    arguments = "nightly", "ex", "--base", "m.yaml", "--store", works.store, "--out", "out"
    command(*arguments)
    first = Path("out/rejected.csv").read_text("utf-8-sig")
    Path("ex/A.csv").touch()
    monkeypatch.setattr(contents, "read_export", None)
    command(*arguments)
    assert Path("out/rejected.csv").read_text("utf-8-sig") == first
    rows = [(row["asset"], row["line"], row["value"]) for row in csv.DictReader(first.splitlines())]
    own = [*((str(line + 2), "'=Bad") for line in range(count)), ("", "60")]
    assert rows == [(asset, *row) for asset in "AB" for row in own]
