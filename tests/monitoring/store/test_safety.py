"""Nothing is lost or damaged unnoticed."""

import multiprocessing
import os
import shutil
import signal
import sqlite3
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from faultwise.knowledge import InputError
from faultwise.monitoring import back_up_store, check_store, read_fleet, record
from faultwise.monitoring.recording import take_back
from faultwise.monitoring.store import access, database, migrations
from faultwise.monitoring.store.database import StoreBusyError, transaction

RELEASE = Path(__file__).parents[2] / "releases" / "5dff023"
OWNER, COLLEAGUE = 61001, 61002  # no such users need exist


def test_a_records_id_is_never_used_again(works, fleet):
    first = record(works.store, "A", "repair", at="2025-01-10")
    assert take_back(works.store, first.id, first.time_ms)
    second = record(works.store, "B", "repair", at="2025-01-10")
    assert second.time_ms == first.time_ms
    assert not take_back(works.store, first.id, first.time_ms)
    assert check_store(works.store).records == 1


def test_a_backup_holds_one_state_while_a_night_writes(works, fleet, command):
    with transaction(works.store, write=True) as db:
        db.execute("DELETE FROM readings")
        assert "80 reading(s)" in command("store", "backup", "safe/copy.db", "--store", works.store).stdout
    assert works.outcome(read_fleet("safe/copy.db")) == works.outcome(fleet)
    assert os.listdir("safe") == ["copy.db"]  # noqa: PTH208
    for target, message in [("safe/copy.db", "--overwrite"), ("s.db", "itself"), ("safe", "a folder")]:
        with pytest.raises(InputError, match=message):
            back_up_store(works.store, target)


def test_no_warning_of_a_zone_that_changes_nothing_or_of_a_retired_assets_bad_cell(works):
    works.write("A.csv", "time,temp", "2025-01-01,60", "2025-01-02,oops")
    works.export("B.csv", range(5))
    works.night()
    record(works.store, "A", "retirement", at="2025-01-03")
    said = " ".join(works.night(timezone="UTC").warnings)
    assert "Earlier times" not in said
    assert "every reading was refused" not in said


def test_a_new_store_is_announced(works, command):
    works.export("A.csv", range(3))
    arguments = "nightly", "ex", "--base", "m.yaml", "--store", works.store
    assert "started a new store" in command(*arguments).stderr
    assert "new store" not in command(*arguments).stderr
    works.store.write_bytes(b"")
    assert "started a new store" in command(*arguments).stderr


@pytest.fixture
def shared(works, fleet):
    """The store in a folder where all may write, and a way to act as another user."""
    if not hasattr(os, "seteuid"):
        pytest.skip("permissions of this kind are POSIX's")
    is_root = os.geteuid() == 0
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        store = Path(shutil.copy(works.store, folder))
        if is_root:
            os.chown(store, OWNER, OWNER)

        @contextmanager
        def acting_as(user):
            """Without root's power to change users, a colleague is the owner with the store made read-only."""
            store.chmod(0o644 if is_root or user == OWNER else 0o444)
            os.seteuid(user if is_root else os.geteuid())
            try:
                yield
            finally:
                os.seteuid(os.getuid())

        yield store, acting_as
        Path(folder).chmod(0o777)


def count(store):
    with transaction(store, write=False) as db:
        return db.execute("SELECT count(*) FROM records").fetchone()[0]


def test_a_colleague_who_may_only_read_leaves_nothing(shared):
    store, acting_as = shared
    with acting_as(COLLEAGUE):
        assert count(store) == 0
        with pytest.raises(InputError, match="but not change it"):
            record(store, "A", "repair")
    assert list(store.parent.iterdir()) == [store]


def test_what_another_program_left_is_cleared(shared):
    store, acting_as = shared
    with acting_as(COLLEAGUE), closing(sqlite3.connect(store)) as db:
        db.execute("SELECT * FROM records")
    assert len(list(store.parent.iterdir())) == 3
    with acting_as(OWNER):
        record(store, "A", "repair", at="2025-01-19")
        assert count(store) == 1


def test_a_copy_opens_in_a_read_only_folder_even_with_its_log(works, shared):
    store, acting_as = shared
    store.parent.chmod(0o555)
    with acting_as(COLLEAGUE):
        assert count(store) == 0
    store.parent.chmod(0o777)
    store.chmod(0o644)
    with closing(sqlite3.connect(works.store)) as server:  # keeps the next record in the log
        server.execute("SELECT * FROM records")
        record(works.store, "A", "repair", at="2025-01-19")
        shutil.copy(f"{works.store}-wal", store.parent)
    store.parent.chmod(0o555)
    with acting_as(COLLEAGUE):
        assert count(store) == 1


def test_a_reader_with_no_lock_is_told_of_a_write_beneath_it(works, fleet, monkeypatch):
    def read_across_a_write():
        with transaction(works.store, write=False):
            monkeypatch.setattr(access, "_may_write", lambda path: True)
            record(works.store, "A", "repair", at="2025-01-19")

    monkeypatch.setattr(access, "_may_write", lambda path: False)
    with pytest.raises(StoreBusyError, match="Try again"):
        read_across_a_write()


def dump(store):
    with closing(sqlite3.connect(store)) as db:
        return db.execute("PRAGMA user_version").fetchone(), list(db.iterdump())


def test_only_a_writer_upgrades_a_released_store(tmp_path):
    store = Path(shutil.copy(RELEASE / "store.sqlite", tmp_path))
    assert back_up_store(store, tmp_path / "copy.db").readings == check_store(store).readings == 810
    assert store.read_bytes() == (RELEASE / "store.sqlite").read_bytes()
    assert dump(tmp_path / "copy.db") == dump(store)


def migrate_and_die(store, after_steps):
    """With a cache so small that half-done work reaches the disk."""
    steps = ["PRAGMA cache_size = 1", *migrations.MIGRATIONS[1][:after_steps]]
    database.MIGRATIONS = migrations.MIGRATIONS[0], (*steps, lambda db: os.kill(os.getpid(), signal.SIGKILL))
    with transaction(store, write=True):
        pass


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_kill_at_any_step_of_the_migration_loses_nothing(tmp_path):
    whole, store = Path(shutil.copy(RELEASE / "store.sqlite", tmp_path / "whole")), tmp_path / "killed"
    before = dump(whole)
    with transaction(whole, write=True):
        pass
    shutil.copy(RELEASE / "store.sqlite", store)
    for after_steps in range(len(migrations.MIGRATIONS[1]), 0, -3):
        process = multiprocessing.get_context("fork").Process(target=migrate_and_die, args=(store, after_steps))
        process.start()
        process.join()
        assert process.exitcode == -signal.SIGKILL
        assert dump(store) == before
    with transaction(store, write=True):
        pass
    assert dump(store) == dump(whole) != before
    assert not check_store(store).problems
