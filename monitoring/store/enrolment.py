"""Brings the store's assets into line with tonight's register and bases."""

import sqlite3
from functools import cache

from faultwise.knowledge.errors import shortlist
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.store import catalogue, lives
from faultwise.monitoring.store.blocks import READINGS
from faultwise.monitoring.store.days import DAY_MS, day_of_date
from faultwise.monitoring.store.former_ids import LostHeaders
from faultwise.monitoring.store.renames import Edit, follow_edit, rename_asset


def enrol(db: sqlite3.Connection, register: Register) -> tuple[dict[str, str], list[str]]:
    """Returns each base's version, and warnings."""
    renamed = [
        f"{former} as {asset.id}"
        for asset in register.assets.values()
        for former in asset.formerly
        if rename_asset(db, former, asset.id)
    ]
    before = {stored.place: stored for stored in catalogue.all_assets(db)}
    versions = {id: catalogue.put_base(db, base) for id, base in register.bases.items()}
    for asset in register.assets.values():
        catalogue.put_asset(db, asset, versions[asset.base], is_listed=True)

    @cache
    def edit(base: str, version: str, new_base: str) -> Edit:
        found = Edit(catalogue.stored_base(db, base, version), register.bases[new_base])
        LostHeaders(db).follow(found)
        return found

    series_ids, retired, recommissioned = catalogue.series_ids(db), lives.retired_places(db), []
    for place, stored in before.items():
        now = register.listed(stored.asset.id)
        base = now.base if now else stored.asset.base
        if versions.get(base, stored.base_version) != stored.base_version:
            follow_edit(db, stored, edit(stored.asset.base, stored.base_version, base), series_ids)
        if now and now.commissioned and stored.asset.commissioned not in (None, now.commissioned):
            query = "SELECT 1 FROM readings WHERE asset = ? AND block < ?"
            block = day_of_date(now.commissioned) * DAY_MS // READINGS.span
            if place not in retired and db.execute(query, (place, block)).fetchone():
                recommissioned.append(now.id)
    warnings = [f"The history of a renamed asset goes on: {shortlist(renamed)}."] if renamed else []
    if recommissioned:
        warnings.append(
            f"{shortlist(recommissioned)}: the date of commissioning has moved past stored readings. If a unit was "
            "replaced, record the old one's retirement, and the new one starts afresh."
        )
    return versions, warnings


def tidy(db: sqlite3.Connection, places: set[int], register: Register | None = None) -> None:
    """After these places lost readings. One that has nothing left, and that no register lists, was a mistake."""
    for place in places | lives.retired_places(db):
        lives.arrange(db, place)
    for place in places:
        query = "SELECT 1 FROM readings WHERE asset = ?1 UNION ALL SELECT 1 FROM records WHERE asset = ?1"
        is_listed = register and register.listed(catalogue.asset_numbered(db, place).asset.id)
        if not is_listed and not db.execute(query, (place,)).fetchone():
            catalogue.drop_asset(db, place)
