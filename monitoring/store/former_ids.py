"""Former ids that a register or a base no longer states. Old exports still have them."""

import json
import sqlite3
from dataclasses import replace

from faultwise.knowledge import Base
from faultwise.knowledge.renames import former_ids
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.store import catalogue
from faultwise.monitoring.store.renames import Edit


def with_former_ids(db: sqlite3.Connection, register: Register) -> Register:
    """An asset keeps the former ids that any night has seen, until the register gives one to another asset."""
    seen: dict[str, str] = json.loads(catalogue.setting(db, "formerly") or "{}")
    heirs = {was: heir.id for was, id in seen.items() if not register.listed(was) and (heir := register.listed(id))}
    unlisted = {was: id for was, id in seen.items() if not register.listed(was) and was not in heirs}
    listed = {was: asset.id for asset in register.assets.values() for was in asset.formerly}
    if (now := unlisted | heirs | listed) != seen:
        catalogue.put_setting(db, "formerly", json.dumps(now))
    assets = dict(register.assets)
    for was, id in heirs.items():
        if catalogue.place_of(db, was) is None:
            assets[id] = replace(assets[id], formerly=(*assets[id].formerly, was))
    return replace(register, assets=assets) if heirs else register


def lost_names(db: sqlite3.Connection, base: Base) -> dict[str, str]:
    """The former ids and aliases that its signals and symptoms once had, each with the present id."""
    lost: dict[str, str] = json.loads(catalogue.setting(db, f"lost names of {base.id}") or "{}")
    return {name: id for name, id in lost.items() if id in base.signals or id in base.symptoms}


def note_lost_names(db: sqlite3.Connection, edit: Edit) -> None:
    old, new = (former_ids(base, "signals") | former_ids(base, "symptoms") for base in (edit.old, edit.new))
    in_use = {*new, *edit.new.signals, *edit.new.symptoms}
    lost = {name: edit.series(id, {}) for name, id in (lost_names(db, edit.old) | old).items() if name not in in_use}
    if lost != lost_names(db, edit.new):
        catalogue.put_setting(db, f"lost names of {edit.new.id}", json.dumps(lost))
