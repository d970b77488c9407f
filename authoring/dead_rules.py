"""Rules that cannot do what they say: levels that are never reached, and limits outside a signal's range."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.loading.yaml_tree import Path
from faultwise.knowledge.operations import COMPARISONS, LOGIC
from faultwise.knowledge.rules import Call, Leaf, Node, Rule, State

Weaknesses = Iterator[tuple[str, Path, str]]

_MOST_TRIALS = 50_000
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_EXTREMES = ("max", "min", "max_known", "min_known", "first_known")


def dead_rules(base: Base) -> Weaknesses:
    reader = _Reader(base)
    for section, entries in (("symptoms", base.symptoms), ("indicators", base.indicators)):
        for name, entry in entries.items():
            path, when = (section, name), getattr(entry, "when", None)
            if outside := list(reader.outside_range(path, list(entry.rules()))):
                yield from outside
            elif when is not None:
                yield from reader.never_or_always((*path, "when"), when, entry.only_when)
            elif any(entry.levels.values()):
                yield from reader.unreachable_levels(path, entry.levels, entry.only_when)
    for name, limit in base.limits.items():
        if outside := list(reader.outside_range(("limits", name), list(limit.rules()))):
            yield from outside
        else:
            unexcused = limit.unless and Rule(f"not ({limit.unless})", Call("not", (limit.unless.tree,)))
            yield from reader.never_or_always(("limits", name, "when"), limit.when, None)
            if unexcused and _reads_the_same(limit.when, unexcused) and reader.never_together(limit.when, unexcused):
                message = f"the limit {name} never holds: wherever its 'when' is true, so is its 'unless'."
                yield "dead_rule", ("limits", name, "unless"), message
    others: list[tuple[Path, Rule | None]] = [(("running_when",), base.running_when)]
    others += [(("formulas", name), formula.value) for name, formula in base.formulas.items()]
    others += [(("defects", name, "pace"), defect.pace) for name, defect in base.defects.items()]
    others += [(("components", name, "pace"), part.pace) for name, part in base.component_entries.items()]
    for place, rule in others:
        yield from reader.outside_range(place, [rule] if rule else [])


def thresholds(base: Base) -> dict[str, set[tuple[float, str]]]:
    """The numbers that each signal by itself is compared with, each with what follows: a finding, or an action."""
    reader, found = _Reader(base), dict[str, set[tuple[float, str]]]()
    uses = [(rule, name) for name, symptom in base.symptoms.items() for rule in symptom.rules()]
    uses += [(rule, f"{each.action} {each.within_hours}") for each in base.limits.values() for rule in each.rules()]
    for rule, outcome in uses:
        for quantity, _, limit in reader.comparisons(rule):
            if isinstance(quantity, str):
                found.setdefault(quantity, set()).add((limit, outcome))
    return found


def _reads_the_same(first: Rule, second: Rule) -> bool:
    """Otherwise the second may be unknown while the first is true, and an unknown `unless` does not excuse."""
    return set(second.leaves()) <= set(first.leaves())


class _Reader:
    """Tries each quantity that rules compare at, between and beyond its limits.

    Different quantities are taken to be free of each other, so a rule that is called dead surely is.
    """

    def __init__(self, base: Base) -> None:
        self.base = base
        self.constants: dict[Leaf, Floats] = {}
        for name, formula in base.formulas.items():
            if (number := self._constant(formula.value.tree)) is not None:
                self.constants[name] = np.array(number)

    def _constant(self, node: Node) -> float | None:
        rule = Rule("", node)
        is_fixed = all(leaf in self.constants for leaf in rule.leaves())
        return number if is_fixed and math.isfinite(number := float(rule.evaluate(self.constants))) else None

    def _compared(self, node: Call) -> tuple[Node, str, float]:
        """A comparison as a quantity, a sign and a number."""
        left, right = node.arguments
        if self._constant(left) is not None or (self._constant(right) is None and repr(left) > repr(right)):
            left, right, sign = right, left, _MIRRORED.get(node.operation, node.operation)
        else:
            sign = node.operation
        limit = self._constant(right)
        return (Call("-", (left, right)), sign, 0.0) if limit is None else (left, sign, limit)

    def comparisons(self, rule: Rule) -> Iterator[tuple[Node, str, float]]:
        return (self._compared(n) for n in rule.nodes() if isinstance(n, Call) and n.operation in COMPARISONS)

    def _bounds(self, node: Node, depth: int = 0) -> tuple[float, float]:
        if (number := self._constant(node)) is not None:
            return number, number
        if isinstance(node, str) and node in self.base.signals:
            return self.base.signals[node].bounds
        if isinstance(node, str) and node in self.base.formulas and depth < 3:
            return self._bounds(self.base.formulas[node].value.tree, depth + 1)
        if isinstance(node, Call) and node.operation in (*_EXTREMES, "abs"):
            ends = [end for argument in node.arguments for end in self._bounds(argument, depth)]
            return (0.0, max(map(abs, ends))) if node.operation == "abs" else (min(ends), max(ends))
        return -math.inf, math.inf

    def outside_range(self, path: Path, rules: Sequence[Rule]) -> Weaknesses:
        for rule in rules:
            for quantity, sign, limit in self.comparisons(rule):
                lowest, highest = self._bounds(quantity)
                is_inside = lowest <= limit <= highest and (sign, limit) not in (("<", lowest), (">", highest))
                if not is_inside and lowest < highest:
                    name = quantity if isinstance(quantity, str) else "what it is compared with"
                    unit = self.base.signals[name].unit if name in self.base.signals else None
                    yield (
                        "outside_range",
                        path,
                        f"in '{rule}', {limit:g} is outside the range of {name}, {lowest:g} to {highest:g}"
                        f"{f' {unit}' if unit else ''}, so no valid reading crosses it. Check its unit, or the range.",
                    )

    def _truths(self, rules: Sequence[Rule]) -> list[Floats] | None:
        """Each rule's truth in every case that the rules can tell apart; None if there are too many."""
        limits: dict[Node, set[float]] = {}
        states: dict[Node, list[str | None]] = {}

        def simplified(node: Node) -> Node:
            if isinstance(node, Call) and node.operation in LOGIC:
                return Call(node.operation, tuple(map(simplified, node.arguments)))
            if isinstance(node, Call) and node.operation in COMPARISONS:
                quantity, sign, limit = self._compared(node)
                limits.setdefault(quantity, set()).add(limit)
                return Call(sign, (repr(quantity), limit))
            key, level = (State(node.name), node.level) if isinstance(node, State) else (node, None)
            levels = states.setdefault(key, [])
            levels += [] if level in levels else [level]
            return Call("==", (repr(key), float(levels.index(level))))

        trees = [simplified(rule.tree) for rule in rules]
        tried = {key: [float(code) for code in range(len(levels) + 1)] for key, levels in states.items()}
        for quantity, numbers in limits.items():
            lowest, highest = self._bounds(quantity)
            marks = sorted({lowest, highest, *(number for number in numbers if lowest <= number <= highest)})
            tried[quantity] = marks + [(below + above) / 2 for below, above in pairwise(marks) if below > -math.inf]
        if math.prod(map(len, tried.values())) > _MOST_TRIALS:
            return None
        grid: dict[Leaf, Floats] = dict(zip(map(repr, tried), np.meshgrid(*tried.values()), strict=True))
        return [Rule("", tree).evaluate(grid) == 1 for tree in trees]

    def never_together(self, *rules: Rule) -> bool:
        truths = self._truths(rules)
        return truths is not None and not np.all(truths, axis=0).any()

    def never_or_always(self, path: Path, rule: Rule, only_when: Rule | None) -> Weaknesses:
        given, where = ([only_when], f" where '{only_when}'") if only_when else ([], "")
        if self.never_together(rule, *given):
            yield "dead_rule", path, f"'{rule}' is never true{where}. Check its signs, and its 'and' and 'or'."
        elif self.never_together(Rule("", Call("not", (rule.tree,))), *given):
            yield "dead_rule", path, f"'{rule}' is always true{where}. Check its signs, and its 'and' and 'or'."

    def unreachable_levels(self, path: Path, levels: dict[str, Rule | None], only_when: Rule | None) -> Weaknesses:
        truths = self._truths([*filter(None, levels.values()), *filter(None, [only_when])])
        if truths is None:
            return
        applies = truths.pop() if only_when else np.ones_like(truths[0])
        undecided, taken = applies, {}
        for level, holds in zip(levels, [*truths, applies], strict=False):
            taken[level] = np.logical_and(undecided, holds)
            if not taken[level].any():
                first = next((other for other in taken if np.logical_and(taken[other], holds).any()), None)
                cause = (
                    f"the first level that fits wins, and {first} comes before it"
                    if first
                    else "its rule is never true"
                )
                remedy = "Put the narrower rule first, or correct the limits." if first else "Check its signs."
                yield (
                    "unreachable_level",
                    (*path, "levels", level),
                    f"{path[1]} can never be {level}: {cause}. {remedy}",
                )
            undecided = np.logical_and(undecided, np.logical_not(holds))
