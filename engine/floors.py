"""What holds whatever the model says: a base's limits, and what the night adds to them."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.findings import Scope
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.limits import ACTIONS, CHECK, REDUCE_LOAD, Limit
from faultwise.knowledge.schema import Policy


@dataclass(frozen=True)
class Floor:
    """The mildest action that is allowed in some cases, and the time that each has left for it."""

    cause: str  # a limit's id, BY_FORECAST, or BY_MODEL for a doubt of the model's own
    action: int  # for a forecast, that of the limit ahead: the date decides how near to it the advice comes
    cases: NDArray[np.intp]
    within_hours: Floats

    def of_case(self, case: int) -> "Floor":
        """As for that case by itself."""
        own = self.cases == case
        return Floor(self.cause, self.action, np.zeros(own.sum(), dtype=np.intp), self.within_hours[own])


def within_hours(limit: Limit, policy: Policy) -> float:
    if limit.within_hours is not None:
        return limit.within_hours
    action = ACTIONS.index(limit.action)
    return 0.0 if action >= REDUCE_LOAD else policy.check_within_hours if action == CHECK else math.inf


def is_true(scope: Scope, limit: Limit) -> NDArray[np.bool_] | None:
    """Where a limit holds and is not excused. None if it holds nowhere."""
    if (holds := scope.holds(limit.when)) is None:
        return None
    excused = scope.holds(limit.unless) if limit.unless else None
    return holds if excused is None else holds & ~excused


def explained_away(scope: Scope) -> dict[str, NDArray[np.bool_]]:
    """By symptom, the cases in which a limit on it is excused: the expert's own test has explained it."""
    found: dict[str, NDArray[np.bool_]] = {}
    for limit, symptoms in scope.model.excusable:
        excused = scope.holds(limit.unless) if limit.unless else None
        if excused is not None and (holds := scope.holds(limit.when)) is not None:
            found |= {name: (holds & excused) | found.get(name, False) for name in symptoms}
    return found


def limit_floors(scope: Scope) -> list[Floor]:
    """For cases with no past, in which a limit needs no confirming."""
    floors = []
    for id, limit in scope.model.base.limits.items():
        if (holds := is_true(scope, limit)) is not None and len(cases := np.flatnonzero(holds)):
            hours = np.full(len(cases), within_hours(limit, scope.model.policy))
            floors.append(Floor(id, ACTIONS.index(limit.action), cases, hours))
    return floors
