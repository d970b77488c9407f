"""A table of lives as people keep it, to the planner's arguments."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

import numpy as np

from faultwise.commands.options import parsed
from faultwise.commands.period.events import (
    is_among,
    is_survival_status,
    meanings,
    says_failed,
    yes_means_failed,
)
from faultwise.commands.period.files import Records
from faultwise.commands.period.life_ages import Ages, day_hours, holds_dates, read_dates_hours
from faultwise.commands.period.options import refuse_given, unit_of_use
from faultwise.knowledge import InputError
from faultwise.knowledge.errors import shortlist
from faultwise.knowledge.fields import yes_or_no
from faultwise.knowledge.headers import name_key
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.quantities import unit_hours
from faultwise.planner.basics.usage import TIME
from faultwise.planner.lifetimes.fits import MOST_MODES
from faultwise.planner.lifetimes.records import Flags
from faultwise.reports.text.layout import TimeUnit
from faultwise.tables import Kind

_NO_MODE = {"", "none", "na", "n/a"}


@dataclass(frozen=True)
class LifeOptions:
    columns: dict[str, str | None] = field(default_factory=dict)
    """The user's name for each role's column, or `none` if there is none."""
    unit: str | None = None
    failed_values: tuple[str, ...] = ()
    all_failed: bool = False
    as_of: str | None = None
    records_from: str | None = None
    date_order: str | None = None


class LifeTable:
    """`arguments` are for `lifetime_period`, and `failed_means` says in words which rows were read as failures."""

    def __init__(self, records: Records, options: LifeOptions) -> None:
        self.records, self.options, self.headers = records, options, records.table.headers
        self.unit, self.shown, self.failed_means = TIME, TimeUnit.of(1), "every row"
        self._named = {
            role: None if name == "none" else records.find(role, name)
            for role, name in options.columns.items()
            if name is not None
        }
        installed, ends = self._date_columns()
        self.entries, self.last_good, self.counts = self._find("entry"), self._find("last-good"), self._count_column()
        self.events, self.modes = self._event_column(), self._find("mode")
        if self.events is not None and options.all_failed:
            raise InputError(f"--all-failed cannot be used with the column {self.headers[self.events]!r}.")
        if self.events is None and options.failed_values:
            raise records.missing("event")
        self.arguments = self._from_ages() if installed is None else self._from_dates(installed, ends)
        self.arguments["counts"] = None if self.counts is None else records.numbers(self.counts)
        self.arguments["modes"] = self._mode_names(self.arguments["failed"])
        records.find("asset", None)
        records.warn_of_unused(
            "If one holds counts, failure modes, or the age at entry or when last seen sound, name it with "
            "--count-column, --mode-column, --entry-column or --last-good-column."
        )

    def _find(self, role: str) -> int | None:
        return self._named[role] if role in self._named else self.records.find(role, None)

    def _date_columns(self) -> tuple[int | None, dict[str, int]]:
        """The dates of installation, failure and removal, if the ages are to come from those."""
        records, roles = self.records, ("installed", "failed-on", "removed")
        usual = {role: records.usual(role) for role in roles if role not in self._named}
        found = {role: column for role, column in usual.items() if column is not None and holds_dates(records, column)}
        found |= {role: column for role in roles if (column := self._named.get(role)) is not None}
        times = self._named.get("time")
        if times is not None and "installed" in found and "removed" not in found and holds_dates(records, times):
            found["failed-on" if says_failed(self.headers[times].replace("_on", "")) else "removed"] = times
        ages = records.usual("time") if times is None else times
        has_ages = ages is not None and ages not in found.values()
        if all(self._named.get(role) is None for role in roles) and (has_ages or "installed" not in found):
            dated = {"--as-of": self.options.as_of, "--records-from": self.options.records_from}
            refuse_given(dated, "with ages. For dates, name --installed-column")
            return None, {}
        if "installed" not in found:
            raise records.missing("installed")
        if len(found) == 1:
            raise records.missing("failed-on")
        records.take(*found.values())
        return found.pop("installed"), found

    def _count_column(self) -> int | None:
        """Under a name like `number` may stand counts or serial numbers. Only counts repeat, or differ many times."""
        if (column := self._find("count")) is not None or "count" in self._named:
            return column
        if (column := self.records.usual("number")) is None:
            return None
        cells = self.records.table.numbers(column, refuse_ambiguous=False)
        counts = cells.amounts
        if (cells.kinds != Kind.NUMBER).any() or (counts % 1).any() or counts.min() > 1000:
            return None
        if len(np.unique(counts)) == len(counts) and counts.max() <= 5 * np.median(counts):
            if np.ptp(counts) == len(counts) - 1:
                return None
            raise InputError(
                f"{self.records.table.file}: {self.headers[column]!r} may count units or number them. "
                f"Give --count-column {self.headers[column]!r}, or --count-column none."
            )
        self.records.take(column)
        self.records.warnings.append(f"{self.headers[column]!r} is read as the count of units in a row.")
        return column

    def _event_column(self) -> int | None:
        if (column := self._find("event")) is not None or "event" in self._named:
            return column
        for column in self.records.unused:
            yes_fails = yes_means_failed(self.headers[column])
            if yes_fails is not None and None not in meanings(self.records.table.labels(column).texts, yes_fails):
                self.records.take(column)
                return column
        return None

    def _by_events(self, column: int) -> Flags:
        labels, header, given = self.records.table.labels(column), self.headers[column], self.options.failed_values
        texts = list(labels.texts)
        if len(texts) > 1 and (missing := [value for value in given if not is_among(value, texts)]):
            raise InputError(f"--failed-value: {header!r} has no {missing[0]!r}, only: {shortlist(texts)}.")
        fails = [is_among(text, given) for text in texts] if given else meanings(texts, yes_means_failed(header))
        if not given and is_survival_status(header, texts):
            fails = meanings(texts, yes_fails=True)
            self.records.warnings.append(
                f"1 under {header!r} is read as failed, as in survival data. "
                "If it means in service, the result is wrong: give --failed-value 0."
            )
        doubtful = np.array([each is None for each in fails])[labels.codes]
        why = "is no event. Write failed or censored, or name the values that mean failed with --failed-value"
        if yes_or_no(labels[int(doubtful.argmax())]) is not None:
            why = f"could mean failed or still working. Say which of {shortlist(texts)} is failed with --failed-value"
        self.records.refuse(column, doubtful, why)
        values = [repr(text) for text, failed in zip(texts, fails, strict=True) if failed]
        self.failed_means = f"{', '.join(values) or 'nothing'} under {header!r}"
        return np.asarray(np.array(fails, dtype=bool)[labels.codes])

    def _failed(self, ended: Flags | None = None) -> Flags:
        """By the column of events; else by a mode being named; else all that `ended`, where that is safe."""
        if self.events is not None:
            return self._by_events(self.events)
        if not self.options.all_failed:
            if self.modes is not None and not (named := self._has_mode(self.modes)).all():
                self.failed_means = f"a mode under {self.headers[self.modes]!r}"
                return named
            # Another column may tell survivors from failures, and a removal need not be a failure.
            if self.records.unused or ended is not None or self.modes is not None:
                raise self.records.missing("event", "Give --all-failed if every life that ended was a failure. ")
            self.records.warnings.append("there is no column 'event', so every unit is taken to have failed.")
        return np.ones(len(self.records.table), bool) if ended is None else ended

    def _has_mode(self, column: int) -> Flags:
        labels = self.records.table.labels(column)
        named = [name_key(text) not in _NO_MODE and says_failed(text) is not False for text in labels.texts]
        return np.asarray(np.array(named)[labels.codes])

    def _mode_names(self, failed: Flags) -> list[str] | None:
        if self.modes is None:
            return None
        spellings: dict[str, str] = {}
        written = [spellings.setdefault(name_key(text), text) for text in self.records.table.text(self.modes)]
        names = np.where(self._has_mode(self.modes), written, "unknown")
        modes = set(names[failed]) - {"unknown"}
        if "mode" not in self._named and (modes & set(names[~failed]) or len(modes) >= MOST_MODES):
            self.records.release(self.modes)  # a mode of operation, which survivors have too, or free text
            return None
        return list(names.tolist())

    def _from_ages(self) -> dict[str, Any]:
        records, times = self.records, self._named.get("time")
        if times is None:
            used = [each for each in records.unused if unit_of_use(self.headers[each])]
            if used and (unit_of_use(self.options.unit) or records.usual("time") is None):
                records.take(times := used[0])
            else:
                times = records.require("time", None, or_the_last=self.events is None)
        ages = Ages.like(records, times, self.options.unit)
        self.unit, self.shown = ages.unit, ages.shown
        entries = None if self.entries is None else ages.read(self.entries, blank=0)
        if self.last_good is None:
            return {"times_hours": ages.read(times), "failed": self._failed(), "entries_hours": entries}
        good, ends = ages.read(self.last_good, blank=np.nan), ages.read(times, blank=np.nan)
        open_ended = np.isnan(ends)
        if self.events is None and open_ended.any():
            failed, self.failed_means = ~open_ended, f"an age under {self.headers[times]!r}"
        else:
            failed = self._failed(ended=~open_ended if (good == ends).any() else None)
        records.refuse(times, open_ended & (failed | np.isnan(good)), "is no age. Fill it in, or remove the row")
        return {
            "times_hours": np.where(open_ended, good, ends),
            "failed": failed,
            "entries_hours": entries,
            "last_good_hours": self._never_seen_sound(good, failed),
        }

    def _never_seen_sound(self, last_good_hours: Floats, failed: Flags) -> Floats:
        unseen = np.flatnonzero(np.isnan(last_good_hours) & failed)
        self.records.warn_of_rows(unseen, "with no last good age, the failure is put at any time before it was found")
        return np.nan_to_num(last_good_hours)

    def _from_dates(self, installed: int, end_columns: dict[str, int]) -> dict[str, Any]:
        records, options = self.records, self.options
        self.shown = TimeUnit.of(parsed("--unit", unit_hours, options.unit or "years"))
        others = {"entry": self.entries, "last-good": self.last_good}
        columns = {"installed": installed, **end_columns, **{k: v for k, v in others.items() if v is not None}}
        dates = dict(zip(columns, read_dates_hours(records, list(columns.values()), options.date_order), strict=True))
        start, blank = dates["installed"], np.full(len(records.table), np.nan)
        records.refuse(installed, np.isnan(start), "is no date of installation. Fill it in, or remove the row")
        failed_on, good = dates.get("failed-on", blank), dates.get("last-good", blank)
        ends = np.where(np.isnan(failed_on), dates.get("removed", blank), failed_on)
        for role in {"failed-on", "removed", "last-good"} & columns.keys():
            records.refuse(columns[role], dates[role] < start, "is before the unit was installed")
        if "failed-on" in columns and self.events is None:
            failed, self.failed_means = ~np.isnan(failed_on), f"a date under {self.headers[columns['failed-on']]!r}"
        else:
            failed = self._failed(ended=~np.isnan(ends))
        records.refuse(next(iter(end_columns.values())), failed & np.isnan(ends), "is no date, but the unit failed")

        # Where failures show only at inspections, a unit is known to be sound only up to its last one.
        ends = np.where(np.isnan(ends), good, ends)
        as_of = day_hours("--as-of", options.as_of or date.today().isoformat(), options.date_order)
        if options.as_of is None and np.isnan(ends).any():
            records.warnings.append("units with no end are taken to be working today. If not, give --as-of.")
        if options.as_of is None:
            records.refuse(next(iter(end_columns.values())), failed & (ends >= as_of + 24), "is in the future")
        late = failed & (ends >= as_of + 24)
        records.warn_of_rows(np.flatnonzero(late), "failed after --as-of, so read as still working")
        failed &= ~late
        ends = np.where(failed, ends, np.fmin(np.where(late, good, ends), as_of))
        watched = np.fmax(start, dates.get("entry", blank))
        if options.records_from:
            watched = np.maximum(watched, day_hours("--records-from", options.records_from, options.date_order))
        failed &= ends >= watched  # what ended before the watch began is dropped, and named
        times = np.maximum(ends - start, 0)
        return {
            "times_hours": times,
            "failed": failed,
            "entries_hours": np.minimum(watched - start, times),
            "last_good_hours": None
            if self.last_good is None
            else np.where(failed, self._never_seen_sound(good - start, failed), times),
        }
