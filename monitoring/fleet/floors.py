"""What a history demands whatever the model says: limits that hold, and limits that a trend will reach."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from faultwise.engine.floors import Floor, within_hours
from faultwise.engine.inference.findings import UNKNOWN, Findings, Scope
from faultwise.knowledge.limits import ACTIONS, CHECK, REDUCE_LOAD, Limit
from faultwise.monitoring.store.days import HOUR_MS
from faultwise.monitoring.timeline.daily import MONITORED, SAMPLED, Flags
from faultwise.monitoring.timeline.daily_findings import View
from faultwise.monitoring.timeline.entries import NOWHERE
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.limits import unpacked
from faultwise.monitoring.timeline.verdicts import Account, Timeline


@dataclass(frozen=True)
class Deadline:
    """One asset's floor, by the clock."""

    cause: str
    action: int
    due_ms: float  # inf if it has no date


def as_floors(deadlines: Sequence[Sequence[Deadline]], nows_ms: Sequence[int]) -> list[Floor]:
    """From each case's deadlines."""
    hours: dict[tuple[str, int], dict[int, float]] = {}
    for case, (own, now_ms) in enumerate(zip(deadlines, nows_ms, strict=True)):
        for deadline in own:
            left = hours.setdefault((deadline.cause, deadline.action), {})
            left[case] = min(left.get(case, math.inf), max(deadline.due_ms - now_ms, 0) / HOUR_MS)
    return [Floor(*key, np.array(list(left)), np.array(list(left.values()))) for key, left in hours.items()]


class HeldLimits:
    """The limits of each asset as it stands now."""

    def __init__(self, timeline: Timeline, now: list[Account]) -> None:
        self.days, self.now, self.layout = timeline.days, now, timeline.days.layout
        self.limits = list(self.layout.base.limits.items())
        self.held, crossed = timeline.limits.held[:, :, self.days.lasts], timeline.limits.crossed[:, self.days.lasts]
        stops = np.array([ACTIONS.index(limit.action) >= REDUCE_LOAD for _, limit in self.limits], dtype=bool)
        self.unconfirmed = crossed & ~self.held.any(axis=0) & stops[:, None]
        self._scopes = [Scope(self.layout.model, account.findings) for account in now]
        self._excuses: dict[tuple[int, int], Flags | None] = {}

    def deadlines(self, asset: int) -> Iterator[Deadline]:
        history, pairs = self.days.histories[asset], np.argwhere(self.held[:, :, asset]).tolist()
        past = unpacked(history.verdicts["limits"], len(self.limits)) if pairs else self.held
        for source, index in pairs:
            id, limit = self.limits[index]
            first_ms = self._first_held_ms(history, index, past[source, index])
            if not self._is_excused(asset, index, source, history.calendar.day(first_ms)):
                action = ACTIONS.index(limit.action)
                # A new sample, or an inspection, is the check that was asked for.
                start_ms = (
                    max(first_ms, history.last_look_ms(self.layout.limit_slots[index])) if action == CHECK else first_ms
                )
                yield Deadline(id, action, start_ms + within_hours(limit, self.layout.base.policy) * HOUR_MS)

    def crossings(self, asset: int) -> Iterator[tuple[str, Limit]]:
        """Limits that would stop the unit, and that only its latest reading has crossed."""
        for index in np.flatnonzero(self.unconfirmed[:, asset]).tolist():
            if not self._is_excused(asset, index, MONITORED, int(self.days.day[self.days.lasts[asset]])):
                yield self.limits[index]

    def _first_held_ms(self, history: History, index: int, held: Flags) -> int:
        slots, days = self.layout.limit_slots[index], history.verdicts["day"]
        first = min(int(np.flatnonzero(~held).max(initial=-1)) + 1, len(days) - 1)
        repairs = [r for r in history.records if r.ends_defect and (self.layout.slots_ended_by(r) & slots).any()]
        if repairs:
            first = min(
                max(first, int(np.searchsorted(days, history.calendar.day(repairs[-1].time_ms), "right"))),
                len(days) - 1,
            )
        rows = history.daily[slice(*np.searchsorted(history.daily["day"], [days[first], days[first] + 1]))]
        times_ms = rows["first_ms"][slots[rows["slot"]]]
        return int(times_ms.min()) if len(times_ms) else history.calendar.start_ms(days[first])

    def _is_excused(self, asset: int, index: int, source: int, first_day: int) -> bool:
        """The test must not be older than the limit. The day before counts: a level is held from its second reading."""
        unless, side = self.limits[index][1].unless, min(source, len(self.now) - 1)
        if unless is None:
            return False
        if (side, index) not in self._excuses:
            self._excuses[side, index] = self._scopes[side].holds(unless)
        view, excuses = self.now[side].view, self._excuses[side, index]
        column = np.searchsorted(view.cases, self.days.lasts[[asset]])
        if excuses is None or not excuses[column[0]]:
            return False
        own = view.take(column)
        if source == MONITORED and self._fails_on_the_crossing(own, self.limits[index][1]):
            return False
        read = [
            own.places[slot][0]
            for slot in np.flatnonzero(self.layout.slots_read_by([unless])).tolist()
            if slot in own.places
        ]
        retests = self.layout.retests.keys() & self.layout.base.symptoms_read_by([unless])
        if not retests and all(at == NOWHERE or self.days.entries["day"][at] >= first_day - 1 for at in read):
            return True
        findings = own.since(first_day - 1).findings()
        for name in retests:
            self._keep_retest(
                name,
                asset,
                first_day - 1,
                self.now[side].findings.take(column),
                findings,
                name in own.stated and own.stated[name][0] != UNKNOWN,
            )
        return Scope(self.layout.model, findings).holds(unless) is not None

    def _fails_on_the_crossing(self, view: View, limit: Limit) -> bool:
        """A quiet median does not excuse the few hours that crossed the limit: the test is read from those."""

        def truths(findings: Findings) -> list[float]:
            scope = Scope(self.layout.model, findings)
            found = (scope.heard(rule) for rule in (limit.when, limit.unless) if rule)
            return [math.nan if values is None else float(values[0]) for values in found]

        return truths(view.findings())[0] != 1 and any(
            truths(view.findings(view.values(level))) == [1, 0] for level in ("held_high", "held_low")
        )

    def _keep_retest(
        self, name: str, asset: int, from_day: int, whole: Findings, recent: Findings, was_said: bool
    ) -> None:
        """A retest that a sample gave is as old as that sample."""
        slots = [slot for tested in self.layout.retests[name] for slot in self.layout.signal_slots[tested]]
        places = [
            self.days.places[slot, SAMPLED][self.days.lasts[asset]]
            for slot in slots
            if (slot, SAMPLED) in self.days.places
        ]
        if not was_said and (self.days.entries["day"][places] >= from_day).any():
            row = self.layout.model.binary_index[name]
            recent.binary[row] = whole.binary[row]
