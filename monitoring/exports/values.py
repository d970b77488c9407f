"""The value columns of an export to readings."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.headers import Column, name_key
from faultwise.monitoring.exports.cell_values import named_series, signal_values, symptom_values
from faultwise.monitoring.exports.checks.cut_off import CUT_OFF
from faultwise.monitoring.exports.checks.quality import bad_quality
from faultwise.monitoring.exports.checks.units import Assumed, unit_doubts
from faultwise.monitoring.exports.origins import named_origin
from faultwise.monitoring.exports.read_options import ReadOptions
from faultwise.monitoring.exports.readings import Readings
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.exports.rows import Rows
from faultwise.monitoring.exports.targets import Target
from faultwise.tables.cells import Flags, Indices, groups
from faultwise.tables.questions import Question
from faultwise.tables.zones import Milliseconds

_THREADS, _MANY_ROWS = 2, 500_000

Times = tuple[Milliseconds, Flags]
"""Each row's time, and whether it has one."""


@dataclass
class _Read:
    """What the rows of one signal in one column gave."""

    parts: list[Readings] = field(default_factory=list)
    refused: list[tuple[Indices, str]] = field(default_factory=list)
    assumed: list[Assumed] = field(default_factory=list)
    above: int = 0


class ValueReader:
    def __init__(self, rows: Rows, register: Register, options: ReadOptions, path: Path) -> None:
        self.rows, self.table, self.roles = rows, rows.table, rows.roles
        self.register, self.options, self.path = register, options, path
        self._assumed: list[Assumed] = []
        self._doubts: list[Question] = []
        self._bad_rows: dict[int, Flags] = {}

    def doubts(self) -> list[Question]:
        return [*self._doubts, *unit_doubts(self.table.file, self._assumed)]

    def read(self, place: int, targets: dict[int, Target], times_of: Callable[[Target], Times]) -> list[Readings]:
        """`targets` are by the rows' keys."""
        assets: dict[str, int] = {}
        alike: dict[tuple[str, Column, tuple[object, ...]], list[int]] = {}
        asset_of_key, origin_of_key = np.zeros(len(self.rows.keys), np.int32), np.zeros(len(self.rows.keys), np.uint8)
        for key, target in targets.items():
            assert target.asset is not None
            asset_of_key[key] = assets.setdefault(target.asset.id, len(assets))
            origin_of_key[key] = target.asset.origin(self.path)
            column = replace(target.column, prefix="") if target.column.prefix else target.column
            clock = target.asset.timezone, target.asset.date_order
            alike.setdefault((target.asset.base, column, clock), []).append(key)
        group_of_key, kinds, ids = np.full(len(self.rows.keys), -1, np.int32), list(alike.items()), tuple(assets)
        for code, keys in enumerate(alike.values()):
            group_of_key[keys] = code
        has_signals = any(column.kind == "signal" for _, column, _ in alike)
        numbers = self.table.numbers(place) if has_signals else None
        distrusted, origins = self._distrusted(place, targets), self._origins(origin_of_key)

        def read_group(code: int, rows: Indices) -> _Read:
            (base, column, _), keys = kinds[code]
            matcher, (time_ms, timed) = self.register.matcher(base, self.options.mapping), times_of(targets[keys[0]])
            rows, found = rows if timed.all() else rows[timed[rows]], _Read()
            for bad, reason in distrusted:
                found.refused.append((rows[bad[rows]], reason))
                rows = rows[~bad[rows]]
            if numbers is not None and column.kind == "signal":
                read = signal_values(numbers, rows, column, matcher)
                if column.unit is None:
                    names = tuple(dict.fromkeys(targets[key].address for key in keys))
                    found.assumed.append(Assumed.of(names, column.id, matcher.base.signals[column.id], numbers, rows))
            else:
                read = symptom_values(self.table.cells(place), rows, matcher.base.symptoms[column.id])
            for series, known in named_series(column, read.values, matcher):
                # Where every row counts, the columns of a wide table share one array of times.
                own = slice(None) if len(known) == len(rows) else known
                at = slice(None) if len(known) == len(self.table) else rows[own]
                values = read.values[own] if series == column.id else np.ones(len(known))
                zeros = np.broadcast_to(np.int32(0), len(known))
                asset = asset_of_key.take(self.rows.key_of_row[at]) if len(ids) > 1 else zeros
                origin = np.broadcast_to(np.uint8(0), len(known)) if origins is None else origins[at]
                found.parts += [Readings(ids, (series,), asset, zeros, time_ms[at], values, origin)] * bool(len(known))
            found.refused += ((refusal.rows, refusal.reason) for refusal in read.refusals)
            found.above = read.above
            return found

        group_of_row = group_of_key.astype(np.min_scalar_type(-len(kinds) - 1))[self.rows.key_of_row]
        group_of_row[~self.rows.usable] = -1
        found = groups(group_of_row)
        if len(self.table) > _MANY_ROWS:
            # numpy lets go of the interpreter on long arrays, so a big file's signals are read side by side.
            with ThreadPoolExecutor(_THREADS) as pool:
                results = list(pool.map(lambda group: read_group(*group), found))
        else:
            results = [read_group(*group) for group in found]
        owners = {key: ids[asset_of_key[key]] for key in targets} if any(each.refused for each in results) else None
        for each in results:
            self._assumed += each.assumed
            for rows, reason in each.refused:
                self.rows.reject(rows, place, reason, owners)
        if above := sum(each.above for each in results):
            self.table.warnings.append(
                f"{self.table.file}: {above:,} cells such as '>1000' under {self.table.headers[place]!r} are read as "
                "their bound. The true values are higher."
            )
        self.table.release(place)
        return [part for each in results for part in each.parts]

    def _origins(self, origin_of_key: NDArray[np.uint8]) -> NDArray[np.uint8] | None:
        """Each row's origin by the source column, or else by the register. None if neither speaks."""
        if self.roles.source is None:
            return origin_of_key[self.rows.key_of_row] if origin_of_key.any() else None
        labels = self.table.labels(self.roles.source)
        stated = np.array([named_origin(text) for text in labels.texts], np.uint8)[labels.codes]
        return np.where(stated, stated, origin_of_key[self.rows.key_of_row])

    def _distrusted(self, place: int, targets: dict[int, Target]) -> list[tuple[Flags, str]]:
        """The filled cells of a value column that are not to be believed, and why."""
        table, found = self.table, []
        target = next(iter(targets.values()))
        own, matcher = (
            target.column,
            self.register.matcher(target.asset.base if target.asset else "", self.options.mapping),
        )
        for column, kind, subject in self.roles.quality:
            if subject and not self.roles.is_long and name_key(subject) != name_key(table.headers[place]):
                about = matcher.match(subject) if matcher.recognises(subject) else None
                if (
                    about is None
                    or (about.id, about.prefix) != (own.id, own.prefix)
                    or about.axis not in ("", own.axis)
                ):
                    continue
            if column not in self._bad_rows:
                self._bad_rows[column] = bad_quality(table, column, kind, self._doubts)
            found.append((self._bad_rows[column], f"marked as bad under {table.headers[column]!r}"))
        if place == len(table.headers) - 1 and self.rows.is_cut:
            found.append((np.arange(len(table)) == len(table) - 1, CUT_OFF))
        filled = table.cells(place).filled() if found else True
        return [(bad & filled, reason) for bad, reason in found]
