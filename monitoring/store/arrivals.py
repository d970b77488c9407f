"""Files' readings, sorted to the places that they are of."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from faultwise.monitoring.exports.readings import Readings
from faultwise.monitoring.store.blocks import EVER, READING, Packed
from faultwise.tables.cells import used_codes

_LONG_RUN = 200  # readings of one asset in a row, from which slices are quicker than a sort

Codes = NDArray[np.int32]


@dataclass(frozen=True)
class Part:
    """Readings of one file, with the store's numbers for their assets and series."""

    file: int
    readings: Readings
    places: Codes  # 0 for an asset that has no reading here
    series: Codes

    @classmethod
    def of(cls, file: int, part: Readings, place: Callable[[str], int], series: Callable[[str], int]) -> "Part":
        return cls(
            file, part, _numbers(part.assets, part.asset, place), _numbers(part.series, part.series_index, series)
        )


def _numbers(names: tuple[str, ...], codes: Codes, number: Callable[[str], int]) -> Codes:
    if len(names) == 1:
        return np.array([number(names[0]) if len(codes) else 0], np.int32)
    used = used_codes(codes, len(names)).tolist()
    return np.array([number(name) if is_used else 0 for name, is_used in zip(names, used, strict=True)], np.int32)


Share = list[tuple[Part, slice | NDArray[np.intp]]]
"""Where one place's readings lie."""


def shares(parts: Sequence[Part], start_ms: int = -EVER, end_ms: int = EVER) -> dict[int, Share]:
    """By place, the readings from `start_ms` to before `end_ms`, in the order of the parts."""
    found = defaultdict[int, Share](list)
    for part in parts:
        for code, rows in _by_asset(part.readings, start_ms, end_ms):
            found[part.places.item(code)].append((part, rows))
    return dict(sorted(found.items()))


def _by_asset(given: Readings, start_ms: int, end_ms: int) -> Iterator[tuple[int, slice | NDArray[np.intp]]]:
    codes, first, inside = given.asset, 0, None
    if (start_ms, end_ms) != (-EVER, EVER):
        inside = np.flatnonzero((given.time_ms >= start_ms) & (given.time_ms < end_ms))
        codes = codes[inside]
        if len(inside) and inside[-1] - inside[0] + 1 == len(inside):
            first, inside = int(inside[0]), None
    if len(given.assets) > 1 and np.count_nonzero(codes[1:] != codes[:-1]) * _LONG_RUN > len(codes):
        order = np.argsort(codes.astype(np.min_scalar_type(len(given.assets))), kind="stable")  # linear
        codes, inside = codes[order], order + first if inside is None else inside[order]
    for start, end in runs(codes):
        yield codes.item(start), slice(first + start, first + end) if inside is None else inside[start:end]


def runs(codes: Codes) -> Iterator[tuple[int, int]]:
    return pairwise([0, *(np.flatnonzero(codes[1:] != codes[:-1]) + 1).tolist(), len(codes)] if len(codes) else [])


def a_time_ms(share: Share) -> int:
    """That of the reading that stands first, and is mostly the earliest."""
    part, own = share[0]
    return int(part.readings.time_ms[own.start if isinstance(own, slice) else own[0]])


def rows_of(share: Share) -> Packed:
    sizes = [own.stop - own.start if isinstance(own, slice) else len(own) for _, own in share]
    rows, end = np.empty(sum(sizes), READING), 0
    times_ms, values, series, files, origins = (rows[name] for name in READING.names or ())
    for (part, own), size in zip(share, sizes, strict=True):
        given, new, end = part.readings, slice(end, end + size), end + size
        times_ms[new], values[new], origins[new] = given.time_ms[own], given.value[own], given.origin[own]
        series[new] = part.series[0] if len(part.series) == 1 else part.series[given.series_index[own]]
        files[new] = part.file
    return rows


def by_place(parts: Sequence[Part]) -> Iterator[tuple[int, Packed]]:
    return ((place, rows_of(share)) for place, share in shares(parts).items())


class Extent(NamedTuple):
    """What one place's new readings cover."""

    spans: list[tuple[int, int, int]]  # each file, with its first and last time
    series: list[int]

    @property
    def first_ms(self) -> int:
        return min(first_ms for _, first_ms, _ in self.spans)

    @property
    def last_ms(self) -> int:
        return max(last_ms for _, _, last_ms in self.spans)

    @classmethod
    def of(cls, rows: Packed) -> "Extent":
        times_ms, files = rows["time_ms"], rows["file"]
        spans = [
            (files.item(first), int(times_ms[first:end].min()), int(times_ms[first:end].max()))
            for first, end in runs(files)
        ]
        return cls(spans, np.flatnonzero(np.bincount(rows["series"])).tolist())
