"""Reasons to doubt an asset's diagnosis: sources that disagree, old values, lost series, and episodes that faded."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from faultwise.knowledge.errors import shortlist
from faultwise.knowledge.limits import Limit
from faultwise.knowledge.quantities import HOURS_PER_DAY
from faultwise.monitoring.fleet.status import Trouble
from faultwise.monitoring.store.days import date_of
from faultwise.monitoring.timeline.entries import NOWHERE
from faultwise.monitoring.timeline.episodes import EpisodeDays
from faultwise.monitoring.timeline.forecast import Drift
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.series import NO_COMPONENT, Layout
from faultwise.monitoring.timeline.silence import Tracks
from faultwise.monitoring.timeline.verdicts import Account, is_abnormal

UNCONFIRMED = Trouble("unconfirmed", "The latest reading points to something more urgent. Confirm it at once.")


def defect_name(layout: Layout, defect: int) -> str:
    id = layout.model.defects[defect]
    return layout.base.defects[id].name or id


def crossing_trouble(id: str, limit: Limit) -> Trouble:
    what = (limit.say or limit.name or id).strip().removesuffix(".")
    return Trouble(
        "unconfirmed", f"The latest reading alone is past a limit, so confirm it at once. If it is true: {what}."
    )


def disagreements(monitor: Account, samples: Account) -> Iterator[Trouble]:
    """Of one asset, as it stands now."""
    days, layout, told = monitor.view.days, monitor.view.days.layout, dict[int, None]()
    both = monitor.findings.observed(layout.model).keys() & samples.findings.observed(layout.model).keys()
    said = []
    for name in (name for name in layout.model.ruled if name in both):
        by_monitor, by_sample = (bool(is_abnormal(layout, side.findings, name)[0]) for side in (monitor, samples))
        slots = [slot for slot in layout.slots_showing(name) if slot in samples.view.places]
        own = [s for s in slots if samples.view.places[s][0] != NOWHERE and samples.view.column("sparse", s)[0]]
        if by_monitor == by_sample or not own:
            continue
        day = max(int(samples.view.column("day", slot)[0]) for slot in own)
        # A clean sample from long before the monitor's alarm does not contradict it.
        if by_sample or day >= days.day[monitor.view.cases[0]] - layout.sparse_days:
            told |= {slot: None for slot in own if slot < layout.signal_count}
            said.append((day, layout.base.symptoms[name].name or name))
    if said:
        sampled, read = samples.view.values(), monitor.view.values()
        pairs = [(layout.names[slot], float(sampled[slot][0]), float(read[slot][0])) for slot in told]
        pairs.sort(key=lambda pair: -abs(pair[1] - pair[2]) / (abs(pair[1]) + abs(pair[2]) + 1e-9))
        what = ", ".join(f"{name} is {one:g} against {other:g}" for name, one, other in pairs[:3]) or said[0][1]
        text = f"What was sampled or seen on {date_of(max(said)[0])} disagrees with the monitor: {what}."
        yield Trouble("disagreement", f"{text} The more urgent counts.")


@dataclass(frozen=True)
class LostSeries:
    """What an asset has readings of, and its base no longer knows."""

    names: list[str]
    hid_a_fault: bool
    since_visit_ms: int  # the last inspection or repair before they were lost

    @property
    def text(self) -> str:
        stake = " The unit needed attention before, so inspect it and record that." if self.hid_a_fault else ""
        return (
            f"The base no longer reads {shortlist(self.names)}, so that does not count.{stake} After a rename, give "
            f"the new entry 'formerly: {self.names[0].partition('=')[0]}'. To drop it, use 'faultwise store forget'."
        )


def lost_series(history: History, earlier: Mapping[str, Any]) -> LostSeries | None:
    """They hide a fault if the unit needed attention before they were lost, until it is inspected or repaired."""
    before = LostSeries(**earlier["lost"]) if "lost" in earlier else LostSeries([], False, 0)
    if not history.unreadable and not before.names:
        return None
    names = history.unreadable | (set() if history.first_open_day is None else set(before.names))
    visit_ms = max((r.time_ms for r in history.records if r.kind == "inspection" or r.ends_defect), default=0)
    if not names:
        return None
    if names - set(before.names) and not before.hid_a_fault:
        return LostSeries(sorted(names), earlier.get("action", "continue") != "continue", visit_ms)
    return LostSeries(sorted(names), before.hid_a_fault and visit_ms == before.since_visit_ms, before.since_visit_ms)


def lost_defects(history: History) -> Iterator[str]:
    for defect in dict.fromkeys(record.subject for record in history.lost_repairs()):
        has_effect = history.layout.component_of(defect) != NO_COMPONENT
        effect = (
            "its repair counts for its component alone, and not for the rates"
            if has_effect
            else "its repair does not count"
        )
        yield f"The base no longer has {defect}, so {effect}. After a rename, give the new entry 'formerly: {defect}'."


def faded(history: History, episodes: list[EpisodeDays], today: int) -> Iterator[tuple[EpisodeDays, Trouble]]:
    """Episodes that ended lately with nothing done about them."""
    layout = history.layout
    inspected = [history.calendar.day(record.time_ms) for record in history.records if record.kind == "inspection"]
    for episode in {episode.component: episode for episode in episodes}.values():
        if episode.end_day is None or episode.repaired or episode.end_day <= max(inspected, default=episode.start_day):
            continue
        if (today - episode.end_day) * HOURS_PER_DAY <= layout.base.policy.episode_rejoin_hours:
            text = (
                f"The readings of {defect_name(layout, episode.defect)} fell on {date_of(episode.end_day)} with no "
                "repair on record. Stopping or degassing a unit does that too. Record the repair, or an inspection."
            )
            yield episode, Trouble(f"faded:{layout.model.components[episode.component]}", text)


def is_returning(history: History, episode: EpisodeDays, drifts: Mapping[int, Drift]) -> bool:
    """A signal of its component is heading back to where it stood in the episode."""
    during = history.daily[slice(*np.searchsorted(history.daily["day"], [episode.start_day, episode.end_day or 0]))]
    for slot, drift in drifts.items():
        levels = during["median"][during["slot"] == slot]
        is_its_own = history.layout.feeds[episode.component, slot] and len(levels)
        if is_its_own and (np.median(levels) - drift.value(0)) * drift.slope > 0:
            return True
    return False


def episode_troubles(history: History, episodes: list[EpisodeDays], slots: frozenset[int]) -> Iterator[Trouble]:
    """Of open episodes. `slots` are the series whose readings still count."""
    layout = history.layout
    for episode in (episode for episode in episodes if episode.end_day is None):
        name, component = defect_name(layout, episode.defect), layout.model.components[episode.component]
        if not layout.feeds[episode.component, list(slots)].any():
            yield Trouble(
                f"expired:{component}", f"The readings that showed {name} are too old to count. Take new ones."
            )
        if episode.left_over:
            text = f"{name} has shown ever since the last repair. If that is only what it left behind, degas or reset."
            yield Trouble(f"left_over:{component}", text)


def old_values(tracks: Tracks, slots: frozenset[int]) -> Iterator[Trouble]:
    """Signals that the latest sample lacks, so that an older value is read together with newer ones."""
    layout = tracks.layout
    last_days = {slot: int(rows["day"][-1]) for slot, rows in tracks.rows.items() if slot in slots}
    sparse_days = layout.base.policy.episode_sparse_hours / HOURS_PER_DAY
    if len(set(last_days.values())) < 2:
        return
    for slot, day in last_days.items():
        newest = max(last_days.get(other, day) for other in layout.read_with[slot])
        if newest - day > sparse_days and (tracks.intervals[slot] or np.inf) > sparse_days:
            name = layout.names[slot]
            text = (
                f"The sample of {date_of(newest)} has no usable {name}: the value of {date_of(day)} stands in for it."
            )
            yield Trouble(f"old:{name}", text)
