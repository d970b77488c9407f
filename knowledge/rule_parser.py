"""Text to rules. Nothing here reaches `eval`."""

import re
from collections.abc import Callable
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from faultwise.knowledge.errors import InputError, unknown_name
from faultwise.knowledge.operations import COMPARISONS, FUNCTIONS_OF_MANY, FUNCTIONS_OF_ONE, LOGIC, SPECIAL_FUNCTIONS
from faultwise.knowledge.quantities import parse_number, unit_hours
from faultwise.knowledge.rules import (
    OVER_TIME,
    Call,
    Elapsed,
    Node,
    OverTime,
    Rule,
    State,
    condition_count,
    is_condition,
)

MAX_CHARACTERS = 10_000
MAX_TOKENS = 400
MAX_NESTING = 20

# A level's name may be any word, such as 110kV, or any text in quotes.
_TOKEN = re.compile(
    r"\s*((?:(?<=\bis )|(?<=\bis not ))(?:'[^']*'|\"[^\"]*\"|\w+)|"
    r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[^\W\d]\w*|<=|>=|==|!=|<>|\*\*|\S)"
)
_SAME_AS = {"≥": ">=", "≤": "<=", "≠": "!=", "<>": "!=", "=": "==", "−": "-", "×": "*", "**": "^"}
_UNKNOWN = Call("unknown", ())
_HINTS = {
    ")": "It closes no bracket.",
    **dict.fromkeys(("&", "|", ",", ";", "и", "или", "і", "та", "або"), "Join comparisons with 'and' or 'or'."),
}


def _is_number(token: str) -> bool:
    return token.lstrip(".")[:1].isdecimal()


class _Parser:
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_CHARACTERS:
            raise InputError(f"a rule has at most {MAX_CHARACTERS:,} characters. Move parts of it under 'formulas:'.")
        if match := re.search(r"(?<![\w.])\d+,\d+", text):
            raise InputError(f"{match[0]!r} is ambiguous in a rule. Write a decimal point, or a space after the comma.")
        words = [_SAME_AS.get(token, token) for token in _TOKEN.findall(" ".join(text.split()))]
        if len(words) > MAX_TOKENS:
            raise InputError(f"a rule has at most {MAX_TOKENS} words and signs. Move parts of it under 'formulas:'.")
        self.waiting: list[str] = [word.lower() if word.lower() in LOGIC else word for word in reversed(words)]
        self.depth = 0

    def peek(self) -> str:
        return self.waiting[-1] if self.waiting else ""

    def take(self) -> str:
        if not self.waiting:
            raise InputError("the rule ends too early.")
        return self.waiting.pop()

    def expect(self, sign: str, hint: str = "") -> None:
        if self.peek() != sign:
            found = repr(self.peek()) if self.waiting else "the end of the rule"
            raise InputError(f"expected {sign!r} but found {found}.{hint}")
        self.take()

    def nested(self, parse: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(f"a rule nests at most {MAX_NESTING} deep. Move parts of it under 'formulas:'.")
        node = parse()
        self.depth -= 1
        return node

    def whole(self) -> Node:
        node = self.either()
        if self.waiting:
            hint = _HINTS.get(self.peek().lower(), "Write numbers without units, and names without spaces or hyphens.")
            raise InputError(f"did not expect {self.peek()!r} here. {hint}")
        return node

    def joined(self, word: str, parse: Callable[[], Node]) -> Node:
        parts = [parse()]
        while self.peek() == word:
            self.take()
            parts.append(parse())
        return parts[0] if len(parts) == 1 else _call(word, *parts)

    def either(self) -> Node:
        return self.joined("or", lambda: self.joined("and", self.negation))

    def negation(self) -> Node:
        if self.peek() == "not":
            return _call(self.take(), self.nested(self.negation))
        left, links = self.sum(), []
        if self.peek().lower() == "is" and isinstance(left, str):
            return self.state(left)
        while self.peek() in COMPARISONS:
            sign, right = self.take(), self.sum()
            links.append(_call(sign, left, right))
            left = right
        return left if not links else links[0] if len(links) == 1 else _call("and", *links)

    def state(self, name: str) -> Node:
        self.take()
        is_negated = self.peek() == "not" and self.take()
        state = State(name, self.take().strip("'\""))
        return Call("not", (state,)) if is_negated else state

    def chained(self, signs: tuple[str, str], parse: Callable[[], Node]) -> Node:
        node = parse()
        while self.peek() in signs:
            node = _call(self.take(), node, parse())
        return node

    def sum(self) -> Node:
        return self.chained(("+", "-"), lambda: self.chained(("*", "/"), self.signed))

    def signed(self) -> Node:
        if self.peek() in ("-", "+"):
            sign, operand = self.take(), self.nested(self.signed)
            return _call("negate", operand) if sign == "-" else operand
        node = self.atom()
        return _call(self.take(), node, self.nested(self.signed)) if self.peek() == "^" else node

    def atom(self) -> Node:
        token = self.take()
        if token == "(":
            node = self.nested(self.either)
            self.expect(")")
            return node
        if _is_number(token):
            return parse_number(token)
        if not token.isidentifier() or token in LOGIC:
            raise InputError(f"expected a number or a signal but found {token!r}.")
        if self.peek() != "(":
            return self.elapsed(token) or token
        self.take()
        node = self.over_time(token.lower()) if token.lower() in OVER_TIME else self.function(token.lower())
        self.expect(")")
        return node

    def elapsed(self, name: str) -> Elapsed | None:
        """`age` or `since` before a sign and a duration, which becomes a number of hours. Alone, it is a signal."""
        if name.lower() not in ("age", "since") or len(self.waiting) < 3:
            return None
        unit, amount, sign = self.waiting[-3:]
        if sign not in (*COMPARISONS, "/") or not _is_number(amount) or not unit.isidentifier() or unit in LOGIC:
            return None
        self.waiting[-3:] = [repr(parse_number(amount) * unit_hours(unit)), sign]
        return Elapsed(name.lower())

    def over_time(self, name: str) -> OverTime:
        signal = self.take()
        if name in ("change", "baseline"):
            if not signal.isidentifier() or self.peek() != ")":
                raise InputError(f"{name} takes one signal. Write it like {name}(h2).")
            return OVER_TIME[name](signal)
        hint = f" Write it like {name}(h2, 30 days)."
        self.expect(",", hint)
        amount = self.take()
        if not signal.isidentifier() or not _is_number(amount) or not self.peek().isidentifier():
            raise InputError(f"{name} needs a signal and a duration.{hint}")
        window_hours = parse_number(amount) * unit_hours(self.take())
        if not 24 <= window_hours <= 24 * 3653:
            raise InputError(f"the window of a {name} is from 1 day to 10 years: assets are diagnosed by the day.")
        return OVER_TIME[name](signal, window_hours)

    def function(self, name: str) -> Node:
        if name not in (names := [*OVER_TIME, *FUNCTIONS_OF_ONE, *FUNCTIONS_OF_MANY, *SPECIAL_FUNCTIONS]):
            raise InputError(unknown_name("function", name, names))
        if name == "unknown":
            return _UNKNOWN
        arguments = [self.nested(self.either)]
        while self.peek() == ",":
            self.take()
            arguments.append(self.nested(self.either))
        if (name in FUNCTIONS_OF_ONE or name == "known") and len(arguments) > 1:
            raise InputError(f"{name} takes one value, not {len(arguments)}.")
        if name == "if" and len(arguments) != 3:
            raise InputError("if takes a condition and two numbers, as in if(load is heavy, 2, 1).")
        return Call(name, tuple(arguments)) if name == "known" else _call(name, *arguments)


def _as_condition(node: Node) -> Node | None:
    """Where a yes or no is needed, a bare name is a symptom."""
    if isinstance(node, str):
        return State(node)
    return node if is_condition(node) or node == _UNKNOWN else None


def _call(operation: str, *arguments: Node) -> Call:
    count = condition_count(operation, len(arguments))
    conditions = [condition for node in arguments[:count] if (condition := _as_condition(node)) is not None]
    if len(conditions) < count:
        raise InputError(f"{operation!r} joins comparisons, such as 'vibration > 4.5', not bare numbers or signals.")
    if any(map(is_condition, arguments[count:])):
        raise InputError(f"{operation!r} needs numbers, but one side is a comparison.")
    return Call(operation, (*conditions, *arguments[count:]))


def _parse(value: object) -> Rule:
    if isinstance(value, Rule):
        return value
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError("expected a rule, such as 'vibration > 4.5'.")
    return Rule(" ".join(str(value).split()), _Parser(str(value)).whole())


def parse_condition(value: object) -> Rule:
    """A rule that answers yes or no."""
    rule = _parse(value)
    if (tree := _as_condition(rule.tree)) is None:
        raise InputError(gives_a_number(rule.text))
    return Rule(rule.text, tree)


def gives_a_number(text: str) -> str:
    return f"{text!r} gives a number. Compare it with a limit, as in '{text} > 10'."


def parse_formula(value: object) -> Rule:
    """A rule that gives a number."""
    rule = _parse(value)
    if is_condition(rule.tree):
        raise InputError(f"{rule.text!r} gives yes or no, but a number is needed here.")
    return rule


_AS_TEXT = PlainSerializer(str, return_type=str)
ConditionRule = Annotated[Rule, PlainValidator(parse_condition), _AS_TEXT, WithJsonSchema({"type": "string"})]
FormulaRule = Annotated[Rule, PlainValidator(parse_formula), _AS_TEXT, WithJsonSchema({"type": ["string", "number"]})]
