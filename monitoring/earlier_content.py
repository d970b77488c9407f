"""Tells which stored readings came from a file's content, when the file or the way to read it has changed since."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from faultwise.knowledge import Base, InputError
from faultwise.monitoring.exports.paths import export_stem
from faultwise.monitoring.exports.reader import ReadOptions, read_export
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.manner import earlier_manner
from faultwise.monitoring.store import catalogue
from faultwise.monitoring.store.arrivals import Part, by_place
from faultwise.monitoring.store.blocks import Packed
from faultwise.monitoring.store.files import Version
from faultwise.monitoring.store.filing import Filing
from faultwise.monitoring.store.merging import found_in
from faultwise.monitoring.store.renames import Edit, converted

_CHUNK_BYTES = 1 << 20
_FEWEST_VALUES = 3  # a gas that reads zero agrees with any file


def has_moved(earlier: Version, now: Version) -> bool:
    """Of one content. A renamed file keeps its time of writing, and another asset's with that content has its own."""
    path = Path(earlier.path)
    if earlier.written_ns is None:  # the first release kept no such time
        return path.name == Path(now.path).name and not path.exists()
    if earlier.written_ns != now.written_ns:
        return False
    try:
        return path.stat().st_mtime_ns != earlier.written_ns
    except OSError:
        return True


def was_rotated(earlier: Version, now: Version) -> bool:
    """As `A.csv` to `A_old.csv`, with a new `A.csv` in its place."""
    old, new = (export_stem(Path(each.path)) for each in (earlier, now))
    return bool(re.match(rf"{re.escape(old)}[\W_]", new)) and Path(earlier.path).exists()


def has_grown(earlier: Version, file: Path) -> bool:
    """Whether the file starts with just that content."""
    if not file.is_file():  # a pipe can be read only once
        return False
    size, digest, done = earlier.size_bytes, hashlib.sha256(), 0
    for piece in _pieces(file, size):
        digest.update(piece)
        done += len(piece)
        if size in (None, done) and digest.hexdigest() == earlier.sha256:
            return True
    return False


def _pieces(file: Path, size: int | None) -> Iterator[bytes]:
    """Up to that size or, if it is not known, line by line."""
    with file.open("rb") as stream:
        if size is None:
            yield from stream
        else:
            yield from (stream.read(min(_CHUNK_BYTES, size - start)) for start in range(0, size, _CHUNK_BYTES))


def files_repeated(stored: Packed, rows: Packed) -> list[int]:
    """The files of which `rows` repeat every one of these stored readings, and too exactly for chance."""
    is_found = found_in(stored, rows)
    owns = ((file, stored["file"] == file) for file in np.unique(stored["file"][is_found]).tolist())
    return [
        file for file, own in owns if is_found[own].all() and len(np.unique(stored["value"][own])) >= _FEWEST_VALUES
    ]


class EarlierManners:
    """Reads tonight's files as earlier nights would have."""

    def __init__(self, filing: Filing) -> None:
        self.filing, self.manner = filing, cache(self._manner)

    def _manner(self, id: str) -> tuple[Register, ReadOptions]:
        """Its assets answer to the ids that they have since got."""
        (register, options), now = earlier_manner(self.filing.db, id), self.filing.register
        assets = dict(register.assets)
        for was in register.assets.values():
            if (heir := now.listed(was.id)) and not register.listed(heir.id):
                assets[was.id] = replace(was, formerly=(*was.formerly, heir.id))
        return replace(register, assets=assets, stored_keys=now.stored_keys, heirs=now.heirs), options

    def gave(self, file: Path, manner: str | None) -> dict[int, Packed] | None:
        """By place, as the store would hold it now. None if it cannot be read so."""
        if manner is None or not file.is_file():  # a pipe can be read only once
            return None
        try:
            register, options = self.manner(manner)
            export = read_export(file, register, options)
        except InputError:
            return None
        bases: dict[int, Base] = {}
        place_of = cache(partial(self._place_of, register, bases))
        parts = [Part.of(0, part, place_of, self.filing.series) for part in export.parts]
        return {place: self.as_stored(rows, place, bases[place]) for place, rows in by_place(parts) if place}

    def _place_of(self, register: Register, bases: dict[int, Base], id: str) -> int:
        asset = register.asset(id)
        assert asset is not None
        place = catalogue.place_of(self.filing.db, (self.filing.register.listed(asset.id) or asset).id) or 0
        bases[place] = register.bases[asset.base]
        return place

    def as_stored(self, rows: Packed, place: int, base: Base) -> Packed:
        """From the ids and units of this base."""
        stored, result = self.filing.assets[place], rows.copy()
        edit = Edit(base, self.filing.register.bases.get(stored.asset.base, base))
        units = {name: signal.unit for name, signal in base.signals.items()}
        for name, id in list(self.filing.series_ids.items()):
            if (these := rows["series"] == id).any():
                now = edit.series(name, units)
                result["series"][these] = self.filing.series(now)
                result["value"][these] = converted(rows["value"][these], units.get(name), stored.units.get(now), name)
        return result
