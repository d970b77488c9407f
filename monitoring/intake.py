"""Export files into the store."""

import os
import re
import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from faultwise.knowledge import InputError
from faultwise.knowledge.errors import shortlist
from faultwise.monitoring.contents import ContentReader, sha256_of, stamp_of
from faultwise.monitoring.corrections import Arrival, Corrections
from faultwise.monitoring.earlier_content import has_moved
from faultwise.monitoring.exports.reader import ReadOptions
from faultwise.monitoring.exports.readings import Readings, Rejected
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.manner import keep_manner
from faultwise.monitoring.rejections import Rejections, packed_rejections
from faultwise.monitoring.store import catalogue, files, journal
from faultwise.monitoring.store.arrivals import Part
from faultwise.monitoring.store.blocks import EVER
from faultwise.monitoring.store.days import DAY_MS, Calendar, date_of
from faultwise.monitoring.store.enrolment import enrol, tidy
from faultwise.monitoring.store.files import Version
from faultwise.monitoring.store.filing import Filing

# A local time written with no zone can be this far ahead of the clock without being in the future.
FUTURE_TOLERANCE_MS = DAY_MS
_WORKBOOK = re.compile(r"\.(xls[xmb]?|ods)(\.gz)?$", re.IGNORECASE)


@dataclass
class Intake:
    """What the files of one run gave."""

    read: list[str] = field(default_factory=list)
    skipped: dict[str, str] = field(default_factory=dict)  # each file that could not be read, with the cause
    skipped_assets: list[str] = field(default_factory=list)
    refusals: Rejections = field(default_factory=Rejections)
    warnings: list[str] = field(default_factory=list)
    new_readings: int = 0
    is_first: bool = False  # the store had no night before

    @cached_property
    def rejected(self) -> list[Rejected]:
        """`refusals` as a list, which is slow to make if there are many."""
        return list(self.refusals)


def refusal_text(entry: Rejected) -> str:
    place = f"{entry.file}:{entry.line}" if entry.line else entry.file
    whose = f" of {entry.asset}" if entry.asset else ""
    return f"{place}: refused {entry.column or 'the row'}{whose} {entry.value[:60]!r}: {entry.reason}."


def stored_path(file: Path) -> str:
    return str(file.resolve()).encode(errors="replace").decode()


class Receiver:
    def __init__(
        self,
        db: sqlite3.Connection,
        register: Register,
        options: ReadOptions,
        latest_ms: int,
        replace: bool,
        cores: int,
    ) -> None:
        self.db, self.register, self.options, self.latest_ms, self.replace = db, register, options, latest_ms, replace
        self._turn = journal.next_run(db)
        versions, warnings = enrol(db, register)
        register.stored_keys = catalogue.asset_keys(db)
        self.intake = Intake(warnings=warnings, is_first=self._turn == 1)
        self._manner = keep_manner(db, register, options, versions)
        self._filing = Filing(db, register, versions, cores)
        self._corrections = Corrections(self._filing, self._manner)
        self._contents = ContentReader(register, options, cores)
        self._rejected: list[bytes] = []

    def receive(self, exports: list[Path], progress: Callable[[float, float], None] | None) -> Intake:
        intake, filing = self.intake, self._filing
        for done, file in enumerate(self._contents.in_turn(exports, self._looks_new)):
            if progress:
                progress(done, len(exports))
            try:
                self._take(file)
                intake.read.append(str(file))
            except InputError as error:
                intake.skipped[str(file)] = str(error)
            except OSError as error:
                intake.skipped[str(file)] = f"{file}: cannot be read: {error.strerror}."
            if filing.is_full:
                filing.store()
        filing.store()
        intake.skipped_assets = list(dict.fromkeys(intake.skipped_assets))
        intake.refusals, intake.new_readings = Rejections(self._rejected), filing.added
        intake.warnings += self._corrections.warnings()
        tidy(self.db, set(filing.removed), self.register)
        intake.warnings += self._unheeded()
        return intake

    def _source(self, file: Path) -> tuple[str, str]:
        """Each sheet that is chosen from a workbook is a file of its own."""
        sheet = self.register.options_for(file, self.options).sheet if _WORKBOOK.search(file.name) else None
        return stored_path(file), sheet or ""

    def _looks_new(self, file: Path, state: os.stat_result) -> bool:
        previous = files.latest_version(self.db, *self._source(file))
        return self.replace or not previous or (previous.manner, previous.stamp) != (self._manner, stamp_of(state))

    def _take(self, file: Path) -> None:
        source = self._source(file)
        previous, state = files.latest_version(self.db, *source), file.stat()
        kept = (
            files.outcome_of(self.db, previous.id) if previous and self._is_unchanged(file, state, previous) else None
        )
        (warnings, skipped_assets), rejected = kept or self._read(file, state, source, previous)
        self._rejected += [rejected] if rejected else []
        self.intake.warnings += warnings
        self.intake.skipped_assets += skipped_assets

    def _is_unchanged(self, file: Path, state: os.stat_result, previous: Version) -> bool:
        is_due = previous.future_ms is not None and previous.future_ms <= self.latest_ms
        if self.replace or is_due or previous.manner != self._manner or previous.stamp is None:
            return False
        if previous.stamp == stamp_of(state):
            return True
        if previous.size_bytes == state.st_size and sha256_of(file) == previous.sha256:
            files.put_stamp(self.db, [previous.id], stamp_of(state), state.st_mtime_ns)
            return True
        return False

    def _read(
        self, file: Path, state: os.stat_result, source: tuple[str, str], previous: Version | None
    ) -> tuple[Any, bytes]:
        """Returns its warnings with the assets that it skipped, and what was refused."""
        stamp, sha256, export = self._contents.read(file, state)
        parts, future = export.parts, list[Rejected]()
        later_ms = [int(late.min()) for part in parts if len(late := part.time_ms[part.time_ms > self.latest_ms])]
        if later_ms:
            future = [entry for part in parts for entry in self._future(part, str(file))]
            parts = [part.where(part.time_ms <= self.latest_ms) for part in parts]
        same_content = files.with_content(self.db, sha256, source[1])
        version = Version(
            *(0, *source, sha256, stamp, state.st_mtime_ns, self._manner, min(later_ms, default=None)),
            *(self._turn, -EVER),
        )
        covered_ms = export.span_ms if self.replace else None
        span_ms = covered_ms and (covered_ms[0], min(covered_ms[1], self.latest_ms))
        if elder := previous or next((other for other in same_content if has_moved(other, version)), None):
            version = version._replace(rank=elder.rank, wins_until_ms=elder.wins_until_ms)
        elif same_content:  # what overruled a file overrules its copy
            version = version._replace(rank=min(other.rank for other in same_content))
        if span_ms:
            version = version._replace(rank=self._turn, wins_until_ms=max(span_ms[1], version.wins_until_ms))
        outcome = (export.warnings, export.skipped_assets), packed_rejections([*export.rejected, *future])
        id = files.put_version(self.db, version, self._turn, *outcome)
        filing = self._filing
        placed = [Part.of(id, part, filing.place, filing.series) for part in parts if len(part)]
        arrival = Arrival(file, version, placed, export.unmatched)
        filing.add(arrival.parts)
        self._corrections.read_again(arrival, same_content, previous)
        if previous and span_ms:
            self._corrections.replace(arrival, previous, *span_ms)
        return outcome

    def _future(self, readings: Readings, file: str) -> Iterator[Rejected]:
        late, calendar = readings.where(readings.time_ms > self.latest_ms), Calendar(self.options.timezone)
        columns = late.asset, late.series_index, late.time_ms, late.value
        for asset, series, time_ms, value in zip(*(column.tolist() for column in columns), strict=True):
            reason = f"dated in the future ({calendar.moment(time_ms):%Y-%m-%d %H:%M}): check the clock that wrote it"
            yield Rejected(file, 0, late.assets[asset], late.series[series], f"{value:g}", reason)

    def _unheeded(self) -> Iterator[str]:
        """What the user may take to be in force, and is not."""
        for place, days in self._filing.ignored_days.items():
            id = self._filing.assets[place].asset.id
            yield (
                f"{id}: the new readings of {shortlist(str(date_of(day)) for day in sorted(days))} do not count, since "
                f"that day is set aside. If they are true: faultwise record {id} bad_reading --at DATE --remove"
            )
        if left := [id for id in journal.in_service(self.db) if self.register.asset(id) is None]:
            yield (
                f"In the store, but not in the register: {shortlist(left)}. If an asset was renamed, put its old id in "
                "the register's column 'formerly', and its history and records follow. If it is gone, record its "
                "retirement."
            )
