"""Readings that are implausible in the unit that was assumed for them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from faultwise.knowledge.errors import shortlist
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.symptoms import Signal
from faultwise.knowledge.units import conversion, likely_units
from faultwise.monitoring.exports.cell_values import FAILURE_CODES
from faultwise.tables import Kind, Numbers
from faultwise.tables.cells import Flags, Indices
from faultwise.tables.questions import Answer, Question

_FIRST_ROWS = 1000


@dataclass(frozen=True)
class Assumed:
    """Numbers that are taken to be in their signal's unit, since the file names none."""

    names: tuple[str, ...]
    id: str
    signal: Signal
    first: Floats
    """Some of them, with no zero: that fits any unit."""
    are_unusual: bool

    @classmethod
    def of(cls, names: tuple[str, ...], id: str, signal: Signal, numbers: Numbers, rows: Indices) -> "Assumed":
        def amounts(rows: Indices) -> Floats:
            plain = numbers.amounts[rows][numbers.kinds[rows] == Kind.NUMBER.value]
            return np.asarray(plain[plain != 0])

        first = amounts(rows[:_FIRST_ROWS])
        if _are_usual(first, signal).any():
            return cls(names, id, signal, first, False)
        whole = amounts(rows)
        whole = whole[~np.isin(whole, FAILURE_CODES)]
        return cls(names, id, signal, whole[:_FIRST_ROWS], len(whole) > 0 and not _are_usual(whole, signal).any())

    def would_fit(self, unit: str) -> bool:
        convert = conversion(unit, self.signal.unit or "")
        return bool(convert and len(self.first) and _are_usual(convert(self.first), self.signal).mean() > 0.8)


def _are_usual(values: Floats, signal: Signal) -> Flags:
    (lowest, highest), (low, high) = signal.bounds, signal.usual
    return (values >= (lowest if low is None else low)) & (values <= (highest if high is None else high))


def unit_doubts(file: str, assumed: Sequence[Assumed]) -> Iterator[Question]:
    """Where a signal is implausible all through a file, the unit in which it would not be."""
    offered: set[str] = set()
    for odd in assumed:
        if not odd.are_unusual or odd.id in offered:
            continue
        own = odd.signal.unit or ""
        if (unit := next(filter(odd.would_fit, likely_units(own)), None)) is None:
            continue
        # A file writes its gases, or its temperatures, in one unit.
        alike = [each for each in assumed if (each.signal.unit, each.signal.ratio_by) == (own, odd.signal.ratio_by)]
        alike = [each for each in alike if (odd.signal.ratio_by or each.are_unusual) and each.would_fit(unit)]
        offered |= {each.id for each in alike}
        answers = (
            Answer(f"if they are in {each}", {name: f"{one.id} ({each})" for one in alike for name in one.names})
            for each in (unit, own)
        )
        names, typical = shortlist(map(repr, odd.names), 3), np.median(odd.first)
        cause = f"{names} has no unit and is read in {own}, but {typical:g} {own} is not plausible for {odd.id}."
        yield Question(file, cause, tuple(answers))
