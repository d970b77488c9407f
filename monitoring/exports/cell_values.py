"""A signal's or a symptom's cells to values, and the reason for each that has none."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.errors import InputError
from faultwise.knowledge.fields import parse_yes_no, yes_or_no
from faultwise.knowledge.headers import Column, HeaderMatcher
from faultwise.knowledge.schema import known_id
from faultwise.knowledge.symptoms import Symptom
from faultwise.knowledge.units import rounded
from faultwise.tables import Kind, Numbers
from faultwise.tables.cells import Cells, Indices, groups
from faultwise.tables.numbers import read_cell

# What loggers write in place of a failed reading.
FAILURE_CODES = (-9999.0, -99999.0, -999.0, -999.9, -999.25, -32768.0, -32767.0, 32767.0, 65535.0, 9999.0, 99999.0)
_CROSSES = {"x", "х"}


@dataclass(frozen=True)
class Refusal:
    rows: Indices
    reason: str
    is_state: bool = False
    """The source itself says that it has no value."""


@dataclass(frozen=True)
class CellValues:
    values: NDArray[np.float64]
    """For each row asked for: the signal in its own unit, 1 or 0, or a level's place. NaN if unknown."""
    refusals: list[Refusal]
    above: int = 0
    """How many cells such as `>1000` were read as their bound."""


def signal_values(numbers: Numbers, rows: Indices, column: Column, matcher: HeaderMatcher) -> CellValues:
    signal = matcher.base.signals[column.id]
    amounts, kinds = numbers.amounts[rows], numbers.kinds[rows]
    lowest, highest = signal.bounds
    if len(rows) and not kinds.any():  # plain numbers, within the range and far from any code, as nearly all are
        values, least, most = column.convert(amounts), float(amounts.min()), float(amounts.max())
        ends = values[[amounts.argmin(), amounts.argmax()]].tolist()
        if not any(least <= code <= most for code in FAILURE_CODES) and all(
            lowest <= end <= highest and math.isfinite(end) for end in ends
        ):
            return CellValues(values, [])
    is_code = np.isin(amounts, FAILURE_CODES) & (kinds == Kind.NUMBER)
    amounts[(kinds == Kind.BELOW) & (amounts > 0)] /= 2
    values, refusals = column.convert(amounts), []
    if numbers.units is not None:
        for code, places in groups(numbers.units.codes[rows] - 1):
            try:
                convert = matcher.conversion(column.id, numbers.units.texts[code + 1])
                values[places] = rounded(convert(amounts[places]) if convert else amounts[places])
            except InputError:
                values[places] = np.nan
                refusals.append(Refusal(rows[places], f"not a number in {signal.unit or 'a known unit'}"))
    values[kinds == Kind.NOT_DETECTED] = (signal.detection_limit or 0.0) / 2
    for kind in (Kind.STATE, Kind.AMBIGUOUS, Kind.GARBLED):
        if len(bad := rows[kinds == kind]):
            refusals.append(Refusal(bad, numbers.reason(int(bad[0])), kind is Kind.STATE))
    outside = (values < lowest) | (values > highest) | np.isinf(values)
    if outside.any():
        unit = f" {signal.unit}" if signal.unit else ""
        refusals.append(Refusal(rows[outside], f"outside the range of {column.id}, {lowest:g} to {highest:g}{unit}"))
    # A series that really stands near 9999 may pass through it.
    for code_value in np.unique(amounts[is_code & ~outside]):
        if not (~is_code & (np.abs(amounts - code_value) < 0.2 * abs(code_value))).any():
            coded = is_code & (amounts == code_value)
            refusals.append(Refusal(rows[coded], "a logger's code for a failed reading", is_state=True))
            outside |= coded
    values[outside] = np.nan
    return CellValues(values, refusals, int(((kinds == Kind.ABOVE) & ~np.isnan(values)).sum()))


def symptom_values(cells: Cells, rows: Indices, symptom: Symptom) -> CellValues:
    keep = np.zeros(len(cells), np.bool_)
    keep[rows] = True
    labels = cells.where(keep).labels
    values, refusals = np.full(len(rows), np.nan), []
    cross_is_tick = not symptom.levels and not any(map(yes_or_no, labels.texts))  # beside ✓, it may mean no
    for code, places in groups(labels.codes):
        try:
            is_tick = cross_is_tick and labels.texts[code].casefold() in _CROSSES
            values[places] = 1.0 if is_tick else _answer(labels.texts[code], symptom)
        except InputError:
            is_state = read_cell(labels.texts[code])[0] is Kind.STATE
            wanted = f"not one of {', '.join(symptom.levels)}" if symptom.levels else "neither yes nor no"
            refusals.append(Refusal(rows[places], "the source gives no value" if is_state else wanted, is_state))
    return CellValues(values, refusals)


def _answer(text: str, symptom: Symptom) -> float:
    kind, number, _ = read_cell(text, ".")
    if kind is Kind.BLANK and text not in symptom.levels:
        return math.nan
    spelled = f"{number:g}" if kind is Kind.NUMBER and text not in symptom.levels else text
    if symptom.levels:
        return list(symptom.levels).index(known_id("level", spelled, symptom.levels))
    # `ND` may be "not detected" or "no data", so only the words in full count as a no.
    if text.casefold() in ("not detected", "не обнаружено", "отсутствует", "не виявлено"):
        return 0.0
    return float(parse_yes_no(spelled))


def named_series(column: Column, values: NDArray[np.float64], matcher: HeaderMatcher) -> Iterator[tuple[str, Indices]]:
    """Each series that the values belong to, with the places of its known ones."""
    levels = list(matcher.base.symptoms[column.id].levels) if column.kind == "symptom" else []
    if not levels:
        yield column.id, np.flatnonzero(~np.isnan(values))
    for place, level in enumerate(levels):
        yield f"{column.id}={level}", np.flatnonzero(values == place)
