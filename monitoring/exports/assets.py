"""The assets: which base each has, which files and tags are its own, and when it is to be repaired."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, lru_cache
from pathlib import Path

from faultwise.knowledge.errors import InputError, shortlist
from faultwise.knowledge.headers import HeaderMatcher, asset_key
from faultwise.knowledge.schema import Base
from faultwise.monitoring.exports.column_names import series_labels
from faultwise.monitoring.exports.paths import export_stem, fits_pattern, path_forms, pattern_steps
from faultwise.monitoring.exports.read_options import ReadOptions
from faultwise.monitoring.exports.readings import DENSE, MONITOR, SAMPLE
from faultwise.tables.times import DateOrder


@dataclass(frozen=True)
class Asset:
    id: str
    base: str
    """Its key in `Register.bases`."""
    name: str | None = None
    files: tuple[str, ...] = ()
    """Patterns of the exports that are its own."""
    planned_repair: date | None = None
    commissioned: date | None = None
    age_hours: float | None = None
    conditions: dict[str, str] = field(default_factory=dict)
    date_order: DateOrder | None = None
    timezone: str | None = None
    tags: dict[str, str] = field(default_factory=dict)
    """Each historian tag's signal or symptom, perhaps with a unit in brackets."""
    formulas: dict[str, float] = field(default_factory=dict)
    """Its own numbers for formulas of the base, such as a limit."""
    samples: tuple[str, ...] = ()
    """Patterns of the exports that hold its laboratory samples or a person's readings."""
    monitors: tuple[str, ...] = ()
    """Patterns of the exports of its monitors."""
    formerly: tuple[str, ...] = ()
    """Its earlier ids. What is stored or exported under them is its own."""
    site: str | None = None
    """Work at one site is brought together."""
    shared_outage: str | None = None
    """Assets with the same name here are stopped together."""

    def origin(self, path: Path) -> int:
        """SAMPLE or MONITOR if the register says so of this file, and else DENSE."""
        if not (self.samples or self.monitors):
            return DENSE
        forms = path_forms(path)
        is_sample, is_monitor = (
            any(fits_pattern(forms, pattern_steps(p)) for p in own) for own in (self.samples, self.monitors)
        )
        if is_sample and is_monitor:
            raise InputError(
                f"{path}: it fits both the 'samples' and the 'monitors' of {self.id}. Narrow the patterns."
            )
        return SAMPLE if is_sample else MONITOR if is_monitor else DENSE


_unlisted = lru_cache(maxsize=64)(Asset)  # each of an asset's signals asks for it in turn


@dataclass
class Register:
    assets: dict[str, Asset] = field(default_factory=dict)
    bases: dict[str, Base] = field(default_factory=dict)
    default_base: str | None = None
    warnings: list[str] = field(default_factory=list)
    file: Path | None = None
    _matchers: dict[object, HeaderMatcher] = field(default_factory=dict, repr=False, compare=False)
    mappings: dict[str, ReadOptions] = field(default_factory=dict)
    """How the files of some assets are written, by the asset's id."""
    stored_keys: frozenset[str] = frozenset()
    """Of the assets that the store has already."""
    heirs: dict[str, str] = field(default_factory=dict)
    """By the key of a former id, the id that the store has for an asset that is not listed."""

    def asset(self, id: str) -> Asset | None:
        """The asset of this id. One that is not listed has the default base, or is None without one."""
        if (listed := self.listed(id)) or not self.default_base:
            return listed
        return _unlisted(self.heirs.get(asset_key(id), id) if self.heirs else id, self.default_base)

    def listed(self, id: str) -> Asset | None:
        """The listed asset of this id or former id, in any letter case."""
        return self.assets.get(id) or self._by_key.get(asset_key(id))

    def tag(self, name: str) -> tuple[Asset, str] | None:
        """The asset and the signal of a historian tag."""
        return self._by_tag.get(asset_key(name)) if self._by_tag else None

    def owner(self, path: Path) -> Asset | None:
        """The asset with a pattern that matches a file's name, or the end of its path. `files` outranks the others."""
        fitting = self._fitting(path)
        owners = {asset.id: asset for is_of_files, asset in fitting if is_of_files}
        owners = owners or {asset.id: asset for _, asset in fitting}
        if len(owners) > 1:
            raise InputError(
                f"{path}: it fits the 'files' of {shortlist(owners)}. Narrow the patterns in the register."
            )
        return next(iter(owners.values()), None)

    def claims(self, path: Path) -> bool:
        """Whether a pattern or its name gives a file to an asset that is listed, or that has a history."""
        stem = export_stem(path)
        return bool(self._fitting(path) or self.listed(stem) or asset_key(stem) in self.stored_keys)

    def options_for(self, path: Path, options: ReadOptions) -> ReadOptions:
        """`options`, under the mapping file of the assets that this export belongs to."""
        if not self.mappings:
            return options
        ids = [asset.id for _, asset in self._fitting(path)] or [getattr(self.listed(export_stem(path)), "id", "")]
        own = {id: self.mappings[id] for id in ids if id in self.mappings}
        if any(mapping != next(iter(own.values())) for mapping in own.values()):
            raise InputError(f"{path}: it belongs to {shortlist(own)}, whose mapping files differ. Give them one.")
        return options.under(next(iter(own.values()))) if own else options

    def names_signal(self, header: str, mapping: Mapping[str, str]) -> bool:
        """Whether the header is a tag, or a signal or a symptom of any base."""
        name = series_labels(header)[0]
        return bool(self.tag(header)) or any(self.matcher(base, mapping).recognises(name) for base in self.bases)

    def matcher(self, base: str, mapping: Mapping[str, str]) -> HeaderMatcher:
        """A base's matcher, which remembers headers from file to file."""
        key = base, tuple(mapping.items())
        if key not in self._matchers:
            self._matchers[key] = HeaderMatcher(self.bases[base], mapping)
        return self._matchers[key]

    def _fitting(self, path: Path) -> list[tuple[bool, Asset]]:
        forms = path_forms(path) if self._patterns else []
        return [
            (is_of_files, asset)
            for start, steps, is_of_files, asset in self._patterns
            if forms[0][-1].startswith(start) and fits_pattern(forms, steps)
        ]

    @cached_property
    def _by_key(self) -> dict[str, Asset]:
        return {asset_key(id): asset for asset in self.assets.values() for id in (*asset.formerly, asset.id)}

    @cached_property
    def _by_tag(self) -> dict[str, tuple[Asset, str]]:
        return {asset_key(tag): (asset, name) for asset in self.assets.values() for tag, name in asset.tags.items()}

    @cached_property
    def _patterns(self) -> list[tuple[str, list[str], bool, Asset]]:
        """Each pattern's steps, after the plain start of its last one, which rules out most files at once."""
        return [
            (re.split(r"[*?\[]", pattern_steps(pattern)[-1])[0], pattern_steps(pattern), pattern in asset.files, asset)
            for asset in self.assets.values()
            for pattern in (*asset.files, *asset.samples, *asset.monitors)
        ]
