"""A table as read from any form of file."""

from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from faultwise.knowledge.errors import InputError, nearest_name, shortlist
from faultwise.knowledge.headers import mapping_key, name_key
from faultwise.tables.cells import Cells, Flags, Labels, arrow_flags, matching
from faultwise.tables.numbers import Kind, Numbers, few_plain_numbers, marks_shown, read_numbers
from faultwise.tables.questions import Answer, OpenQuestions, Question

_SAMPLE_ROWS, _MANY_ROWS = 2000, 500_000


@dataclass
class Table:
    """Headers and cells. A column is given by its place, from 0, or by its header."""

    file: str
    headers: list[str]
    columns: list[Cells]
    lines: NDArray[np.int32]
    """Each row's line in the file, or row in the sheet, from 1."""
    units: dict[int, str] = field(default_factory=dict)
    """From a row of units under the header."""
    headings: dict[int, str] = field(default_factory=dict)
    """From a row of group names over the header."""
    title: str = ""
    """The text above the table."""
    has_header: bool = True
    damaged: dict[int, str] = field(default_factory=dict)
    """Rows whose cells cannot be told apart, with the reason. Their cells must not be used."""
    warnings: list[str] = field(default_factory=list)
    separator: str | None = None
    decimal_mark: str | None = None
    """The user's word on it."""
    ends_mid_line: bool = False
    """The last row has no line end, so it may be cut short."""
    has_dates_across: bool = False
    counts_from_1904: bool = False
    """The day from which its workbook counts a date that is written as a plain number."""

    def __len__(self) -> int:
        return len(self.lines)

    def where(self, keep: Flags) -> "Table":
        """Some of the rows."""
        place_now = np.cumsum(keep) - 1 if self.damaged else keep
        return replace(
            self,
            columns=[cells.where(keep) for cells in self.columns],
            lines=self.lines[keep],
            damaged={int(place_now[row]): reason for row, reason in self.damaged.items() if keep[row]},
            ends_mid_line=self.ends_mid_line and bool(keep[-1]),
        )

    def release(self, *columns: int) -> None:
        """Keeps only the first cells of columns that have been read. A large table's text outweighs its readings."""
        if len(self) > _MANY_ROWS:
            for column in columns:
                self.columns[column] = self.columns[column].first(_SAMPLE_ROWS)
            pa.default_memory_pool().release_unused()

    def place(self, row: int) -> str:
        """`file:line` of a row, for messages."""
        return f"{self.file}:{self.lines[row]}"

    def find(self, *names: str) -> int | None:
        """The column with the first of these names that the table has, in any case and with or without a unit."""
        for name in names:
            for keys in self._keys:
                found = [column for column, key in enumerate(keys) if key == name_key(name)]
                if len(found) > 1:
                    twins = " and ".join(repr(self.headers[column]) for column in found[:2])
                    raise InputError(f"{self.file}: two columns are {name!r}: {twins}. Remove or rename one.")
                if found:
                    return found[0]
        return None

    def require(self, *names: str) -> int:
        """As `find`, but a missing column is an InputError."""
        if (column := self.find(*names)) is not None:
            return column
        close = nearest_name(names[0], self.headers)
        hint = f"Is it {close!r}? Rename that." if close else f"Its columns are: {shortlist(self.headers)}."
        raise InputError(f"{self.file}: there is no column {names[0]!r}. {hint}")

    def unit(self, column: int | str) -> str | None:
        """The unit in a column's header, as in `time (years)` or `time, h`, or in the row of units."""
        index = self._index(column)
        return _name_and_unit(self.headers[index])[1] or self.units.get(index)

    @cached_property
    def names(self) -> list[str]:
        """The headers, with `(1st)`, `(2nd)` and so on after those that repeat, so that an option can name each."""
        keys, seen = list(map(mapping_key, self.headers)), Counter[str]()
        counts, names = Counter(keys), []
        for header, key in zip(self.headers, keys, strict=True):
            seen[key] += 1
            ending = {1: "st", 2: "nd", 3: "rd"}.get(seen[key] % 10 if seen[key] % 100 // 10 != 1 else 0, "th")
            names.append(f"{header} ({seen[key]}{ending})" if counts[key] > 1 else header)
        return names

    def cells(self, column: int | str) -> Cells:
        return self.columns[self._index(column)]

    def labels(self, column: int | str) -> Labels:
        return self.cells(column).labels

    def text(self, column: int | str) -> list[str]:
        """Each row's cell without outer spaces; empty if blank."""
        labels = self.labels(column)
        return [labels.texts[code] for code in labels.codes.tolist()]

    def numbers(self, column: int | str, *, refuse_ambiguous: bool = True) -> Numbers:
        """The column as numbers. Raises InputError if the file leaves it open what `1,234` means."""
        index = self._index(column)
        if self.decimal_mark != "," and (plain := few_plain_numbers(self.columns[index])):
            return plain
        early = self._numbers_ahead.pop(index, None)
        numbers = early.result() if early else read_numbers(self.columns[index], self._decimal_style)
        unsettled = [row for row in np.flatnonzero(numbers.kinds == Kind.AMBIGUOUS)[:100] if row not in self.damaged]
        if refuse_ambiguous and unsettled and not marks_shown(self.columns[index].text):
            cell = self.columns[index][unsettled[0]]
            cause = f"in {cell!r} under {self.headers[index]!r}, the mark may be for decimals or for thousands."
            marks = ("comma", "point") if "," in cell else ("point", "comma")
            answers = (
                Answer(f"if it is for {use}", settings={"decimal": mark})
                for use, mark in zip(("decimals", "thousands"), marks, strict=True)
            )
            raise OpenQuestions(Question(self.place(unsettled[0]), cause, tuple(answers)))
        return numbers

    @contextmanager
    def reading_numbers_ahead(self, columns: Iterable[int]) -> Iterator[None]:
        """In a large table, these columns' `numbers` are read on another core while the caller does other work."""
        if len(self) <= _MANY_ROWS:
            yield
            return
        with ThreadPoolExecutor(1) as beside:
            for column in columns:
                self._numbers_ahead[column] = beside.submit(read_numbers, self.columns[column], self._decimal_style)
            yield

    @cached_property
    def _numbers_ahead(self) -> dict[int, Future[Numbers]]:
        return {}

    def _decimal_style(self, text: pa.ChunkedArray) -> tuple[str | None, bool]:
        """A column's decimal mark, and whether the other mark groups its thousands."""
        if self.decimal_mark:
            return self.decimal_mark, True
        own = marks_shown(text.slice(0, _SAMPLE_ROWS))
        if not own and len(text) > _SAMPLE_ROWS:
            own = marks_shown(text)
        shown = own or self._marks_in_file
        if own or len(shown) == 1:
            mark = max(shown, key=shown.__getitem__)
            # Semicolons go with decimal commas, and a writer that groups thousands does so in every cell.
            doubtful = len(shown) > 1 or (not own and mark == "." and self.separator == ";")
            return mark, not doubtful and not matching(text.slice(0, _SAMPLE_ROWS), r"-?\d{4,}([.,]\d+)?").any()
        if self.separator == "," or matching(text, r"-?\d{4,}").any():
            return ".", False
        # 950 beside 1.234 is how a spreadsheet groups thousands.
        return (None if self.separator == ";" or matching(text, r"-?[1-9]\d{2}").any() else "."), False

    @cached_property
    def _marks_in_file(self) -> dict[str, int]:
        samples = []
        for cells in self.columns:
            sample = cells.first(_SAMPLE_ROWS).text
            if cells.typed is not None:
                sample = sample.filter(arrow_flags(np.isnan(cells.typed[:_SAMPLE_ROWS])))
            samples += sample.chunks
        return marks_shown(pa.chunked_array(samples, pa.string()))

    @cached_property
    def _keys(self) -> tuple[list[str], list[str]]:
        return list(map(name_key, self.headers)), [name_key(_name_and_unit(header)[0]) for header in self.headers]

    def _index(self, column: int | str) -> int:
        if isinstance(column, str):
            return self.headers.index(column) if self.headers.count(column) == 1 else self.require(column)
        return column


def _name_and_unit(header: str) -> tuple[str, str | None]:
    for opening in "([,（":
        name, found, unit = header.partition(opening)
        if found and name.strip():
            return name.strip(), unit.strip(" )]）") or None
    return header, None
