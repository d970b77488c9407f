"""The night and its store at the size of a fleet, each job beside its peer. Name jobs to run only those."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from timing import FAULTWISE, megabytes_with_forks, report, run_process

REPEATS = 3
LAST_DAY = 300  # as in simulated_exports.py
SIGNALS = 7


def generate(kind, path, *size):
    """In a process of its own, since a child's peak memory starts from its parent's."""
    run_process([sys.executable, Path(__file__).with_name("simulated_exports.py"), kind, path, *map(str, size)])
    return path


def night_command(export, store, is_first=False):
    if is_first:
        store.unlink(missing_ok=True)
    return [FAULTWISE, "nightly", export, "--base", "transformer", "--store", store, "--out", store.with_suffix(".out")]


def nightly(export, store, is_first=False):
    """Its seconds, and the peak memory of its largest process in MB."""
    return run_process(night_command(export, store, is_first))


def in_turn(*works, repeats=REPEATS):
    """The least seconds and the most memory of each. They take turns, so that a busy moment falls on all alike."""
    rounds = [[work() for work in works] for _ in range(repeats)]
    return [(min(s for s, _ in own), max(mb for _, mb in own)) for own in zip(*rounds, strict=True)]


def month(folder):
    export = generate("long", folder / "month.csv", 1000, LAST_DAY - 30, 30)
    peer = [sys.executable, "-c", f"import pandas; pandas.read_csv({str(export)!r}, parse_dates=['time'])"]
    (ours, megabytes), (theirs, _) = in_turn(lambda: nightly(export, folder / "s.db", True), lambda: run_process(peer))
    print(f"5 million readings, of 1,000 assets × 30 days × 7 hourly signals: {ours:.1f} s, against {theirs:.1f} s")
    report("times the time of pandas.read_csv", ours / theirs, at_most=4)
    together = megabytes_with_forks(night_command(export, folder / "s.db", True))
    report("peak memory with its forks, MB", max(megabytes, together), at_most=1000)


def history(folder):
    short, long, assets = folder / "short.db", folder / "long.db", 300
    nightly(generate("wide", folder / "month.csv", assets, LAST_DAY - 30, 30), short)
    nightly(generate("wide", folder / "year.csv", assets, 0, LAST_DAY), long)
    exports = [generate("wide", folder / f"{night}.csv", assets, LAST_DAY + night, 1) for night in range(REPEATS)]
    on_short, on_long = (min(nightly(export, store)[0] for export in exports) for store in (short, long))
    print(f"One more night of {assets} assets: {on_short:.1f} s on 30 days, {on_long:.1f} s on 300")
    report("times as long on 300 days", on_long / on_short, at_most=1.5)
    report("bytes of store for a reading", long.stat().st_size / (assets * (LAST_DAY + REPEATS) * 24 * SIGNALS))


def small_files(folder):
    size, store = (1500, LAST_DAY - 3, 3), folder / "s.db"
    many, one = generate("each_apart", folder / "many", *size), generate("wide", folder / "one.csv", *size)
    (apart, _), (together, _) = in_turn(
        lambda: nightly(many, store, True), lambda: nightly(one, store, True), repeats=2
    )
    print(f"1,500 files of 72 rows: {apart:.1f} s, against {together:.1f} s for the same rows in one")
    report("times as long", apart / together, at_most=2.5)


@contextmanager
def served(store):
    """Yields a function that sends a request to a server on this store."""
    command, opener = [FAULTWISE, "serve", "--store", store, "--port", "0"], build_opener(ProxyHandler({}))
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:

        def send(path, body=None):
            request = Request(address + path, body and json.dumps(body).encode(), {"Content-Type": "application/json"})
            with opener.open(request) as response:
                return response.read()

        try:
            address = re.search(r"http://[\d.]+:\d+", server.stdout.readline())[0]
            yield send
        finally:
            server.terminate()


def record_and_page(folder):
    for assets in (1500, 10_000):
        store = folder / f"{assets}.db"
        nightly(generate("wide", folder / "before.csv", assets, LAST_DAY - 4, 3), store)
        night, _ = nightly(generate("wide", folder / "day.csv", assets, LAST_DAY - 1, 1), store)
        with served(store) as send:
            start = time.perf_counter()
            page = send("/fleet")
            first, seconds = time.perf_counter() - start, []
            for number in range(0, 100, 20):  # those that are gassing
                start, before = time.perf_counter(), page
                send("/api/records", {"asset": f"T{number:05}", "kind": "repair", "at": "2024-10-27"})
                page = send("/fleet")
                seconds.append(time.perf_counter() - start)
                assert page != before
        saving = sorted(seconds)[len(seconds) // 2]
        print(f"Saving a record and opening the page of {assets:,} assets: {saving:.2f} s; a night takes {night:.1f} s")
        report("share of a night", saving / night, at_most=0.1)
        report("seconds", saving, at_most=1)
        report("seconds for the first page after a night", first)


def each_second(folder):
    export = generate("each_second", folder / "T1.csv", 25)
    (seconds, megabytes), size = nightly(export, folder / "s.db"), export.stat().st_size / 2**20
    megabytes = max(megabytes, megabytes_with_forks(night_command(export, folder / "s.db", True)))
    print(f"A wide CSV of one-second readings, {size * 2**20 / 1e6:.0f} MB: {seconds:.1f} s, {megabytes:.0f} MB")
    report("peak memory, times its size", megabytes / size, at_most=5)


def bad_cells(folder):
    exports = [generate(kind, folder / f"{kind}.csv", 100, LAST_DAY - 167, 167) for kind in ("faulty", "wide")]
    nights = [lambda export=export: nightly(export, export.with_suffix(".db")) for export in exports]
    in_turn(*nights, repeats=1)
    (faulty, _), (clean, _) = in_turn(*nights)
    print(f"An unchanged file with 400,000 bad cells: {faulty:.1f} s, against {clean:.1f} s with none")
    report("times as long, with rejected.csv written again", faulty / clean, at_most=1.25)


def workbook(folder):
    diagnose = [
        FAULTWISE,
        "diagnose",
        "transformer",
        "--table",
        generate("wide", folder / "cases.csv", 20_000, 0, 1, 86400),
    ]
    (xlsx, _), (csv, _) = in_turn(
        *(lambda form=form: run_process([*diagnose, "--out", folder / f"out.{form}"]) for form in ("xlsx", "csv"))
    )
    print(f"20,000 results to XLSX: {xlsx:.1f} s, against {csv:.1f} s to CSV")
    report("times as long", xlsx / csv, at_most=4)


JOBS = {job.__name__: job for job in (month, history, small_files, record_and_page, each_second, bad_cells, workbook)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(JOBS):
        sys.exit(f"unknown job {unknown.pop()}. There are: {', '.join(JOBS)}")
    with tempfile.TemporaryDirectory(prefix="faultwise-") as compiled:
        # An installed package is compiled once, as pandas was. A checkout might be compiled at every start.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = compiled
        for name in sys.argv[1:] or JOBS:
            with tempfile.TemporaryDirectory(prefix="faultwise-") as scratch:
                JOBS[name](Path(scratch))
