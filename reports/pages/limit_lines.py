"""The levels of a signal at which a base's limits begin to hold, found by trying its rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.findings import Scope, read_signals
from faultwise.engine.inference.model import Model, model_of
from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.limits import ACTIONS, Action, Limit
from faultwise.knowledge.rules import Change, Inputs, Rise, Slope
from faultwise.monitoring.timeline.daily import Flags

_SIZES = np.geomspace(1e-4, 1e7, 250)
_TRIED = np.concatenate([-_SIZES[::-1], [0.0], _SIZES])
_FINER = np.linspace(0, 1, 200)
_SIGNALS_AT_ONCE = 16  # memory grows with its square


@dataclass(frozen=True)
class LimitLine:
    level: float
    action: Action
    is_upper: bool  # it holds above the level


def limit_lines(base: Base, signals: Sequence[str], inputs: Inputs) -> dict[str, list[LimitLine]]:
    """For each signal, the levels at which the gravest action changes, gravest first.

    `inputs` are what rules read of the unit now. Its rates of change are left out: a limit on them is no level.
    """
    standing = {leaf: value for leaf, value in inputs.items() if not isinstance(leaf, Rise | Slope | Change)}
    lines: dict[str, list[LimitLine]] = {signal: [] for signal in signals}
    for start in range(0, len(signals) if base.limits else 0, _SIGNALS_AT_ONCE):
        for signal, line in _crossings(base, np.array(signals[start : start + _SIGNALS_AT_ONCE]), standing):
            lines[signal].append(line)
    return {signal: sorted(own, key=lambda line: -ACTIONS.index(line.action)) for signal, own in lines.items()}


_usual: WeakKeyDictionary[Model, dict[str, list[LimitLine]]] = WeakKeyDictionary()


def gravest_passed(base: Base, signal: str, value: float) -> int:
    """The rank of the gravest limit that this value passes by itself, on a unit of which nothing else is known."""
    known = _usual.setdefault(model_of(base), {})
    if signal not in known:
        known |= limit_lines(base, [signal], {})
    lines = sorted(known[signal], key=lambda line: line.level)
    around = [line for line in lines if line.level < value][-1:] + [line for line in lines if line.level >= value][:1]
    return max((ACTIONS.index(line.action) for line in around if (value > line.level) == line.is_upper), default=0)


def _crossings(base: Base, signals: NDArray[np.str_], standing: Inputs) -> Iterator[tuple[str, LimitLine]]:
    """The other signals stay as they are. Where they settle a limit whatever this one does, this one is tried alone."""
    coarse = np.array([_TRIED.clip(*base.signals[signal].bounds) for signal in signals])
    coarse = coarse[:, np.append(True, np.diff(coarse).any(axis=0))]  # most signals are never negative
    limits = _limits_reading(base, signals.tolist())
    if not limits:
        return
    holds = _holds(base, limits, standing, signals, coarse)
    counts = (holds != holds[..., :1]).any(axis=-1, keepdims=True)
    counts[1] &= ~counts[0]
    ranks = counts * np.array([ACTIONS.index(limit.action) for limit in limits])[:, None, None]
    rows, steps = np.nonzero(np.diff((holds * ranks).max(axis=(0, 1))))
    if not len(rows):
        return
    fine = coarse[rows, steps, None] * (1 - _FINER) + coarse[rows, steps + 1, None] * _FINER
    holds = _holds(base, limits, standing, signals[rows], fine)
    gravest = (holds * ranks[:, :, rows]).max(axis=(0, 1))
    for row, step in zip(*np.nonzero(np.diff(gravest)), strict=True):
        below, above = gravest[row, step : step + 2].tolist()
        level = float(f"{fine[row, step + 1]:.3g}") if abs(fine[row, step + 1]) >= _SIZES[0] else 0.0
        yield str(signals[rows[row]]), LimitLine(level, ACTIONS[max(below, above)], above > below)


def _limits_reading(base: Base, signals: list[str]) -> list[Limit]:
    model = model_of(base)

    def reads_any(limit: Limit) -> bool:
        needs = model.formulas.needs(base, limit.when)
        leaves = chain(needs.inputs, *(model.reads.get(symptom, ()) for symptom in needs.symptoms))
        return any(isinstance(leaf, str) and leaf in signals for leaf in leaves)

    return list(filter(reads_any, base.limits.values()))


def _holds(base: Base, limits: list[Limit], standing: Inputs, signals: NDArray[np.str_], values: Floats) -> Flags:
    """Sides × limits × rows × steps. Each row moves its own signal through its values: beside the others, and alone."""
    model, tried = model_of(base), dict(standing)
    for signal in base.signals.keys() & {*standing, *signals.tolist()}:
        sides, is_own = np.full((2, *values.shape), np.nan), signals == signal
        sides[0] = standing.get(signal, np.nan)
        sides[:, is_own] = values[is_own]
        tried[signal] = sides.ravel()
    scope = Scope(model, read_signals(model, tried, 2 * values.size, model.ruled_for_limits))
    holds = np.zeros((len(limits), 2 * values.size), dtype=bool)
    for row, limit in enumerate(limits):
        if (cases := scope.holds(limit.when)) is not None:
            holds[row] = cases
    return holds.reshape(-1, 2, *values.shape).swapaxes(0, 1)
