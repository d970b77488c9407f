"""Whose each row of an export is, and which rows and cells are refused."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.header_words import names_other_compartment
from faultwise.knowledge.headers import asset_key
from faultwise.monitoring.exports.checks.cut_off import CUT_OFF, last_cell_is_cut
from faultwise.monitoring.exports.column_names import plain_asset_id
from faultwise.monitoring.exports.columns import Roles
from faultwise.monitoring.exports.readings import Rejected
from faultwise.monitoring.exports.register import Register
from faultwise.tables import Table
from faultwise.tables.cells import Indices, Labels, rows_with, used_codes


@dataclass(frozen=True)
class Key:
    """What rows that are read alike have in common."""

    asset: str
    signal: str
    unit: str


class Rows:
    def __init__(self, table: Table, roles: Roles, asset_id: str, rejected: list[Rejected]) -> None:
        self.table, self.roles, self.rejected = table, roles, rejected
        self.keys, self.key_of_row = self._keys(asset_id)
        self.usable = np.ones(len(table), np.bool_)
        self.is_cut = last_cell_is_cut(table, roles)

    def _keys(self, asset_id: str) -> tuple[list[Key], NDArray[np.int32]]:
        rows = len(self.table)
        codes, parts = np.zeros(rows, np.int32), [tuple[str, ...]()]
        assets = [(column, asset_id) for column in self.roles.assets or (None,)]
        for column, default in (*assets, (self.roles.signal, ""), (self.roles.unit, "")):
            if column is None:
                parts = [(*part, default) for part in parts]
                continue
            labels = self.table.labels(column)
            count = len(labels.texts)
            if len(parts) * count <= rows:
                pairs = labels.codes if len(parts) == 1 else codes * count + labels.codes
                seen = used_codes(pairs, len(parts) * count)
                found, codes = (
                    np.flatnonzero(seen),
                    pairs if seen.all() else (np.cumsum(seen, dtype=np.int32) - 1)[pairs],
                )
            else:
                found, places = np.unique(codes.astype(np.int64) * count + labels.codes, return_inverse=True)
                codes = places.astype(np.int32)
            parts = [(*parts[pair // count], labels.texts[pair % count]) for pair in found.tolist()]
        first_spelling: dict[str, str] = {}
        ids = {texts: _asset_id(texts) for texts in dict.fromkeys(part[:-2] for part in parts)}
        ids = {text: first_spelling.setdefault(asset_key(id), id) for text, id in ids.items()}
        return [Key(ids[part[:-2]], *part[-2:]) for part in parts], codes

    def reject(self, rows: Indices, column: int | None, reason: str, assets: dict[int, str] | None = None) -> None:
        """`column` None is the whole row."""
        if len(rows) == 0:
            return
        table, separator = self.table, self.table.separator or ","
        shown = [column] if column is not None else range(min(len(table.headers), 12))
        cells = zip(*(table.cells(place).at(rows) for place in shown), strict=True)
        values = ((row[0] if column is not None else separator.join(row).rstrip(separator))[:200] for row in cells)
        for key, line, value in zip(self.key_of_row[rows].tolist(), table.lines[rows].tolist(), values, strict=True):
            is_value_of_name = self.roles.is_long and column in self.roles.values
            header = "" if column is None else self.keys[key].signal if is_value_of_name else table.headers[column]
            asset = assets[key] if assets else self.keys[key].asset
            self.rejected.append(Rejected(table.file, line, asset, header, value, reason))

    def refuse(self, rows: Indices, column: int | None, reason: str) -> None:
        """Reject whole rows, each once."""
        rows = rows[self.usable[rows]]
        self.reject(rows, column, reason)
        self.usable[rows] = False

    def refuse_unsound(self, register: Register) -> None:
        table, roles = self.table, self.roles
        by_reason: dict[str, list[int]] = {CUT_OFF: [len(table) - 1]} if self.is_cut else {}
        for row, reason in table.damaged.items():
            by_reason.setdefault(reason, []).append(row)
        last = len(table.headers) - 1
        if CUT_OFF in by_reason and last in roles.values and not self.roles.is_long:
            del by_reason[CUT_OFF]  # the cells before it are whole
        for reason, rows in by_reason.items():
            self.refuse(np.array(rows), None, reason)
        for column, reason, test in (
            (roles.signal, "the row names no signal", _is_blank),
            (roles.compartment, "the sample is not from the main tank", names_other_compartment),
        ):
            if column is not None:
                self.refuse(_rows_where(table.labels(column), [*map(test, table.labels(column).texts)]), column, reason)
        if roles.assets:
            nameless = [_is_blank(key.asset) and not register.tag(key.signal) for key in self.keys]
            self.refuse(
                np.flatnonzero(rows_with(np.array(nameless), self.key_of_row)),
                roles.assets[0],
                "the row names no asset",
            )


def _asset_id(texts: tuple[str, ...]) -> str:
    return "" if len(texts) > 1 and any(map(_is_blank, texts)) else " ".join(map(plain_asset_id, texts))


def _is_blank(text: str) -> bool:
    return text in ("", "-") or text.startswith("#N/") or text.casefold() in ("nan", "null", "#ref!")


def _rows_where(labels: Labels, holds: list[bool]) -> Indices:
    return np.flatnonzero(rows_with(np.array(holds, np.bool_), labels.codes))
