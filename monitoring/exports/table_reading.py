"""One table of an export to readings and refusals."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from faultwise.knowledge.errors import InputError, shortlist
from faultwise.knowledge.header_words import names_other_compartment
from faultwise.knowledge.headers import UnitError, name_key
from faultwise.monitoring.exports.checks.pooling import check_no_sections
from faultwise.monitoring.exports.checks.unread import unread_questions
from faultwise.monitoring.exports.columns import RoleFinder, Roles
from faultwise.monitoring.exports.paths import export_stem
from faultwise.monitoring.exports.read_options import ReadOptions
from faultwise.monitoring.exports.readings import Readings, Rejected
from faultwise.monitoring.exports.register import Asset, Register
from faultwise.monitoring.exports.rivals import without_rivals, worst_of
from faultwise.monitoring.exports.rows import Rows
from faultwise.monitoring.exports.targets import Target, TargetFinder
from faultwise.monitoring.exports.time_columns import TimeColumns
from faultwise.monitoring.exports.times import Clock, ExportTimes
from faultwise.monitoring.exports.values import Times, ValueReader
from faultwise.tables import Table
from faultwise.tables.cells import rows_with, used_codes
from faultwise.tables.questions import OpenQuestions, Question
from faultwise.tables.times import parse_date_order


class TableReading:
    def __init__(self, table: Table, register: Register, options: ReadOptions, path: Path) -> None:
        options.name_repeats(table)
        self.table, self.register, self.options, self.path = table, register, options, path
        self.roles, self.finder = Roles(), TargetFinder(table, register, options)
        self.targets: dict[tuple[int, int], Target] = {}
        """Of each value column and key that has one."""
        self.rejected: list[Rejected] = []
        self.doubts: list[Question] = []
        self.zone_words = ""
        self.ends_ms: list[int] = []
        self.time_ms: dict[tuple[TimeColumns, Clock], Times] = {}

    def read(self, default_asset: Callable[[], str]) -> list[Readings]:
        """`default_asset` names the asset of a table that does not."""
        table, finder, notes = self.table, RoleFinder(self.table, self.register, self.options), self.finder.notes
        self.roles = finder.roles
        finder.find(lambda: self.register.claims(self.path))
        self.rows = Rows(table, self.roles, "" if self.roles.assets else default_asset(), self.rejected)
        if len(table) == 0:
            table.warnings.append(f"{table.file}: it has a header and no rows.")
            return []
        with table.reading_numbers_ahead(self.roles.values[:1]):
            self.rows.refuse_unsound(self.register)
            self.targets = self._targets()
            table.release()
            self._read_times()
            self._check_columns()
        table.release(*(columns.date for columns, _ in self.time_ms))
        by_place: dict[int, dict[int, Target]] = {}
        for (place, key), target in self.targets.items():
            by_place.setdefault(place, {})[key] = target
        values, parts = ValueReader(self.rows, self.register, self.options, self.path), []
        for place, targets in by_place.items():
            parts += values.read(place, targets, partial(self._row_times, place))
        self.doubts += [*self.roles.doubts, *values.doubts()]
        self.doubts += notes.doubts(table.file, "names" if self.roles.is_long else "columns")
        table.warnings += notes.warnings(table.file, self.register.bases.values())
        if names_other_compartment(table.title):
            table.warnings.append(
                f"{table.file}: its title is {table.title[:100]!r}. Check that it is of the main tank."
            )
        return self._worst(parts)

    def _targets(self) -> dict[tuple[int, int], Target]:
        table, notes, found = self.table, self.finder.notes, {}
        faults: dict[tuple[int, int], UnitError] = {}
        usable_keys = self.rows.key_of_row if self.rows.usable.all() else self.rows.key_of_row[self.rows.usable]
        live = np.flatnonzero(used_codes(usable_keys, len(self.rows.keys))).tolist()
        for place in self.roles.values:
            header, heading = table.headers[place], table.headings.get(place, "")
            if not self.roles.is_long and name_key(header) == "value" and self.register.tag(export_stem(self.path)):
                header = export_stem(self.path)
            column_unit = table.unit(place) if self.roles.is_long else table.units.get(place)
            for index in live:
                key = self.rows.keys[index]
                name, unit = key.signal or header, key.unit or column_unit
                try:
                    if target := self.finder.find(key.asset, bool(self.roles.assets), name, unit, heading):
                        is_repeat = not self.roles.is_long and table.names[place] != table.headers[place]
                        found[place, index] = replace(target, address=table.names[place]) if is_repeat else target
                except UnitError as error:
                    faults[place, index] = error
        if self.roles.is_long:
            for message in dict.fromkeys(map(str, faults.values())):
                faulty = np.zeros(len(self.rows.keys), np.bool_)
                faulty[[index for (_, index), fault in faults.items() if str(fault) == message]] = True
                self.rows.refuse(
                    np.flatnonzero(faulty[self.rows.key_of_row]), self.roles.values[0], message.rstrip(".")
                )
            return without_rivals(found, table.file, notes, synonyms_agree=True)
        self.targets = found
        notes.excuse({table.names[place]: fault for (place, _), fault in faults.items()}, found.values(), table.file)
        by_key: dict[int, dict[tuple[int, int], Target]] = {}
        for (place, index), target in found.items():
            by_key.setdefault(index, {})[place, index] = target
        return {at: kept for own in by_key.values() for at, kept in without_rivals(own, table.file, notes).items()}

    def _clock(self, asset: Asset | None) -> Clock:
        own_zone, own_order = (asset.timezone, asset.date_order) if asset else (None, None)
        return Clock(own_zone or self.options.timezone, own_order or parse_date_order(self.options.date_order))

    def _times_of(self, place: int, target: Target) -> tuple[TimeColumns, Clock]:
        return self.roles.own_times.get(place, self.roles.time), self._clock(target.asset)

    def _row_times(self, place: int, target: Target) -> Times:
        return self.time_ms[self._times_of(place, target)]

    def _read_times(self) -> None:
        table, keys = self.table, dict[tuple[TimeColumns, Clock], set[int]]()
        places: dict[TimeColumns, set[int]] = {}
        for (place, key), target in self.targets.items():
            keys.setdefault(times := self._times_of(place, target), set()).add(key)
            places.setdefault(times[0], set()).add(place)
        if not keys and not self.finder.skipped_assets:  # nothing will be read, but the times may hold a question too
            keys[self.roles.time, self._clock(None)] = set(range(len(self.rows.keys)))
        readers = {columns: ExportTimes(table, self.roles, columns) for columns in {columns for columns, _ in keys}}
        listed = {columns: np.logical_not(self.rows.usable) for columns in readers}
        for (columns, clock), own in keys.items():
            is_own = np.zeros(len(self.rows.keys), np.bool_)
            is_own[list(own)] = True
            counts = self.rows.usable & rows_with(is_own, self.rows.key_of_row)
            if self.roles.own_times:  # a short series ends in blanks
                counts &= np.any([table.cells(at).filled() for at in (columns.date, *places.get(columns, ()))], axis=0)
            time_ms, refusals = readers[columns].read(clock, None if counts.all() else np.flatnonzero(counts))
            for refusal in refusals:
                fresh = refusal.rows[~listed[columns][refusal.rows]]
                self.rows.reject(fresh, columns.date if columns.clock is None else None, refusal.reason)
                listed[columns][fresh], counts[refusal.rows] = True, False
            self.time_ms[columns, clock] = time_ms, counts
            self.zone_words = f"in {readers[columns].zone}"
            if counts.any():
                timed = time_ms if counts.all() else time_ms[counts]
                self.ends_ms += int(timed.min()), int(timed.max())

    def _check_columns(self) -> None:
        """Raises all that is wrong with the table as a whole, before any value is read."""
        table, roles, notes = self.table, self.roles, self.finder.notes
        read = {place: target.column for (place, _), target in self.targets.items()}
        settled = {place for place, header in enumerate(table.headers) if self.options.maps(header)}
        assets = {target.asset.id for target in self.targets.values() if target.asset}
        assets = assets or {key.asset for key in self.rows.keys}
        questions: list[Question] = []
        if self.time_ms:
            time_ms, timed = next(iter(self.time_ms.values()))
            if not roles.assets and len(assets) == 1:
                check_no_sections(table, time_ms, timed)
            questions += unread_questions(
                table, roles, read, settled, self.rows.key_of_row, time_ms, timed, len(assets) == 1
            )
        if not roles.assets and (question := self.finder.prefix_question()):
            # Prefixes that each stand before another signal may be only channels.
            must_ask = not self.targets or any(map(self.finder.is_among_prefixes, assets))
            (questions if must_ask else self.doubts).append(question)
        if questions:
            raise OpenQuestions(*questions)
        if roles.is_long and (unread := [repr(name) for at, name in enumerate(table.names) if at not in roles.taken]):
            table.warnings.append(f"{table.file}: columns that are not read: {shortlist(unread)}.")
        if self.finder.skipped_assets:
            return
        if not self.targets and notes.unmatched:
            raise OpenQuestions(notes.unmatched_question(table.file, "nothing is read. There are only names"))
        if self.rejected and not (self.targets and self.ends_ms):
            first = min(self.rejected, key=lambda entry: entry.line)
            raise InputError(f"{first.file}:{first.line}: no row can be read. In {first.value!r}: {first.reason}.")
        if not self.targets:
            raise InputError(f"{table.file}: it has no column of values, only {shortlist(table.headers)}.")

    def _worst(self, parts: list[Readings]) -> list[Readings]:
        """Of several axes at one time, the worst counts."""
        several = {
            target.column.id: self.register.bases[target.asset.base].signals[target.column.id].worse == "lower"
            for target in self.targets.values()
            if target.asset
            and target.column.kind == "signal"
            and (target.is_one_of_several or self.roles.axis is not None)
        }
        kept = [part for part in parts if part.series[0] not in several]
        by_signal = {id: [part for part in parts if part.series[0] == id] for id in several}
        return kept + [worst_of(own, several[id]) for id, own in by_signal.items() if own]
