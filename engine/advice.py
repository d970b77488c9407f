"""The one place that decides the action: the most urgent of the model's opinions and of the floors under them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.assessment import NO_DEFECT, Assessment
from faultwise.engine.floors import Floor, explained_away, limit_floors
from faultwise.engine.inference.findings import Findings, Scope
from faultwise.engine.inference.model import Model
from faultwise.engine.inference.posterior import Posterior, infer
from faultwise.engine.opinion import Opinion, wait_hours
from faultwise.engine.pace import read_paces
from faultwise.engine.situation import Situation
from faultwise.engine.unexplained import Unexplained
from faultwise.knowledge.limits import (
    ADVANCE_REPAIR,
    BY_FORECAST,
    BY_MODEL,
    CHECK,
    CONTINUE,
    REPAIR_AS_PLANNED,
    WITHDRAW,
)

LOOK_AGAIN_SHARE = 0.25  # of the time to the due date


@dataclass(frozen=True)
class Demand:
    """What one opinion or floor asks of one case."""

    cause: str
    action: int
    due_hours: float  # inf if it gives no date
    look_again_hours: float
    defect: int = NO_DEFECT  # the one that does most to set an opinion's date
    check_hours: float = np.inf  # the deadline of a floor that asks for a check


@dataclass(frozen=True)
class Timing:
    action_set_by: str
    due_hours: float  # inf if nothing gives a date
    look_again_hours: float
    due_set_by: int  # a defect, or NO_DEFECT
    model_due_hours: float = np.inf  # without limits and forecasts
    interval_hours: float = np.inf  # the longest that it may go without a look


class Advice:
    """For many cases. A table needs only `actions`; dates are worked out when first asked for.

    `floors` stand in for the base's limits, where a history says which hold and since when.
    """

    def __init__(
        self,
        model: Model,
        findings: Findings,
        posterior: Posterior,
        situation: Situation,
        floors: Sequence[Floor] | None = None,
    ) -> None:
        self.model, self.findings, self.scope = model, findings, Scope(model, findings)
        self.unusable_paces: dict[str, NDArray[np.bool_]] = {}
        if situation.paces is None:
            paces, self.unusable_paces = read_paces(self.scope)
            situation = replace(situation, paces=paces)
        self.assessment = Assessment(model, posterior, situation)
        self.floors = limit_floors(self.scope) if floors is None else floors
        self.unexplained = Unexplained(model, findings, self.assessment.posteriors, explained_away(self.scope))
        self._first = _opinions(self.assessment, np.arange(len(findings)))

    @classmethod
    def without_model(cls, model: Model, floors: Sequence[Floor]) -> "Advice":
        """For one case whose findings the model cannot take. That needs a check, and its limits still hold."""
        findings, check = Findings.unknown(model, 1), Floor(BY_MODEL, CHECK, np.zeros(1, np.intp), np.zeros(1))
        return cls(model, findings, infer(model, findings, model.defect_priors()), Situation(), [*floors, check])

    def _again(self, findings: Findings, cases: NDArray[np.intp]) -> Assessment:
        situation = self.assessment.situation.take(cases)
        return Assessment(self.model, infer(self.model, findings, situation.priors(self.model)), situation)

    def _second_opinions(self, wanted: NDArray[np.bool_] | bool = True) -> list[Opinion]:
        """A finding that the leader does not explain may be a second defect, which the leader's component shuts out."""
        which = np.flatnonzero(self.unexplained.explained.any(axis=0) & wanted)
        cases = self.unexplained.cases[which]
        return _opinions(self._again(self.unexplained.without_explained(which), cases), cases) if len(cases) else []

    @cached_property
    def _second(self) -> list[Opinion]:
        return self._second_opinions()

    @cached_property
    def _outvoted(self) -> list[Opinion]:
        """Normal findings can bring a rare one down to a check, but that check is as soon as it alone would need."""
        which = np.flatnonzero(self.unexplained.outvoted.any(axis=0))
        if not len(which):
            return []
        assessment = self._again(self.unexplained.alone(which), cases := self.unexplained.cases[which])
        return [Opinion(assessment, assessment.raised, cases, at_most=CHECK)]

    def _floor_actions(self, floor: Floor) -> NDArray[np.intp]:
        if floor.cause != BY_FORECAST:
            return np.full(len(floor.cases), floor.action)
        if floor.action == CHECK:  # such a limit ahead only brings the next look forward
            return np.full(len(floor.cases), CONTINUE)
        policy = self.model.policy
        waits = np.broadcast_to(wait_hours(policy, self.assessment.situation), len(self.findings))[floor.cases]
        soon = [floor.within_hours <= policy.lead_time_hours, floor.within_hours <= waits]
        return np.asarray(np.minimum(np.select(soon, [WITHDRAW, ADVANCE_REPAIR], CHECK), floor.action))

    @cached_property
    def actions(self) -> NDArray[np.intp]:
        """Indices into ACTIONS."""
        actions, must_hurry = np.full(len(self.findings), CONTINUE), np.zeros(len(self.findings), dtype=bool)

        def raise_to(cases: NDArray[np.intp], least: NDArray[np.intp] | int) -> None:
            actions[cases] = np.maximum(actions[cases], least)

        def weigh(opinions: list[Opinion]) -> None:
            for opinion in opinions:
                raise_to(opinion.cases, np.minimum(opinion.actions, opinion.at_most))
                if opinion.at_most > CHECK:
                    must_hurry[opinion.cases] |= (opinion.actions > CONTINUE) & ~opinion.can_wait

        weigh(self._first)
        raise_to(self.unexplained.cases, CHECK)
        for floor in self.floors:
            raise_to(floor.cases, self._floor_actions(floor))
        is_cached = "_second" in vars(self)
        weigh(self._second if is_cached else self._second_opinions(actions[self.unexplained.cases] < WITHDRAW))
        # Once a repair is ordered, it cannot wait past the date of anything else that is suspected.
        return np.where((actions == REPAIR_AS_PLANNED) & must_hurry, ADVANCE_REPAIR, actions)

    def _demands(self, case: int) -> Iterator[Demand]:
        for floor in self.floors:
            if (column := column_of(floor.cases, case)) is not None:
                action, hours = int(self._floor_actions(floor)[column]), float(floor.within_hours[column])
                if floor.action == CHECK:
                    yield Demand(floor.cause, action, np.inf, hours, check_hours=hours)
                else:
                    yield Demand(floor.cause, action, hours, hours * LOOK_AGAIN_SHARE)
        for opinion in (*self._first, *self._second, *self._outvoted):
            if (column := column_of(opinion.cases, case)) is None:
                continue
            action = min(int(opinion.actions[column]), opinion.at_most)
            hours = float(opinion.due_hours[column])
            hours = np.inf if math.isnan(hours) else hours
            # A doubt dates the check for it, but no repair.
            is_dated = opinion.at_most > CHECK or self.actions[case] == CHECK
            if action > CONTINUE or opinion is self._first[0]:
                due = hours if is_dated and (action > CONTINUE or self.actions[case] <= CHECK) else np.inf
                yield Demand(BY_MODEL, action, due, hours * LOOK_AGAIN_SHARE, opinion.pressing(column))

    def timing(self, case: int) -> Timing:
        demands = list(self._demands(case))
        action, dated = self.actions[case], min(demands, key=lambda demand: demand.due_hours)
        defect = dated.defect if dated.due_hours < np.inf else NO_DEFECT
        if action == CONTINUE:
            return Timing(BY_MODEL, dated.due_hours, np.inf, defect)
        deadline = self.model.policy.check_within_hours
        interval = min(deadline, self._healthy_period_hours(case))
        look_again = min(interval, *(demand.look_again_hours for demand in demands))

        def date_of(demand: Demand) -> float:
            return demand.look_again_hours if action == CHECK else demand.due_hours

        # Of equals, a limit comes first: it has a sentence and a source.
        deciding = min((demand for demand in demands if demand.action == action), key=date_of, default=None)
        if action == CHECK and deciding and deciding.cause == BY_MODEL and deciding.look_again_hours >= deadline:
            deciding = next((each for each in demands if each.action == CHECK and each.cause != BY_MODEL), deciding)
        due = dated.due_hours
        if action == CHECK:  # it has a deadline of its own, and borrows no failure date that is further off
            due = min(due, deadline, *(demand.check_hours for demand in demands))
        by_model = min(demand.due_hours for demand in demands if demand.cause == BY_MODEL)
        defect = defect if due == dated.due_hours else NO_DEFECT
        return Timing(deciding.cause if deciding else BY_MODEL, due, look_again, defect, by_model, interval)

    def _healthy_period_hours(self, case: int) -> float:
        """How often the suspected defect is looked for on a healthy unit."""
        suspect = self._first[-1].leading[case]
        return float(self.model.usual_period_hours[suspect]) if suspect != NO_DEFECT else np.inf

    def is_unconfirmed(self, case: int) -> bool:
        """More readings like the latest would make the advice more urgent."""
        opinions = *self._first, *self._second
        doubts = ((each, column_of(each.cases, case)) for each in opinions if each.at_most == CHECK)
        return any(column is not None and doubt.actions[column] > self.actions[case] for doubt, column in doubts)

    def second_defect(self, case: int) -> tuple[int, float] | None:
        """The defect that the findings left unexplained point to, and its chance without those that are explained."""
        if not self._second or (column := column_of(self._second[0].cases, case)) is None:
            return None
        candidates = self.unexplained.candidates[:, column_of(self.unexplained.cases, case)] & self.model.is_real
        chances = self._second[0].assessment.posteriors[:, column] * candidates
        defect = int(chances.argmax())
        is_news = chances[defect] > 1.5 * self.assessment.posteriors[defect, case]
        return (
            (defect, float(chances[defect])) if is_news and chances[defect] >= self.model.policy.check_above else None
        )


def _opinions(assessment: Assessment, cases: NDArray[np.intp]) -> list[Opinion]:
    """A likely defect that too few readings show calls for a check, and no more."""
    raised, confirmed = assessment.raised, assessment.situation.confirmed
    if confirmed is not None:
        is_likely = assessment.real_chances >= assessment.model.policy.act_above
        doubted = raised & is_likely & ~np.take_along_axis(confirmed, assessment.leaders, axis=0)
        # Nor may one that is not the likeliest hurry the repair of one that is.
        counted = confirmed | ~is_likely[assessment.model.defect_component]
        if doubted.any() or not counted.all():
            sure = Opinion(assessment, raised & ~doubted, cases, counted=counted)
            return [sure, Opinion(assessment, raised, cases, at_most=CHECK)]
    return [Opinion(assessment, raised, cases)]


def column_of(cases: NDArray[np.intp], case: int) -> int | None:
    """`cases` are in rising order."""
    column = int(cases.searchsorted(case))
    return column if column < len(cases) and cases[column] == case else None
