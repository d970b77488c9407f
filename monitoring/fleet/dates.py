"""Dates that are kept from night to night, so that work does not slide a day each night, and freed with their cause."""

import hashlib
import math
from collections.abc import Container, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from faultwise.engine.advice import LOOK_AGAIN_SHARE, Timing
from faultwise.knowledge import Base
from faultwise.knowledge.fields import Entry
from faultwise.knowledge.limits import ACTIONS, BY_FORECAST, BY_MODEL, CHECK, CONTINUE
from faultwise.knowledge.quantities import HOURS_PER_YEAR
from faultwise.knowledge.renames import former_ids
from faultwise.knowledge.rules import Rule
from faultwise.monitoring.fleet.floors import Deadline
from faultwise.monitoring.fleet.status import AssetStatus
from faultwise.monitoring.store.days import DAY_MS, HOUR_MS, day_of_date
from faultwise.monitoring.timeline.history import History

_FURTHEST_MS = 100 * HOURS_PER_YEAR * HOUR_MS
_SLOWED_TO = 0.5  # of the pace that set a date


def numbers_of(base: Base) -> str:
    """A hash of the numbers that a base holds. New words, ids, cases or order leave it as it is."""

    def numbers(value: Any) -> Iterator[float]:
        if isinstance(value, float):
            yield value
        elif isinstance(value, Entry | dict):
            parts = dict(value)
            yield from numbers([part for name, part in parts.items() if name != "cases" or not isinstance(value, Base)])
        elif isinstance(value, list | tuple | Rule):
            for part in value.nodes() if isinstance(value, Rule) else value:
                yield from numbers(part)

    return hashlib.sha256(repr(sorted(numbers(base))).encode()).hexdigest()


def with_dates(
    status: AssetStatus,
    history: History,
    timing: Timing,
    deadlines: Sequence[Deadline],
    now_ms: int,
    earlier: Mapping[str, Any],
    like_versions: Container[str],
) -> AssetStatus:
    """Hours follow from the readings alone; a date is the earliest that was advised for its cause.

    `earlier` is what the last run kept, and `like_versions` are those of the base that have its present numbers.
    """
    base, action = history.layout.base, ACTIONS.index(status.action)
    if action == CONTINUE and not status.forecast and not status.open_episodes:
        return status
    is_same_base = bool(earlier) and earlier["advised_for"][0] in like_versions
    before, kept = earlier.get("dates", {}) if is_same_base else {}, dict[str, float]()

    def keep(key: str, time_ms: float) -> float:
        if (time_ms := min(time_ms, before.get(key, math.inf))) < math.inf:
            kept[key] = time_ms
        return time_ms

    def after(hours: float | None) -> float:
        return math.inf if hours is None else now_ms + hours * HOUR_MS

    def day(time_ms: float) -> date | None:
        return history.calendar.moment(int(time_ms)).date() if time_ms - now_ms < _FURTHEST_MS else None

    repairs_ms = [each.due_ms for each in deadlines if each.action > CHECK and each.cause != BY_FORECAST]
    checks_ms = [each.due_ms for each in deadlines if each.action == CHECK and each.cause != BY_FORECAST]
    ahead_ms: dict[bool, float] = {True: math.inf, False: math.inf}  # by whether the limit asks only for a check
    for forecast in status.forecast:
        is_check = base.limits[forecast.limit].action == "check"
        ahead_ms[is_check] = min(ahead_ms[is_check], keep(f"forecast {forecast.limit}", after(forecast.earliest_hours)))

    pace = max((each.pace for each in status.defects if each.id in status.open_defects), default=1.0)
    advised_ms, advised_pace = after(timing.model_due_hours) if action > CHECK else math.inf, pace
    if (
        is_same_base
        and _is_same_repair(base, status, earlier)
        and pace >= _SLOWED_TO * earlier.get("advised_pace", 1.0)
    ):
        noon_ms = history.calendar.start_ms(day_of_date(date.fromisoformat(earlier["advised"]))) + DAY_MS / 2
        if noon_ms < advised_ms:
            advised_ms, advised_pace = noon_ms, earlier.get("advised_pace", 1.0)
    advised = day(advised_ms) if status.open_episodes else None
    memory = {"advised": advised and advised.isoformat(), "advised_pace": advised_pace, "dates": kept}
    if action == CONTINUE:
        return status.having(look_again_date=day(ahead_ms[True]), memory=status.memory | memory)

    # A look and a check count from the last reading. On a monitor that is now, so they are kept until someone looks.
    looked_ms, causes = history.last_look_ms(), sorted({each.cause for each in deadlines} - {BY_MODEL})
    cause, seen_ms = f"{status.action} {status.unconfirmed} {looked_ms} {causes}", max(history.last_ms or 0, looked_ms)
    look_ms = min(after(status.look_again_hours), seen_ms + timing.interval_hours * HOUR_MS, *checks_ms)
    due_hours, due_ms = status.due_hours, min(after(status.due_hours), advised_ms, ahead_ms[False], *repairs_ms)
    if action == CHECK:
        check_ms = min(after(due_hours), seen_ms + base.policy.check_within_hours * HOUR_MS, *checks_ms)
        due_hours = min(due_hours or 0.0, max(check_ms - now_ms, 0) / HOUR_MS)
        due_ms = min(due_ms, keep(f"check {cause}", check_ms))
    else:
        way_ms = min([after(due_hours), *repairs_ms]) - seen_ms
        look_ms = min(look_ms, seen_ms + max(way_ms, 0) * LOOK_AGAIN_SHARE)
    return status.having(
        due_hours=due_hours,
        due_date=day(due_ms),
        look_again_hours=min(status.look_again_hours or 0.0, max(look_ms - now_ms, 0) / HOUR_MS),
        look_again_date=day(min(keep(f"look {cause}", look_ms), ahead_ms[True], max(due_ms, now_ms))),
        memory=status.memory | memory,
    )


def advised_for(status: AssetStatus) -> list[str]:
    """What a date of repair belongs to. A new diagnosis, or new numbers in the base, start afresh."""
    return [status.base_version, *(f"{episode.defect} {episode.start}" for episode in status.open_episodes)]


def _is_same_repair(base: Base, status: AssetStatus, earlier: Mapping[str, Any]) -> bool:
    if not earlier.get("advised"):
        return False
    renamed, episodes = former_ids(base, "defects"), (each.rpartition(" ") for each in earlier["advised_for"][1:])
    return [f"{renamed.get(defect, defect)} {start}" for defect, _, start in episodes] == advised_for(status)[1:]
