"""An engineer's word that a condition is known, which quiets it until a date or until it changes."""

from faultwise.knowledge.limits import ACTIONS, REDUCE_LOAD
from faultwise.knowledge.schema import HEALTHY
from faultwise.monitoring.fleet.status import AssetStatus
from faultwise.monitoring.store.days import Calendar


def condition_of(status: AssetStatus) -> str:
    """What an acceptance is for. It is kept in the record, so that nothing learnt later is taken for accepted."""
    return "; ".join([status.action, *_causes(status)])


def _causes(status: AssetStatus) -> list[str]:
    defects = [status.diagnosis, *status.open_defects, status.second_defect and status.second_defect.id]
    causes = [
        *(f"defect {id}" for id in defects if id not in (None, HEALTHY)),
        *(f"limit {held.id}" for held in status.limits),
        *(f"forecast {ahead.limit}" for ahead in status.forecast),
        *(f"finding {id}" for id in status.unexplained),
        *(trouble.kind for trouble in status.troubles if trouble.kind != "conflict"),
    ]
    return list(dict.fromkeys(cause.replace(";", ",") for cause in causes))


def with_acceptance(status: AssetStatus, calendar: Calendar, now_ms: int) -> AssetStatus:
    """The latest acceptance counts. The action and Q stay what they are."""
    latest = next((record for record in reversed(status.records) if record.kind == "accepted"), None)
    if latest is None or latest.until_ms is None or latest.until_ms < now_ms or not status.needs_attention:
        return status
    action, *known = latest.subject.split("; ")
    ranks = {str(name): rank for rank, name in enumerate(ACTIONS)}
    is_repaired = any(record.ends_defect and record.time_ms > latest.time_ms for record in status.records)
    if is_repaired or ranks[status.action] > min(ranks.get(action, 0), REDUCE_LOAD - 1):
        return status
    until = calendar.moment(latest.until_ms).date()
    return status.having(accepted=latest, accepted_until=until) if set(_causes(status)) <= set(known) else status
