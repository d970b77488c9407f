"""Which readings count, where several files speak of one time and series."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from faultwise.monitoring.exports.readings import DENSE, MONITOR, SAMPLE, SPARSE
from faultwise.monitoring.store.blocks import MANY_ROWS, Packed, joined

Flags = NDArray[np.bool_]

STANDING = np.dtype(
    [
        ("source", "<i8"),  # the same for all versions of a file
        ("turn", "<i8"),  # the night on which this version was last read
        ("rank", "<i8"),  # the night on which the file came, or was last read with --replace
        ("wins_until_ms", "<i8"),  # up to this time it overrules files of a lower rank
    ]
)
_NO_RANK = -(2**62)
# Of equal readings, the one whose origin is best known counts.
_ORIGIN_ORDER = np.argsort([SAMPLE, MONITOR, DENSE, SPARSE])


def _repeats(*columns: NDArray[np.generic]) -> Flags:
    """Whether each row equals the one before in all these columns."""
    same = np.zeros(len(columns[0]), np.bool_)
    same[1:] = columns[0][1:] == columns[0][:-1]
    for column in columns[1:]:
        same[1:] &= column[1:] == column[:-1]
    return same


def in_order(rows: Packed) -> Packed:
    """By time, then series. Many rows are sorted where they lie."""
    if len(rows) < 2:
        return rows
    order = _order(rows)
    if len(rows) <= MANY_ROWS:
        return rows.take(order)
    for name in rows.dtype.names or ():
        rows[name] = rows[name][order]
    return rows


def _order(rows: Packed) -> NDArray[np.intp]:
    keys, width = rows["time_ms"] - rows["time_ms"].min(), int(rows["series"].max()) + 1
    if int(keys.max()) * width >= 2**62:
        return np.lexsort((rows["series"], keys))
    keys *= width
    keys += rows["series"]
    return np.asarray(keys.argsort(kind="stable"))


def has_repeats(rows: Packed) -> bool:
    """Of rows in order: whether two are of one time and series."""
    return bool(_repeats(rows["time_ms"], rows["series"]).any())


def resolved(rows: Packed, standing_of: Callable[[int], tuple[int, ...]]) -> tuple[Packed, Packed]:
    """Of rows in order: those that count, and the spare ones, which another file repeats or overrules.

    A spare reading counts again when the other file's is withdrawn. Among the versions of one file, a repeated reading
    passes to the newest.
    """
    if not has_repeats(rows):
        return rows, rows[:0]
    files, which = np.unique(rows["file"], return_inverse=True)
    standing = np.array([standing_of(file) for file in files.tolist()], STANDING).take(which)
    moment = np.cumsum(~_repeats(rows["time_ms"], rows["series"])) - 1

    order = np.lexsort((_ORIGIN_ORDER[rows["origin"]], -standing["turn"], standing["source"], rows["value"], moment))
    order = order[~_repeats(moment[order], rows["value"][order], standing["source"][order])]
    rows, standing, moment = rows.take(order), standing.take(order), moment[order]

    winning = np.where(rows["time_ms"] <= standing["wins_until_ms"], standing["rank"], _NO_RANK)
    is_overruled = standing["rank"] < np.maximum.reduceat(winning, np.flatnonzero(~_repeats(moment)))[moment]
    order = np.lexsort((rows["file"], _ORIGIN_ORDER[rows["origin"]], -winning, is_overruled, rows["value"], moment))
    rows = rows.take(order)
    is_spare = is_overruled[order] | _repeats(moment[order], rows["value"])
    return rows.compress(~is_spare), rows.compress(is_spare)


def disagreements(rows: Packed) -> NDArray[np.intp]:
    """The rows with another value for the time and series of the row before. A sample may differ from a monitor."""
    later = np.flatnonzero(_repeats(rows["time_ms"], rows["series"]))
    if not len(later):
        return later
    pairs = rows["origin"][[later - 1, later]]
    return later.compress(~((pairs == SAMPLE).any(axis=0) & np.isin(pairs, (DENSE, MONITOR)).any(axis=0)))


def found_in(rows: Packed, others: Packed, by: tuple[str, ...] = ("time_ms", "series", "value")) -> Flags:
    """Whether each row has its like among the others."""
    if not len(rows) or not len(others):
        return np.zeros(len(rows), np.bool_)
    both = joined(others, rows)
    order = np.lexsort([both[name] for name in reversed(by)])  # stable, so that the others head their groups
    is_head = ~_repeats(*(both[name][order] for name in by))
    found = np.empty(len(both), np.bool_)
    found[order] = (order[is_head] < len(others))[np.cumsum(is_head) - 1]
    return found[len(others) :]


def after_common_start(old: Packed, new: Packed) -> tuple[Packed, Packed]:
    """Both from the first row in which they differ, whichever files gave them."""
    length = min(len(old), len(new))
    differs = np.zeros(length, np.bool_)
    for name in ("time_ms", "series", "value", "origin") if length else ():
        differs |= old[name][:length] != new[name][:length]
    start = int(differs.argmax()) if differs.any() else length
    return old[start:], new[start:]
