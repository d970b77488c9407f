"""What is concluded of an asset and of the fleet, as frozen data."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from datetime import date, datetime
from typing import Any, Literal

from faultwise.engine import Diagnosis
from faultwise.engine.question import Question
from faultwise.engine.result import DefectResult, Grounds, plain
from faultwise.knowledge import Base
from faultwise.knowledge.schema import ACTIONS, Action
from faultwise.monitoring.exports.register import Asset
from faultwise.monitoring.store.journal import Record
from faultwise.monitoring.timeline.forecast import Drift
from faultwise.planner import Evidence, Plan

_GROUNDS = [each.name for each in fields(Grounds)]


def iso(moment: date | None) -> str | None:
    return None if moment is None else moment.isoformat()


@dataclass(frozen=True)
class Episode:
    defect: str
    start: date
    end: date | None  # None while it is open
    component: str

    def to_dict(self) -> dict[str, Any]:
        return {"defect": self.defect, "start": iso(self.start), "end": iso(self.end)}


@dataclass(frozen=True)
class Trouble:
    """A reason to doubt the diagnosis."""

    kind: str  # such as stale or frozen:h2; the same from night to night, while the text may change
    text: str


@dataclass(frozen=True)
class Trend:
    """A signal's daily medians: its monitor's or, with none, its samples'."""

    signal: str
    days: tuple[date, ...]
    values: tuple[float, ...]
    lows: tuple[float, ...] = ()  # each day's extremes
    highs: tuple[float, ...] = ()
    sample_days: tuple[date, ...] = ()  # from a laboratory or a person
    sample_values: tuple[float, ...] = ()


@dataclass(frozen=True)
class Chances:
    """Each defect's posterior on each day with readings."""

    days: tuple[date, ...]
    posteriors: dict[str, tuple[float, ...]]


@dataclass(frozen=True)
class Forecast:
    """A limit that a signal's trend will reach. Hours count from now."""

    limit: str
    signal: str
    hours: float
    earliest_hours: float
    level: float  # of the signal, at which the limit holds
    start: datetime  # the last reading, which is the drift's day 0
    drift: Drift

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("limit", "signal", "hours", "earliest_hours", "level")}


@dataclass(frozen=True)
class AssetStatus(Grounds):
    asset: Asset
    action: Action
    last_reading: datetime | None = None
    stale: bool = True
    diagnosis: str | None = None  # None if there is no data, or the findings are impossible
    healthy: float | None = None
    downtime_index_hours: float | None = None
    due_hours: float | None = None
    due_date: date | None = None  # the earliest advised in this episode
    unconfirmed: bool = False  # too few readings show a defect yet, so it calls only for a check
    defects: tuple[DefectResult, ...] = ()
    episodes: tuple[Episode, ...] = ()
    troubles: tuple[Trouble, ...] = ()
    warnings: tuple[str, ...] = ()
    base_version: str = ""
    files: dict[int, str] = field(default_factory=dict)  # behind the diagnosis, by their numbers in the store
    records: tuple[Record, ...] = ()
    trends: Callable[[], tuple[Trend, ...]] = field(default=tuple, repr=False, compare=False)
    explain: Callable[[], Diagnosis] | None = field(default=None, repr=False, compare=False)
    """The engine's full answer, with reasons and next checks. Its times know nothing of dates advised earlier."""
    question: Callable[[], Question] | None = field(default=None, repr=False, compare=False)
    """The readings and findings that stand now."""
    look_again_date: date | None = None
    forecast: tuple[Forecast, ...] = ()  # soonest first
    accepted: Record | None = None  # the acceptance that quiets it
    accepted_until: date | None = None
    chances: Callable[[], Chances] | None = field(default=None, repr=False, compare=False)
    memory: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)  # for the next night

    def having(self, **changes: Any) -> "AssetStatus":
        """As `dataclasses.replace`, which is ten times slower with so many fields."""
        assert changes.keys() <= vars(self).keys()
        status = object.__new__(AssetStatus)
        vars(status).update(vars(self), **changes)
        return status

    @property
    def id(self) -> str:
        return self.asset.id

    @property
    def posterior(self) -> float | None:
        """The chance of the diagnosis."""
        return next((defect.posterior for defect in self.defects if defect.id == self.diagnosis), self.healthy)

    @property
    def open_episodes(self) -> tuple[Episode, ...]:
        return tuple(episode for episode in self.episodes if episode.end is None)

    @property
    def open_defects(self) -> list[str]:
        return [episode.defect for episode in self.open_episodes]

    @property
    def needs_attention(self) -> bool:
        if self.accepted:
            return False
        return self.action != "continue" or any(trouble.kind != "conflict" for trouble in self.troubles)

    @property
    def urgency(self) -> tuple[int, float, float, str]:
        """Sorts the most urgent first. A check that cannot wait ranks with the repairs, and mere silence comes last."""
        rank, due_day = ACTIONS.index(self.action), (self.due_date or date.max).toordinal()
        if self.action == "check" and self.unconfirmed:
            rank = ACTIONS.index("advance_repair")
        elif self.action == "check" and self.stale:
            rank = 0
        # Of those that are due, or overdue, the one with most at stake comes first.
        is_due = self.last_reading is not None and (self.due_hours == 0 or due_day <= self.last_reading.toordinal())
        return -rank, 0 if is_due else due_day, -(self.downtime_index_hours or 0.0), self.id

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "base": self.asset.base,
            "last_reading": iso(self.last_reading),
            "stale": self.stale,
            "diagnosis": self.diagnosis,
            "healthy": self.healthy,
            "downtime_index_hours": self.downtime_index_hours,
            "action": self.action,
            "due_hours": self.due_hours,
            "due_date": iso(self.due_date),
            "unconfirmed": self.unconfirmed,
            "defects": [vars(defect).copy() for defect in self.defects],
            "episodes": [episode.to_dict() for episode in self.episodes],
            "warnings": [*(trouble.text for trouble in self.troubles), *self.warnings],
            **{name: plain(getattr(self, name)) for name in _GROUNDS},
            "look_again_date": iso(self.look_again_date),
            "forecast": [forecast.to_dict() for forecast in self.forecast],
            "accepted_until": iso(self.accepted_until),
        }


Day = date  # inside Due, `date` is the field


@dataclass(frozen=True)
class Due:
    """One entry of the calendar."""

    asset: str
    base: str
    kind: Literal["inspection", "action"]
    subject: str  # the inspection, or the action
    last_done: date | None  # None: not on record, so the period counts from the first reading
    date: date
    basis: str  # period, max_period or diagnosis
    overdue: bool
    period_hours: float | None = None
    defect: str | None = None
    counted_from: Day | None = None  # where a period or a limit sets the date
    site: str | None = None  # or shared outage
    moved_from: Day | None = None  # its own date, if it was moved to join other work at its site

    @property
    def is_known(self) -> bool:
        """Always, since an inspection that is not on record is never overdue. Programs may still ask."""
        return True

    @property
    def key(self) -> tuple[str, str]:
        """The same from night to night, while the date moves."""
        return self.asset, self.subject if self.kind == "inspection" else ""

    def to_dict(self) -> dict[str, Any]:
        return {name: iso(value) if isinstance(value, date) else value for name, value in vars(self).items()}


@dataclass(frozen=True)
class SiteSaving:
    """What bringing the next work at one site together saves."""

    site: str
    moved: int
    visits_before: int
    visits: int
    outage_hours_saved: float
    added_cost: float | None  # expected, of leaving the best periods this once; None if costs are unknown
    currency: str | None


@dataclass(frozen=True)
class Fleet:
    as_of: datetime | None  # None if there are no readings at all
    timezone: str | None
    readings: int
    assets: tuple[AssetStatus, ...]  # by Q, highest first
    bases: dict[str, Base]
    evidence: dict[str, dict[str, Evidence]]  # by base and defect
    plans: dict[str, Plan]
    schedule: tuple[Due, ...]  # overdue first, then by date
    savings: tuple[SiteSaving, ...] = ()
    store_id: str | None = (
        None  # tells its calendar's events from another store's; the first release's stores have none
    )
