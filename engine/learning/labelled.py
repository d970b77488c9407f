"""Confirmed cases: findings, each with what was found and how many times."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from faultwise.engine.inference.findings import ABSENT, PRESENT, UNKNOWN, Findings
from faultwise.engine.inference.model import model_of
from faultwise.engine.learning.labels import LabelReader, Verdict, id_of, tick_or_no
from faultwise.knowledge import Base, InputError
from faultwise.knowledge.errors import shortlist
from faultwise.knowledge.headers import HeaderMatcher
from faultwise.knowledge.schema import known_id

if TYPE_CHECKING:
    import pandas as pd

LABEL_COLUMN = "defect"
MAX_COUNT = 10**9

Indices = NDArray[np.intp]

COUNT_NAMES = ("count", "counts", "cases", "n_cases", "number_of_cases", "occurrences", "количество", "кількість")
_COUNTS_OR_READINGS = ("n", "number", "frequency", "freq", "times", "qty", "quantity")


@dataclass(frozen=True)
class Columns:
    """What a table of cases holds beside the findings."""

    labels: Sequence[str] = (LABEL_COLUMN,)
    count: str | None = None
    """How many cases each row stands for. By default, a column with a name such as `count`."""
    group: str | None = None
    blanks_are_no: bool = False


@dataclass(frozen=True)
class Labelled:
    findings: Findings
    verdicts: tuple[Verdict, ...]
    kinds: Indices  # each row's place in `verdicts`
    counts: NDArray[np.int64]
    rows: Indices  # positions in the frame that they came from
    groups: NDArray[np.str_]  # cases that are left out together; all alike if there are none
    is_grouped: bool  # the groups are the user's, and not dealt
    ticks: frozenset[str]  # symptoms that are only ever noted when they show

    def take(self, rows: Indices) -> "Labelled":
        each = {name: getattr(self, name)[rows] for name in ("kinds", "counts", "rows", "groups")}
        return replace(self, findings=self.findings.take(rows), **each)


def column_of(frame: "pd.DataFrame", name: str) -> "pd.Series":
    headers = [str(header) for header in frame.columns]
    return frame.iloc[:, headers.index(known_id("column", name, headers))]


def texts_of(cells: "pd.Series") -> NDArray[np.str_]:
    """Each cell without outer spaces, empty if blank. A code that was stored as 2.0 is 2."""
    which, distinct = cells.factorize()
    texts = [f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip() for cell in distinct.tolist()]
    return np.asarray(np.array([*texts, ""], dtype=str)[which])


def count_column(frame: "pd.DataFrame", has_signals: bool) -> str | None:
    """The column that is named as counts are, unless it numbers the rows. Beside signals, `n` may be one of them."""
    import pandas as pd

    for header, cells in frame.items():
        if id_of(str(header)) in COUNT_NAMES or (not has_signals and id_of(str(header)) in _COUNTS_OR_READINGS):
            steps = np.diff(pd.to_numeric(cells, errors="coerce").to_numpy(dtype=float, na_value=np.nan))
            if len(steps) < 2 or not (np.median(steps) == 1 and (steps > 0).all()):
                return str(header)
    return None


def read_labelled(base: Base, frame: "pd.DataFrame", columns: Columns) -> tuple[Labelled, list[str]]:
    """The usable rows, and warnings on the rest."""
    from faultwise.engine.frames import read_frame

    matcher = HeaderMatcher(base)
    verdicts, kinds = _verdicts(base, frame, columns)
    roles = [column_of(frame, name).name for name in (*columns.labels, columns.count, columns.group) if name]
    readings = frame.drop(columns=roles)
    others = readings.loc[:, [not matcher.recognises(str(header)) for header in readings.columns]]
    cases = read_frame(base, readings.drop(columns=(count := count_column(others, bool(base.signals))) or []))
    warnings, count = list(cases.warnings), columns.count or count
    counts = _counts(column_of(frame, count)) if count else np.ones(len(frame), dtype=np.int64)
    if count and not columns.count:
        warnings.append(f"Each row counts as many times as its {count!r} says: {counts.sum():,} cases in all.")
    usable = np.array([bool(verdict) for verdict in verdicts], dtype=bool)[kinds]
    if not usable.all():
        warnings.append(f"{counts[~usable].sum()} case(s) with no {shortlist(columns.labels)} are left out.")
    warnings += [f"row {frame.index[row]} is left out: {error}" for row, error in sorted(cases.errors.items())]
    usable[list(cases.errors)] = False
    if not len(rows := np.flatnonzero(usable & (counts > 0))):
        raise InputError(f"no case has both a label and findings that can be read. {' '.join(warnings[:3])}".strip())

    ticks = _settle_blanks(base, readings, matcher, cases.findings, columns.blanks_are_no, warnings)
    groups = texts_of(column_of(frame, columns.group)) if columns.group else np.full(len(frame), "")
    groups = np.where(groups == "", "(blank)", groups)
    is_grouped = len(set(groups[rows])) > 1
    labelled = Labelled(cases.findings, verdicts, kinds, counts, np.arange(len(frame)), groups, is_grouped, ticks)
    return labelled.take(rows), warnings


def _verdicts(base: Base, frame: "pd.DataFrame", columns: Columns) -> tuple[tuple[Verdict, ...], Indices]:
    reader, texts = LabelReader(base, columns.labels), []
    for name in columns.labels:
        cells = texts_of(column_of(frame, name))
        is_ticked = columns.blanks_are_no and all(tick_or_no(cell) is not None for cell in set(cells.tolist()) - {""})
        texts.append(np.where(is_ticked & (cells == ""), "no", cells).tolist())
    places: dict[Verdict, int] = {}
    of_cells: dict[tuple[str, ...], int] = {}
    kinds = np.empty(len(frame), dtype=np.intp)
    for row, label in enumerate(zip(*texts, strict=True)):
        if label not in of_cells:
            try:
                of_cells[label] = places.setdefault(reader.verdict(label), len(places))
            except InputError as error:
                raise InputError(f"row {frame.index[row]}: {error}") from None
        kinds[row] = of_cells[label]
    return tuple(places), kinds


def _counts(cells: "pd.Series") -> NDArray[np.int64]:
    import pandas as pd

    counts = pd.to_numeric(cells, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    if (bad := ~((counts >= 0) & (counts <= MAX_COUNT) & (counts == np.floor(counts)))).any():
        raise InputError(
            f"row {cells.index[bad.argmax()]}: {cells.name!r} is read as a count of cases, a whole number from 0 to "
            f"{MAX_COUNT:,}, but holds {str(texts_of(cells)[bad.argmax()])!r}. Mend it, or rename the column."
        )
    return np.asarray(counts.astype(np.int64))


def _settle_blanks(
    base: Base, frame: "pd.DataFrame", matcher: HeaderMatcher, findings: Findings, as_no: bool, warnings: list[str]
) -> frozenset[str]:
    """Reads the blanks of yes/no columns as no, or else finds the columns that are lists of ticks."""
    places, ticked, says_no = model_of(base).binary_index, [], False
    for header, cells in frame.items():
        if (column := matcher.match(str(header))) and column.kind == "symptom" and column.id in places:
            codes = findings.binary[places[column.id]]
            blank = (codes == UNKNOWN) & (texts_of(cells) == "")
            if as_no:
                codes[blank] = ABSENT
            elif (codes == ABSENT).any():
                says_no = True
            elif blank.any() and (codes == PRESENT).any():
                ticked.append(column.id)
    if ticked:
        effect = "That can only raise their numbers" if says_no else "Nothing is learned from ticks alone"
        warnings.append(
            f"No cell says no under {shortlist(ticked)}, and a blank is unknown. {effect}. "
            "If a blank means no, add --blanks no."
        )
    return frozenset(() if says_no else ticked)
