"""What the signs and functions of rules do to arrays. Each makes a step out of the steps that give its arguments.

A number is unknown where it is NaN. A yes, a no and an unknown are 1, −1 and 0, so `and` is the lower of two and `or`
the higher. Work on what is unknown in every case is skipped, since a unit has few of a base's signals.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

Step = Callable[[Mapping[Any, Any]], Any]
Operation = Callable[[Sequence[Step]], Step]

NO_NUMBER = np.broadcast_to(np.nan, ())  # told by identity
NO_ANSWER = np.int8(0)


def answer_of(number: Any) -> Any:
    """From 1, 0 and NaN."""
    return NO_ANSWER if number is NO_NUMBER else _answer(number == 1, number == 0)


def number_of(answer: Any) -> Any:
    return np.where(answer == 0, np.nan, answer > 0)


def _answer(yes: Any, no: Any) -> Any:
    return np.subtract(yes, no, dtype=np.int8)


def _needing_all(function: Callable[..., Any], unknown: Any = NO_NUMBER) -> Operation:
    """The function takes its arguments two at a time."""

    def operation(steps: Sequence[Step]) -> Step:
        first, *others = steps

        def step(inputs: Mapping[Any, Any]) -> Any:
            if (result := first(inputs)) is NO_NUMBER:
                return unknown
            for other in others:
                if (value := other(inputs)) is NO_NUMBER:
                    return unknown
                result = function(result, value)
            return result

        return step

    return operation


def _of_one(function: Callable[[Any], Any]) -> Operation:
    return lambda steps: lambda inputs: value if (value := steps[0](inputs)) is NO_NUMBER else function(value)


def _needing_one(function: Callable[[Any, Any], Any]) -> Operation:
    def step(steps: Sequence[Step], inputs: Mapping[Any, Any]) -> Any:
        known = [value for each in steps if (value := each(inputs)) is not NO_NUMBER]
        return reduce(function, known) if known else NO_NUMBER

    return lambda steps: partial(step, steps)


def _comparison(holds: Callable[[Any, Any], Any], fails: Callable[[Any, Any], Any]) -> Operation:
    return _needing_all(lambda left, right: _answer(holds(left, right), fails(left, right)), NO_ANSWER)


def _differ(left: Any, right: Any) -> Any:
    return (left < right) | (left > right)


def _if(steps: Sequence[Step]) -> Step:
    condition, then, otherwise = steps

    def step(inputs: Mapping[Any, Any]) -> Any:
        if (answer := condition(inputs)) is NO_ANSWER:
            return otherwise(inputs)
        return np.where(answer > 0, then(inputs), otherwise(inputs))

    return step


def _known(steps: Sequence[Step]) -> Step:
    return lambda inputs: _answer(~(is_blank := np.isnan(steps[0](inputs))), is_blank)


def _power(base: Any, power: Any) -> Any:
    """numpy takes 1 ** NaN and NaN ** 0 for 1."""
    return np.where(np.isnan(base) | np.isnan(power), np.nan, np.power(base, power))


COMPARISONS = {
    "<": _comparison(np.less, np.greater_equal),
    "<=": _comparison(np.less_equal, np.greater),
    ">": _comparison(np.greater, np.less_equal),
    ">=": _comparison(np.greater_equal, np.less),
    "==": _comparison(np.equal, _differ),
    "!=": _comparison(_differ, np.equal),
}
LOGIC = {"and": _needing_all(np.minimum), "or": _needing_all(np.maximum), "not": _of_one(np.negative)}
FUNCTIONS_OF_ONE = {"abs": _of_one(np.abs), "sqrt": _of_one(np.sqrt), "ln": _of_one(np.log), "log10": _of_one(np.log10)}
FUNCTIONS_OF_MANY = {
    "max": _needing_all(np.maximum),
    "min": _needing_all(np.minimum),
    "max_known": _needing_one(np.fmax),
    "min_known": _needing_one(np.fmin),
    "first_known": _needing_one(lambda first, second: np.where(np.isnan(first), second, first)),
}
SPECIAL_FUNCTIONS: dict[str, Operation] = {"if": _if, "known": _known, "unknown": lambda _: lambda _: NO_NUMBER}
_ARITHMETIC = {
    "+": _needing_all(np.add),
    "-": _needing_all(np.subtract),
    "*": _needing_all(np.multiply),
    "/": _needing_all(np.divide),
    "^": _needing_all(_power),
    "negate": _of_one(np.negative),
}
OPERATIONS = COMPARISONS | LOGIC | FUNCTIONS_OF_ONE | FUNCTIONS_OF_MANY | SPECIAL_FUNCTIONS | _ARITHMETIC
