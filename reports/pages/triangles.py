"""An indicator of three shares as a triangle. Its zones are wherever its own rules put each mixture."""

import math
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from faultwise.engine import Diagnosis
from faultwise.engine.inference.findings import UNKNOWN, Codes, Findings, Scope
from faultwise.engine.inference.model import Model, model_of
from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.rules import Inputs, Leaf
from faultwise.knowledge.symptoms import Indicator
from faultwise.reports.words.wording import label

Point = tuple[float, float]
Corners = NDArray[np.intp]  # cells × 3 corners × 3 shares, in steps

_STEPS = 200  # along a side: a border at a whole or half per cent is exact, and any other is within a pixel
# The first share's corner is on top and the others follow clockwise, as Duval draws them.
_CORNERS = np.array([[120.0, 16.0], [220.0, 189.2], [20.0, 189.2]])
_OUTWARD = np.array([[0, 11], [-15, 0], [15, 0]])  # across the side where each share is zero
_ROOM_FOR_A_NAME = 5.0  # pixels from a zone's middle to its border
_MOST_TRACK_POINTS = 40


@dataclass(frozen=True)
class Zones:
    """What is the same for every unit. A page holds it once, under its `key`."""

    key: str
    paths: tuple[tuple[int, str], ...]  # each level's number and outline
    names: tuple[tuple[Point, str], ...]
    corners: tuple[str, ...]


@dataclass(frozen=True)
class Triangle:
    id: str
    zones: Zones
    name: str
    level: str
    shares: str  # in words
    point: Point
    track: Sequence[Point]  # oldest first


_drawn: WeakKeyDictionary[Model, dict[str, Zones]] = WeakKeyDictionary()


def zones_of(base: Base, indicator: str) -> Zones:
    drawn = _drawn.setdefault(model_of(base), {})
    if indicator not in drawn:
        drawn[indicator] = _zones(base, base.indicators[indicator])
    return drawn[indicator]


def triangles(base: Base, result: Diagnosis, past: Inputs | None = None) -> list[Triangle]:
    """Those that apply to a case. `past` is what the rules read on each of an asset's days."""
    found = (_triangle(base, reading.id, reading.level, result.values, past) for reading in result.indicators)
    return [triangle for triangle in found if triangle]


def _triangle(base: Base, id: str, level: str, values: dict[str, float], past: Inputs | None) -> Triangle | None:
    indicator = base.indicators[id]
    amounts = np.array([[values.get(signal, math.nan) for signal in indicator.shares]])
    if not _has_shares(amounts)[0]:
        return None
    shares = zip(indicator.shares, amounts[0] / amounts.sum(), strict=True)
    text = ", ".join(f"{label(signal, base.signals[signal].name)} {share:.0%}" for signal, share in shares)
    track = _track(base, indicator, past) if past else []
    return Triangle(id, zones_of(base, id), label(id, indicator.name), level, text, _places(amounts)[0], track)


def _has_shares(amounts: Floats) -> NDArray[np.bool_]:
    return np.asarray((amounts >= 0).all(axis=1) & (amounts.sum(axis=1) > 0))


def _places(amounts: Floats | Corners) -> list[Point]:
    return [(x, y) for x, y in (amounts / amounts.sum(axis=1, keepdims=True) @ _CORNERS).round(1).tolist()]


def _levels(base: Base, indicator: Indicator, inputs: Inputs) -> Codes:
    model = model_of(base)
    findings = Findings.unknown(model, max(map(len, inputs.values())))
    findings.inputs = dict(inputs)
    return Scope(model, findings).level(indicator)


def _track(base: Base, indicator: Indicator, past: Inputs) -> list[Point]:
    """The days on which it applied. A monitor's many are pooled, so that its drift shows through its noise."""
    if not all(signal in past for signal in indicator.shares):
        return []
    amounts = np.column_stack([past[signal] for signal in indicator.shares])
    amounts = amounts[_has_shares(amounts) & (_levels(base, indicator, past) != UNKNOWN)]
    if len(amounts) > _MOST_TRACK_POINTS:
        amounts = np.array([np.mean(days, axis=0) for days in np.array_split(amounts, _MOST_TRACK_POINTS // 2)])
    return _places(amounts)


@cache
def _cells() -> Corners:
    """The small triangles that tile the large one, with their corners all in the same turning order."""

    def origins(total: int) -> Corners:
        first, up_to_second = np.triu_indices(total + 1)
        return np.column_stack([first, up_to_second - first, total - up_to_second])[:, None]

    step = np.eye(3, dtype=np.intp)
    return np.concatenate([origins(_STEPS - 1) + step, origins(_STEPS - 2) + 1 - step])


def _zones(base: Base, indicator: Indicator) -> Zones:
    cells = _cells()
    percents = cells.mean(axis=1) * 100 / _STEPS
    inputs: dict[Leaf, Floats] = dict(zip(indicator.shares, percents.T, strict=True))
    codes = _levels(base, indicator.model_copy(update={"only_when": None}), inputs)
    paths, names = [], []
    for code, level in enumerate(indicator.levels):
        if loops := list(_outlines(cells[codes == code])):
            lines = (" ".join(f"{x:g} {y:g}" for x, y in _places(_turns(loop))) for loop in loops)
            paths.append((code, "".join(f"M{line}z" for line in lines)))
            names += [(place, level) for place in _name_places(percents[codes == code], loops)]
    corners = tuple(_corner_name(base, signal) for signal in indicator.shares)
    return Zones(f"zones-{zlib.crc32(repr((paths, names, corners)).encode()):x}", tuple(paths), tuple(names), corners)


def _corner_name(base: Base, signal: str) -> str:
    name = label(signal, base.signals[signal].name)
    return name if len(name) <= 20 else signal[:20]


def _outlines(cells: Corners) -> Iterator[Corners]:
    """The closed borders of a set of cells: those of their edges that no neighbour runs along the other way."""
    size = _STEPS + 1
    starts = cells[..., 0] * size + cells[..., 1]
    ends = np.roll(starts, -1, axis=1)
    is_border = ~np.isin(starts * size**2 + ends, ends * size**2 + starts, assume_unique=True)
    onward = defaultdict(list)
    for start, end in zip(starts[is_border].tolist(), ends[is_border].tolist(), strict=True):
        onward[start].append(end)
    for corner in list(onward):
        loop = []
        while onward[corner]:
            loop.append(corner := onward[corner].pop())
        if loop:
            first, second = np.divmod(loop, size)
            yield np.column_stack([first, second, _STEPS - first - second])


def _turns(loop: Corners) -> Corners:
    steps = np.roll(loop, -1, axis=0) - loop
    return np.asarray(loop[(steps != np.roll(steps, 1, axis=0)).any(axis=1)])


def _name_places(percents: Floats, loops: list[Corners]) -> Iterator[Point]:
    """The roomiest spot in each of a zone's largest pieces. A sliver along a side is named outside the triangle."""
    percents = percents[:: len(percents) // 500 + 1]
    spots, outlines = percents / 100 @ _CORNERS, [loop / _STEPS @ _CORNERS for loop in loops]
    # Pieces × spots. A spot belongs to the piece whose border is nearest.
    x, y = spots.T[:, :, None]
    rooms = np.sqrt([((x - each[::2, 0]) ** 2 + (y - each[::2, 1]) ** 2).min(axis=1) for each in outlines])
    for piece in sorted(set(rooms.argmin(axis=0)), key=lambda piece: -len(loops[piece]))[:3]:
        room = np.where(rooms.argmin(axis=0) == piece, rooms[piece], -np.inf)
        off_centre = np.linalg.norm(spots - spots[room >= 0].mean(axis=0), axis=1)
        best = (room - off_centre / 20).argmax()
        is_sliver = room[best] < _ROOM_FOR_A_NAME and percents[best].min() < 4
        x, y = (spots[best] + is_sliver * _OUTWARD[percents[best].argmin()]).round(1).tolist()
        yield x, y
