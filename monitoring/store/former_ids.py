"""Names that a register or a base no longer has. Old exports still use them."""

import json
import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import product

from faultwise.knowledge import InputError
from faultwise.knowledge.headers import asset_key
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.store import catalogue
from faultwise.monitoring.store.renames import Edit


def with_former_ids(db: sqlite3.Connection, register: Register) -> Register:
    """An asset keeps the former ids that any night has seen, until the register gives one to another asset."""
    seen: dict[str, str] = json.loads(catalogue.setting(db, "formerly") or "{}")
    remembered = {was: getattr(register.listed(id), "id", id) for was, id in seen.items() if not register.listed(was)}
    stated = {was: asset.id for asset in register.assets.values() for was in asset.formerly}
    if remembered | stated != seen:
        catalogue.put_setting(db, "formerly", json.dumps(remembered | stated))
    assets, heirs = dict(register.assets), {}
    for was, id in remembered.items():
        if catalogue.place_of(db, was) is not None:
            continue
        if id in assets:
            assets[id] = replace(assets[id], formerly=(*assets[id].formerly, was))
        else:
            heirs[asset_key(was)] = id
    return replace(register, assets=assets, heirs=heirs)


class LostHeaders:
    """Those that a base used to read, each with the id of its signal or symptom, and any that this has got since."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._ids: dict[str, list[str]] = json.loads(catalogue.setting(db, "lost headers") or "{}")

    def ids_of(self, headers: Iterable[str]) -> set[str]:
        return {id for header in headers for id in self._ids.get(header, ())}

    def note(self, unmatched: Iterable[str], earlier: Register, now: Register) -> None:
        for header, id in product(unmatched, earlier.bases):
            with suppress(InputError):
                if column := earlier.matcher(id, {}).match(header):
                    edits = (Edit(earlier.bases[id], base) for base in now.bases.values())
                    self._add(header, {edit.series(column.id, {}) for edit in edits})

    def follow(self, edit: Edit) -> None:
        for header, ids in list(self._ids.items()):
            self._add(header, {edit.series(id, {}) for id in ids})

    def _add(self, header: str, ids: set[str]) -> None:
        if not ids <= (known := set(self._ids.get(header, ()))):
            self._ids[header] = sorted(known | ids)
            catalogue.put_setting(self._db, "lost headers", json.dumps(self._ids))
