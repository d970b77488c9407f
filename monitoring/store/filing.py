"""What many files give and withdraw, gathered so that each block is written once."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from faultwise.monitoring.exports.readings import Readings
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.store import catalogue, files, journal, readings
from faultwise.monitoring.store.blocks import EVER, READING, READINGS, Packed, joined
from faultwise.monitoring.store.days import Calendar
from faultwise.monitoring.store.readings import NO_READINGS, Outcome, Withdrawal
from faultwise.monitoring.store.renames import Edit, converted, follow_edit
from faultwise.tables.cells import used_codes

_READINGS_AT_ONCE = 3_000_000  # small files wait for each other; a large one is stored some weeks at a time
_LONG_RUN = 50  # readings of one asset in a row, from which slices are quicker than a sort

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


def by_place(parts: Sequence[Part], start_ms: int = -EVER, end_ms: int = EVER) -> Iterator[tuple[int, Packed]]:
    """The readings from `start_ms` to before `end_ms`. Each place has them in the order of the parts."""
    if not parts:
        return
    chosen = [_within(part.readings.time_ms, start_ms, end_ms) for part in parts]
    places = np.concatenate([part.places[part.readings.asset[own]] for part, own in zip(parts, chosen, strict=True)])
    rows, start = np.empty(len(places), READING), 0
    for part, own in zip(parts, chosen, strict=True):
        given, times_ms = part.readings, part.readings.time_ms[own]
        new, start = rows[start : start + len(times_ms)], start + len(times_ms)
        new["time_ms"], new["value"], new["origin"] = times_ms, given.value[own], given.origin[own]
        new["series"], new["file"] = part.series[given.series_index[own]], part.file
    runs = defaultdict(list)
    if np.count_nonzero(places[1:] != places[:-1]) * _LONG_RUN < len(places):
        for first, end in _runs(places):
            runs[int(places[first])].append(rows[first:end])
        yield from ((place, joined(*own) if len(own) > 1 else own[0]) for place, own in sorted(runs.items()))
    else:
        order = np.argsort(places.astype(np.min_scalar_type(places.max(initial=0))), kind="stable")  # linear
        yield from ((int(places[order[first]]), rows.take(order[first:end])) for first, end in _runs(places[order]))


def _within(times_ms: NDArray[np.int64], start_ms: int, end_ms: int) -> slice | NDArray[np.intp]:
    if (start_ms, end_ms) == (-EVER, EVER):
        return slice(None)
    inside = np.flatnonzero((times_ms >= start_ms) & (times_ms < end_ms))
    is_one_run = len(inside) and inside[-1] - inside[0] + 1 == len(inside)
    return slice(inside[0], inside[-1] + 1) if is_one_run else inside


def _runs(codes: Codes) -> Iterator[tuple[int, int]]:
    return pairwise([0, *(np.flatnonzero(codes[1:] != codes[:-1]) + 1).tolist(), len(codes)] if len(codes) else [])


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
    def __init__(self, db: sqlite3.Connection, register: Register, versions: Mapping[str, str]) -> None:
        self.db, self.register, self.versions = db, register, versions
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
        for place, rows in by_place(self._waiting, start_ms, end_ms):
            self._prepare(place, rows)
            self._note(place, readings.update(self.db, place, rows, withdrawals.pop(place, []), standings))
        for place, own in withdrawals.items():
            self._note(place, readings.update(self.db, place, NO_READINGS, own, standings))

    def _prepare(self, place: int, rows: Packed) -> None:
        """Notes the times that each file covers, and converts: an asset's series stays in the unit that it began in."""
        stored, times_ms = self.assets[place], rows["time_ms"]
        spans = [
            (int(rows["file"][first]), place, int(times_ms[first:end].min()), int(times_ms[first:end].max()))
            for first, end in _runs(rows["file"])
        ]
        files.widen_spans(self.db, spans)
        catalogue.note_newest(self.db, place, max(last_ms for *_, last_ms in spans))
        counts, units = np.bincount(rows["series"], minlength=max(self.series_ids.values()) + 1), dict(stored.units)
        for name, signal in self.register.bases[stored.asset.base].signals.items():
            id = self.series_ids.get(name)
            if id is not None and counts[id] and units.setdefault(name, signal.unit) != signal.unit:
                these, what = rows["series"] == id, f"{name} of {stored.asset.id}"
                rows["value"][these] = converted(rows["value"][these], signal.unit, units[name], what)
        if units != stored.units:
            self.assets[place] = replace(stored, units=units)
            catalogue.put_units(self.db, place, units)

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
