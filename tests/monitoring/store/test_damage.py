"""Damage is noticed, named, and mended where it can be."""

import json
import random
import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

import pytest

from faultwise.knowledge import InputError
from faultwise.monitoring import back_up_store, check_store, read_fleet, record
from faultwise.monitoring.store import blocks, totals


def flip(store, table, bit=100):
    with closing(sqlite3.connect(store)) as db, db:
        row, data = db.execute(f"SELECT rowid, data FROM {table} ORDER BY asset, block LIMIT 1").fetchone()
        data = bytearray(data)
        data[bit // 8 % len(data)] ^= 1 << bit % 8
        db.execute(f"UPDATE {table} SET data = ? WHERE rowid = ?", (data, row))


def test_any_flipped_bit_of_a_block_is_noticed(works, fleet):
    dice = random.Random(1)
    with closing(sqlite3.connect(works.store)) as db:
        stored = db.execute("SELECT rowid, asset, data FROM readings").fetchall()
        for row, asset, data in dice.choices(stored, k=1000):
            damaged = bytearray(data)
            damaged[dice.randrange(len(data))] ^= 1 << dice.randrange(8)
            db.execute("UPDATE readings SET data = ? WHERE rowid = ?", (damaged, row))
            with pytest.raises(blocks.DamagedBlockError):
                blocks.READINGS.read(db, asset, blocks.READING, None, None)
            db.rollback()


@pytest.mark.parametrize(
    ("table", "named"), [("readings", "readings of A from 2024-12-"), ("verdicts", "verdicts of A")]
)
def test_damage_is_named_and_can_be_repaired_with_the_records_kept(works, fleet, command, table, named):
    record(works.store, "A", "inspection", at="2025-01-19")
    expected = works.outcome(works.night().fleet)
    flip(works.store, table)
    with pytest.raises(InputError, match="store check"):
        read_fleet(works.store, as_of="2025-01-01")
    assert named in command("store", "check", "--store", works.store, exit_code=1).stdout
    with pytest.raises(InputError, match="no backup was made"):
        back_up_store(works.store, "copy.db")
    assert not list(Path().glob("*copy*"))
    assert ("A.csv" in command("store", "check", "--store", works.store, "--repair").stdout) == (table == "readings")
    assert works.outcome(works.night().fleet) == expected
    assert json.loads(command("store", "check", "--store", works.store, "--json").stdout)["records"] == 1


def test_a_damaged_record_is_noticed(works, fleet):
    record(works.store, "A", "repair", defect="burnt", at="2025-01-19")
    works.store.write_bytes(works.store.read_bytes().replace(b"repairburnt", b"repairbUrnt", 1))
    result = check_store(works.store)
    assert result.problems
    assert not result.can_repair


def test_a_store_that_is_cut_short_fails_its_check(works, fleet, command):
    works.store.write_bytes(works.store.read_bytes()[:100_000])
    assert "Restore a backup" in command("store", "check", "--store", works.store, exit_code=1).stdout


def edit(store, script):
    with closing(sqlite3.connect(store)) as db:
        db.executescript(script)


def test_a_flipped_bit_anywhere_fails_the_check_or_changes_nothing(works, fleet):
    record(works.store, "A", "inspection", at="2025-01-19", note="dry")
    whole, dice, verdicts = works.store.read_bytes(), random.Random(2), Counter()
    expected = works.outcome(works.night().fleet)
    for place in dice.sample([place for place, byte in enumerate(whole) if byte], 150):
        works.store.write_bytes(whole[:place] + bytes([whole[place] ^ 1 << dice.randrange(8)]) + whole[place + 1 :])
        is_whole = False
        try:
            is_whole = not check_store(works.store).problems
            is_same = works.outcome(works.night().fleet) == expected
        except InputError:
            is_same = False
        verdicts[is_whole, is_same] += 1
    assert not verdicts[True, False]
    assert verdicts[False, False] > 100


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ("UPDATE records SET note = 'wet'", "the records"),
        ("DELETE FROM records", "the records"),
        ("UPDATE assets SET newest_ms = newest_ms - 1", "the assets"),
        ("UPDATE bases SET content = replace(content, '90', '91')", "copies of the bases"),
        ("UPDATE sqlite_sequence SET seq = 0", "last record's number"),
        ("DROP INDEX places", "list of its tables"),
    ],
)
def test_a_changed_table_stops_readers_and_writers_until_it_is_accepted(works, fleet, command, change, named):
    record(works.store, "A", "inspection", at="2025-01-19", note="dry")
    edit(works.store, change)
    check = "store", "check", "--store", works.store
    assert named in command(*check, "--repair", exit_code=1).stdout
    for use in (works.night, lambda: read_fleet(works.store)):
        with pytest.raises(InputError, match=f"{named}.*store check"):
            use()
    assert "is whole" in command(*check, "--accept").stdout
    assert works.night().fleet.readings == 80


def test_a_night_that_trips_over_an_earlier_result_names_the_damage(works, fleet):
    edit(works.store, "UPDATE results SET result = replace(result, 'advised_for', 'advised_fOr')")
    with pytest.raises(InputError, match="earlier nights' results"):
        works.night()


def test_a_night_does_not_cover_up_damage_to_a_long_table(works, fleet):
    edit(works.store, "UPDATE spans SET first_ms = first_ms + 1")
    works.export("A.csv", range(21), temp=120)
    works.night()
    assert check_store(works.store).problems == ("Damaged, or changed by another program: the times that files cover.",)


@pytest.mark.parametrize("table", ["readings", "days", "verdicts"])
def test_a_missing_block_is_noticed_and_comes_back_from_its_file(works, fleet, command, table):
    edit(works.store, f"DELETE FROM {table} WHERE rowid = (SELECT min(rowid) FROM {table})")
    check = "store", "check", "--store", works.store
    assert totals.BLOCKS[table] in command(*check, exit_code=1).stdout
    if table == "readings":
        with pytest.raises(InputError, match="set of readings"):
            works.night()
    assert f"look them over: {totals.BLOCKS[table]}" in command(*check, "--accept").stdout
    assert works.outcome(works.night().fleet) == works.outcome(fleet)
    assert not check_store(works.store).problems


def test_a_block_that_has_become_text_is_damaged(works, fleet):
    edit(works.store, "UPDATE days SET data = CAST(data AS TEXT) WHERE rowid = 1")
    assert "a block of days" in check_store(works.store).problems[0]


def test_a_sites_own_tables_and_upkeep_are_no_damage(works, fleet):
    with closing(sqlite3.connect(works.store)) as db:
        named = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE sql IS NOT NULL")}
    assert named == totals.OUR_PARTS
    edit(
        works.store,
        """CREATE VIEW latest AS SELECT * FROM results; CREATE INDEX by_asset ON results (asset);
        CREATE TABLE crews (name); ANALYZE; VACUUM""",
    )
    assert works.outcome(works.night().fleet) == works.outcome(fleet)
    assert not check_store(works.store).problems
