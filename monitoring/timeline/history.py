"""One asset's past: its records, its daily values, and the verdict on each day."""

from dataclasses import dataclass, field

import numpy as np

from faultwise.engine.inference.findings import circumstances
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.quantities import HOURS_PER_DAY, HOURS_PER_YEAR
from faultwise.knowledge.rules import AGE, Leaf
from faultwise.monitoring.store.blocks import (
    Packed,
)
from faultwise.monitoring.store.catalogue import StoredAsset
from faultwise.monitoring.store.days import Calendar, day_of_date
from faultwise.monitoring.store.journal import Record
from faultwise.monitoring.timeline.daily import (
    DAILY,
    Flags,
    Integers,
)
from faultwise.monitoring.timeline.entries import NEVER_MS
from faultwise.monitoring.timeline.series import Layout

# Raise this when a change in the code alters daily values or verdicts: stores then work them out again.
METHOD_VERSION = 2


@dataclass
class History:
    stored: StoredAsset
    layout: Layout
    calendar: Calendar
    records: list[Record]
    last_ms: int | None = None  # of a reading or an observation
    from_files: Packed = field(default_factory=lambda: np.empty(0, DAILY))
    believed: Packed = field(default_factory=lambda: np.empty(0, DAILY))
    daily: Packed = field(default_factory=lambda: np.empty(0, DAILY))  # believed, or observed
    verdicts: Packed = field(default_factory=lambda: np.empty(0, DAILY))
    open_days: Integers = field(default_factory=lambda: np.empty(0, np.int64))  # with no verdict yet; the last is one
    first_open_day: int | None = None  # None: all of them
    worth_saving: bool = False
    unreadable: set[str] = field(default_factory=set)  # series of what was loaded that the base does not know

    @property
    def stamp(self) -> str:
        asset = self.stored.asset
        parts = METHOD_VERSION, self.layout.version, self.calendar.timezone, asset.conditions, asset.commissioned
        return repr((*parts, asset.age_hours, asset.formulas))

    def factors(self, days: Integers) -> Floats:
        """Defects × days: what conditions and age, in whole years, multiply the rates by."""
        asset, layout = self.stored.asset, self.layout
        if asset.commissioned is None or layout.base.age is None:
            return layout.factors(asset.conditions, asset.age_hours)[:, None].repeat(len(days), axis=1)
        years = np.maximum((days - day_of_date(asset.commissioned)) * HOURS_PER_DAY // HOURS_PER_YEAR, 0)
        ages, which = np.unique(years, return_inverse=True)
        return np.array([layout.factors(asset.conditions, age * HOURS_PER_YEAR) for age in ages.tolist()]).T[:, which]

    def circumstances(self, days: Integers) -> dict[Leaf, Floats]:
        """What rules can read of the asset on these days: its conditions, its age and its own formulas."""
        asset, base = self.stored.asset, self.layout.base
        # The base may have lost a condition or a level since the register was read.
        conditions = {
            id: level
            for id, level in asset.conditions.items()
            if id in base.conditions and level in base.conditions[id].levels
        }
        known = circumstances(base, conditions, asset.age_hours)
        if asset.commissioned is not None and AGE in self.layout.leaves:
            known[AGE] = np.maximum(days - day_of_date(asset.commissioned), 0) * HOURS_PER_DAY
        return known | {name: np.array([value]) for name, value in asset.formulas.items() if name in base.formulas}

    def last_look_ms(self, slots: Flags | None = None) -> int:
        """When a person last sampled these series, or any, or recorded an inspection or a repair."""
        rows = self.daily.compress(self.daily["sparse"])
        times_ms = rows["last_ms"] if slots is None else rows["last_ms"][slots[rows["slot"]]]
        visits_ms = [record.time_ms for record in self.records if record.kind == "inspection" or record.ends_defect]
        return max([int(times_ms.max(initial=NEVER_MS)), *visits_ms])

    def bad_days(self) -> list[int]:
        return [self.calendar.day(record.time_ms) for record in self.records if record.kind == "bad_reading"]

    def lost_repairs(self) -> list[Record]:
        """Of defects that the base no longer has."""
        known = self.layout.base.defects
        return [
            record for record in self.records if record.ends_defect and record.subject and record.subject not in known
        ]

    def repair_days(self, component: int) -> list[int]:
        return [
            self.calendar.day(record.time_ms)
            for record in self.records
            if record.ends_defect and self.layout.component_of(record.subject) in (None, component)
        ]
