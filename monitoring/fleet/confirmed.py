"""Recorded repairs and failures, each with the findings that stood just before it, as cases to learn from."""

import os
import sqlite3
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from faultwise.engine.inference.findings import read_signals
from faultwise.engine.learning.labelled import LABEL_COLUMN
from faultwise.engine.question import finding_text
from faultwise.knowledge import Base
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.rules import Leaf
from faultwise.monitoring.store import catalogue, journal
from faultwise.monitoring.store.database import transaction
from faultwise.monitoring.store.days import Calendar, date_of
from faultwise.monitoring.store.journal import Record
from faultwise.monitoring.timeline.daily import MONITORED, SAMPLED
from faultwise.monitoring.timeline.daily_findings import Days, View
from faultwise.monitoring.timeline.entries import NOWHERE
from faultwise.monitoring.timeline.history import History
from faultwise.monitoring.timeline.loading import load_history
from faultwise.monitoring.timeline.series import Layout


def confirmed_cases(store: str | os.PathLike[str], base: Base) -> tuple[list[str], list[list[object]]]:
    """Headers and rows in the form that `faultwise base learn` reads. None is a finding that was not known.

    A repair with no finding on its defect's component is left out: there is nothing to learn from it.
    """
    layout, cases = Layout(base), list[dict[str, object]]()
    with transaction(Path(store), write=False) as db:
        records, timezone = journal.records_by_asset(db), catalogue.setting(db, "timezone")
        for stored in catalogue.all_assets(db):
            if stored.asset.base != base.id:
                continue
            own, calendar = records.get(stored.number, []), Calendar(stored.asset.timezone or timezone)
            for repair in _confirmations(base, own, calendar):
                view = _view_before(db, History(stored, layout, calendar, own), repair)
                slots = [slot for slot, places in view.places.items() if places[0] != NOWHERE] if view else []
                if view and layout.feeds[layout.component_of(repair.subject), slots].any():
                    day = date_of(calendar.day(repair.time_ms))
                    labels = {"asset": stored.asset.id, "date": day, LABEL_COLUMN: repair.subject}
                    cases.append(_cells(layout, view) | labels)
    stateable = [name for name, symptom in base.symptoms.items() if symptom.kind != "measured"]
    headers = list(dict.fromkeys(["asset", "date", LABEL_COLUMN, *base.signals, *stateable]))
    return headers, [[case.get(header) for header in headers] for case in cases]


def _confirmations(base: Base, records: list[Record], calendar: Calendar) -> Iterator[Record]:
    """One for each defect found: a failure and the repair after it are one case, as are two records on one day."""
    previous: dict[str, Record] = {}
    for record in records:
        if record.ends_defect and record.subject in base.defects:
            last, previous[record.subject] = previous.get(record.subject), record
            if last is None or not (
                (last.kind, record.kind) == ("failure", "repair")
                or calendar.day(last.time_ms) == calendar.day(record.time_ms)
            ):
                yield record


def _view_before(db: sqlite3.Connection, history: History, repair: Record) -> View | None:
    calendar, day = history.calendar, history.calendar.day(repair.time_ms)
    # Other defects mended on the same day were found by the same findings.
    history.records = [
        record
        for record in history.records
        if record.time_ms <= repair.time_ms and not (record.ends_defect and calendar.day(record.time_ms) == day)
    ]
    load_history(db, history, catalogue.series_ids(db), repair.time_ms + 1, whole=False)
    if history.last_ms is None:
        return None
    days = Days(history.layout, [history], [np.array([day])])
    # What a person found just before the repair is the closer to it.
    return days.view(SAMPLED if history.last_look_ms() >= repair.time_ms - history.layout.sparse_ms else MONITORED)


def _cells(layout: Layout, view: View) -> dict[str, object]:
    """The signals, and the symptoms that they do not give by themselves: those seen, or read from a rate of change."""
    base, model = layout.base, layout.model
    findings = view.findings()
    stood = findings.observed(model)
    signals: dict[Leaf, Floats] = {
        name: values for name, values in findings.inputs.items() if name in base.signals and np.isfinite(values[0])
    }
    # A row that contradicts itself is refused, so readings that an operator overruled are left blank.
    for name, code in read_signals(model, signals, 1).observed(model).items():
        if stood.get(name, code) != code:
            signals = {signal: values for signal, values in signals.items() if signal not in base.signals_of(name)}
    given = read_signals(model, signals, 1).observed(model)
    cells: dict[str, object] = {
        name: finding_text(base, name, code) if base.symptoms[name].levels else code
        for name, code in stood.items()
        if code is not None and name not in given
    }
    return cells | {str(signal): float(values[0]) for signal, values in signals.items()}
