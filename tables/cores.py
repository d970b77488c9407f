"""Work on many files or assets, shared among the processor's cores by forking.

A fork starts at once with the bases and readings in hand, where a new interpreter would spend a second on imports.
Only Linux forks safely once numpy is loaded, so elsewhere one process does all the work.
"""

import copyreg
import gc
import io
import os
import pickle
import random
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from typing import Any, Generic, NoReturn, TypeVar, cast

T = TypeVar("T")
R = TypeVar("R")

_MOST_CORES = 4  # the store is read and written by one, so more gain little


def usable_cores() -> int:
    return min(len(os.sched_getaffinity(0)), _MOST_CORES) if sys.platform == "linux" else 1


def on_cores(
    work: Callable[[Sequence[T]], list[R]],
    items: Sequence[T],
    cores: int,
    shared: Iterable[object] = (),
    keep: Callable[[list[R]], None] = lambda results: None,
) -> list[R]:
    """`work(items)`, which gives a result for each item. It must use no store, and what it changes may be lost.

    Results may refer to the `shared` objects, which are not copied. `keep` gets each share of them here, as soon as it
    is ready. The share of a fork that fails is done here, so an error is raised as it would be with one core.
    """
    count, results = max(min(cores, len(items), usable_cores()), 1), dict[int, R]()
    # Shuffled, since the costly items may lie together, or at even steps.
    order = random.Random(0).sample(range(len(items)), len(items))
    places = [sorted(order[first::count]) for first in range(count)]
    with _started([partial(work, [items[place] for place in own]) for own in places], count, shared) as jobs:
        for own, job in zip(places, jobs, strict=True):
            keep(share := job())
            results.update(zip(own, share, strict=True))
    return [results[place] for place in range(len(items))]


def side_by_side(jobs: Sequence[Callable[[], R]], cores: int, shared: Iterable[object] = ()) -> list[R]:
    """Their results. The first is done here and, with several cores, each other in a fork, as for `on_cores`."""
    with _started(jobs, cores, shared) as started:
        return [job() for job in started]


@contextmanager
def _started(jobs: Sequence[Callable[[], R]], cores: int, shared: Iterable[object]) -> Iterator[list[Callable[[], R]]]:
    with ExitStack() as stack:
        by_id, is_forking = {id(each): each for each in shared}, min(cores, usable_cores()) > 1
        others = (stack.enter_context(closing(_Fork(job, by_id))).result if is_forking else job for job in jobs[1:])
        yield [jobs[0], *others]


class _Shared:
    """In a pickle, stands for an object that both processes have."""


def _pickled(result: object, shared: Mapping[int, object]) -> io.BytesIO:
    def reduced(each: object) -> Any:
        return (_Shared, (id(each),)) if id(each) in shared else each.__reduce_ex__(pickle.HIGHEST_PROTOCOL)

    pickler = pickle.Pickler(pickled := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
    # By type, since `persistent_id` would be called for every number.
    pickler.dispatch_table = copyreg.dispatch_table | {type(each): reduced for each in shared.values()}
    pickler.dump(result)
    return pickled


class _Unpickler(pickle.Unpickler):
    shared: Mapping[int, object]

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        return self.shared.__getitem__ if found is _Shared else found


class _Fork(Generic[R]):
    def __init__(self, job: Callable[[], R], shared: Mapping[int, object]) -> None:
        self._job, self._shared, self._process = job, shared, None
        receiving, sending = os.pipe()
        self._pipe = os.fdopen(receiving, "rb")
        # There may be no room for another process. Python warns of Arrow's threads, which are idle.
        with suppress(OSError), warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            self._process = os.fork()
        if self._process == 0:
            self._serve(sending)
        os.close(sending)

    def _serve(self, sending: int) -> NoReturn:
        """Ends with no cleaning up, since the store and the drafts are the parent's."""
        try:
            gc.freeze()  # a search for cycles would copy every page of the parent's objects
            self._pipe.close()  # so that sending fails if the parent was killed
            pickled = _pickled(self._job(), self._shared)
            with os.fdopen(sending, "wb") as pipe:
                pipe.write(pickled.getbuffer())
        finally:
            os._exit(0)

    def result(self) -> R:
        unpickler = _Unpickler(self._pipe)
        unpickler.shared = self._shared
        with suppress(EOFError, pickle.UnpicklingError):  # it failed, or was killed
            return cast(R, unpickler.load())
        return self._job()

    def close(self) -> None:
        self._pipe.close()
        if self._process:
            with suppress(ProcessLookupError, ChildProcessError):  # the system reaps it if SIGCHLD is ignored
                os.kill(self._process, signal.SIGKILL)
                os.waitpid(self._process, 0)
