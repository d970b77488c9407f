"""Export files to readings."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

import pyarrow as pa

from faultwise.knowledge.errors import shortlist
from faultwise.monitoring.exports.column_names import IGNORE, SHEET
from faultwise.monitoring.exports.columns import is_role_name
from faultwise.monitoring.exports.origins import with_spacing
from faultwise.monitoring.exports.paths import export_stem, find_exports
from faultwise.monitoring.exports.read_options import ReadOptions, settled
from faultwise.monitoring.exports.readings import Readings, Rejected
from faultwise.monitoring.exports.register import Register
from faultwise.monitoring.exports.table_reading import TableReading
from faultwise.tables import read_tables
from faultwise.tables.questions import Answer, OpenQuestions, Question, sheet_answers

__all__ = ["Export", "ReadOptions", "find_exports", "read_export"]

_ROWS_WORTH_RELEASING = 100_000


@dataclass
class Export:
    parts: list[Readings] = field(default_factory=list)
    """Each is of one series. They share arrays where they can, so they take far less memory than `readings`."""
    rejected: list[Rejected] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped_assets: list[str] = field(default_factory=list)
    """Those in the file that have no base: the register does not list them, and there is no default."""
    doubts: list[Question] = field(default_factory=list)
    """Those of the warnings that an option answers."""
    span_ms: tuple[int, int] | None = None
    """The first and the last time of its rows, also of those that give no reading."""
    unmatched: list[str] = field(default_factory=list)
    """Its headers, or the names in a long table, that are no signal or symptom."""

    @cached_property
    def readings(self) -> Readings:
        return Readings.joined(self.parts)


def read_export(path: Path, register: Register, options: ReadOptions | None = None) -> Export:
    """Read one wide or long export. Raises InputError if it cannot be read at all, or only by a guess."""
    options = register.options_for(path, options or ReadOptions())
    return settled(partial(read_once, path, register), options, lambda export: export.doubts)


def read_once(
    path: Path, register: Register, options: ReadOptions, watch: Callable[[TableReading], None] | None = None
) -> Export:
    """Stops at the first open questions. `watch` sees each table as far as it was understood."""
    options.check_mapping(register.matcher(base, options.mapping) for base in register.bases)

    def is_header(cell: str) -> bool:
        return is_role_name(cell) or bool(options.role(cell)) or register.names_signal(cell, options.mapping)

    tables = read_tables(
        path,
        sheet=options.sheet,
        encoding=options.encoding,
        decimal=options.decimal,
        is_header=is_header,
        keep_damaged=True,
    )
    export, sheets = Export(), [table.file.removeprefix(str(path))[1:-1] for table in tables]
    for sheet in sheets:
        reading = TableReading(tables.pop(0), register, options, path)
        try:
            export.parts += reading.read(partial(_asset_of, path, sheet, sheets, register, options))
        finally:
            if watch:
                watch(reading)
        export.rejected += sorted(reading.rejected, key=lambda entry: entry.line)
        export.doubts += reading.doubts
        export.unmatched += reading.finder.notes.unmatched
        export.warnings += [*reading.table.warnings, *map(str, reading.doubts)]
        export.skipped_assets = list(dict.fromkeys([*export.skipped_assets, *reading.finder.skipped_assets]))
        if ends_ms := [*(export.span_ms or ()), *reading.ends_ms]:
            export.span_ms = min(ends_ms), max(ends_ms)
        is_large = len(reading.table) > _ROWS_WORTH_RELEASING
        del reading
        if is_large:
            pa.default_memory_pool().release_unused()
    export.parts = with_spacing(export.parts)
    return export


def _asset_of(path: Path, sheet: str, sheets: list[str], register: Register, options: ReadOptions) -> str:
    """Whose a table with no asset column is."""
    stem, role = export_stem(path), options.role(SHEET)
    if sheet and role == "asset":
        return sheet
    if asset := register.listed(sheet) or register.owner(path) or register.listed(stem):
        return asset.id
    if sheet and register.default_base and role != IGNORE:
        answers = Answer("if they are assets", {SHEET: "asset"}), Answer("if they are one's", {SHEET: IGNORE})
        cause = f"its sheets may be different assets or one asset's parts: {shortlist(sheets)}."
        raise OpenQuestions(Question(str(path), cause, (*answers, *sheet_answers(sheets[:1]))))
    return stem if role == IGNORE else sheet or stem
