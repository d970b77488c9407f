"""A base as arrays. Everywhere in the engine, the last axis runs over cases."""

import weakref
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.abnormal import AbnormalFindings
from faultwise.engine.inference.delays import Delays
from faultwise.engine.inference.formulas import Formulas
from faultwise.engine.inference.measured import Measured
from faultwise.engine.inference.miss import silent_chances
from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.limits import Limit
from faultwise.knowledge.rules import Rule, name_of

LOG_ZERO = -1e100  # finite, so that a matrix product can multiply it by 0
_MOST_PRIOR = 0.999


def safe_log(chances: Floats) -> Floats:
    return np.log(chances, out=np.full(np.shape(chances), LOG_ZERO), where=chances > 0)


def level_chances(levels: list[str], link: Any) -> Floats:
    chances = np.array([link.get(level, 0.0) for level in levels])
    return np.asarray(chances / chances.sum())


class Model:
    """A state is one component being healthy, or having one of its defects."""

    def __init__(self, base: Base) -> None:
        self.base: Base = weakref.proxy(base)  # the model is dropped with its base, so it must not keep that alive
        self.defects = list(base.defects)
        self.defect_index = {name: index for index, name in enumerate(self.defects)}
        self._lay_out_states(base)
        self._link_symptoms(base)

        entries = base.defects.values()
        self.is_real = np.array([not defect.fictitious for defect in entries])
        self.is_harmless = np.array([defect.harmless for defect in entries])
        self.priors = np.array([base.prior(name) for name in self.defects])
        self.rates_per_hour = np.array([base.rate_per_hour(name) for name in self.defects])
        self.prior_interval_hours = base.prior_interval_hours
        self.restore_hours = np.array([defect.restore_hours for defect in entries], dtype=float)
        self.failure_costs = np.array([defect.failure_cost for defect in entries], dtype=float)
        self.slowdowns = np.array([defect.reduced_load_slowdown for defect in entries])
        self.delays = Delays([None if defect.fictitious else defect.delay for defect in entries])
        self.misses = silent_chances(base, None)
        self.policy = base.policy
        self.ruled = {name: symptom for name, symptom in base.symptoms.items() if any(symptom.rules())}
        self.reads = {name: base.inputs_of(symptom.rules()) for name, symptom in self.ruled.items()}
        self.levels = {name: list(symptom.levels) for name, symptom in base.symptoms.items()}
        self.formulas = Formulas(base)
        self.paced: dict[Rule, list[int]] = {}  # each pace, with the defects that have it
        for index, name in enumerate(self.defects):
            if pace := base.pace_of(name):
                self.paced.setdefault(pace, []).append(index)

    @cached_property
    def abnormal(self) -> AbnormalFindings:
        return AbnormalFindings(self.base)

    @cached_property
    def read_for_advice(self) -> set[str]:
        """The signals that count with no symptom: in limits and paces, or to tell that the machine runs."""
        base = self.base
        rules = [rule for entry in base.limits.values() for rule in entry.rules()]
        rules += filter(None, [*self.paced, base.running_when])
        return set(map(name_of, self.base.inputs_of(rules)))

    @cached_property
    def ruled_for_limits(self) -> list[str]:
        """The symptoms that signals give and that a limit's `when` names."""
        named = set(self.base.symptoms_read_by([limit.when for limit in self.base.limits.values()]))
        return [name for name in self.ruled if name in named]

    @cached_property
    def excusable(self) -> list[tuple[Limit, list[str]]]:
        """Each limit that has an `unless`, with the symptoms that it names or whose every signal it reads."""
        found = []
        for limit in (limit for limit in self.base.limits.values() if limit.unless):
            needs = self.formulas.needs(self.base, limit.when)
            read = [name for name, leaves in self.reads.items() if leaves and set(leaves) <= set(needs.inputs)]
            found.append((limit, needs.symptoms + read))
        return found

    @cached_property
    def usual_period_hours(self) -> Floats:
        """For each defect, the period of the inspection that covers it, or else of the most frequent that sees it."""
        covering, seeing = np.full((2, len(self.defects)), np.inf)
        for inspection in self.base.inspections.values():
            hours = min(inspection.current_period_hours or np.inf, inspection.max_period_hours or np.inf)
            covering[[self.defect_index[name] for name in inspection.covers]] = hours
            sees = silent_chances(self.base, inspection.symptoms) < 0.5
            seeing[sees] = np.minimum(seeing[sees], hours)
        return np.asarray(np.where(np.isfinite(covering), covering, seeing), dtype=float)

    def _lay_out_states(self, base: Base) -> None:
        # Components of one size lie side by side, so that one reshape normalises them all.
        members = dict(sorted(base.components.items(), key=lambda item: len(item[1])))
        self.components = list(members)
        self.sizes = [len(defects) + 1 for defects in members.values()]
        self.healthy_state = np.cumsum([0, *self.sizes[:-1]])
        self.spans = [slice(start, start + size) for start, size in zip(self.healthy_state, self.sizes, strict=True)]
        self.state_count = sum(self.sizes)
        self.blocks: list[tuple[slice, int]] = []
        for size, same_size in groupby(self.spans, key=lambda span: span.stop - span.start):
            spans = list(same_size)
            self.blocks.append((slice(spans[0].start, spans[-1].stop), size))
        self.defect_state = np.zeros(len(self.defects), dtype=int)
        self.defect_component = np.zeros(len(self.defects), dtype=int)
        for component, defects in enumerate(members.values()):
            rows = [self.defect_index[name] for name in defects]
            self.defect_state[rows] = self.healthy_state[component] + 1 + np.arange(len(rows))
            self.defect_component[rows] = component
        self.state_component = np.repeat(np.arange(len(self.sizes)), self.sizes)
        self.membership = (self.defect_component == np.arange(len(self.sizes))[:, None]).astype(float)

    def _link_symptoms(self, base: Base) -> None:
        self.binary = [name for name, symptom in base.symptoms.items() if symptom.kind == "binary"]
        self.binary_index = {name: index for index, name in enumerate(self.binary)}
        self.false_alarms = np.array([base.symptoms[name].false_alarm for name in self.binary])
        self.shows = np.tile(self.false_alarms, (self.state_count, 1))  # C_ij with every other component healthy
        parents: dict[str, set[int]] = {name: set() for name in base.symptoms}
        for index, defect in enumerate(base.defects.values()):
            for name, link in defect.symptoms.items():
                parents[name].add(int(self.defect_component[index]))
                if name in self.binary_index:
                    self.shows[self.defect_state[index], self.binary_index[name]] = link
        self.parents = {name: sorted(components) for name, components in parents.items()}
        self.shared = np.array([j for j, name in enumerate(self.binary) if len(parents[name]) > 1], dtype=int)

        # A symptom of one component weighs on that component alone; one that nothing links, on any one.
        owners = np.array([min(parents[name], default=0) for name in self.binary], dtype=int)
        owned = self.state_component[:, None] == owners
        log_present, log_absent = safe_log(self.shows) * owned, safe_log(1 - self.shows) * owned
        # Noisy-OR: an absent symptom factorises into what each state lets pass. A present one couples them.
        quiet = 1 - self.false_alarms
        self.passes = np.divide(1 - self.shows, quiet, out=np.ones_like(self.shows), where=quiet > 0)
        log_present[:, self.shared] = 0.0
        log_absent[:, self.shared] = np.where(owned, log_absent, safe_log(self.passes))[:, self.shared]
        self.log_binary = np.hstack([log_present, log_absent])

        self.graded: dict[str, tuple[int, Floats]] = {}  # the component, and its states × levels
        self.measured: dict[str, tuple[int, Measured]] = {}
        for name, symptom in base.symptoms.items():
            component = min(parents[name], default=0)
            if symptom.kind == "graded":
                members = [base.defects[self.defects[i]] for i in np.flatnonzero(self.defect_component == component)]
                links = [symptom.healthy, *(defect.symptoms.get(name, symptom.healthy) for defect in members)]
                self.graded[name] = component, np.array([level_chances(list(symptom.levels), link) for link in links])
            elif symptom.kind == "measured" and (measured := Measured.build(base, name)):
                self.measured[name] = component, measured

    def defect_priors(self, factors: Floats | None = None, ruled_out: NDArray[np.bool_] | None = None) -> Floats:
        """Defects × cases, with each rate multiplied by its factor, and given that those `ruled_out` are not there."""
        if ruled_out is not None:
            priors = self.defect_priors(factors)
            left = 1 - self.membership @ (priors * ruled_out)
            return np.asarray(priors * ~ruled_out / np.maximum(left, 1e-300)[self.defect_component])
        if factors is None:
            return self.priors[:, None]
        if factors.shape[1] > 1 and not (differs := (factors[:, 1:] != factors[:, :-1]).any(axis=0)).all():
            is_first = np.append(True, differs)  # an asset's days mostly have the same factors
            return np.asarray(self.defect_priors(factors[:, is_first]).take(np.cumsum(is_first) - 1, axis=1))
        priors = -np.expm1(-self.rates_per_hour[:, None] * factors * self.prior_interval_hours)
        # Harsh conditions can push the priors of exclusive defects past 1 together.
        room = np.maximum(self.membership @ self.priors, _MOST_PRIOR)[:, None]
        return np.asarray(priors / np.maximum(self.membership @ priors / room, 1.0)[self.defect_component])

    def state_priors(self, defect_priors: Floats) -> Floats:
        priors = np.empty((self.state_count, defect_priors.shape[1]))
        priors[self.defect_state] = defect_priors
        priors[self.healthy_state] = np.maximum(1 - self.membership @ defect_priors, 0.0)
        return priors


_models: dict[int, Model] = {}


def model_of(base: Base) -> Model:
    """The base's arrays, built once and dropped with it."""
    if id(base) not in _models:
        _models[id(base)] = Model(base)
        weakref.finalize(base, _models.pop, id(base), None)
    return _models[id(base)]
