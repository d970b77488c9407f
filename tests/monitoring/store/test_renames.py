"""Knowledge and assets can change, and the history follows."""

from collections import Counter
from pathlib import Path

import pytest

from faultwise.knowledge import InputError, KnowledgeError, load
from faultwise.monitoring import forget_files, observe, read_fleet, record, run_night

RENAMES = (
    *("  temp: {", "  winding_temp: {formerly: temp, ", "when: temp", "when: winding_temp"),
    *("  smoke: {", "  fumes: {formerly: smoke, ", "smoke: 0.8", "fumes: 0.8"),
    *("  colour: {", "  tint: {formerly: colour, ", "colour: {pale", "tint: {pale"),
    *("  worn: {", "  wear: {formerly: worn, ", "  round: {", "  walk: {formerly: round, "),
)


@pytest.fixture
def lived(works):
    """A's bearing was repaired and its winding is hot; B smokes. The exports are gone."""
    gone = [
        works.export("1.csv", range(10), asset="A"),
        works.export("2.csv", range(10, 20), temp=120, vib=7, asset="A"),
        works.write("3.csv", "asset,time,temp,colour", "B,2025-01-19,60,dark"),
    ]
    works.night()
    record(works.store, "A", "repair", defect="worn", at="2025-01-20")
    record(works.store, "A", "inspection", inspection="round", at="2025-01-15")
    observe(works.store, "B", present=["smoke"], values={"temp": 50}, at="2025-01-20")
    for file in gone:
        file.unlink()
    return works.night().fleet


def advice(fleet):
    return [(s.id, s.action, round(s.healthy, 9), [(e.start, e.end) for e in s.episodes]) for s in fleet.assets]


def test_the_history_follows_renames_and_their_undoing(works, lived):
    original = Path("m.yaml").read_text()
    works.edit(*RENAMES)
    fleet = works.night().fleet
    assert advice(fleet) == advice(lived)
    assert fleet.evidence["m"]["wear"] == lived.evidence["m"]["worn"]
    assert [due.last_done for due in fleet.schedule] == [due.last_done for due in lived.schedule]
    assert {name for _, name, _, _ in works.readings()} == {"winding_temp", "vib", "tint=dark"}
    Path("m.yaml").write_text(original)
    assert works.outcome(works.night().fleet) == works.outcome(lived)


def test_an_edited_base_counts_at_once_for_those_who_only_read(works, lived):
    works.edit(*RENAMES)
    assert advice(read_fleet(works.store, bases=[load("m.yaml")])) == advice(lived)


def test_what_the_base_lost_is_named_and_holds_a_check_until_it_is_forgotten(works, lived):
    works.edit("  temp: {unit: degC, range: [-50, 250]}\n", "", "when: temp > 90, ", "")
    for _ in range(2):
        status = next(status for status in works.night().fleet.assets if status.id == "A")
        assert (status.action, "no longer reads temp" in status.troubles[0].text) == ("check", True)
    forget_files(works.store, ["ex"], signal="temp")
    status = next(status for status in works.night().fleet.assets if status.id == "A")
    assert "no longer reads" not in str(status.to_dict())


def test_an_asset_that_is_left_with_nothing_to_read_is_told_why(works):
    works.write("A.csv", "time,temp", "2025-01-01,120").rename("gone.csv")
    works.export("B.csv", range(3))
    works.night("gone.csv")
    works.edit("  temp: {", "  heat: {", "when: temp", "when: heat")
    status = next(status for status in works.night().fleet.assets if status.id == "gone")
    assert (status.action, "formerly: temp" in status.troubles[1].text) == ("check", True)


@pytest.mark.parametrize(("component", "open_defects"), [("bearing", ["burnt"]), ("shaft", ["burnt", "wear"])])
def test_the_repair_of_a_lost_defect_never_widens(works, lived, component, open_defects):
    works.edit("worn: {component: bearing", f"wear: {{component: {component}")
    status = next(status for status in works.night().fleet.assets if status.id == "A")
    assert (status.action, sorted(status.open_defects)) == ("withdraw", open_defects)
    assert "formerly: worn" in " ".join(status.warnings)


def test_a_renamed_defect_keeps_its_overdue_date(works):
    for last in (10, 70):
        works.export("A.csv", range(last), vib=7)
        before = works.night().fleet
    works.edit(*RENAMES)
    assert works.night().fleet.assets[0].due_date == before.assets[0].due_date < before.as_of.date()


def test_a_rename_can_be_declared_late_and_with_another_unit(works, lived):
    works.edit("  temp: {unit: degC, range: [-50, 250]", "  hotness: {unit: degF", "temp > 90", "hotness > 194")
    works.write("4.csv", "asset,time,hotness", "A,2025-01-20 10:00,248.342")  # the last reading again: 120.19 °C
    works.night()
    works.edit("hotness: {", "hotness: {formerly: temp, ")
    fleet = works.night().fleet
    assert (fleet.readings, advice(fleet)) == (lived.readings, advice(lived))
    assert next(status for status in fleet.assets if status.id == "B").records[0].findings["hotness"] == 122


@pytest.mark.parametrize("key", ["formerly", "aliases"])
def test_a_former_id_can_be_removed_while_old_exports_still_have_it(works, key):
    works.export("A.csv", range(20), temp=120, header="time,Temp (°C),vib")
    before = works.night().fleet
    works.edit("  temp: {", f"  w1: {{{key}: temp, ", "when: temp", "when: w1")
    works.night()
    for edit in ((f"{key}: temp, ", ""), ("  w1: {", "  w2: {formerly: w1, ", "when: w1", "when: w2")):
        works.edit(*edit)
        night = works.night()
        assert (night.fleet.readings, advice(night.fleet)) == (40, advice(before))
        assert "match no signal" in " ".join(night.warnings)
    assert works.night(mapping={"Temp (°C)": "ignore"}).fleet.readings == 20


def test_a_header_that_was_a_signals_name_keeps_its_past_through_any_edit(works):
    works.edit("  temp: {", "  temp: {name: Winding heat, ")
    works.export("A.csv", range(20), temp=120, header="time,Winding heat,vib")
    before = advice(works.night().fleet)
    works.edit("Winding heat", "Stator warmth")
    assert advice(works.night().fleet) == before
    assert advice(run_night(["ex"], base=Path("m.yaml").rename("motor.yaml"), store=works.store).fleet) == before


def test_an_assets_former_id_is_remembered_on_a_night_with_no_register(works):
    works.export("A.csv", range(20))
    works.register("asset,formerly", "C,A")
    works.night()
    Path("reg.csv").unlink()
    assert [status.id for status in works.night().fleet.assets] == ["C"]


def test_an_assets_former_id_is_remembered_until_another_asset_gets_it(works):
    works.export("A.csv", range(20), temp=120)
    for header, *rows in (("asset", "A"), ("asset,formerly", "C,A"), ("asset", "C"), ("asset,formerly", "D,C")):
        works.register(header, *rows)
        night = works.night()
        assert (night.faults, [status.action for status in night.fleet.assets]) == ((), ["withdraw"])
    works.register("asset", "D", "A")
    works.export("A.csv", range(30, 32))
    works.night()
    assert Counter(asset for asset, *_ in works.readings()) == {"D": 40, "A": 4}


def test_an_acceptance_follows_a_renamed_defect(works):
    works.export("A.csv", range(10), vib=7)
    works.night()
    record(works.store, "A", "accepted", at="2025-01-10 12:00", until="2025-03-01")
    works.edit(*RENAMES)
    assert str(works.night().fleet.assets[0].accepted_until) == "2025-03-01"


def test_old_headers_are_still_read(works, lived):
    works.edit(*RENAMES)
    works.write("4.csv", "asset,time,temp,smoke", "B,2025-01-21,60,yes")
    assert works.night().intake.new_readings == 2


@pytest.mark.parametrize(
    ("formerly", "name"), [("formerly: worn, ", "worn"), ("formerly: worn, ", "wear"), ("", "worn")]
)
def test_a_repair_of_a_renamed_defect_can_be_removed(works, lived, formerly, name):
    works.edit("  worn: {", f"  wear: {{{formerly}")
    works.night()
    assert record(works.store, "A", "repair", defect=name, at="2025-01-20", remove=True).kind == "repair"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (("vib: {", "vib: {formerly: smoke, "), "still in use"),
        (("worn: {", "worn: {formerly: x, ", "burnt: {", "burnt: {formerly: x, "), "also a former id"),
    ],
)
def test_a_former_id_has_one_heir(works, changes, message):
    works.edit(*changes)
    with pytest.raises(KnowledgeError, match=message):
        load("m.yaml")


@pytest.mark.parametrize("declared_late", [False, True])
def test_the_history_follows_an_assets_new_id(works, lived, declared_late):
    works.export("4.csv", [19], temp=120, vib=7, asset="North 1")
    works.export("5.csv", [18], temp=120, vib=7, asset="a")
    if declared_late:
        works.register("asset", "North 1", "B")
        assert "not in the register: A." in " ".join(works.night().warnings)
    works.register("asset,formerly", "North 1,A", "B,")
    night = works.night()
    assert not night.faults
    assert night.fleet.readings == lived.readings
    assert advice(night.fleet) == [("North 1" if id == "A" else id, *rest) for id, *rest in advice(lived)]


def test_a_former_id_cannot_be_another_assets(works):
    works.register("asset,formerly", "A,", "B,A")
    with pytest.raises(InputError, match="also on line"):
        works.night()


def test_a_retirement_recorded_late_parts_two_units_and_its_removal_joins_them(works):
    works.register("asset,commissioned", "A,1980")
    works.export("1.csv", range(10), asset="A")
    works.export("2.csv", range(10, 20), temp=120, asset="A")
    works.night()
    works.register("asset,commissioned", "A,2025-01-26")
    works.export("3.csv", range(25, 27), asset="A")
    one = works.night()
    assert "record the old one's retirement" in " ".join(one.warnings)
    record(works.store, "A", "retirement", at="2025-01-21")
    for fleet in read_fleet(works.store), works.night().fleet:
        (status,) = fleet.assets
        assert (status.action, status.episodes, status.records) == ("continue", (), ())
        assert (status.asset.commissioned.year, fleet.evidence["m"]["burnt"].events) == (2025, 1)
    assert read_fleet(works.store, as_of="2025-01-20", asset="A").assets[0].asset.commissioned.year == 1980
    record(works.store, "A", "retirement", at="2025-01-21", remove=True)
    assert works.outcome(works.night().fleet) == works.outcome(one.fleet)
