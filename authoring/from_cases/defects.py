"""The defects and components that the label columns speak of."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import combinations
from typing import Any

import networkx as nx

from faultwise.authoring.from_cases.columns import free_id
from faultwise.engine.learning.labels import id_of, is_healthy, is_unknown, split_label, tick_or_no
from faultwise.knowledge import InputError
from faultwise.knowledge.loading.consistency import RESULT_COLUMNS

MAX_DEFECTS = 200

Readings = list[list[str]]  # of one label: what it may mean, each with the defects that are then there


def defects_of(
    labels: Mapping[str, list[str]], taken: Collection[str], blanks_are_no: bool
) -> dict[str, dict[str, Any]]:
    """Each defect's name and component, from the cells of each label column."""
    readings = {column: _readings(column, cells, blanks_are_no) for column, cells in labels.items()}
    names = {column: _names(own) for column, own in readings.items()}
    columns_with = Counter(key for own in names.values() for key in own)
    if not 0 < columns_with.total() <= MAX_DEFECTS:
        raise InputError(
            f"the labels under {', '.join(map(repr, labels))} name {columns_with.total()} defects, where 1 to "
            f"{MAX_DEFECTS} are needed. Name the column of what was found with --label, or merge labels with --relabel."
        )
    defects: dict[str, dict[str, Any]] = {}
    for column, own in names.items():
        parts = _components(readings[column])
        for key, name in own.items():
            is_shared = columns_with[key] > 1
            id = free_id(f"{column} {name}" if is_shared else name, [*taken, *defects, *RESULT_COLUMNS], id_of(column))
            entry = {"name": f"{column}: {name}" if is_shared else name}
            if len(labels) > 1:
                entry["component"] = id_of(column)
            elif any(parts.values()):
                entry["component"] = f"part_{parts.get(key, 0) + 1}"
            defects[id] = {key: value for key, value in entry.items() if (key, value) != ("name", id)}
    return defects


def _readings(column: str, cells: list[str], blanks_are_no: bool) -> list[Readings]:
    """Of each distinct label, the commonest first. A yes/no column is one defect, named by its header."""
    counts = Counter(cell for cell in cells if not is_unknown(cell))
    answers = {tick_or_no(cell) for cell in counts}
    if answers == {True} and "" in cells and not blanks_are_no:
        raise InputError(
            f"the label column {column!r} has only ticks and blanks. If a blank means no, add --blanks no."
        )
    if True in answers and None not in answers:
        return [[[column]]]
    alone = set(map(id_of, counts))
    if len(alone) == 1 and not is_healthy(*alone):
        raise InputError(
            f"the only label under {column!r} is {next(iter(counts))!r}, and a base takes two different labels. "
            "A blank is unknown: write 'healthy' where there was no defect."
        )

    def is_name(text: str) -> bool:
        """`Wear and tear` is one defect, unless `wear` and `tear` are labels too."""
        parts = [part for reading in split_label(text, lambda _: False) for part in reading]
        return "|" not in text and "+" not in text.strip("+ ") and not all(id_of(part) in alone for part in parts)

    return [split_label(cell, is_name) for cell, _ in counts.most_common()]


def _names(readings: list[Readings]) -> dict[str, str]:
    """Each defect in its commonest spelling."""
    names: dict[str, str] = {}
    for label in readings:
        for name in (name for reading in label for name in reading if not is_healthy(name)):
            names.setdefault(id_of(name), name)
    return dict(sorted(names.items()))


def _components(readings: list[Readings]) -> dict[str, int]:
    """Few components, such that defects which were found together are in different ones."""
    together = nx.Graph()
    for label in readings:
        for reading in label:
            together.add_edges_from(combinations(sorted({id_of(name) for name in reading if not is_healthy(name)}), 2))
    return dict(nx.greedy_color(together))
