import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from faultwise.knowledge import InputError
from faultwise.tables import cores
from faultwise.tables.cores import on_cores, side_by_side

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere one process does all")


@pytest.fixture(autouse=True)
def _three_cores(monkeypatch):
    monkeypatch.setattr(cores, "usable_cores", lambda: 3)


def test_results_keep_their_order_and_come_from_each_core():
    results = on_cores(lambda share: [(item * item, os.getpid()) for item in share], range(10), 3)
    assert [square for square, _ in results] == [0, 1, 4, 9, 16, 25, 36, 49, 64, 81]
    assert len({process for _, process in results}) == 3


def test_what_is_shared_comes_back_as_itself_and_its_like_as_a_copy():
    shared, other = InputError("shared"), InputError("other")
    _, (first, second) = side_by_side([list, lambda: (shared, other)], 2, [shared])
    assert first is shared
    assert second is not other
    assert str(second) == "other"


def test_an_error_in_a_fork_is_raised_as_on_one_core():
    with pytest.raises(ValueError, match="'x'"):
        side_by_side([list, lambda: int("x")], 2)


def test_the_job_of_a_fork_that_is_killed_or_refused_is_done_here(monkeypatch):
    here = os.getpid()

    def job():
        return "done" if os.getpid() == here else os.kill(os.getpid(), signal.SIGKILL)

    def refuse():
        raise BlockingIOError

    assert side_by_side([list, job], 2) == [[], "done"]
    monkeypatch.setattr(os, "fork", refuse)
    assert side_by_side([list, job], 2) == [[], "done"]


def test_a_failure_here_ends_the_forks():
    children = Path(f"/proc/self/task/{os.getpid()}/children")
    before = children.read_text() if children.exists() else pytest.skip("this kernel does not list children")
    with pytest.raises(ZeroDivisionError):
        side_by_side([lambda: 1 / 0, signal.pause], 2)
    assert children.read_text() == before


def test_a_fork_does_not_wait_for_a_parent_that_was_killed():
    script = f"""
import os, runpy
side_by_side = runpy.run_path({cores.__file__!r})["side_by_side"]
side_by_side([lambda: os.kill(os.getpid(), 9), lambda: bytes(10_000_000)], 2)
"""
    # The output ends only when the fork, which shares it, has ended too.
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=30, check=False)
    assert (done.returncode, done.stderr) == (-signal.SIGKILL, b"")
