"""How fast each defect is developing, and so how soon it would end in failure."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.delays import Delays
from faultwise.engine.inference.findings import Rows, Scope
from faultwise.engine.situation import Situation, of_cases
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.rules import Rule

FASTEST_PACE = 1e9


def read_paces(scope: Scope) -> tuple[Floats | None, dict[str, NDArray[np.bool_]]]:
    """Defects × cases, or None if all are 1; and by defect, the cases whose pace was not a positive number."""
    model, paces, unusable = scope.model, None, {}
    for rule, defects in model.paced.items():
        if (values := scope.heard(rule)) is None:
            continue
        # A NaN is unknown, unless all that the rule reads is known: then it is 0/0, or the root of a negative.
        wrong = (values <= 0) | np.isinf(values) | (np.isnan(values) & _knows_all(scope, rule))
        if wrong.any():
            unusable[model.defects[defects[0]]] = wrong
        paces = np.ones((len(model.defects), scope.count)) if paces is None else paces
        paces[defects] = np.where(values > 0, np.minimum(values, FASTEST_PACE), 1.0)
    return paces, unusable


def _knows_all(scope: Scope, rule: Rule) -> NDArray[np.bool_]:
    needs, given = scope.model.formulas.needs(scope.model.base, rule), list(scope.given(rule))
    if needs.may_be_unknown or len(given) < len(needs.inputs) + len(needs.symptoms):
        return np.zeros(1, dtype=bool)
    return np.asarray(np.all(np.broadcast_arrays(True, *given), axis=0))


@dataclass(frozen=True)
class Development:
    """Each defect's place on its delay law. Arrays are defects × cases, or defects × 1."""

    delays: Delays
    since_hours: Floats
    paces: Floats

    @classmethod
    def of(cls, delays: Delays, situation: Situation) -> "Development":
        column = np.ones((len(delays.laws), 1))
        since_hours = 0 * column if situation.since_hours is None else situation.since_hours
        return cls(delays, since_hours, column if situation.paces is None else situation.paces)

    def take(self, cases: Rows) -> "Development":
        return Development(self.delays, of_cases(self.since_hours, cases), of_cases(self.paces, cases))

    @cached_property
    def age_hours(self) -> Floats:
        """A defect at rest has aged at its own pace. One that is fast now need not have been so all along."""
        is_aged = self.since_hours.any() and (self.paces < 1).any()
        return self.since_hours * np.minimum(self.paces, 1.0) if is_aged else self.since_hours

    @cached_property
    def _paced(self) -> NDArray[np.intp]:
        return np.flatnonzero((self.paces != 1).any(axis=1))

    def failure_within(self, hours: Floats | float) -> Floats:
        """[F(a + pace·t) − F(a)] / [1 − F(a)], as defects × cases × times. `hours` (t) broadcasts to that."""
        paced = self._paced
        if not len(paced):
            return self.delays.failure_within(hours, self.age_hours)
        if not isinstance(hours, float) or self.since_hours.shape[1] > 1 or self.paces.shape[1] == 1:
            return self.delays.failure_within(self.paces[:, :, None] * hours, self.age_hours)
        # In a table, the defects with no pace are the same in every row.
        chances = self.delays.failure_within(hours, self.since_hours).repeat(self.paces.shape[1], axis=1)
        own = self.delays.of(tuple(paced.tolist()))
        chances[paced] = own.failure_within(self.paces[paced, :, None] * hours, self.age_hours[paced])
        return chances
