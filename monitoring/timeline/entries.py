"""Many assets' daily rows, arranged so that any day of any series is found at once."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from faultwise.monitoring.store.blocks import Packed, joined
from faultwise.monitoring.store.days import DAY_MS
from faultwise.monitoring.timeline.daily import DAILY, SOURCES, VALUE_FIELDS, Flags, Integers

NOWHERE = -1  # the place of a row that has no values, and lies before all others
NEVER_MS = -(2**62)
_STRIDE = 2**32

_BLANK = np.zeros(1, DAILY)
_BLANK["day"], _BLANK["first_ms"], _BLANK["last_ms"] = -(2**30), NEVER_MS, NEVER_MS
for _name in VALUE_FIELDS:
    _BLANK[_name] = np.nan


class Entries:
    """A track is one asset's rows of one slot and source. Rows lie in order of track and day, each at its place."""

    def __init__(self, dailies: Sequence[Packed], slot_count: int) -> None:
        self._rows, self._slot_count = joined(*dailies, _BLANK), slot_count
        assets = np.repeat(np.arange(len(dailies)), [len(daily) for daily in dailies])
        slots, sources = self._rows["slot"][:-1], self._rows["source"][:-1]
        tracks = self.track(assets, sources, slots)
        order = np.argsort(tracks.astype(np.min_scalar_type(tracks.max(initial=0))), kind="stable")
        self._order, self._columns = np.append(order, NOWHERE), dict[str, NDArray[Any]]()
        self.tracks = np.append(tracks[order], NOWHERE)
        self._keys = self.tracks[:-1] * _STRIDE + self["day"][:-1]
        kinds = np.flatnonzero(np.bincount(slots * len(SOURCES) + sources))
        self.present: list[tuple[int, int]] = [divmod(kind, len(SOURCES)) for kind in kinds.tolist()]  # slot, source

    def __getitem__(self, field: str) -> NDArray[Any]:
        if field not in self._columns:
            self._columns[field] = self._rows[field][self._order]
        return self._columns[field]

    def track(self, assets: Any, source: Any, slot: Any) -> Integers:
        return np.asarray((assets * len(SOURCES) + source) * self._slot_count + slot)

    def latest(self, tracks: Integers, days: NDArray[Any]) -> Integers:
        """The place of each track's last row up to that day."""
        places = np.searchsorted(self._keys, tracks * _STRIDE + np.floor(days).astype(np.int64), side="right") - 1
        return np.where(self.tracks[places] == tracks, places, NOWHERE)

    def earliest(self, tracks: Integers, days: NDArray[Any]) -> Integers:
        """The place of each track's first row from that day on; past its rows if it has none."""
        return np.asarray(np.searchsorted(self._keys, tracks * _STRIDE + np.ceil(days).astype(np.int64)))

    def first_after(self, places: Integers, void_ms: Integers) -> Integers:
        """The place of the first row after a repair, in the tracks of these rows, which are after it."""
        if (void_ms == NEVER_MS).all():
            return self._track_starts[places]
        firsts = self.earliest(self.tracks[places], np.maximum(void_ms // DAY_MS - 1, -(2**30)))
        while (early := (self["first_ms"][firsts] <= void_ms) & (firsts < places)).any():
            firsts += early
        return firsts

    @cached_property
    def _track_starts(self) -> Integers:
        is_start = np.append(True, self.tracks[1:] != self.tracks[:-1])
        return np.maximum.accumulate(np.arange(len(is_start)) * is_start)

    def spread(self, firsts: Integers, lasts: Integers, most: int) -> Integers:
        """Ranges × `most`: evenly chosen places from each, its ends among them. A short one is padded with NOWHERE."""
        counts = np.minimum(lasts - firsts + 1, most)[:, None]
        steps = np.arange(most)
        places = firsts[:, None] + np.rint(steps * (lasts - firsts)[:, None] / np.maximum(counts - 1, 1)).astype(
            np.int64
        )
        return np.where(steps < counts, places, NOWHERE)

    def is_lone(self, places: Integers) -> Flags:
        """A monitor's only reading of its day, which may be a spike."""
        return np.asarray((self["count"][places] == 1) & ~self["sparse"][places])
