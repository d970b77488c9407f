"""What many files give and withdraw, gathered so that each block is written once."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.store import catalogue, files, journal, readings
from faultwise.monitoring.store.arrivals import Extent, Part, Share, a_time_ms, rows_of, shares
from faultwise.monitoring.store.blocks import EVER, READINGS, Block, Packed
from faultwise.monitoring.store.days import Calendar
from faultwise.monitoring.store.readings import NO_READINGS, Outcome, Withdrawal
from faultwise.monitoring.store.renames import Edit, converted, follow_edit
from faultwise.tables.cores import on_cores

_READINGS_AT_ONCE = 3_000_000  # small files wait for each other; a large one is stored some weeks at a time
_READINGS_WORTH_A_CORE = 200_000


def _windows(parts: Sequence[Part]) -> Iterator[tuple[int, int]]:
    """Stretches of whole blocks, each with few enough readings to bound the memory."""
    counts: Counter[int] = Counter()
    if sum(len(part.readings) for part in parts) > 2 * _READINGS_AT_ONCE:
        for part in parts:
            blocks, sizes = np.unique(part.readings.time_ms[::100] // READINGS.span, return_counts=True)
            counts.update(dict(zip(blocks.tolist(), (sizes * 100).tolist(), strict=True)))
    edges, count = [-EVER], 0
    for block in sorted(counts):
        if count and count + counts[block] > _READINGS_AT_ONCE:
            edges, count = [*edges, block * READINGS.span], 0
        count += counts[block]
    return pairwise([*edges, EVER])


class Filing:
    def __init__(self, db: sqlite3.Connection, register: Register, versions: Mapping[str, str], cores: int = 1) -> None:
        self.db, self.register, self.versions, self.cores = db, register, versions, cores
        self.series_ids = catalogue.series_ids(db)
        self.assets = {stored.place: stored for stored in catalogue.all_assets(db)}  # each place's latest unit
        self.added = 0
        self.removed: Counter[int] = Counter()  # by place
        self.ignored_days: defaultdict[int, set[int]] = defaultdict(set)  # set aside, though they have new readings
        self._places = {
            stored.asset.id: place for place, stored in self.assets.items() if stored.asset.id in register.assets
        }
        self._set_aside_ms = journal.set_aside_ms(db)
        self._waiting: list[Part] = []
        self._waiting_count = 0
        self._withdrawals: defaultdict[int, list[Withdrawal]] = defaultdict(list)

    def place(self, id: str) -> int:
        """An asset that is not listed enters the store with its first reading."""
        if id not in self._places:
            asset = self.register.asset(id)
            assert asset is not None  # the reader leaves out assets with no base
            if self.register.listed(id) is None:
                catalogue.put_asset(self.db, asset, self.versions[asset.base], is_listed=False)
            stored = catalogue.find_asset(self.db, asset.id)
            if (was := self.assets.get(stored.place, stored)).asset.base != asset.base:
                old = catalogue.stored_base(self.db, was.asset.base, was.base_version)
                follow_edit(self.db, was, Edit(old, self.register.bases[asset.base]), self.series_ids)
                stored = catalogue.find_asset(self.db, asset.id)
            self._places[id], self.assets[stored.place] = stored.place, stored
        return self._places[id]

    def series(self, name: str) -> int:
        if name not in self.series_ids:
            self.series_ids = catalogue.series_ids(self.db, (name,))
        return self.series_ids[name]

    def add(self, parts: Sequence[Part]) -> None:
        self._waiting += parts
        self._waiting_count += sum(len(part.readings) for part in parts)

    def withdraw(self, place: int, withdrawal: Withdrawal) -> None:
        self._withdrawals[place].append(withdrawal)

    @property
    def is_full(self) -> bool:
        return self._waiting_count >= _READINGS_AT_ONCE

    def store(self) -> None:
        standings = files.Standings(self.db)
        for start_ms, end_ms in _windows(self._waiting):
            self._store_window(start_ms, end_ms, standings)
        self._waiting, self._waiting_count, self._withdrawals = [], 0, defaultdict(list)

    def _store_window(self, start_ms: int, end_ms: int, standings: files.Standings) -> None:
        withdrawals = {
            place: [
                replace(each, first_ms=max(each.first_ms, start_ms), last_ms=min(each.last_ms, end_ms - 1))
                for each in own
                if each.first_ms < end_ms and each.last_ms >= start_ms
            ]
            for place, own in self._withdrawals.items()
        }
        arriving = shares(self._waiting, start_ms, end_ms)
        ready = self._packed_on_cores({place: share for place, share in arriving.items() if place not in withdrawals})
        for place, share in arriving.items():
            if packed := ready.pop(place, None):
                self._append(place, *packed)
                continue
            rows = rows_of(share)
            self._note_extent(place, Extent.of(rows))
            self._convert(place, rows)
            self._note(place, readings.update(self.db, place, rows, withdrawals.pop(place, []), standings))
        for place, own in withdrawals.items():
            self._note(place, readings.update(self.db, place, NO_READINGS, own, standings))

    def _packed_on_cores(self, arriving: Mapping[int, Share]) -> dict[int, tuple[Extent, list[Block]] | None]:
        """Of a large load, the places whose readings need nothing of the store but room after its last block."""
        if (cores := min(self.cores, self._waiting_count // _READINGS_WORTH_A_CORE)) < 2:
            return {}
        free_ms = {
            place: from_ms
            for place, share in arriving.items()
            if (from_ms := readings.end_of_blocks_ms(self.db, place)) <= a_time_ms(share)
            and place not in self._set_aside_ms
            and not self._other_units(place)
        }

        def packed(place: int) -> tuple[Extent, list[Block]] | None:
            extent = Extent.of(rows := rows_of(arriving[place]))
            blocks = readings.as_new_blocks(rows) if extent.first_ms >= free_ms[place] else None
            return (extent, blocks) if blocks else None

        return dict(zip(free_ms, on_cores(lambda some: list(map(packed, some)), list(free_ms), cores), strict=True))

    def _append(self, place: int, extent: Extent, blocks: list[Block]) -> None:
        self._note_extent(place, extent)
        READINGS.put(self.db, place, blocks)
        catalogue.unsettle(self.db, place, extent.first_ms)
        self.added += sum(block.rows for block in blocks)

    def _note_extent(self, place: int, extent: Extent) -> None:
        """The times that each file covers, and the unit in which each series begins."""
        files.widen_spans(self.db, [(file, place, first_ms, last_ms) for file, first_ms, last_ms in extent.spans])
        catalogue.note_newest(self.db, place, extent.last_ms)
        stored = self.assets[place]
        signals = self.register.bases[stored.asset.base].signals
        if new := {
            name: signal.unit
            for name, signal in signals.items()
            if self.series_ids.get(name) in extent.series and name not in stored.units
        }:
            self.assets[place] = replace(stored, units=stored.units | new)
            catalogue.put_units(self.db, place, self.assets[place].units)

    def _other_units(self, place: int) -> dict[str, tuple[str | None, str | None]]:
        """The signals that the base now has in one unit, and the store in another."""
        stored = self.assets[place]
        signals = self.register.bases[stored.asset.base].signals
        pairs = ((name, (signals[name].unit, unit)) for name, unit in stored.units.items() if name in signals)
        return {name: units for name, units in pairs if units[0] != units[1]}

    def _convert(self, place: int, rows: Packed) -> None:
        """An asset's series stays in the unit that it began in."""
        for name, units in self._other_units(place).items():
            if (these := rows["series"] == self.series_ids.get(name)).any():
                what = f"{name} of {self.assets[place].asset.id}"
                rows["value"][these] = converted(rows["value"][these], *units, what)

    def _note(self, place: int, outcome: Outcome) -> None:
        if outcome.earliest_ms is None:
            return
        catalogue.unsettle(self.db, place, outcome.earliest_ms)
        self.added += sum(map(len, outcome.added))
        if outcome.removed:
            self.removed[place] += sum(map(len, outcome.removed))
        if place in self._set_aside_ms:
            calendar = Calendar(self.assets[place].asset.timezone or catalogue.setting(self.db, "timezone"))
            days = {day for rows in outcome.added for day in np.unique(calendar.days(rows["time_ms"])).tolist()}
            if ignored := days.intersection(map(calendar.day, self._set_aside_ms[place])):
                self.ignored_days[place] |= ignored
