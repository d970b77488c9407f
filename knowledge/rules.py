"""Rules such as `vibration > 4.5 and rise(h2, 30 days) > 20`, as trees that evaluate on arrays.

NaN is unknown. Logic has three values: `true or unknown` is true, `false or unknown` is unknown.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import methodcaller

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.laws import Floats
from faultwise.knowledge.operations import COMPARISONS, LOGIC, NO_NUMBER, OPERATIONS, Step, answer_of, number_of
from faultwise.knowledge.quantities import format_duration


@dataclass(frozen=True)
class OverTime:
    """What a signal's past says of it. The night works it out; a question states it."""

    signal: str
    window_hours: float = 0.0

    def __str__(self) -> str:
        window = f", {format_duration(self.window_hours)}" if self.window_hours else ""
        return f"{type(self).__name__.lower()}({self.signal}{window})"


class Rise(OverTime):
    """How much a signal gains in a window of time, at its present pace."""


class Slope(OverTime):
    """The gain in a window, by a robust line through several readings."""


class Change(OverTime):
    """The latest sparse sample less the one before."""


class Baseline(OverTime):
    """The unit's own level after commissioning or its last repair."""


@dataclass(frozen=True)
class State:
    """A symptom or a condition is at this level. With none, a yes/no symptom is present."""

    name: str
    level: str | None = None


@dataclass(frozen=True)
class Elapsed:
    """The unit's `age`, or the time `since` the symptoms began, in hours."""

    name: str


@dataclass(frozen=True)
class Call:
    operation: str
    arguments: tuple["Node", ...]


Leaf = str | OverTime | State | Elapsed  # a str names a signal or a formula
Node = float | Leaf | Call
Inputs = Mapping[Leaf, Floats]

AGE, SINCE = Elapsed("age"), Elapsed("since")
OVER_TIME: dict[str, type[OverTime]] = {kind.__name__.lower(): kind for kind in (Rise, Slope, Change, Baseline)}


def name_of(leaf: Leaf) -> str:
    """The signal, formula, symptom or condition that a leaf reads."""
    return leaf if isinstance(leaf, str) else leaf.signal if isinstance(leaf, OverTime) else leaf.name


_ONE_ARGUMENT_IS_ENOUGH = {"or", "max_known", "min_known", "first_known"}


def is_condition(node: Node) -> bool:
    """True for a yes or no, false for a number."""
    if isinstance(node, Call):
        return node.operation in COMPARISONS or node.operation in LOGIC or node.operation == "known"
    return isinstance(node, State)


def _answering(node: Node) -> Step:
    if isinstance(node, Call) and is_condition(node):
        return _called(node)
    number = _counting(node)
    return lambda inputs: answer_of(number(inputs))


def _counting(node: Node) -> Step:
    """A yes is 1, and a no is 0."""
    if isinstance(node, float):
        constant = np.array(node)
        return lambda _: constant
    if not isinstance(node, Call):
        return methodcaller("get", node, NO_NUMBER)
    step = _called(node)
    return (lambda inputs: number_of(step(inputs))) if is_condition(node) else step


def _called(node: Call) -> Step:
    count = condition_count(node.operation, len(node.arguments))
    return OPERATIONS[node.operation](
        [*map(_answering, node.arguments[:count]), *map(_counting, node.arguments[count:])]
    )


def condition_count(operation: str, argument_count: int) -> int:
    """How many of an operation's first arguments are a yes or no."""
    return argument_count if operation in LOGIC else 1 if operation == "if" else 0


@dataclass(frozen=True)
class Rule:
    """A parsed rule and its text."""

    text: str
    tree: Node

    def __str__(self) -> str:
        return self.text

    def nodes(self) -> Iterator[Node]:
        """Every part of the tree, in the order written."""
        waiting = [self.tree]
        while waiting:
            yield (node := waiting.pop())
            if isinstance(node, Call):
                waiting.extend(reversed(node.arguments))

    def leaves(self) -> Iterator[Leaf]:
        """All that the rule reads."""
        return (node for node in self.nodes() if not isinstance(node, Call | float))

    def evaluate(self, inputs: Inputs) -> Floats:
        """The rule's value for each row, 1 and 0 for yes and no. A missing input is unknown."""
        with np.errstate(all="ignore"):
            return np.asarray(self._number(inputs), dtype=float)

    def answer(self, inputs: Inputs) -> NDArray[np.int8]:
        """For each row: 1 for yes, −1 for no, and 0 if it is unknown."""
        with np.errstate(all="ignore"):
            return np.asarray(self._answer(inputs))

    @cached_property
    def _number(self) -> Step:
        return _counting(self.tree)

    @cached_property
    def _answer(self) -> Step:
        return _answering(self.tree)

    def __reduce__(self) -> tuple[type["Rule"], tuple[str, Node]]:
        return Rule, (self.text, self.tree)  # steps cannot be pickled

    def can_show(self, is_available: Callable[[str], bool]) -> bool:
        """Whether the names for which `is_available` holds can ever give the rule a value, or make it true."""

        def can(node: Node) -> bool:
            if not isinstance(node, Call):
                return not isinstance(node, str | OverTime) or is_available(name_of(node))
            if node.operation == "if":
                return any(map(can, node.arguments[1:]))
            enough = any if node.operation in _ONE_ARGUMENT_IS_ENOUGH else all
            return node.operation == "known" or enough(map(can, node.arguments))

        return can(self.tree)
