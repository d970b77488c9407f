"""What stands known of many assets on many days: the readings that count, their trends, and what people said."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.findings import UNKNOWN, Codes, Findings, read_signals
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.rules import Leaf, OverTime
from faultwise.monitoring.exports.readings import DENSE
from faultwise.monitoring.timeline.daily import AT_REST, MONITORED, OBSERVED, SAMPLED, Flags, Integers
from faultwise.monitoring.timeline.entries import NEVER_MS, NOWHERE, Entries
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.series import Layout
from faultwise.monitoring.timeline.trends import trend_at


class Days:
    """Some days of each asset, all side by side as cases. An asset's last case stands for now."""

    def __init__(self, layout: Layout, histories: Sequence[History], days: Sequence[Integers]) -> None:
        self.layout, self.histories = layout, histories
        self.entries = Entries([history.daily for history in histories], len(layout.names))
        counts = [len(own) for own in days]
        self.day, self.asset = np.concatenate(days), np.repeat(np.arange(len(days)), counts)
        self.lasts = np.cumsum(counts) - 1
        self.firsts = self.lasts - counts + 1
        self.spans = [
            slice(first, last + 1) for first, last in zip(self.firsts.tolist(), self.lasts.tolist(), strict=True)
        ]
        self.circumstances: dict[Leaf, Floats] = {}
        for history, span in zip(histories, self.spans, strict=True):
            for leaf, values in history.circumstances(self.day[span]).items():
                if leaf not in self.circumstances:
                    self.circumstances[leaf] = np.full(len(self.day), np.nan)
                self.circumstances[leaf][span] = values

        self.void_ms = self._voided_until()
        self.places: dict[tuple[int, int], Integers] = {}  # by slot and source: the latest row that no repair ended
        for slot, source in (pair for pair in self.entries.present if pair[1] != AT_REST):
            places = self.entries.latest(self.entries.track(self.asset, source, slot), self.day)
            self.places[slot, source] = np.where(self.entries["first_ms"][places] > self.void_ms[slot], places, NOWHERE)
        self._trends: dict[OverTime, tuple[Floats, Flags]] = {}

    def _voided_until(self) -> dict[int, Integers]:
        """By slot: the time of the last repair, which ends the readings of the component that it names, or of all.

        Repairs that were recorded after an asset's last day count for its last case.
        """
        void_ms = {slot: np.full(len(self.day), NEVER_MS) for slot, _ in self.entries.present}
        for history, span in zip(self.histories, self.spans, strict=True):
            for repair in (record for record in history.records if record.ends_defect):
                first = span.start + int(np.searchsorted(self.day[span][:-1], history.calendar.day(repair.time_ms)))
                ended = self.layout.slots_ended_by(repair)
                for slot in (slot for slot in void_ms if ended[slot]):
                    void_ms[slot][first : span.stop] = repair.time_ms
        return void_ms

    def trend(self, leaf: OverTime, places: Integers, cases: Integers) -> Floats:
        """Worked out once for each row, however many days it stands for."""
        if leaf not in self._trends:
            self._trends[leaf] = np.full(len(self.entries.tracks), np.nan), self.entries.tracks == NOWHERE
        values, is_done = self._trends[leaf]
        if len(missing := np.flatnonzero(~is_done[places])):
            new, where = np.unique(places[missing], return_index=True)
            void_ms = self.void_ms[self.layout.slot[leaf.signal]][cases[missing[where]]]
            values[new], is_done[new] = trend_at(self.entries, leaf, new, self.entries.first_after(new, void_ms)), True
        return np.asarray(values[places])

    def view(self, prefer: int = MONITORED, expiring: bool = True, only: bool = False) -> "View":
        """A reading counts until a newer one of its source, a recorded repair or, if `expiring`, its `valid_for`.

        Where both sources have one, `prefer` says which counts; but a monitor that has stopped gives way to a sample.
        """
        days, nowhere, chosen = self.entries["day"], np.full(len(self.day), NOWHERE), {}
        for slot in dict.fromkeys(slot for slot, _ in self.places):
            monitored, sampled = (self.places.get((slot, source), nowhere) for source in (MONITORED, SAMPLED))
            if expiring:
                oldest = self.day - self.layout.valid_days[slot]
                monitored, sampled = (np.where(days[each] >= oldest, each, NOWHERE) for each in (monitored, sampled))
            # A monitor's own file gave it, so it was that monitor's before its readings came closer together.
            sampled = np.where(
                (self.entries["origin"][sampled] == DENSE) & (days[monitored] > days[sampled]), NOWHERE, sampled
            )
            if slot >= self.layout.signal_count or ((slot, SAMPLED) not in self.places and not only):
                chosen[slot] = monitored
            elif prefer == SAMPLED:
                chosen[slot] = sampled if only else np.where(sampled == NOWHERE, monitored, sampled)
            else:
                chosen[slot] = np.where(days[sampled] > days[monitored] + self.layout.sparse_days, sampled, monitored)
        return View(self, np.arange(len(self.day)), chosen, prefer, only)

    @cached_property
    def two_sourced(self) -> Integers:
        """The cases of the assets that have both a monitor and samples, or an operator's word, on one thing."""
        is_mixed = np.zeros(len(self.day), dtype=bool)
        for (slot, source), places in self.places.items():
            said = self.layout.symptom_of[slot]
            is_own = places != NOWHERE if source == SAMPLED else self.entries["file"][places] == OBSERVED
            for other in self.layout.signal_slots[said] if said else [slot] * (source == SAMPLED):
                is_mixed |= is_own & (self.places.get((other, MONITORED), NOWHERE) != NOWHERE)
        return np.flatnonzero(np.isin(self.asset, self.asset[is_mixed]))


@dataclass(frozen=True)
class View:
    """For some cases of `days`, the place of the row that counts for each slot."""

    days: Days
    cases: Integers
    places: dict[int, Integers]
    prefer: int
    only: bool  # nothing of the other source

    def take(self, which: Integers) -> "View":
        return replace(self, cases=self.cases[which], places={slot: at[which] for slot, at in self.places.items()})

    def since(self, first_day: int) -> "View":
        days = self.days.entries["day"]
        return replace(
            self, places={slot: np.where(days[at] >= first_day, at, NOWHERE) for slot, at in self.places.items()}
        )

    def column(self, field: str, slot: int) -> NDArray[Any]:
        return np.asarray(self.days.entries[field][self.places[slot]])

    def values(self, field: str = "median") -> dict[int, Floats]:
        return {slot: self.column(field, slot) for slot in self.places if slot < self.days.layout.signal_count}

    def findings(
        self, values: dict[int, Floats] | None = None, trends_before: bool = False, symptoms: list[str] | None = None
    ) -> Findings:
        """From the daily medians, or from these `values`. With `trends_before`, a lone reading moves no trend.

        `symptoms` are the only ones to read from signals.
        """
        days, layout = self.days, self.days.layout
        inputs = {leaf: each[self.cases] for leaf, each in days.circumstances.items()}
        inputs |= {layout.names[slot]: each for slot, each in (self.values() if values is None else values).items()}
        for leaf in layout.over_time:
            if (places := self.places.get(slot := layout.slot[leaf.signal])) is not None:
                if trends_before:
                    earlier, entries = np.maximum(places - 1, NOWHERE), days.entries
                    stands = (entries.tracks[earlier] == entries.tracks[places]) & (
                        entries["first_ms"][earlier] > days.void_ms[slot][self.cases]
                    )
                    places = np.where(entries.is_lone(places), np.where(stands, earlier, NOWHERE), places)
                inputs[leaf] = days.trend(leaf, places, self.cases)
        findings = read_signals(layout.model, inputs, len(self.cases), symptoms)
        for name, codes in self.stated.items():
            findings.state(layout.model, name, codes)
        return findings

    @cached_property
    def stated(self) -> dict[str, Codes]:
        names = dict.fromkeys(filter(None, (self.days.layout.symptom_of[slot] for slot in self.places)))
        return {name: self._stated(name) for name in names}

    def _stated(self, name: str) -> Codes:
        """The latest word counts, until a later day's reading of the symptom's signals overrules it."""
        layout, entries = self.days.layout, self.days.entries
        codes, said = np.full(len(self.cases), UNKNOWN, dtype=np.int16), np.full(len(self.cases), NOWHERE)
        for level, slot in enumerate(layout.slots_of_symptom[name]):
            if (places := self.places.get(slot)) is not None:
                newer = (places != NOWHERE) & (entries["last_ms"][places] >= entries["last_ms"][said])
                shown = np.fmax.reduce([entries[field][places] for field in ("median", "last", "held_high")]) >= 0.5
                codes = np.where(newer, level if layout.base.symptoms[name].levels else shown, codes).astype(np.int16)
                said = np.where(newer, places, said)
        by_person, said_days = entries["file"][said] == OBSERVED, entries["day"][said]
        for places in (self.places[slot] for slot in layout.signal_slots[name] if slot in self.places):
            is_overruled = entries["day"][places] > said_days
            # A person and a monitor are two sources, and each has its own view.
            against_monitor = by_person & (places != NOWHERE) & ~entries["sparse"][places]
            is_live = entries["day"][places] >= said_days - layout.sparse_days
            codes[np.where(against_monitor, is_live & (self.prefer == MONITORED), is_overruled)] = UNKNOWN
        if self.only:
            codes[~by_person | (not layout.signal_slots[name])] = UNKNOWN
        return codes

    def fresh(self) -> tuple[Integers, Flags]:
        """Components × cases: the readings of that very day, and whether one of them is enough by itself."""
        layout = self.days.layout
        counts = np.zeros((len(layout.model.components), len(self.cases)), np.int64)
        decisive = np.zeros(counts.shape, dtype=bool)
        for slot in self.places:
            today, fed = self.column("day", slot) == self.days.day[self.cases], layout.feeds[:, slot]
            counts[fed] = np.maximum(counts[fed], today * self.column("count", slot))
            is_reported = layout.tells_of_trouble[slot] & (self.column("median", slot) >= 0.5)
            decisive[fed] |= today & (self.column("sparse", slot) | is_reported)
        return counts, decisive

    def rests_on(self, is_so: dict[int, Flags]) -> Flags:
        """Components × cases: one of the slots that feed it is so."""
        found = np.zeros((len(self.days.layout.model.components), len(self.cases)), dtype=bool)
        for slot, flags in is_so.items():
            found[self.days.layout.feeds[:, slot]] |= flags
        return found


def carried(is_set: Flags, is_cleared: Flags, firsts: Integers) -> Integers:
    """For each case, the last case of its asset that set a state which none has cleared since; else NOWHERE."""
    cases, changes = np.arange(is_set.shape[-1]), is_set | is_cleared
    changes[..., firsts] = True
    last = np.maximum.accumulate(np.where(changes, cases, 0), axis=-1)
    return np.where(np.take_along_axis(is_set, last, axis=-1), last, NOWHERE)
