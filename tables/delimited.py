"""CSV, TSV and other text with a separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.csv as arrow_csv
from numpy.typing import NDArray

from faultwise.knowledge.errors import InputError
from faultwise.tables.cells import Cells
from faultwise.tables.layout import HeaderTest, Layout, find_layout, is_value
from faultwise.tables.limits import HEADER_SEARCH_ROWS, MAX_CELLS, ROWS_UNDER_HEADER
from faultwise.tables.table import Table

_SEPARATORS = "\t;|, "
_HEAD_BYTES = 2_000_000
_BLOCK_BYTES = 1 << 21
_ARROW_FROM_BYTES = 20_000
_MOST_ODD_ROWS = 200_000
_MOST_LINES_IN_ROW = 50
_BATCH_ROWS = 50_000

_Body = tuple[list[Cells], NDArray[np.int32], dict[int, str]]


class _Record(NamedTuple):
    line: int
    cells: list[str]
    quote_left_open: bool = False


@dataclass(frozen=True)
class _Shape:
    """How many cells a sound row has."""

    columns: int
    fewest: int
    usual: int

    def fault(self, record: _Record) -> str | None:
        count = len(record.cells)
        if record.quote_left_open:
            return "a quotation mark is not closed"
        if count == self.usual == self.columns:
            return None
        if count != self.usual and not "".join(record.cells).strip():
            return None
        if count > max(self.columns, self.usual) or any(cell.strip() for cell in record.cells[self.columns :]):
            return f"the row has {count} cells, but the header has {self.columns}"
        if count < self.fewest:
            return f"the row has only {count} of {self.columns} cells"
        return None

    def fitted(self, cells: list[str]) -> list[str]:
        return cells if len(cells) == self.columns else (cells + [""] * self.columns)[: self.columns]


def read_delimited(data: bytes, file: str, is_header: HeaderTest | None, pad_short_rows: bool) -> Table:
    """`data` is UTF-8 with no byte-order mark."""
    head = list(islice(_lines(data[:_HEAD_BYTES]), 3 * HEADER_SEARCH_ROWS))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', head[0], re.IGNORECASE) if head else None
    if declared or (head and head[0].startswith("```")):
        head[0] = "\n"
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(head, is_header)
    records = list(islice(_records(head, separator, 1), HEADER_SEARCH_ROWS + ROWS_UNDER_HEADER))
    layout = find_layout([record.cells for record in records], file, is_header)
    below = records[layout.first_data_row :]
    first_line = below[0].line if below else len(head) + 1
    shape = _shape(layout, below, pad_short_rows or layout.has_dates_across)
    line_count = _line_count(data)
    if line_count * shape.columns > MAX_CELLS:
        raise InputError(f"{file}: a table has at most {MAX_CELLS:,} cells. Split it.")
    body = None
    if len(data) > _ARROW_FROM_BYTES and separator != " " and shape.usual >= shape.columns and below:
        start = sum(len(line.encode()) for line in islice(_lines(data[:_HEAD_BYTES]), first_line - 1))
        sample = next((record.cells for record in below if len(record.cells) == shape.usual), [""] * shape.usual)
        repeats = [bool(re.search(r"[^\d\s.,+-]|\d-", cell)) for cell in sample]
        body = _read_with_arrow(data, start, separator, shape, repeats, first_line, line_count - first_line + 1)
    if body is None:
        is_all_read = len(records) < HEADER_SEARCH_ROWS + ROWS_UNDER_HEADER and len(head) < 3 * HEADER_SEARCH_ROWS
        rest = _records(islice(_lines(data), first_line - 1, None), separator, first_line)
        body = _read_by_row(iter(below) if is_all_read and len(data) <= _HEAD_BYTES else rest, shape)
    columns, lines, damaged = body
    table = Table(file, layout.headers, columns, lines, layout.units, layout.headings, layout.title, layout.has_header)
    table.damaged, table.separator, table.ends_mid_line = damaged, separator, not data.endswith((b"\n", b"\r"))
    table.has_dates_across = layout.has_dates_across
    if any(layout.headers[shape.usual :]):
        table.warnings.append(
            f"{file}: most rows end before {layout.headers[shape.usual]!r}. Check that none is shifted."
        )
    return table


def _line_count(data: bytes) -> int:
    """Several times as quick as `bytes.count`."""
    letters = np.frombuffer(data, np.uint8)
    blocks = (letters[start : start + _BLOCK_BYTES] for start in range(0, len(data), _BLOCK_BYTES))
    return sum(int(np.count_nonzero(block == ord("\n"))) for block in blocks) + (not data.endswith(b"\n"))


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), "utf-8", "replace", newline="")


def _separator(head: list[str], is_header: HeaderTest | None) -> str:
    """The one that cuts most rows into as many cells as a row of names above them."""

    def fit(separator: str) -> tuple[bool, bool, int]:
        records = islice(_records(head, separator, 1), HEADER_SEARCH_ROWS + ROWS_UNDER_HEADER)
        rows = [record.cells for record in records if any(record.cells)]
        titles = next((place for place, row in enumerate(rows) if len(row) > 1), 0)
        is_table_below = titles > 1 and all(len(row) > 1 for row in rows[titles : titles + 3])
        rows = rows[titles:] if is_table_below and not any(is_value(row[0]) for row in rows[:titles]) else rows
        counts = Counter(len(row) for row in rows if len(row) > 1)
        if not counts:
            return False, False, 0
        width, agreeing = max(counts.items(), key=lambda item: (item[1], item[0]))
        names = [row for row in rows if len(row) > 1 and not any(is_value(cell.strip()) for cell in row)]
        known = is_header is not None and any(sum(is_header(cell.strip()) for cell in row) > 1 for row in names)
        has_names = any(abs(len(row) - width) <= 1 for row in names)
        if not known and (counts.total() * 3 <= len(rows) or (separator in ", " and _is_one_column(rows, names))):
            return False, False, 0
        return known, has_names, agreeing

    text = "".join(head)
    present = [separator for separator in _SEPARATORS[:-1] if separator in text]
    if len(present) == 1 and is_header and sum(is_header(cell.strip()) for cell in head[0].split(present[0])[:20]) > 1:
        return present[0]
    fits = {separator: fit(separator) for separator in present}
    best = max(fits, key=fits.__getitem__, default=None)
    if best is not None and any(fits[best][:2]):
        return best
    # Spaces separate only if every row agrees: names and times hold spaces too.
    widths = {len(line.split()) for line in head if line.strip()}
    if best in (None, ",") and len(widths) == 1 and widths != {1} and fit(" ")[1]:
        return " "
    return best if best is not None and fits[best][2] else "\t"


def _is_one_column(rows: list[list[str]], names: list[list[str]]) -> bool:
    """Whether the commas are decimal ones under a lone header."""
    return not names and {len(row) for row in rows} == {1, 2}


def _records(lines: Iterable[str], separator: str, first_line: int) -> Iterator[_Record]:
    """Rows with their line numbers. A stray quotation mark spoils its own line and no other."""
    source, number = iter(lines), first_line
    ahead: list[str] = []
    while line := (ahead.pop(0) if ahead else next(source, "")):
        taken, left_open = 1, False
        if '"' not in line:
            cells = line.split() if separator == " " else line.rstrip("\r\n").split(separator)
        else:
            cells, left_open = _split(line, separator)
            if left_open:
                ahead += islice(source, _MOST_LINES_IN_ROW - len(ahead))
                closing = next((i for i, later in enumerate(ahead) if later.count('"') % 2), None)
                inner = [] if closing is None else ahead[: closing + 1]
                # Lines that are as full as this one are rows of their own.
                if inner and not any(
                    0 < line.count(separator) <= later.split('"')[0].count(separator) for later in inner
                ):
                    joined, still_open = _split(line + "".join(inner), separator)
                    if not still_open and not re.search(rf'{re.escape(separator)}"[^"{separator}\s][^"]*$', inner[-1]):
                        cells, left_open, taken = joined, False, 1 + len(inner)
                        del ahead[: len(inner)]
        yield _Record(number, cells, left_open)
        number += taken


def _split(text: str, separator: str) -> tuple[list[str], bool]:
    """A row's cells, and whether it ends inside quotation marks."""
    reader = csv.reader([text.rstrip("\r\n") + "\n", ""], delimiter=separator, skipinitialspace=True)
    try:
        return next(reader), reader.line_num > 1
    except csv.Error:
        return [text[:200]], True


def _shape(layout: Layout, below: list[_Record], pad_short_rows: bool) -> _Shape:
    columns = len(layout.headers)
    named = max((place + 1 for place, header in enumerate(layout.headers) if header), default=columns)
    counts = Counter(len(record.cells) for record in below if sum(map(bool, record.cells)) > (columns > 1))
    usual, rows = max(counts.items(), key=lambda item: (item[1], item[0] == columns), default=(columns, 0))
    if usual < named and (rows < 2 or pad_short_rows):
        usual = columns
    return _Shape(columns, 0 if pad_short_rows else min(named, usual), usual)


def _read_by_row(records: Iterator[_Record], shape: _Shape) -> _Body:
    chunks: list[list[Cells]] = [[] for _ in range(shape.columns)]
    lines: list[int] = []
    damaged: dict[int, str] = {}
    while batch := list(islice(records, _BATCH_ROWS)):
        damaged |= {len(lines) + i: fault for i, record in enumerate(batch) if (fault := shape.fault(record))}
        lines += (record.line for record in batch)
        for parts, cells in zip(chunks, zip(*(shape.fitted(r.cells) for r in batch), strict=True), strict=True):
            parts.append(Cells.of_texts(cells))
    return list(map(_joined, chunks)), np.array(lines, np.int32), damaged


def _joined(parts: list[Cells]) -> Cells:
    if len(parts) == 1:
        return parts[0]
    return Cells(pa.chunked_array([chunk for part in parts for chunk in part.stored.chunks], pa.string()))


def _read_with_arrow(
    data: bytes, start: int, separator: str, shape: _Shape, repeats: list[bool], first_line: int, line_count: int
) -> _Body | None:
    """The quick way, for files with one row on each line. None if this file is not one.

    Columns that `repeats` marks, such as names and times, are kept as dictionaries.
    """
    has_quotes = data.find(b'"', start) >= 0
    if has_quotes:
        last_line = data[-10_000:].rstrip().rpartition(b"\n")[2]
        # Arrow keeps quotation marks that follow a space, and lets the file end inside them.
        if data.find(f'{separator} "'.encode(), start) >= 0 or last_line.count(b'"') % 2:
            return None
    odd: dict[int, str] = {}

    def set_aside(row: Any) -> str:
        odd[row.number - 1] = row.text
        return "skip" if len(odd) <= _MOST_ODD_ROWS else "error"

    kinds = {str(i): pa.dictionary(pa.int32(), pa.string()) if flag else pa.string() for i, flag in enumerate(repeats)}
    # Odd rows are numbered only when one thread reads, so a file that has any is read again.
    for handler in (None, set_aside):
        with suppress(pa.ArrowInvalid):
            columns = arrow_csv.read_csv(
                pa.BufferReader(pa.py_buffer(data)[start:]),
                arrow_csv.ReadOptions(column_names=list(kinds), use_threads=handler is None, block_size=_BLOCK_BYTES),
                arrow_csv.ParseOptions(
                    delimiter=separator,
                    ignore_empty_lines=False,
                    newlines_in_values=has_quotes,
                    invalid_row_handler=handler,
                ),
                arrow_csv.ConvertOptions(column_types=kinds, check_utf8=False),
            ).columns
            break
    else:
        return None
    if len(columns[0]) + len(odd) != line_count or any(Cells(c).filled().any() for c in columns[shape.columns :]):
        return None
    columns, damaged = columns[: shape.columns], {}
    if odd:
        records = (next(_records([text + "\n"], separator, row)) for row, text in odd.items())
        mended, rows, faults = _read_by_row(records, shape)
        damaged = {int(rows[place]): fault for place, fault in faults.items()}
        columns = [_merged(column, more.text, rows) for column, more in zip(columns, mended, strict=True)]
    lines = np.arange(first_line, first_line + line_count, dtype=np.int32)
    return [Cells(column) for column in columns], lines, damaged


def _merged(column: pa.ChunkedArray, more: pa.ChunkedArray, rows: NDArray[np.int32]) -> pa.ChunkedArray:
    """The column with `more` put in so that they stand at `rows`, which ascend."""
    extra = more.combine_chunks()
    extra = extra.dictionary_encode() if pa.types.is_dictionary(column.type) else extra
    before = rows - np.arange(len(rows))
    chunks, start, done = [], 0, 0
    for chunk in column.chunks:
        until = int(np.searchsorted(before, start + len(chunk), "right"))
        order = np.insert(np.arange(len(chunk)), before[done:until] - start, len(chunk) + np.arange(until - done))
        places = pa.Array.from_buffers(pa.int64(), len(order), [None, pa.py_buffer(order.astype(np.int64))])
        chunks.append(pa.concat_arrays([chunk, extra[done:until]]).take(places) if until > done else chunk)
        start, done = start + len(chunk), until
    return pa.chunked_array([*chunks, extra[done:]], column.type)
