"""Episodes and records to the evidence for rates: events, and the time in which they could have been seen."""

import numpy as np

from faultwise.knowledge.quantities import HOURS_PER_DAY
from faultwise.monitoring.timeline.episodes import EpisodeDays, usual_gaps
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.series import Layout
from faultwise.monitoring.timeline.silence import patience_days
from faultwise.planner import Evidence


class Tally:
    """Of one asset, or pooled over those of a base."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.events, self.exposure_hours, self.watched_hours = np.zeros((3, len(layout.model.defects)))
        self.recorded = np.zeros(len(layout.model.defects), dtype=bool)  # what the watch misses is counted too

    @classmethod
    def pooled(cls, layout: Layout, tallies: list["Tally"]) -> "Tally":
        total = cls(layout)
        for each in tallies:
            total.events += each.events
            total.exposure_hours += each.exposure_hours
            total.watched_hours += each.watched_hours
            total.recorded |= each.recorded
        return total

    def add(self, history: History, episodes: list[EpisodeDays], slots: frozenset[int]) -> None:
        """`slots` are the series that watch the asset."""
        model, verdicts = self.layout.model, history.verdicts
        events = {
            id(episode): episode.defect for episode in episodes if not (episode.from_the_start or episode.left_over)
        }
        for record in history.records:
            self.recorded |= record.kind == "failure"
            defect, day = model.defect_index.get(record.subject), history.calendar.day(record.time_ms)
            if not record.ends_defect or defect is None:
                continue
            component = int(model.defect_component[defect])
            shown = verdicts["raised"][verdicts["day"] < day][-1:, component].any()
            found = self._episode_at(episodes, component, day)
            if found and shown and any(found.start_day <= each < day for each in history.repair_days(component)):
                found = None  # that one was mended, and the watch has shown another since
            if found:
                if id(found) in events:
                    events[id(found)] = defect  # what was found corrects what was diagnosed
            elif len(verdicts) and day >= verdicts["day"][0]:
                events[id(record)] = defect
                # If the watch showed it, too weakly or briefly for an episode, nothing else need have found it.
                self.recorded[defect] |= not shown
        for defect in events.values():
            self.events[defect] += 1
        if len(verdicts) < 2:
            return

        days, factors = verdicts["day"], history.factors(verdicts["day"].astype(np.int64))
        seen = verdicts["fresh"].T > 0
        seen |= ~seen.any(axis=1, keepdims=True)  # what nothing watches can still be found and recorded
        patterns = [own.tobytes() for own in seen]
        by_pattern = {pattern: self._hours_before(days, np.frombuffer(pattern, bool)) for pattern in set(patterns)}
        hours = np.array([by_pattern[pattern] for pattern in patterns])
        for episode in episodes:
            inside = (days > episode.start_day) & (days <= (days[-1] if episode.end_day is None else episode.end_day))
            hours[episode.component, inside] = 0.0
        exposure = np.einsum("dt,dt->d", hours[model.defect_component], factors)
        self.exposure_hours += exposure
        self.watched_hours += exposure * (1 - self.layout.misses(slots))

    def _episode_at(self, episodes: list[EpisodeDays], component: int, day: int) -> EpisodeDays | None:
        """The episode that a repair on this day belongs to. Gases may fall before the work is recorded."""
        grace_days = self.layout.base.policy.episode_rejoin_hours / HOURS_PER_DAY
        for episode in reversed(episodes):
            if episode.component == component and episode.start_day <= day:
                return episode if episode.end_day is None or day - episode.end_day <= grace_days else None
        return None

    def _hours_before(self, days: np.ndarray, seen: np.ndarray) -> np.ndarray:
        """For each day that was `seen`, the time since the one before, unless that was a gap."""
        hours, own = np.zeros(len(days)), days[seen]
        gaps = own[1:] - own[:-1]
        watched = gaps <= patience_days(usual_gaps(own)[1:], self.layout.base.policy)
        hours[np.flatnonzero(seen)[1:]] = gaps * watched * HOURS_PER_DAY
        return hours

    def evidence(self) -> dict[str, Evidence]:
        shares = np.divide(
            self.watched_hours, self.exposure_hours, out=np.ones_like(self.events), where=self.exposure_hours > 0
        )
        shares = np.where(self.recorded, 1.0, np.clip(shares, 0.0, 1.0))
        return {
            name: Evidence(float(self.events[index]), float(self.exposure_hours[index]), float(shares[index]))
            for index, name in enumerate(self.layout.model.defects)
            if self.layout.model.is_real[index]
        }
