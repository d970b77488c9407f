"""An asset's latest diagnosis, its episodes, limits, forecasts and silences, joined into one status."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from faultwise.engine import Diagnosis
from faultwise.engine.advice import Advice
from faultwise.engine.cautions import outlived_warnings, pace_warnings
from faultwise.engine.diagnosis import answer
from faultwise.engine.inference.findings import Scope
from faultwise.engine.pace import read_paces
from faultwise.engine.question import Question
from faultwise.engine.result import defect_results, diagnosis_id, finite, grounds
from faultwise.engine.situation import Situation
from faultwise.engine.table import failures
from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.limits import ACTIONS, BY_FORECAST, BY_MODEL, CHECK
from faultwise.knowledge.rules import Leaf, OverTime
from faultwise.monitoring.fleet import doubts
from faultwise.monitoring.fleet.dates import with_dates
from faultwise.monitoring.fleet.floors import Deadline, HeldLimits, as_floors
from faultwise.monitoring.fleet.outlook import find_outlooks
from faultwise.monitoring.fleet.past import PastChances, trends_of
from faultwise.monitoring.fleet.status import AssetStatus, Episode, Forecast, Trouble
from faultwise.monitoring.fleet.watch import watch_of
from faultwise.monitoring.store.days import HOUR_MS, date_of, day_of_date
from faultwise.monitoring.timeline.daily import OBSERVED
from faultwise.monitoring.timeline.entries import NOWHERE
from faultwise.monitoring.timeline.verdicts import Timeline

_AGREES_FROM = 0.5  # of a defect's chance now, on the day before


@dataclass(frozen=True)
class Context:
    """What is the same for every asset of one base in one review."""

    as_of_ms: int
    earlier: Mapping[int, Mapping[str, Any]]  # the last run's results, by asset
    silent_limit: tuple[int, float] | None = None  # the clock, and --max-age in hours
    like_versions: frozenset[str] = frozenset()  # of those behind `earlier`, the ones with the numbers of this base


@dataclass(frozen=True)
class Conclusion:
    status: AssetStatus
    monitored: frozenset[int] = frozenset()  # series that arrive often enough to stand in for inspections
    sampled: dict[int, int] = field(default_factory=dict)  # the last day on which each series was sampled
    suspect: frozenset[int] = frozenset()  # series to look at again
    files: tuple[int, ...] = ()  # behind the diagnosis


def conclude(timeline: Timeline, context: Context) -> list[Conclusion]:
    batch = _Batch(timeline, context)
    return [batch.conclusion(asset) for asset in range(len(timeline.days.histories))]


class _Batch:
    """Assets that are advised on together. One with both a monitor and samples is advised on from each side."""

    def __init__(self, timeline: Timeline, context: Context) -> None:
        self.timeline, self.context, days = timeline, context, timeline.days
        self.layout, self.histories = days.layout, days.histories
        self.nows_ms = [max(context.as_of_ms, history.last_ms or 0) for history in self.histories]
        self.now = [account.at(days.lasts) for account in timeline.accounts]
        places, counting = self.now[0].view.places, np.array(list(self.now[0].view.places))
        counts = np.array([each != NOWHERE for each in places.values()]).reshape(len(places), len(self.histories))
        self.slots = [frozenset(counting[own].tolist()) for own in counts.T]
        self.watches = [
            watch_of(history, slots, context.as_of_ms, context.silent_limit)
            for history, slots in zip(self.histories, self.slots, strict=True)
        ]
        self.limits = HeldLimits(timeline, self.now)
        self.forecasts: list[list[Forecast]] = [[] for _ in self.histories]
        self.outlooks = find_outlooks(self.now, self.nows_ms, np.array([not watch.stale for watch in self.watches]))
        self.deadlines: list[list[Deadline]] = [[] for _ in self.histories]
        self.troubles: list[list[Trouble]] = [list(watch.troubles) for watch in self.watches]
        self.doubted: dict[int, list[int]] = {}  # components that need a check though the findings do not show it
        self.memories: list[dict[str, Any]] = [{} for _ in self.histories]
        for asset in range(len(self.histories)):
            self._lay_floors(asset)
        situation = self._situation()
        self.advice = [self._advise(side, situation) for side in range(len(self.now))]
        self.errors = [
            failures(
                self.layout.base, self.layout.model, each.findings, each.assessment.priors, each.assessment.posterior
            )
            for each in self.advice
        ]

    def _lay_floors(self, asset: int) -> None:
        history, now_ms, episodes = self.histories[asset], self.nows_ms[asset], self.timeline.episodes[asset]
        base, deadlines, troubles = self.layout.base, self.deadlines[asset], self.troubles[asset]

        def check_within(hours: float) -> None:
            deadlines.append(Deadline(BY_MODEL, CHECK, now_ms + hours * HOUR_MS))

        deadlines += self.limits.deadlines(asset)
        held, outlook = {deadline.cause for deadline in deadlines}, self.outlooks[asset]
        forecasts = sorted((each for id, each in outlook.forecasts.items() if id not in held), key=_soonest)
        self.forecasts[asset] = forecasts
        deadlines += [
            Deadline(BY_FORECAST, ACTIONS.index(base.limits[each.limit].action), now_ms + each.earliest_hours * HOUR_MS)
            for each in forecasts
        ]
        gravest = max((deadline.action for deadline in deadlines if deadline.cause in held), default=0)
        if crossings := [
            (id, limit) for id, limit in self.limits.crossings(asset) if ACTIONS.index(limit.action) > gravest
        ]:
            troubles.insert(0, doubts.crossing_trouble(*max(crossings, key=lambda pair: ACTIONS.index(pair[1].action))))
            check_within(0.0)
        if self.watches[asset].stale:
            check_within(base.policy.check_within_hours)

        # Defects do not heal: milder readings alone neither clear an open episode nor restart a stopped unit.
        ended = list(doubts.faded(history, episodes, history.calendar.day(now_ms)))
        troubles += [*doubts.episode_troubles(history, episodes, self.slots[asset]), *(trouble for _, trouble in ended)]
        unseen = [each for each in episodes if each.end_day is None and not self._shows(asset, each.component)]
        for episode, _ in ended:
            if self.layout.is_urgent[episode.defect] or doubts.is_returning(history, episode, outlook.drifts):
                unseen.append(episode)
        self.doubted[asset] = [episode.component for episode in unseen]
        for episode in unseen:
            law = self.layout.model.delays.laws[episode.defect]
            check_within(
                min(law.quantile_hours(base.policy.accepted_risk) if law else np.inf, base.policy.check_within_hours)
            )
        lost = doubts.lost_series(history, self.context.earlier.get(history.stored.number, {}))
        if lost is not None:
            self.memories[asset]["lost"] = vars(lost)
            if lost.hid_a_fault:
                troubles.insert(0, Trouble("unreadable", lost.text))
                check_within(0.0)

    def _shows(self, asset: int, component: int) -> bool:
        model = self.layout.model
        real = model.defect_state[(model.defect_component == component) & model.is_real]
        sides = ((account, account.column_of(asset)) for account in self.now)
        chances = (account.posterior.states[real, column].sum() for account, column in sides if column is not None)
        return bool(max(chances) >= model.policy.act_above)

    def _situation(self) -> Situation:
        model, count = self.layout.model, len(self.histories)
        since_hours, planned_hours = np.zeros((len(model.defects), count)), np.full(count, np.nan)
        in_episode = np.zeros(since_hours.shape, dtype=bool)
        for asset, (history, now_ms) in enumerate(zip(self.histories, self.nows_ms, strict=True)):
            for episode in (each for each in self.timeline.episodes[asset] if each.end_day is None):
                own = model.defect_component == episode.component
                since_hours[own, asset] = (now_ms - history.calendar.start_ms(episode.start_day)) / HOUR_MS
                in_episode[own, asset] = True
            planned = history.stored.asset.planned_repair
            if planned and day_of_date(planned) >= history.calendar.day(now_ms):
                planned_hours[asset] = max(history.calendar.start_ms(day_of_date(planned)) - now_ms, 0) / HOUR_MS
        misses = np.array([self.layout.misses(slots) for slots in self.slots]).T
        factors = self.timeline.factors[:, self.timeline.days.lasts]
        return Situation(since_hours, misses, factors, planned_hours, confirmed=in_episode)

    def _advise(self, side: int, situation: Situation) -> Advice:
        """A monitor's defect needs an open episode. A day's only reading, a spike perhaps, needs the day before."""
        model, days, now = self.layout.model, self.timeline.days, self.now[side]
        before, assets = self.timeline.accounts[side].at(days.lasts - 2), days.asset[now.view.cases]
        situation, view = situation.take(assets), now.view
        is_monitored = view.rests_on(
            {slot: (at != NOWHERE) & ~view.column("sparse", slot) for slot, at in view.places.items()}
        )
        is_lone = view.rests_on({slot: days.entries.is_lone(at) for slot, at in view.places.items()}) & ~view.fresh()[1]
        is_lone, is_monitored = is_lone[model.defect_component], is_monitored[model.defect_component]
        chances_now, chances_before = (each.posterior.states[model.defect_state] for each in (now, before))
        agrees = ~is_lone | ~self.layout.is_urgent[:, None] | (chances_before >= _AGREES_FROM * chances_now)
        assert situation.confirmed is not None
        paces, unusable = read_paces(Scope(model, now.findings))
        if paces is not None and is_lone.any():
            paces_before = read_paces(Scope(model, before.findings))[0]
            paces = np.where(is_lone, np.minimum(paces, 1.0 if paces_before is None else paces_before), paces)
        situation = replace(situation, paces=paces, confirmed=(situation.confirmed | ~is_monitored) & agrees)
        floors = as_floors([self.deadlines[asset] for asset in assets], [self.nows_ms[asset] for asset in assets])
        advice = Advice(model, now.findings, now.posterior, situation, floors)
        advice.unusable_paces = unusable
        return advice

    def _urgency(self, side: int, case: int) -> tuple[bool, int, float]:
        advice = self.advice[side]
        return (
            case not in self.errors[side],
            advice.actions[case],
            finite(advice.assessment.downtime_index_hours[case]) or 0.0,
        )

    def conclusion(self, asset: int) -> Conclusion:
        history, watch, model, troubles = (
            self.histories[asset],
            self.watches[asset],
            self.layout.model,
            self.troubles[asset],
        )
        sides = [
            (side, case) for side, account in enumerate(self.now) if (case := account.column_of(asset)) is not None
        ]
        side, case = max(sides, key=lambda pair: self._urgency(*pair))
        if len(sides) > 1:
            troubles += doubts.disagreements(*(self.now[side].take(np.array([case])) for side, case in sides))
        advice, view = self.advice[side], self.now[side].view
        files = {int(view.days.entries["file"][at[case]]) for at in view.places.values() if at[case] != NOWHERE}
        assert history.last_ms is not None
        status = AssetStatus(
            asset=history.stored.asset,
            action="check",
            last_reading=history.calendar.moment(history.last_ms),
            stale=watch.stale,
            episodes=tuple(
                Episode(
                    model.defects[episode.defect],
                    date_of(episode.start_day),
                    None if episode.end_day is None else date_of(episode.end_day),
                    model.components[episode.component],
                )
                for episode in sorted(self.timeline.episodes[asset], key=lambda episode: episode.start_day)
            ),
            troubles=tuple(troubles),
            base_version=self.layout.version,
            records=tuple(history.records),
            trends=partial(trends_of, self.layout, history.daily),
            question=partial(_question, self.layout.base, advice, case),
            forecast=tuple(self.forecasts[asset]),
            chances=PastChances(history),
            memory=self.memories[asset],
        )
        if (error := self.errors[side].get(case)) is not None:
            status = status.having(troubles=(Trouble("error", f"No diagnosis: {error}"), *troubles))
        status = self._diagnosed(status, asset, advice, case, is_sound=error is None)
        suspect = self._suspect(status, asset, advice, case)
        return Conclusion(status, watch.monitored, watch.sampled, suspect, tuple(sorted(files - {OBSERVED})))

    def _diagnosed(self, status: AssetStatus, asset: int, advice: Advice, case: int, is_sound: bool) -> AssetStatus:
        history, now_ms, assessment = self.histories[asset], self.nows_ms[asset], advice.assessment
        if not is_sound:  # the limits still hold, though the model has nothing to say
            floors = [floor.of_case(case) for floor in advice.floors]
            advice, case = Advice.without_model(advice.model, floors), 0
        timing = advice.timing(case)
        status = status.having(**grounds(advice, case, timing, advice.findings.observed(advice.model, case)))
        if is_sound:
            warnings = [*outlived_warnings(assessment, case), *pace_warnings(advice.unusable_paces, case)]
            warnings += doubts.lost_defects(history)
            if (lost := status.memory.get("lost")) and not lost["hid_a_fault"]:
                warnings.append(doubts.LostSeries(**lost).text)
            if (planned := status.asset.planned_repair) and day_of_date(planned) < history.calendar.day(now_ms):
                warnings.append(f"The planned repair of {planned} is already past, and is ignored.")
            is_crossed = any(trouble.kind == "unconfirmed" for trouble in status.troubles)
            is_doubted = advice.is_unconfirmed(case)
            needs_word = is_doubted and not is_crossed and status.action != "check"
            status = status.having(
                unconfirmed=is_doubted or is_crossed,
                diagnosis=diagnosis_id(assessment, case),
                healthy=float(assessment.healthy[case]),
                downtime_index_hours=finite(assessment.downtime_index_hours[case]),
                defects=defect_results(assessment, case),
                warnings=tuple(warnings),
                troubles=(*[doubts.UNCONFIRMED] * needs_word, *status.troubles),
                explain=partial(_explain, self.layout.base, advice, case, self._needless_retests(asset)),
            )
        earlier = self.context.earlier.get(history.stored.number, {})
        return with_dates(status, history, timing, self.deadlines[asset], now_ms, earlier, self.context.like_versions)

    def _needless_retests(self, asset: int) -> set[str]:
        """Tests of a monitor that the asset does not have."""
        layout, monitored = self.layout, self.watches[asset].monitored
        tested = {name: [layout.signal_slots[each] for each in symptoms] for name, symptoms in layout.retests.items()}
        return {name for name, slots in tested.items() if all(map(monitored.isdisjoint, slots))}

    def _suspect(self, status: AssetStatus, asset: int, advice: Advice, case: int) -> frozenset[int]:
        """The series behind its abnormal findings, limits, forecasts and doubted episodes."""
        if status.look_again_date is None:
            return frozenset()
        layout, ids = self.layout, list(self.layout.base.limits)
        slots = [slot for name in advice.unexplained.abnormal_symptoms(case) for slot in layout.slots_showing(name)]
        slots += [layout.slot[ahead.signal] for ahead in status.forecast]
        behind = layout.limit_slots[[ids.index(held.id) for held in status.limits]].any(axis=0)
        behind |= layout.feeds[self.doubted[asset]].any(axis=0)
        return frozenset(slots + np.flatnonzero(behind).tolist()) & self.slots[asset]


def _soonest(forecast: Forecast) -> float:
    return forecast.earliest_hours


def _explain(base: Base, advice: Advice, case: int, needless: set[str]) -> Diagnosis:
    situation, floors = (
        advice.assessment.situation.take(np.array([case])),
        [each.of_case(case) for each in advice.floors],
    )
    result = answer(base, _question(base, advice, case), situation, floors=floors)
    return replace(result, next_checks=tuple(check for check in result.next_checks if check.id not in needless))


def _question(base: Base, advice: Advice, case: int) -> Question:
    findings = advice.findings.take(np.array([case]))
    findings.inputs = {leaf: values for leaf, values in findings.inputs.items() if np.isfinite(values[0])}
    read: dict[Leaf, Floats] = {
        leaf: values for leaf, values in findings.inputs.items() if isinstance(leaf, OverTime) or leaf in base.signals
    }
    return Question(findings, read)
