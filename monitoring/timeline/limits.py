"""Limits through time: a monitor must hold a level, and a limit stays until a reading or a repair clears it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.findings import UNKNOWN, Scope
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.limits import ACTIONS
from faultwise.monitoring.timeline.daily import MONITORED, SAMPLED, Flags
from faultwise.monitoring.timeline.daily_findings import Days, View, carried
from faultwise.monitoring.timeline.entries import NOWHERE


@dataclass(frozen=True)
class LimitStates:
    held: Flags  # sources × limits × cases
    crossed: Flags  # limits × cases: by the latest reading, whether or not that is confirmed

    @property
    def packed(self) -> NDArray[np.uint8]:
        """Cases × bytes, as verdicts keep it."""
        return np.packbits(self.held.reshape(-1, self.held.shape[-1]), axis=0).T


def unpacked(packed: NDArray[np.uint8], limit_count: int) -> Flags:
    bits = np.unpackbits(packed, axis=1, count=2 * limit_count)
    return bits.T.reshape(2, limit_count, len(packed)).astype(bool)


def follow_limits(days: Days, retests: NDArray[np.int8], settled: NDArray[np.uint8]) -> LimitStates:
    """`settled` is each asset's state on its first case. Readings do not expire here: silence clears nothing."""
    layout, count = days.layout, len(days.layout.base.limits)
    held, crossed = np.zeros((2, count, len(days.day)), dtype=bool), np.zeros((count, len(days.day)), dtype=bool)
    if not count:
        return LimitStates(held, crossed)
    confirmed, crossed = _levels(days.view(expiring=False), retests)
    confirmed[:, days.firsts] = unpacked(settled, count)[MONITORED]
    # A reading that jumps past a milder limit's band to a graver one, unconfirmed, does not clear the milder.
    actions = np.array([ACTIONS.index(limit.action) for limit in layout.base.limits.values()])
    is_graver = (actions[:, None] < actions) & (layout.limit_slots @ layout.limit_slots.T)
    stays = crossed | (is_graver.astype(np.float32) @ (crossed & ~confirmed).astype(np.float32) > 0)
    held[MONITORED] = carried(confirmed, ~stays, days.firsts) != NOWHERE
    if len(cases := days.two_sourced):
        held[SAMPLED][:, cases] = _levels(days.view(SAMPLED, expiring=False, only=True).take(cases), retests)[0]
    return LimitStates(held, crossed)


def _levels(view: View, retests: NDArray[np.int8]) -> tuple[Flags, Flags]:
    """Limits × cases: true of a level that was held, and true of the latest reading."""
    latest = _true(view, view.values("last"), retests)
    lows, highs, medians = view.values("held_low"), view.values("held_high"), view.values()
    if all(
        np.array_equal(each[slot], medians[slot], equal_nan=True) for each in (lows, highs) for slot in medians
    ) and not any(view.days.entries.is_lone(places).any() for places in view.places.values()):
        return latest.copy(), latest  # nothing but samples

    held = np.zeros(latest.shape, dtype=bool)

    def hold_where_true_of_both(first: dict[int, Floats], second: dict[int, Floats]) -> None:
        found = _true(view, first, retests)
        if len(cases := np.flatnonzero((found & ~held).any(axis=0))):
            values = {slot: each[cases] for slot, each in second.items()}
            held[:, cases] |= found[:, cases] & _true(view.take(cases), values, retests, trends_before=True)

    # A rule may look up or down. One reading a day makes one span, whose ends are the two held levels the other way
    # round, and the rule must be true of both. With more spans, the highest or the lowest is enough.
    for own, further in ((highs, np.maximum), (lows, np.minimum)):
        hold_where_true_of_both(own, {slot: further(lows[slot], highs[slot]) for slot in own})
    # The median catches a rule that wants one signal high and another low.
    spans = {slot: (highs[slot] > lows[slot]) | view.column("sparse", slot) for slot in medians}
    if any(each.any() for each in spans.values()):
        hold_where_true_of_both(medians, {slot: np.where(spans[slot], medians[slot], np.nan) for slot in medians})
    return held, latest


def _true(view: View, values: dict[int, Floats], retests: NDArray[np.int8], trends_before: bool = False) -> Flags:
    """Limits × cases."""
    layout = view.days.layout
    findings = view.findings(values, trends_before, layout.model.ruled_for_limits)
    for name, codes in zip(layout.retests, retests[:, view.cases], strict=True):
        said = findings.binary[layout.model.binary_index[name]]
        said[:] = np.where(said == UNKNOWN, codes, said)
    scope, found = Scope(layout.model, findings), np.zeros((len(layout.base.limits), len(findings)), dtype=bool)
    for row, limit in enumerate(layout.base.limits.values()):
        if (holds := scope.holds(limit.when)) is not None:
            found[row] = holds
    return found
