"""What a case's label says: a defect, none, two together, or one of several."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from faultwise.knowledge import Base, InputError
from faultwise.knowledge.errors import unknown_name
from faultwise.knowledge.fields import yes_or_no
from faultwise.knowledge.schema import HEALTHY

MAX_READINGS = 64  # of one case's labels

_EITHER = r"\s*[|/]\s*|\s+(?:or|или|або)\s+"
_BOTH = r"\s*[+&;,]\s*|\s+(?:and|и|і|та)\s+"
_SIGNS = {r"(?<!\w)[-−](?=\d)|(?<=\w)-$": " minus ", r"\+": " plus ", "<": " below ", ">": " above "}
_TRAILING_ZEROS = re.compile(r"(?<=\d)([.,]\d*?)0+$")  # the code 0.50 is 0.5 once a table has read it
_NOT_KNOWN = {
    *("", "?", "-", "--", "–", "—", "n/a", "#n/a", "na", "nan", "null", "missing", "unknown", "no data"),
    *("not measured", "not tested", "not available", "н/д", "нет данных", "немає даних"),
}
_HEALTHY = re.compile(
    r"healthy|normal(_operation|_condition|_state)?|ok|okay|good|none|no|nff|(fault|defect)_?free"
    r"|no_?(fault|defect|failure|problem)s?(_found)?|норма|нет|исправен|исправно|без_дефектов|справний|немає"
)


@dataclass(frozen=True)
class Found:
    """One reading of a case's labels: these defects were there, and these components were not looked at."""

    defects: frozenset[str] = frozenset()
    unknown: frozenset[str] = frozenset()


Verdict = tuple[Found, ...]
"""Exactly one of these is true."""


def id_of(text: str) -> str:
    """Any text as an id: lower case, with underscores between its words."""
    text = unicodedata.normalize("NFKC", text).strip().casefold()
    text = _TRAILING_ZEROS.sub(r"\1", text)
    for sign, word in _SIGNS.items():
        text = re.sub(sign, word, text)
    return "_".join(re.findall(r"[^\W_]+", text))


def is_unknown(label: str) -> bool:
    return label.strip().casefold() in _NOT_KNOWN


def is_healthy(label: str) -> bool:
    return bool(_HEALTHY.fullmatch(id_of(label)))


def tick_or_no(label: str) -> bool | None:
    """Among labels, a cross is a tick."""
    return label.casefold() == "x" or yes_or_no(label)


def split_label(label: str, is_name: Callable[[str], bool]) -> list[list[str]]:
    """The readings of `a|b` and the parts of each `a+b`. What is itself a name is never split."""

    def parts(text: str, separator: str) -> list[str]:
        return [text] if is_name(text) else [part for part in re.split(separator, text, flags=re.IGNORECASE) if part]

    return [parts(reading, _BOTH) or [reading] for reading in parts(label, _EITHER) or [label]]


def relabelled(labels: list[str], column: str, names: Mapping[str, str]) -> list[str]:
    """Each label under its new name, or else with each of its parts so. `COLUMN_LABEL` renames in one column only."""
    keyed = {id_of(old): new for old, new in names.items()}

    def renamed(text: str) -> str | None:
        return keyed.get(id_of(f"{column} {text}")) or keyed.get(id_of(text)) if id_of(text) else None

    new = {}
    for label in set(labels):
        pieces = re.split(f"({_EITHER}|{_BOTH})", label, flags=re.IGNORECASE)
        new[label] = renamed(label) or "".join(renamed(piece) or piece for piece in pieces)
    return [new[label] for label in labels]


class LabelReader:
    """Reads a case's cells under the label columns.

    A column headed with a component, or with a defect and holding yes or no, speaks of that component alone.
    Any other speaks of the whole unit.
    """

    def __init__(self, base: Base, columns: Sequence[str]) -> None:
        self._base, self._columns = base, columns
        self._defects: dict[str, str | None] = {}
        for spellings in (
            [(d.name, id) for id, d in base.defects.items() if d.name],
            [(id, id) for id in base.defects],
        ):
            keys = [id_of(spelling) for spelling, _ in spellings]
            shared = len(set(keys)) < len(keys)
            self._defects |= {
                key: None if shared and keys.count(key) > 1 else id
                for key, (_, id) in zip(keys, spellings, strict=True)
            }
        parts = {key: base.defects[id].component for key, id in self._defects.items() if id}
        parts |= {id_of(component): component for component in base.components if component}
        self._component_of = {column: parts.get(id_of(column)) for column in columns}
        self._components = frozenset(base.components)

    def state(self, label: str, column: str = "") -> str | None:
        """The defect, or `healthy`, that a label names."""
        if label in self._base.defects:
            return label
        if (own := self._defects.get(id_of(column))) and (answer := tick_or_no(label)) is not None:
            return own if answer else HEALTHY
        named = self._defects.get(id_of(f"{column} {label}")) or self._defects.get(id_of(label))
        return named or (HEALTHY if is_healthy(label) else None)

    def known_state(self, label: str, column: str = "") -> str:
        if (state := self.state(label, column)) is None:
            raise InputError(unknown_name("defect", label, [*self._base.defects, HEALTHY]))
        return state

    def verdict(self, cells: Sequence[str]) -> Verdict:
        """Empty if no cell says anything."""
        said = {c: cell for c, cell in zip(self._columns, cells, strict=True) if not is_unknown(cell)}
        if not said:
            return ()
        seen = {self._component_of[column] for column in said}
        unknown = {part for column, part in self._component_of.items() if column not in said and part is not None}
        unknown |= set() if None in seen else self._components - seen
        readings = [frozenset[str]()]
        for column, cell in said.items():
            readings = [before | now for before, now in product(readings, self._readings(cell, column))]
            if len(readings) > MAX_READINGS:
                raise InputError(f"a case's labels can be read in {MAX_READINGS} ways at most. Leave them blank.")
        return tuple(
            Found(defects, frozenset(unknown - {self._base.defects[id].component for id in defects}))
            for defects in dict.fromkeys(readings)
        )

    def _readings(self, cell: str, column: str) -> list[frozenset[str]]:
        split = split_label(cell, lambda text: self.state(text, column) is not None)
        return [frozenset(self.known_state(part, column) for part in parts) - {HEALTHY} for parts in split]
