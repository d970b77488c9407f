"""The kinds of value that a base holds, as pydantic field types."""

import re
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainSerializer,
    WithJsonSchema,
    model_validator,
)

from faultwise.knowledge.errors import InputError
from faultwise.knowledge.quantities import (
    LARGEST_NUMBER,
    parse_duration_hours,
    parse_number,
    parse_probability,
    parse_rate_per_hour,
)

_YES = {"1", "yes", "y", "true", "on", "present", "+", "да", "так", "есть", "є", "истина", "істина"}
_YES |= {"✓", "✔", "☑", "sí", "si", "sim", "oui", "ja", "verdadero", "verdadeiro", "vrai", "wahr"}
_NO = {"0", "no", "n", "false", "off", "absent", "нет", "ні", "немає", "ложь", "хибність"}
_NO |= {"não", "nao", "non", "nein", "falso", "faux", "falsch"}


def yes_or_no(value: object) -> bool | None:
    """In the usual spellings: 1/0, true/false, present/absent, a tick, and several languages' words. Else None."""
    word = re.sub(r"(?<=^[01])[.,]0+$", "", str(value).strip().casefold())
    return word in _YES if word in _YES or word in _NO else None


def parse_yes_no(value: object) -> bool:
    if (answer := yes_or_no(value)) is None:
        raise InputError(f"expected yes or no, not {str(value)[:80]!r}.")
    return answer


def _above_zero(value: float) -> float:
    if value < 1 / LARGEST_NUMBER:
        raise InputError("must be above zero.")
    return value


def _not_negative(value: float) -> float:
    if value < 0:
        raise InputError(f"cannot be negative, but is {value:g}.")
    return value


def split_names(value: object) -> object:
    """Let `a, b` stand for the list [a, b]."""
    return [name.strip() for name in re.split(r"[,;]", value) if name.strip()] if isinstance(value, str) else value


def as_list(value: object) -> object:
    """Let a lone value stand for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


def _written_with(unit: str) -> PlainSerializer:
    write: Callable[[float], str] = lambda amount: f"{amount!r}{unit}"  # noqa: E731
    return PlainSerializer(write, return_type=str)


def _money(value: object) -> float:
    if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text := value.strip()):
        whole, rest = text[:-4], text[-3:]
        raise InputError(f"{text!r} is ambiguous as a cost. Write {whole}{rest} or {whole}.{rest}0.")
    return _not_negative(parse_number(value))


_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"], "pattern": r"^[^a-zA-Z]*\d"})
_CHANCE = WithJsonSchema({"type": ["number", "string"], "minimum": 0, "maximum": 1, "pattern": r"^[^a-zA-Z]*\d"})
_DURATION_TEXT = WithJsonSchema({"type": "string", "examples": ["8 h", "30 days", "1.5 years"]})

Number = Annotated[float, BeforeValidator(parse_number), _NUMBER_OR_TEXT]
Amount = Annotated[Number, AfterValidator(_not_negative)]
Positive = Annotated[Number, AfterValidator(_above_zero)]
Probability = Annotated[float, BeforeValidator(parse_probability), _CHANCE]
Money = Annotated[float, BeforeValidator(_money), _NUMBER_OR_TEXT]
Hours = Annotated[float, BeforeValidator(parse_duration_hours), _written_with(" h"), _DURATION_TEXT]
PositiveHours = Annotated[Hours, AfterValidator(_above_zero)]
PerHour = Annotated[
    float,
    BeforeValidator(parse_rate_per_hour),
    _written_with("/h"),
    WithJsonSchema({"type": "string", "examples": ["0.5/year"]}),
]
YesNo = Annotated[bool, BeforeValidator(parse_yes_no), WithJsonSchema({"type": ["boolean", "string", "integer"]})]
Names = Annotated[tuple[str, ...], BeforeValidator(split_names)]
Numbers = Annotated[tuple[Number, ...], BeforeValidator(as_list)]


def _ordered(bounds: tuple[float | None, ...]) -> tuple[float | None, ...]:
    if len(bounds) != 2:
        raise InputError("a range is [lowest, highest], with decimal points and not commas; null leaves an end open.")
    if bounds[0] is not None and bounds[1] is not None and bounds[0] >= bounds[1]:
        raise InputError(f"a range is [lowest, highest], but {bounds[0]:g} is not below {bounds[1]:g}.")
    return bounds


Range = Annotated[tuple[Number | None, ...], AfterValidator(_ordered)]


class Entry(BaseModel):
    """A group of keys in a base. A field's alias is its key in the file; the field's name carries the unit."""

    # The docstrings under the fields go into the JSON schema. Pydantic would read them at every start, which is slow.
    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True, defer_build=True)

    source: str | None = None
    """Where the numbers come from, or that they are estimates."""

    @model_validator(mode="before")
    @classmethod
    def _empty_means_defaults(cls, value: Any) -> Any:
        return {} if value is None else value

    @property
    def is_estimate(self) -> bool:
        """True unless a source is given that does not call its numbers estimates."""
        return self.source is None or bool(re.search(r"estimate|оценк|оцінк", self.source, re.IGNORECASE))
