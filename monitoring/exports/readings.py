"""What exports hold once they are read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from faultwise.tables.cells import used_codes

DENSE, SPARSE, SAMPLE, MONITOR = range(4)
"""A reading's origin. The first two say whether its file has a run of that series; the others were declared."""


@dataclass(frozen=True, eq=False)
class Readings:
    """One reading in each place of the arrays, in no set order. None is NaN; some may repeat."""

    assets: tuple[str, ...]
    series: tuple[str, ...]
    """A signal's id (in its own unit), a yes/no symptom's id (1 or 0), or `symptom=level` (1) for a graded one."""
    asset: NDArray[np.int32]
    """Places in `assets`."""
    series_index: NDArray[np.int32]
    """Places in `series`."""
    time_ms: NDArray[np.int64]
    """Milliseconds since 1970 in UTC."""
    value: NDArray[np.float64]
    origin: NDArray[np.uint8] = field(default_factory=lambda: np.empty(0, np.uint8))
    """DENSE, unless it is given."""

    def __post_init__(self) -> None:
        if len(self.origin) == 0:
            object.__setattr__(self, "origin", np.zeros(len(self), np.uint8))

    def __len__(self) -> int:
        return len(self.value)

    def where(self, keep: NDArray[np.bool_]) -> "Readings":
        kept = self.asset[keep], self.series_index[keep], self.time_ms[keep], self.value[keep], self.origin[keep]
        return Readings(self.assets, self.series, *kept)

    @classmethod
    def joined(cls, parts: Sequence["Readings"]) -> "Readings":
        """All the readings of `parts`, under the names that have any."""
        assets, asset = _renamed([(part.assets, part.asset) for part in parts])
        series, series_index = _renamed([(part.series, part.series_index) for part in parts])
        time_ms = np.concatenate([np.empty(0, np.int64), *(part.time_ms for part in parts)])
        value = np.concatenate([[], *(part.value for part in parts)])
        origin = np.concatenate([np.empty(0, np.uint8), *(part.origin for part in parts)])
        return cls(assets, series, asset, series_index, time_ms, value, origin)


def _renamed(parts: list[tuple[tuple[str, ...], NDArray[np.int32]]]) -> tuple[tuple[str, ...], NDArray[np.int32]]:
    places: dict[str, int] = {}
    joined = [np.empty(0, np.int32)]
    for names, codes in parts:
        now = np.zeros(len(names), np.int32)
        for code in np.flatnonzero(used_codes(codes, len(names))).tolist():
            now[code] = places.setdefault(names[code], len(places))
        joined.append(now[codes])
    return tuple(places), np.concatenate(joined)


@dataclass(frozen=True, slots=True)
class Rejected:
    """A row or a cell that was refused. A blank cell is unknown, and is not one."""

    file: str
    line: int
    asset: str
    column: str
    """Empty if the whole row is at fault."""
    value: str
    reason: str
