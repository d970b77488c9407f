"""Pairs of symptoms that read one signal, which the engine would take for two independent pieces of evidence."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from faultwise.knowledge.operations import LOGIC
from faultwise.knowledge.rules import Call, Node, OverTime, Rule
from faultwise.knowledge.schema import Base
from faultwise.knowledge.symptoms import Symptom


def double_counts(base: Base) -> Iterator[tuple[str, str, list[str]]]:
    """Two symptoms, and what both read. Indicators and symptoms with no link are not evidence."""
    causes: dict[str, set[str]] = {name: set() for name in base.symptoms}
    for name, defect in base.defects.items():
        for symptom in defect.symptoms:
            causes[symptom].add(name)
    reads = {
        name: _evidence(base, (rule for rule in entry.rules() if rule is not entry.only_when))
        for name, entry in base.symptoms.items()
        if causes[name]
    }

    def split_whether_and_which(whether: str, which: str) -> bool:
        says_only_which = [_says_only_which(base.symptoms[name]) for name in (whether, which)]
        return says_only_which == [False, True] and causes[whether] >= causes[which]

    def are_fitted_apart(first: str, second: str) -> bool:
        """Each was fitted to cases for its own component, whatever the state of the other."""
        links = [base.defects[defect].symptoms[name] for name in (first, second) for defect in causes[name]]
        are_fitted = all(isinstance(link, tuple) and all(density.cases for density in link) for link in links)
        components = {base.defects[defect].component for defect in causes[first] | causes[second]}
        return are_fitted and len(components) > 1

    readers: dict[str, list[str]] = {}
    for name, read in reads.items():
        for signal in sorted(read):
            readers.setdefault(signal, []).append(name)
    for first, second in dict.fromkeys(pair for names in readers.values() for pair in combinations(names, 2)):
        common = reads[first] & reads[second]
        # Separate defects may each be measured against one reference, such as the ambient temperature.
        if not (common in (reads[first], reads[second]) or causes[first] & causes[second]):
            continue
        if (
            split_whether_and_which(first, second)
            or split_whether_and_which(second, first)
            or are_fitted_apart(first, second)
        ):
            continue
        if any(_stands_aside(base, base.symptoms[name], common) for name in (first, second)):
            continue
        if not _are_opposite_limits(base.symptoms[first].when, base.symptoms[second].when):
            yield first, second, sorted(common)


def _says_only_which(symptom: Symptom) -> bool:
    return symptom.kind == "measured" and symptom.healthy is None


def _comparisons(node: Node) -> Iterator[Node]:
    if isinstance(node, Call) and node.operation in LOGIC:
        for argument in node.arguments:
            yield from _comparisons(argument)
    else:
        yield node


def _evidence(base: Base, rules: Iterable[Rule]) -> set[str]:
    """The levels and the rises that rules weigh. A level that only scales its own rise is not one.

    A slope, a change and a gain on the baseline are rises by other methods.
    """
    found = set()
    for rule in rules:
        for part in _comparisons(rule.tree):
            inputs = base.inputs_of([Rule("", part)])
            rising = {leaf.signal for leaf in inputs if isinstance(leaf, OverTime)}
            found |= {f"the rise of {signal}" for signal in rising}
            found |= {leaf for leaf in inputs if isinstance(leaf, str) and leaf not in rising}
    return found


def _stands_aside(base: Base, symptom: Symptom, common: set[str]) -> bool:
    """Its `only_when` keeps it silent where what the two have in common is high."""
    guard = symptom.only_when
    is_ceiling = guard is not None and isinstance(guard.tree, Call) and guard.tree.operation in ("<", "<=", "not")
    return guard is not None and is_ceiling and common <= _evidence(base, [guard])


def _are_opposite_limits(first: Rule | None, second: Rule | None) -> bool:
    """Too high and too low never show together, so neither repeats the other."""
    limits: dict[str, Node] = {}
    quantities = set()
    for rule in (first, second):
        if rule is not None and isinstance(rule.tree, Call) and rule.tree.operation[0] in "<>":
            quantity, limits[rule.tree.operation[0]] = rule.tree.arguments
            quantities.add(quantity)
    if len(limits) < 2 or len(quantities) > 1:
        return False
    low, high = limits["<"], limits[">"]
    return low < high if isinstance(low, float) and isinstance(high, float) else low != high
