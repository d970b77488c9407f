"""The morning report: one HTML file that opens offline."""

from collections.abc import Mapping, Sequence

from jinja2 import Environment

from faultwise.monitoring.fleet.past import work_out_chances
from faultwise.monitoring.fleet.status import AssetStatus, Fleet
from faultwise.monitoring.nightly import Night
from faultwise.reports.pages.environment import environment
from faultwise.reports.pages.triangles import Zones
from faultwise.reports.pages.week import pressing_dates, week_of
from faultwise.tables.cores import on_cores

# A browser stays quick with this much; the CSV files hold everything.
MOST_CARDS = 25
MOST_ATTENTION = 300  # with the cards
MOST_ROWS = 100
MOST_ASSETS = 2000

_CARDS_WORTH_A_CORE = 5


def render_report(night: Night, banner: str | None = None, cores: int = 1) -> str:
    fleet = night.fleet
    assert fleet.as_of is not None
    attention = sorted((status for status in fleet.assets if status.needs_attention), key=lambda s: s.urgency)
    listed = dict.fromkeys(status.id for status in (*attention[:MOST_ATTENTION], *fleet.assets[:MOST_ASSETS]))
    asset_troubles = [(trouble, status) for status in fleet.assets for trouble in status.troubles]
    asset_troubles.sort(key=lambda pair: pair[0].kind == "stale")  # there may be hundreds, all alike
    troubles = [*night.faults, *night.warnings, *(f"{status.id}: {each.text}" for each, status in asset_troubles)]
    pages, anchors = environment(), {id: f"asset-{rank}" for rank, id in enumerate(listed, 1)}
    drawn = _cards(pages, fleet, attention[:MOST_CARDS], anchors, cores)
    return pages.get_template("report.html").render(
        night=night,
        fleet=fleet,
        banner=banner,
        days_old=(night.started.date() - fleet.as_of.date()).days,
        week=week_of(fleet, fleet.as_of.date()),
        attention=attention,
        cards=[card for card, _ in drawn],
        zones=[each for _, zones in drawn for each in zones],
        anchors=anchors,
        detailed={status.id for status in attention[:MOST_ATTENTION]},
        base_of={status.id: fleet.bases[status.asset.base] for status in fleet.assets},
        status_of={status.id: status for status in fleet.assets},
        due=pressing_dates(fleet, fleet.as_of.date()),
        troubles=list(dict.fromkeys(troubles)),
        rests_on_estimates=any(d.is_estimate for base in fleet.bases.values() for d in base.defects.values()),
        most_cards=MOST_CARDS,
        most_attention=MOST_ATTENTION,
        most_rows=MOST_ROWS,
        most_assets=MOST_ASSETS,
    )


def _cards(
    pages: Environment, fleet: Fleet, statuses: list[AssetStatus], anchors: Mapping[str, str], cores: int
) -> list[tuple[str, list[Zones]]]:
    """Each with the zones of its triangles, which the page holds once."""
    macro = vars(pages.get_template("card.html").module)["asset"]

    def card(status: AssetStatus) -> tuple[str, list[Zones]]:
        zones: list[Zones] = []
        return macro(fleet.bases[status.asset.base], status, fleet.as_of, zones, anchors[status.id]), zones

    def cards(share: Sequence[AssetStatus]) -> list[tuple[str, list[Zones]]]:
        work_out_chances(share)
        return list(map(card, share))

    return on_cores(cards, statuses, min(cores, len(statuses) // _CARDS_WORTH_A_CORE))
