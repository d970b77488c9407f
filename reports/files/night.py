"""The files that a night leaves in its output folder."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
from pydantic_core import to_json

from faultwise.knowledge import Base
from faultwise.monitoring.fleet.status import Fleet, iso
from faultwise.monitoring.nightly import Night
from faultwise.planner import Plan
from faultwise.reports.files.calendar import write_due_table
from faultwise.reports.files.replacing import replacing_together, write_text
from faultwise.reports.files.tables import write_arrow, write_rows
from faultwise.reports.pages.night_report import render_report
from faultwise.reports.text.plan import plan_rows
from faultwise.tables.cores import side_by_side

FILE_NAMES = ("report.html", "assets.csv", "plan.csv", "due.csv", "rejected.csv", "result.json")

_ASSETS_WORTH_A_CORE = 200
_ASSET_HEADERS = (
    *("id", "name", "base", "diagnosis", "posterior", "downtime_index_hours", "action", "due_hours", "due_date"),
    *("last_reading", "stale", "open_episode", "open_since", "episodes", "warnings", "base_version", "files"),
    *("action_set_by", "limits", "look_again_date", "forecast", "accepted_until"),
)


def _asset_rows(fleet: Fleet) -> Iterator[tuple[object, ...]]:
    for status in fleet.assets:
        yield (
            *(
                status.id,
                status.asset.name,
                status.asset.base,
                status.diagnosis,
                status.posterior,
                status.downtime_index_hours,
            ),
            *(
                status.action,
                status.due_hours,
                status.due_date,
                iso(status.last_reading),
                "yes" if status.stale else "no",
            ),
            " ".join(episode.defect for episode in status.open_episodes),
            min((episode.start for episode in status.open_episodes), default=None),
            len(status.episodes),
            " ".join([*(trouble.text for trouble in status.troubles), *status.warnings]),
            status.base_version,
            "; ".join(dict.fromkeys(Path(file).name for file in status.files.values())),
            status.action_set_by,
            " ".join(held.id for held in status.limits),
            status.look_again_date,
            " ".join(forecast.limit for forecast in status.forecast),
            status.accepted_until,
        )


def write_plans(bases: Mapping[str, Base], plans: Mapping[str, Plan], file: Path) -> None:
    tables = [plan_rows(bases[id], plan) for id, plan in plans.items()]
    write_rows(tables[0][0], [row for _, rows in tables for row in rows], file)


def _write_refusals(table: pa.Table, file: Path) -> None:
    """A reading that lies in the future has no line."""
    lines = table["line"]
    if len(table) and pc.min(lines).as_py() == 0:
        lines = pc.if_else(pc.equal(lines, 0), None, lines)
    write_arrow(table.set_column(table.column_names.index("line"), "line", lines), file)


def write_night(night: Night, folder: Path, banner: str | None = None, cores: int = 1) -> None:
    """All the files are drafted before any is replaced, so that they describe one night.

    Raises FilesInUseError, once all is written, if some had to go beside the old ones.
    """
    with replacing_together(folder) as drafts:
        side_by_side(
            [
                lambda: write_text(drafts / "report.html", render_report(night, banner, cores)),
                lambda: _write_tables(night, drafts),
            ],
            cores if len(night.fleet.assets) >= _ASSETS_WORTH_A_CORE else 1,
        )
        _write_refusals(night.intake.refusals.table, drafts / "rejected.csv")


def _write_tables(night: Night, folder: Path) -> None:
    write_rows(_ASSET_HEADERS, _asset_rows(night.fleet), folder / "assets.csv")
    write_plans(night.fleet.bases, night.fleet.plans, folder / "plan.csv")
    write_due_table(night.fleet, folder / "due.csv")
    write_text(folder / "result.json", to_json(night.to_dict(), inf_nan_mode="null").decode() + "\n")
