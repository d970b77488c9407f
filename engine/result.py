"""The answer to one question, as frozen data."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from faultwise.engine.advice import Advice, Timing, column_of
from faultwise.engine.assessment import NO_DEFECT, Assessment
from faultwise.engine.situation import of_cases
from faultwise.knowledge.limits import ACTIONS, BY_MODEL
from faultwise.knowledge.schema import HEALTHY, Action

_SCALARS = {type(None), str, float, int, bool}


def finite(number: float) -> float | None:
    return float(number) if math.isfinite(number) else None


def plain(value: Any) -> Any:
    """Results as the dicts and lists of their JSON."""
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if hasattr(value, "__dataclass_fields__"):
        return {key: item if type(item) in _SCALARS else plain(item) for key, item in vars(value).items()}
    return value


@dataclass(frozen=True)
class DefectResult:
    id: str
    posterior: float
    miss_probability: float  # q_i
    failure_probability: float | None  # within the horizon; None without a delay law
    downtime_hours: float | None  # Δt_i
    prior: float
    fictitious: bool
    pace: float = 1.0  # times faster than its delay law


@dataclass(frozen=True)
class NextCheck:
    id: str
    information_bits: float
    cost: float | None
    bits_per_cost: float | None
    needs_outage: bool
    on_suspect: bool  # it bears on a component that the findings have put under suspicion


@dataclass(frozen=True)
class Reason:
    """One finding's weight for the leader against its rival."""

    id: str
    finding: str  # present, absent, a level, or measured
    log_likelihood_ratio: float | None  # natural; None if the finding rules one of the two out
    favours: str | None


@dataclass(frozen=True)
class Explanation:
    leader: str  # a defect, or healthy
    rival: str  # the likeliest other state of the same component
    reasons: tuple[Reason, ...]  # weightiest first
    against_healthy: tuple[Reason, ...] = ()  # the same against no defect, if that is not the rival already


@dataclass(frozen=True)
class Repair:
    defect: str
    place: str | None
    scope: str | None
    choice: str | None  # repair or replace, whichever costs less
    cost: float | None


@dataclass(frozen=True)
class IndicatorReading:
    id: str
    level: str


@dataclass(frozen=True)
class HeldLimit:
    id: str
    action: Action
    within_hours: float | None
    say: str | None


@dataclass(frozen=True)
class SecondDefect:
    id: str
    posterior: float  # without the findings that the leader explains


@dataclass(frozen=True, kw_only=True)
class Grounds:
    """What an action rests on, and what it leaves open. One question and an asset of the night both have these."""

    look_again_hours: float | None = None  # to the next measurement or check; None for continue
    action_set_by: str = BY_MODEL  # or forecast, or a limit's id
    limits: tuple[HeldLimit, ...] = ()  # most urgent first
    unexplained: tuple[str, ...] = ()  # rare findings that no suspected defect explains
    second_defect: SecondDefect | None = None
    healthy_where_checked: float | None = None  # None if nothing was checked
    unchecked: tuple[str, ...] = ()  # the components that no finding speaks of


@dataclass(frozen=True)
class Diagnosis(Grounds):
    diagnosis: str  # a defect's id, or healthy
    healthy: float  # the chance of no defect at all, fictitious ones included
    downtime_index_hours: float | None  # Q: Kuplinov and Khalikov, eq. (4)
    expected_cost: float | None
    horizon_hours: float
    action: Action
    due_hours: float | None
    warnings: tuple[str, ...]
    defects: tuple[DefectResult, ...]  # most likely first
    next_checks: tuple[NextCheck, ...]  # most informative first
    concern: float  # R, the chance of a real defect that the action rests on
    due_set_by: str | None  # the defect that does most to set the due time
    why: Explanation | None
    conflict: bool
    repair: Repair | None
    indicators: tuple[IndicatorReading, ...]
    rests_on_estimates: bool
    values: dict[str, float]  # the signals as they were understood, in the base's units
    over_time: dict[str, float] = field(default_factory=dict)  # their rises, slopes, changes and baselines
    ruled_out: tuple[str, ...] = ()

    def posterior(self, state: str) -> float:
        """The chance of a defect, or of `healthy`."""
        return self.healthy if state == HEALTHY else {defect.id: defect.posterior for defect in self.defects}[state]

    def to_dict(self) -> dict[str, Any]:
        return {"diagnosis": self.diagnosis, **plain(self)}


def grounds(advice: Advice, case: int, timing: Timing, observed: Collection[str]) -> dict[str, Any]:
    """One case's `action`, `due_hours`, and the fields of Grounds."""
    model, second = advice.model, advice.second_defect(case)
    limits = [
        HeldLimit(floor.cause, ACTIONS[floor.action], finite(floor.within_hours[column]), limit.say)
        for floor in advice.floors
        if (limit := model.base.limits.get(floor.cause)) and (column := column_of(floor.cases, case)) is not None
    ]
    limits.sort(key=lambda held: (-ACTIONS.index(held.action), held.within_hours is None, held.within_hours))
    checked = np.zeros(len(model.components), dtype=bool)
    checked[[component for name in observed for component in model.parents[name]]] = True
    unexplained = advice.unexplained.left_open if second else advice.unexplained.outvoted
    return {
        "action": ACTIONS[advice.actions[case]],
        "due_hours": finite(timing.due_hours),
        "look_again_hours": finite(timing.look_again_hours),
        "action_set_by": timing.action_set_by,
        "limits": tuple(limits),
        "unexplained": tuple(advice.unexplained.symptoms(unexplained, case)),
        "second_defect": SecondDefect(model.defects[second[0]], second[1]) if second else None,
        "healthy_where_checked": advice.assessment.healthy_where_checked(checked, case) if checked.any() else None,
        "unchecked": tuple(name for name, seen in zip(model.components, checked, strict=True) if not seen),
    }


def diagnosis_id(assessment: Assessment, row: int) -> str:
    index = assessment.diagnosis[row]
    return HEALTHY if index == NO_DEFECT else assessment.model.defects[index]


_defect_result = lru_cache(maxsize=1024)(DefectResult)  # a fleet shares those of the parts that nothing watches


def defect_results(assessment: Assessment, row: int) -> tuple[DefectResult, ...]:
    model = assessment.model
    failures = assessment.failure_probabilities[:, row]
    columns = zip(
        model.defects,
        assessment.posteriors[:, row].tolist(),
        assessment.misses[:, min(row, assessment.misses.shape[1] - 1)].tolist(),
        failures.tolist(),
        (failures * model.restore_hours).tolist(),
        assessment.priors[:, min(row, assessment.priors.shape[1] - 1)].tolist(),
        model.is_real.tolist(),
        of_cases(assessment.development.paces, slice(row, row + 1))[:, 0].tolist(),
        strict=True,
    )
    results = [
        _defect_result(id, posterior, miss, finite(failure), finite(downtime) if real else 0.0, prior, not real, pace)
        for id, posterior, miss, failure, downtime, prior, real, pace in columns
    ]
    return tuple(sorted(results, key=lambda result: -result.posterior))
