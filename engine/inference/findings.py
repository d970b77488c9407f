"""What was observed in each of many cases, and how signals turn into symptoms."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.abnormal import Abnormal
from faultwise.engine.inference.densities import log_shares
from faultwise.engine.inference.model import Model
from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.rules import AGE, SINCE, Inputs, Leaf, Rule, State, name_of
from faultwise.knowledge.schema import known_id
from faultwise.knowledge.symptoms import Indicator, Symptom

UNKNOWN, ABSENT, PRESENT = -1, 0, 1

Codes = NDArray[np.int16]  # for each case: UNKNOWN, ABSENT or PRESENT, or the number of a level
Rows = slice | NDArray[np.intp]


@dataclass
class Findings:
    binary: NDArray[np.int8]  # the model's yes/no symptoms × cases
    graded: dict[str, Codes] = field(default_factory=dict)
    measured: dict[str, Floats] = field(default_factory=dict)  # readings × cases, NaN if unknown
    inputs: dict[Leaf, Floats] = field(default_factory=dict)  # what rules read: a value for each case, or one for all

    @classmethod
    def unknown(cls, model: Model, count: int) -> "Findings":
        return cls(np.full((len(model.binary), count), UNKNOWN, dtype=np.int8))

    def __len__(self) -> int:
        return int(self.binary.shape[1])

    def take(self, rows: Rows) -> "Findings":
        return Findings(
            self.binary[:, rows],
            {name: codes[rows] for name, codes in self.graded.items()},
            {name: readings[:, rows] for name, readings in self.measured.items()},
            {leaf: values[rows] if len(values) == len(self) else values for leaf, values in self.inputs.items()},
        )

    def codes(self, model: Model, symptom: str) -> NDArray[np.signedinteger] | None:
        """Of a yes/no or graded symptom, to read or to change. None if it is unknown in every case."""
        return self.binary[model.binary_index[symptom]] if symptom in model.binary_index else self.graded.get(symptom)

    def shows(self, model: Model, finding: Abnormal) -> NDArray[np.bool_] | None:
        """The cases that have this finding. None if its symptom is unknown in all."""
        if finding.code is not None:
            codes = self.codes(model, finding.symptom)
            return None if codes is None else np.asarray(codes == finding.code)
        readings, (lowest, highest) = self.measured.get(finding.symptom), finding.between
        return None if readings is None else np.asarray((readings[0] > lowest) & (readings[0] < highest))

    def state(self, model: Model, symptom: str, codes: NDArray[np.signedinteger]) -> NDArray[np.bool_]:
        """Let what someone stated stand over what the signals gave. Returns the cases where the two disagree."""
        if symptom in model.binary_index:
            read: NDArray[np.signedinteger] = self.binary[model.binary_index[symptom]]
        else:
            read = self.graded.setdefault(symptom, np.full(len(self), UNKNOWN, dtype=np.int16))
        if symptom not in model.ruled:
            read[:] = codes
            return np.zeros(len(self), dtype=bool)
        stated = codes != UNKNOWN
        disagree = stated & (read != UNKNOWN) & (read != codes)
        np.copyto(read, codes, where=stated, casting="unsafe")
        return np.asarray(disagree)

    def observed(self, model: Model, row: int = 0) -> dict[str, int | None]:
        """One case's known symptoms with their codes; None for a measured one."""
        known = np.flatnonzero(self.binary[:, row] != UNKNOWN).tolist()
        found: dict[str, int | None] = {model.binary[place]: self.binary.item(place, row) for place in known}
        found |= {name: int(codes[row]) for name, codes in self.graded.items() if codes[row] != UNKNOWN}
        return found | {name: None for name, readings in self.measured.items() if np.isfinite(readings[:, row]).any()}


class Scope:
    """Evaluates rules on many cases. Each formula is worked out once, when first needed."""

    def __init__(self, model: Model, findings: Findings) -> None:
        self.model, self.findings, self.count = model, findings, len(findings)
        inputs, formulas = findings.inputs, model.formulas
        self._own = {name: values for name, values in inputs.items() if name in formulas.rules}
        self._values = {leaf: values for leaf, values in inputs.items() if leaf not in self._own}
        if not self._own:
            self._values |= formulas.constants
        self._given: dict[Leaf, NDArray[np.bool_]] = {}

    def evaluate(self, rule: Rule) -> Floats:
        return rule.evaluate(self._prepared(rule))

    def answer(self, rule: Rule) -> NDArray[np.int8]:
        return rule.answer(self._prepared(rule))

    def _prepared(self, rule: Rule) -> Inputs:
        needs, values = self.model.formulas.needs(self.model.base, rule), self._values
        for leaf in needs.states:
            if leaf not in values:
                level, codes = leaf.level if isinstance(leaf, State) else None, self._codes(name_of(leaf))
                wanted = PRESENT if level is None else self.model.levels[name_of(leaf)].index(level)
                values[leaf] = np.where(codes == UNKNOWN, np.nan, codes == wanted)
        for name in needs.formulas:
            if name not in values:
                value, own = self.model.formulas.rules[name].evaluate(values), self._own.get(name)
                values[name] = value if own is None else np.where(np.isnan(own), value, own)
        return values

    def given(self, rule: Rule) -> Iterator[NDArray[np.bool_]]:
        """For each signal and symptom that the rule reads, the cases that know it, unless it is in no case at all."""
        needs = self.model.formulas.needs(self.model.base, rule)
        yield from self.given_inputs(needs.inputs)
        yield from (self._codes(name) != UNKNOWN for name in needs.symptoms)

    def given_inputs(self, leaves: Iterable[Leaf]) -> Iterator[NDArray[np.bool_]]:
        for leaf in leaves:
            if (values := self.findings.inputs.get(leaf)) is not None:
                if (given := self._given.get(leaf)) is None:
                    given = self._given[leaf] = ~np.isnan(values)
                yield given

    def _hearing(self, rule: Rule) -> NDArray[np.bool_] | None:
        needs = self.model.formulas.needs(self.model.base, rule)
        return _any_of(self.given(rule)) if needs.inputs or needs.symptoms else np.ones(1, dtype=bool)

    def heard(self, rule: Rule) -> Floats | None:
        """The rule's value in each case that knows something of what it reads, and NaN elsewhere. None if none does."""
        if (hearing := self._hearing(rule)) is None:
            return None
        return np.broadcast_to(np.where(hearing, self.evaluate(rule), np.nan), self.count)

    def holds(self, rule: Rule) -> NDArray[np.bool_] | None:
        """The cases that know something of what the rule reads, and in which it is true. None if there are none."""
        if (hearing := self._hearing(rule)) is None or not np.count_nonzero(holds := hearing & (self.answer(rule) > 0)):
            return None
        return holds if len(holds) == self.count else holds.repeat(self.count)

    def level(self, entry: Indicator) -> Codes:
        """The first level whose rule holds. It is unknown if a rule before it cannot be settled."""
        codes = np.full(self.count, UNKNOWN, dtype=np.int16)
        undecided = np.full(self.count, any(entry.levels.values())) & self.applies(entry)
        for index, rule in enumerate(entry.levels.values()):
            if not np.count_nonzero(undecided):
                break
            answer = 1 if rule is None else self.answer(rule)
            codes[undecided & (answer > 0)] = index
            undecided &= answer < 0
        return codes

    def applies(self, entry: Indicator) -> NDArray[np.bool_]:
        return np.asarray(True if entry.only_when is None else self.answer(entry.only_when) > 0)

    def _codes(self, symptom: str) -> NDArray[np.signedinteger]:
        if symptom in self.findings.measured:
            return np.where(np.isfinite(self.findings.measured[symptom]).any(axis=0), PRESENT, UNKNOWN)
        codes = self.findings.codes(self.model, symptom)
        return np.full(1, UNKNOWN) if codes is None else codes


def _any_of(each: Iterable[NDArray[np.bool_]]) -> NDArray[np.bool_] | None:
    """None if no case has any."""
    found = None
    for flags in each:
        if (count := np.count_nonzero(flags)) == len(flags):
            return flags
        if count:
            found = flags if found is None else found | flags
    return found


def read_signals(model: Model, inputs: Inputs, count: int, symptoms: Iterable[str] | None = None) -> Findings:
    """The findings that signals and trends give, or just these `symptoms`. What they cannot settle stays unknown."""
    findings = Findings.unknown(model, count)
    findings.inputs = dict(inputs)
    scope = Scope(model, findings)
    for name in (model.ruled if symptoms is None else symptoms) if inputs else ():
        # Even a rule with a default, such as max_known(x, 0), says nothing where none of its signals is known.
        symptom, heard = model.ruled[name], _any_of(scope.given_inputs(model.reads[name]))
        if heard is None:
            continue
        if symptom.kind == "measured":
            findings.measured[name] = np.where(heard, _readings(symptom, scope), np.nan)
        elif symptom.kind == "graded":
            findings.graded[name] = np.where(heard, scope.level(symptom), np.int16(UNKNOWN))
        elif symptom.when is not None:
            answer = scope.answer(symptom.when) * (heard & scope.applies(symptom))
            findings.binary[model.binary_index[name]] = np.where(answer == 0, UNKNOWN, answer > 0)
    return findings


def _readings(symptom: Symptom, scope: Scope) -> Floats:
    def rows(rules: list[Rule]) -> Floats:
        values = [np.broadcast_to(scope.evaluate(rule), scope.count) for rule in rules]
        return np.array(values).reshape(len(rules), scope.count)

    shares = log_shares(rows([Rule(signal, signal) for signal in symptom.shares]), symptom.share_floor)
    readings = np.vstack([shares, rows(list(symptom.measure))])
    return np.where(scope.applies(symptom) & np.isfinite(readings), readings, np.nan)


def circumstances(
    base: Base, conditions: Mapping[str, str], age_hours: float | None, since_hours: float | None = None
) -> dict[Leaf, Floats]:
    """What rules can read of a unit beside its signals and symptoms."""
    numbers: dict[Leaf, float | None] = {AGE: age_hours, SINCE: since_hours}
    for given, level in conditions.items():
        name = known_id("condition", given, base.conditions)
        level = known_id(f"level of {name}", level, base.conditions[name].levels)
        numbers |= {State(name, each): float(each == level) for each in base.conditions[name].levels}
        if name not in base.signals and name not in base.formulas:
            numbers[name] = 1.0  # for known(name)
    return {leaf: np.array([number]) for leaf, number in numbers.items() if number is not None}
