"""What the model alone would have done about the defects of some components."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.assessment import NO_DEFECT, Assessment
from faultwise.engine.due import due_hours, risk_within
from faultwise.engine.situation import Situation
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.limits import ADVANCE_REPAIR, CHECK, CONTINUE, REDUCE_LOAD, REPAIR_AS_PLANNED, WITHDRAW
from faultwise.knowledge.schema import Policy


def wait_hours(policy: Policy, situation: Situation) -> Floats | float:
    """The time to each case's next planned repair."""
    planned = situation.planned_repair_hours
    return policy.repair_within_hours if planned is None else np.nan_to_num(planned, nan=policy.repair_within_hours)


class Opinion:
    """`components` is components × cases. `cases` says which these are, of all that are being advised on.

    Only the `counted` defects (defects × cases) have a say in the date.
    """

    def __init__(
        self,
        assessment: Assessment,
        components: NDArray[np.bool_],
        cases: NDArray[np.intp],
        at_most: int = WITHDRAW,
        counted: NDArray[np.bool_] | None = None,
    ) -> None:
        self.assessment, self.components, self.cases, self.at_most = assessment, components, cases, at_most
        self.concern, self._counted = assessment.concern(components), counted

    @cached_property
    def chances(self) -> Floats:
        chances = self.assessment.within(self.components)
        return chances if self._counted is None else chances * self._counted

    @cached_property
    def leading(self) -> NDArray[np.intp]:
        return self.assessment.leading_real(self.components)

    @cached_property
    def can_wait(self) -> NDArray[np.bool_]:
        """The risk stays acceptable until the planned repair."""
        model = self.assessment.model
        risk = risk_within(
            self.chances, self.assessment.development, wait_hours(model.policy, self.assessment.situation)
        )
        return np.asarray(risk < model.policy.accepted_risk)

    @cached_property
    def actions(self) -> NDArray[np.intp]:
        """Indices into ACTIONS, before `at_most`."""
        assessment, model, policy = self.assessment, self.assessment.model, self.assessment.model.policy
        actions = np.where((self.concern < policy.check_above) & ~assessment.needs_confirming, CONTINUE, CHECK)
        likely = self.concern >= policy.act_above
        if not likely.any():
            return actions
        development, lead_hours = assessment.development, policy.lead_time_hours
        can_wait = self.can_wait
        if not model.delays.known[model.is_real].all():
            can_wait = can_wait & model.delays.known[self.leading]
        actions[likely] = np.where(can_wait[likely], REPAIR_AS_PLANNED, ADVANCE_REPAIR)
        if (development.paces < 1).any():  # a defect at rest needs watching, not a repair order
            moving = model.membership @ (self.chances * (development.paces >= 1) * model.is_real[:, None])
            resting = assessment.real_chances - moving
            is_moving = (assessment.real_chances * self.components >= policy.act_above) & (moving >= resting)
            actions[likely & can_wait & ~is_moving.any(axis=0)] = CHECK
        urgent = np.flatnonzero(likely & (risk_within(self.chances, development, lead_hours) >= policy.accepted_risk))
        if len(urgent):
            eased = risk_within(
                self.chances[:, urgent], development.take(urgent), lead_hours / model.slowdowns[:, None]
            )
            actions[urgent] = np.where(eased < policy.accepted_risk, REDUCE_LOAD, WITHDRAW)
        return actions

    @cached_property
    def due_hours(self) -> Floats:
        return due_hours(self.chances, self.assessment.development, self.assessment.model.policy.accepted_risk)

    def pressing(self, column: int) -> int:
        """The defect that does most to set one case's due time, which need not be the likeliest; else NO_DEFECT."""
        if math.isnan(due := self.due_hours[column]):
            return NO_DEFECT
        failing = self.assessment.development.take(np.array([column])).failure_within(np.array(due * 1.001))
        return int((self.chances[:, column] * failing[:, 0, 0]).argmax())
