"""Work on many assets, shared among the processor's cores by forking.

A fork starts at once with the bases and readings in hand, where a new interpreter would spend a second on imports.
Only Linux forks safely once numpy is loaded, so elsewhere one process does all the work.
"""

import io
import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import partial
from typing import Any, NoReturn, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_MOST_CORES = 4  # the store is read and written by one, so more gain little


def usable_cores() -> int:
    return min(len(os.sched_getaffinity(0)), _MOST_CORES) if sys.platform == "linux" else 1


def on_cores(
    work: Callable[[Sequence[T]], list[R]], items: Sequence[T], cores: int, shared: Iterable[object] = ()
) -> list[R]:
    """`work(items)`, which gives a result for each item. It must use no store, and what it changes may be lost.

    Results may refer to the `shared` objects, which are not copied. The share of a fork that fails is done here, so an
    error is raised as it would be with one core.
    """
    count = min(cores, len(items), usable_cores())
    if count < 2:
        return work(items)
    shares, by_id = [items[first::count] for first in range(count)], {id(each): each for each in shared}
    results: list[Any] = [None] * len(items)
    with ExitStack() as stack:
        forks = [stack.enter_context(closing(_Fork(partial(work, share), by_id))) for share in shares[1:]]
        results[::count] = work(shares[0])
        for first, fork in enumerate(forks, 1):
            results[first::count] = fork.results() or work(shares[first])
    return results


class _Pickler(pickle.Pickler):
    shared: Mapping[int, object]

    def persistent_id(self, each: object) -> int | None:
        return id(each) if id(each) in self.shared else None


class _Unpickler(pickle.Unpickler):
    shared: Mapping[int, object]

    def persistent_load(self, key: int) -> object:
        return self.shared[key]


class _Fork:
    def __init__(self, work: Callable[[], list[Any]], shared: Mapping[int, object]) -> None:
        self._shared, self._process = shared, None
        receiving, sending = os.pipe()
        self._pipe = os.fdopen(receiving, "rb")
        # There may be no room for another process. Python warns of Arrow's threads, which are idle.
        with suppress(OSError), warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            self._process = os.fork()
        if self._process == 0:
            self._serve(work, sending)
        os.close(sending)

    def _serve(self, work: Callable[[], list[Any]], sending: int) -> NoReturn:
        """Ends with no cleaning up, since the store and the drafts are the parent's."""
        try:
            self._pipe.close()  # so that sending fails if the parent was killed
            pickler = _Pickler(pickled := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
            pickler.shared = self._shared
            pickler.dump(work())
            with os.fdopen(sending, "wb") as pipe:
                pipe.write(pickled.getbuffer())
        finally:
            os._exit(0)

    def results(self) -> list[Any] | None:
        """None if it failed, or was killed."""
        unpickler = _Unpickler(self._pipe)
        unpickler.shared = self._shared
        try:
            return list(unpickler.load())
        except (EOFError, pickle.UnpicklingError):
            return None

    def close(self) -> None:
        self._pipe.close()
        if self._process:
            with suppress(ProcessLookupError, ChildProcessError):  # the system reaps it if SIGCHLD is ignored
                os.kill(self._process, signal.SIGKILL)
                os.waitpid(self._process, 0)
