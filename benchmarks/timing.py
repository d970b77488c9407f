"""Timing that the benchmarks share. Only ratios from one run mean anything."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

FAULTWISE = str(Path(sys.executable).with_name("faultwise"))


def best_seconds(*works: Callable[[], object], repeats: int = 5) -> list[float]:
    """The least time of each. They take turns, so that a busy moment falls on all alike."""
    best = [float("inf")] * len(works)
    for _ in range(repeats):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def run_process(command: Sequence[str | Path]) -> tuple[float, float]:
    """Its seconds, and its peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"exit {process.returncode}: {' '.join(map(str, command))}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def megabytes_with_forks(command: Sequence[str | Path]) -> float:
    """The peak of a process and its forks together, with shared pages counted once. It samples, so it is not timed."""

    def kilobytes(process: int | str) -> int:
        folder = Path(f"/proc/{process}")
        with suppress(OSError, TypeError):  # it has just ended, or this is not Linux
            own = int(re.search(r"^Pss: *(\d+)", (folder / "smaps_rollup").read_text(), re.MULTILINE)[1])
            return own + sum(map(kilobytes, (folder / f"task/{process}/children").read_text().split()))
        return 0

    peak = 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, kilobytes(process.pid))
            time.sleep(0.01)
    return peak / 1024


def report(what: str, figure: float, at_least: float | None = None, at_most: float | None = None) -> None:
    met = (at_least is None or figure >= at_least) and (at_most is None or figure <= at_most)
    target = f"at least {at_least:.3g}" if at_least else f"at most {at_most:,.4g}" if at_most else ""
    digits = f"{figure:,.0f}" if figure >= 100 else f"{figure:.3g}"
    print(f"  {what}: {digits}" + (f" ({target}: {'met' if met else 'MISSED'})" if target else ""))
