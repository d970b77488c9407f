"""Each row's time in UTC."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from faultwise.knowledge.errors import InputError
from faultwise.monitoring.exports.cell_values import Refusal
from faultwise.monitoring.exports.columns import Roles
from faultwise.monitoring.exports.time_columns import TimeColumns
from faultwise.tables import Table
from faultwise.tables.cells import Indices, Labels, used_codes
from faultwise.tables.questions import Answer, OpenQuestions, Question
from faultwise.tables.time_shapes import ZONE_HOURS
from faultwise.tables.times import DateOrder, UnsettledOrder, month_first, read_written
from faultwise.tables.zones import DAY_MS, Milliseconds, offsets_ms, parse_timezone, second_pass

_OFFSET_IN_HEADER = re.compile(r"(?<![a-z])(?:utc|gmt)(?:\s*[+−-]\d\d?(?::?\d\d)?)?(?![a-z])", re.IGNORECASE)
_ZONES_CALLED = {
    "cst": ("America/Chicago", "Asia/Shanghai"),
    "ist": ("Asia/Kolkata", "Europe/Dublin"),
    "bst": ("Europe/London", "Asia/Dhaka"),
    "ast": ("America/Halifax", "Asia/Riyadh"),
}
_ZONES_OF_PAIRS = {"cet cest": "Europe/Berlin", "mez mesz": "Europe/Berlin", "eet eest": "Europe/Athens"}
_ZONES_OF_PAIRS |= {"est edt": "America/New_York", "cst cdt": "America/Chicago", "pst pdt": "America/Los_Angeles"}
_ORDER_IN_HEADER: dict[DateOrder, str] = {"dmy": r"dd?[/-]mm?[/-]yy", "mdy": r"mm?[/-]dd?[/-]yy"}


class Clock(NamedTuple):
    """How an asset's times are written."""

    timezone: str | None
    date_order: DateOrder | None


class ExportTimes:
    def __init__(self, table: Table, roles: Roles, columns: TimeColumns) -> None:
        self._table, self._roles, self._columns = table, roles, columns
        self._written, self._codes = read_written(table.cells(columns.date), table.counts_from_1904)
        if columns.clock is not None:
            clocks, clock_codes = read_written(table.cells(columns.clock))
            count = max(len(clocks.sound), 1)
            pairs, codes = np.unique(self._codes.astype(np.int64) * count + clock_codes, return_inverse=True)
            self._written = self._written.take(pairs // count).with_clock(clocks.take(pairs % count))
            self._codes = codes.astype(np.int32)
        places = [place for place in (columns.date, columns.clock) if place is not None]
        header = " ".join(f"{table.headers[place]} {table.units.get(place, '')}" for place in places)
        self._header, self.zone = header, "UTC"
        orders = (order for order, pattern in _ORDER_IN_HEADER.items() if re.search(pattern, header, re.IGNORECASE))
        self._own_order = next(orders, None)

    def read(self, clock: Clock, rows: Indices | None = None) -> tuple[Milliseconds, list[Refusal]]:
        """The time of every row, of which only `rows` count, and those of them that have none."""
        written, codes = self._written, self._codes
        used = used_codes(codes if rows is None else codes[rows], len(written.sound))
        swapped = np.zeros(len(used), np.bool_)
        try:
            swapped[used] = month_first(
                written if used.all() else written.take(np.flatnonzero(used)), self._own_order or clock.date_order
            )
        except UnsettledOrder as error:
            row = int((codes == np.flatnonzero(used)[error.place]).argmax())
            cell = self._table.cells(self._columns.date)[row]
            question = Question(self._table.place(row), f"the date {cell!r} {error.cause}", error.answers)
            raise OpenQuestions(question) from None
        local_ms, real = written.local_ms(swapped)
        self.zone = "each time's own zone" if written.has_offset[used].all() else self._zone(clock.timezone)
        zone = parse_timezone(None if written.has_offset[used].all() else self.zone)
        before, after = offsets_ms(local_ms, zone)
        before = np.where(written.has_offset, written.offset_ms, before)
        after = np.where(written.has_offset | ~written.has_clock, before, after)
        time_ms = (local_ms - before).take(codes)
        if (repeated := used & real & (before > after)).any():
            twice = np.flatnonzero(repeated[codes])
            steps = np.sign(np.diff(time_ms[real[codes]]))
            later = twice[second_pass(local_ms[codes[twice]], self._series(twice), bool(steps.sum() < 0))]
            time_ms[later] += (before - after)[codes[later]]
        faults = {
            "not a date and time": ~real,
            "the clock was not set: 1970-01-01 is a computer's zero": real & (np.abs(local_ms) < DAY_MS),
            f"no such time in {self.zone}, where the clocks went forward": real & (before < after),
        }
        refusals = []
        for reason, faulty in faults.items():
            if (faulty & used).any():
                bad = np.flatnonzero(faulty[codes])
                refusals.append(Refusal(bad if rows is None else np.intersect1d(bad, rows), reason))
        return time_ms, refusals

    def _zone(self, given: str | None) -> str:
        """The header's zone. An abbreviation yields to a given zone that goes by it, which knows its summer time."""
        if match := _OFFSET_IN_HEADER.search(self._header):
            return match[0]
        for name in re.findall(r"[A-Z][a-z]+(?:/[A-Z][A-Za-z_]+)+", self._header):
            with suppress(InputError):
                return str(parse_timezone(name))
        # In small letters after a space, `est` or `west` is only a word.
        found = re.findall(r"(?<![^\W_])[A-ZМСК]{3,4}(?![^\W_])|(?<=[_(\[/])[a-zмск]{3,4}(?![^\W_])", self._header)
        names = [name for name in map(str.casefold, found) if name in ZONE_HOURS or name in _ZONES_CALLED]
        if not names or (given and names[0] in _ZONES_CALLED):
            return given or "UTC"
        seasons = (datetime(2025, month, 15) for month in (1, 7))
        hours = ZONE_HOURS.get(names[0], 0)
        if given and timedelta(hours=hours) in map(parse_timezone(given).utcoffset, seasons):
            return given
        if zone := _ZONES_OF_PAIRS.get(" ".join(names)):
            return zone
        if zones := _ZONES_CALLED.get(names[0]):
            answers = tuple(Answer(f"if it is {zone}", settings={"timezone": zone}) for zone in zones)
            raise OpenQuestions(Question(self._table.file, f"{names[0].upper()} names several time zones.", answers))
        return f"UTC{hours:+}"

    def _series(self, rows: Indices) -> Milliseconds:
        """A number that rows of one asset and signal share."""
        key = np.zeros(len(rows), np.int64)
        for column in (*self._roles.assets, self._roles.signal, self._roles.compartment, self._roles.axis):
            if column is not None:
                labels: Labels = self._table.labels(column)
                key = key * len(labels.texts) + labels.codes[rows]
        return key
