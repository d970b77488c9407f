"""The manner in which files are read: all that decides which readings a content gives."""

import hashlib
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import version

from pydantic import TypeAdapter
from pydantic_core import from_json, to_json

from faultwise.monitoring.exports.read_options import ReadOptions
from faultwise.monitoring.exports.register import Asset, Register
from faultwise.monitoring.store import catalogue, files

_NO_PART_IN_READING = set(catalogue.DETAILS) - {"timezone"}


@dataclass
class _Manner:
    faultwise: str
    base_versions: dict[str, str]
    default_base: str | None
    assets: list[Asset]
    mappings: dict[str, ReadOptions]
    options: ReadOptions


def keep_manner(db: sqlite3.Connection, register: Register, options: ReadOptions, versions: Mapping[str, str]) -> str:
    """Returns its id."""
    assets = sorted(register.assets.values(), key=lambda asset: asset.id)
    bases = dict(sorted(versions.items()))
    manner = _Manner(version("faultwise"), bases, register.default_base, assets, register.mappings, options)
    content = to_json(manner, exclude={"assets": {"__all__": _NO_PART_IN_READING}})
    id = hashlib.sha256(content).hexdigest()[:32]
    files.put_manner(db, id, content)
    return id


def earlier_manner(db: sqlite3.Connection, id: str) -> tuple[Register, ReadOptions]:
    manner = TypeAdapter(_Manner).validate_json(files.manner_content(db, id))
    bases = {base: catalogue.stored_base(db, base, kept) for base, kept in manner.base_versions.items()}
    assets = {asset.id: asset for asset in manner.assets}
    return Register(assets, bases, manner.default_base, mappings=manner.mappings), manner.options


def read_alike(db: sqlite3.Connection, *ids: str) -> bool:
    """Whether these manners differ only by edits of bases that changed no signal's id or unit."""

    def essence(id: str) -> object:
        manner = from_json(files.manner_content(db, id))
        bases = [catalogue.stored_base(db, *base) for base in manner.pop("base_versions").items()]
        return manner, [{name: signal.unit for name, signal in base.signals.items()} for base in bases]

    first, *others = map(essence, ids)
    return all(other == first for other in others)
