"""Where a table stands among titles, group names, units, empty rows and totals."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, islice

import numpy as np

from faultwise.knowledge.errors import InputError
from faultwise.knowledge.header_words import name_key, names_something_else
from faultwise.knowledge.units import is_usual_unit
from faultwise.tables.cells import Flags, cleaned
from faultwise.tables.limits import MAX_COLUMNS
from faultwise.tables.numbers import Kind, read_cell
from faultwise.tables.table import Table

Row = Sequence[str]
HeaderTest = Callable[[str], bool]

_DATE = re.compile(
    r"\d{1,4}[-./ ]\w{1,9}[-./ ]\d{1,4}(?!\d).*|\d{8}T\d.*|\d{4}年.*|[^\W\d]{3,9}\.? \d{1,2},? \d{4}\b.*|\d{1,2}:\d\d.*"
)
_DAY = re.compile(
    r"(\d{4}([-./])\d\d?\2\d\d?|\d\d?([-./])\d\d?\3(\d\d){1,2}|\d\d?[-./ ]+(de )?[^\W\d]{3,10}[-./ ,]+(de )?(\d\d){1,2}"
    r"|[^\W\d]{3,9}\.? \d\d?,? \d{4}|\d{4}年\d\d?月\d\d?日|\d{8}(?=T))([T_ ,г].*)?"
)
_USUAL_ROWS = 4
_MOST_TOTALS = 10
_ANNOTATIONS = ("#group", "#datatype", "#default")  # InfluxDB writes these over each header
_NUMBER = re.compile(r"[<>+−-]?\s*[.,]?\d[\d.,'\s]*([eE][+-]?\d+)?\s*%?")
_TOTAL = re.compile(
    r"((grand |sub)?totals?|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|std ?dev|summe|gesamt"
    r"|promedio|m[eé]dia|moyenne|mittelwert|m[aá]ximo|m[ií]nimo|suma|soma|somme"
    r"|итого?|всего|сумма|среднее|минимум|максимум|разом|всього|усього|середнє|合计)\s*[:.]?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Layout:
    headers: list[str]
    first_data_row: int
    has_header: bool = True
    units: dict[int, str] = field(default_factory=dict)
    headings: dict[int, str] = field(default_factory=dict)
    title: str = ""
    known_headers: int = 0
    """How many headers the caller knows."""
    has_dates_across: bool = False


def is_value(cell: str) -> bool:
    """True for a number, a date or a time of day."""
    return len(cell) < 60 and bool(_NUMBER.fullmatch(cell) or _DATE.fullmatch(cell) or _DAY.fullmatch(cell))


def is_date(cell: str) -> bool:
    """True for text that is written as a day, perhaps with a time. A bare number is not."""
    return len(cell) < 60 and bool(_DAY.fullmatch(cell))


def _filled(row: Row) -> int:
    return len({cell for cell in row if cell and not is_value(cell)}) + sum(map(is_value, row))


def _has_values(row: Row) -> bool:
    return any(map(is_value, row))


def find_layout(first_rows: Sequence[Row], file: str, is_header: HeaderTest | None) -> Layout:
    """The header among a file's first rows. `is_header` knows some of the names that the caller looks for."""
    if max(map(len, first_rows), default=0) > MAX_COLUMNS:
        raise InputError(f"{file}: a table has at most {MAX_COLUMNS:,} columns. Export it in the long form.")
    rows = [[cleaned(cell) for cell in row] for row in first_rows[:_USUAL_ROWS]]
    if not _starts_plainly(rows, is_header):
        rows += ([cleaned(cell) for cell in row] for row in first_rows[_USUAL_ROWS:])
    rows = [[] if row and row[0] in _ANNOTATIONS else row for row in rows]
    if not any(map(any, rows)):
        raise InputError(f"{file}: it is empty. Export it again.")
    known = _known_counts(rows, is_header)
    if is_header and (top := _top_of_dates_across(rows, known, is_header)) is not None:
        names = [f"column {place + 1}" for place in range(max(map(len, rows[top:])))]
        title = " ".join(cell for row in rows[:top] for cell in dict.fromkeys(row) if cell)
        return Layout(names, top, False, title=title, known_headers=2, has_dates_across=True)
    if max(known) > 1:
        at: int | None = max(range(len(known)), key=lambda i: (known[i], not _has_values(rows[i]), -i))
    else:
        at = _header_by_shape(rows, known)
    if at is None:
        first = next(i for i, row in enumerate(rows) if _has_values(row))
        return Layout([f"column {place + 1}" for place in range(len(rows[first]))], first, has_header=False)
    if is_header and at + 1 < len(rows) and _is_lower_header(rows[at], rows[at + 1], is_header):
        at += 1
    headers, headings = [" ".join(cell.split()) for cell in rows[at]], {}
    if headers[0].startswith("#") and len(headers[0]) > 1:
        headers[0] = headers[0].lstrip("# ")
    above = rows[at - 1] if at else []
    if any(above[1:]) and not _has_values(above) and not (above[0].endswith(":") or len(set(above)) == 1):
        heading = ""
        for place, header in enumerate(headers):
            own = above[place] if place < len(above) else ""
            heading = own or heading
            if not header or header == own:
                headers[place], heading = own, ""
            elif heading:
                headings[place] = heading
    start, units = at + 1, {}
    if (unit_row := _unit_row(rows, start, headers)) is not None:
        for place, (cell, header) in enumerate(zip(rows[unit_row], headers, strict=False)):
            if cell and cell != header:
                units[place] = cell[1:-1] if cell[0] + cell[-1] in ("()", "[]") else cell
        start = unit_row + 1
    if start < len(rows) and any(rows[start]) and not "".join(rows[start]).strip("-–—=:+ "):  # a rule, or no units
        start += 1
    title = " ".join(cell for row in rows[: at - bool(headings)] for cell in dict.fromkeys(row) if cell)
    return Layout(headers, start, True, units, headings, title, max(known))


def _starts_plainly(rows: list[list[str]], is_header: HeaderTest | None) -> bool:
    """Whether a known header and its values come first, as in most files, so that no more rows need be looked at."""
    if is_header is None or len(rows) < _USUAL_ROWS:
        return False
    return sum(map(is_header, set(filter(None, rows[0])))) > 2 and all(sum(map(is_value, r)) > 1 for r in rows[1:])


def _known_counts(rows: list[list[str]], is_header: HeaderTest | None) -> list[int]:
    counts: list[int] = []
    for row in rows:
        counts.append(sum(is_header(cell) for cell in set(row) if cell and not is_value(cell)) if is_header else 0)
        # Stop in the data: a later header belongs to another table.
        if max(counts) > 1 and len(counts) > 3 and all(sum(map(is_value, r)) > 1 for r in rows[: len(counts)][-3:]):
            break
    return counts


def _top_of_dates_across(rows: list[list[str]], known: list[int], is_header: HeaderTest) -> int | None:
    """Where a table starts that has a row of dates, and under it known names beside numbers."""
    before = next((i + 1 for i, count in enumerate(known) if count > 2), len(rows))
    at = next((i for i, row in enumerate(rows[:before]) if any(map(is_date, row[1:]))), None)
    if at is None:
        return None
    dated = [place for place, cell in enumerate(rows[at]) if is_date(cell)]
    below = [row for row in rows[at + 1 : at + 40] if any(row)]
    if any(sum(map(is_header, set(filter(None, row[dated[0] :])))) for row in below if not _has_values(row)):
        return None  # the date is in a title, and the header follows
    undated = [row for row in below if not any(map(is_date, row))]
    named = [
        row for row in undated if _has_values(row[dated[0] :]) and any(map(is_header, filter(None, row[: dated[0]])))
    ]
    if len(named) < (1 if len(dated) > 1 else 2) or len(undated) * 2 <= len(below):
        return None
    # Rows above with a cell over each date, such as a sample's number or the asset, belong to the table.
    while (
        at and all(place < len(rows[at - 1]) and rows[at - 1][place] for place in dated) and len(set(rows[at - 1])) > 1
    ):
        at -= 1
    return at


def _header_by_shape(rows: list[list[str]], known: list[int]) -> int | None:
    """The fullest row of text just above the first run of values."""
    used = [i for i, row in enumerate(rows) if any(row)]
    sizes = sorted(_filled(rows[i]) for i in used)
    width = sizes[-1 - len(sizes) // 4]
    wide = [i for i in used if _filled(rows[i]) > width / 2]
    for place, i in enumerate(wide):
        if all(_has_values(rows[later]) for later in wide[place : place + 3]):
            texts = [earlier for earlier in wide[:place] if not _has_values(rows[earlier])]
            if not texts:
                # `2019,2020` is data; `asset,base,2020` is a header.
                is_data = sum(map(is_value, rows[i])) * 2 >= _filled(rows[i]) and not known[i]
                return None if is_data else i
            block = [earlier for earlier in texts if all(map(any, rows[earlier : texts[-1]]))]
            named = [earlier for earlier in block if not any(map(is_usual_unit, rows[earlier]))] or block
            return max(named, key=lambda earlier: (known[earlier], _filled(rows[earlier]), -earlier))
    return max(wide, key=lambda i: (known[i], _filled(rows[i]), -i))


def _is_lower_header(upper: Row, lower: Row, is_header: HeaderTest) -> bool:
    """Whether `Date | Gases` stands over ` | H2 | CH4`."""
    pairs = list(zip(upper, lower, strict=False))
    if len(lower) > 3 and all(cell and is_header(cell) for cell in lower) and len(set(lower)) * 2 <= len(lower):
        return True  # or `H2` over `Time | Value`, for each signal
    spanned = all(below in ("", above) for above, below in pairs if above and is_header(above))
    return spanned and not _has_values(lower) and any(below != above and is_header(below) for above, below in pairs)


def _unit_row(rows: list[list[str]], start: int, headers: Row) -> int | None:
    """The row of units, which blank rows, descriptions or limits may part from the header."""
    found = []
    for at in range(start, min(start + 5, len(rows))):
        if _is_unit_row(rows[at], headers, rows[at + 1 : at + 6]):
            found.append(at)
        elif _has_values(rows[at]) and not names_something_else(rows[at][0]):
            break
    usual = [at for at in found if any(map(is_usual_unit, rows[at]))]
    return next(iter(usual), start if start in found else None)


def _is_unit_row(row: Row, headers: Row, below: Sequence[Row]) -> bool:
    if any(is_value(cell) for cell in row):
        return False
    over_values = [
        cell
        for place, cell in enumerate(row[: len(headers)])
        if cell and cell != headers[place] and any(place < len(other) and is_value(other[place]) for other in below)
    ]
    if any(is_usual_unit(cell) and (len(cell) > 1 or cell == "%") for cell in over_values):
        return True
    answers = {"yes", "no", "y", "n", "true", "false", "да", "нет", "так", "ні", "present", "absent"}
    words = [cell for cell in over_values if read_cell(cell)[0] is not Kind.BLANK]
    looks_like_unit = [
        len(cell) <= 20 and cell.casefold() not in answers and read_cell(cell)[0] is Kind.GARBLED for cell in words
    ]
    # A row that has more text than units is a record with garbled numbers.
    others = [cell for cell, header in zip(row, headers, strict=False) if cell not in (header, *over_values)]
    is_lone_name = len(words) == 1 and row[0] == words[0]
    return (
        bool(words)
        and not is_lone_name
        and all(looks_like_unit)
        and all(read_cell(cell)[0] is Kind.BLANK for cell in others)
    )


def without_filler(table: Table) -> Table:
    """The table less its empty rows, repeated headers, closing totals, and empty columns with no name."""
    keep = np.ones(len(table), np.bool_)
    named = [place for place, header in enumerate(table.headers) if header]
    if len(table) and named:
        keep &= ~_empty_rows(table)
        if "_time" in table.headers:
            keep &= ~table.columns[0].among(_ANNOTATIONS)
        _drop_repeated_headers(table, named, keep)
        _drop_totals(table, keep)
    if not keep.all():
        table = table.where(keep)
    used = [place for place, header in enumerate(table.headers) if header or any(table.labels(place).texts)]
    return replace(
        table,
        headers=[table.headers[place] or f"column {place + 1}" for place in used],
        columns=[table.columns[place] for place in used],
        units={now: table.units[place] for now, place in enumerate(used) if place in table.units},
        headings={now: table.headings[place] for now, place in enumerate(used) if place in table.headings},
        ends_mid_line=table.ends_mid_line and used[-1:] == [len(table.headers) - 1],
    )


def _empty_rows(table: Table) -> Flags:
    empty = np.ones(len(table), np.bool_)
    for cells in table.columns:
        if empty.all():
            empty = ~cells.filled()
        else:
            empty[empty] = ~cells.where(empty).filled()
        if not empty.any():
            break
    empty[list(table.damaged)] = False
    return empty


def _drop_repeated_headers(table: Table, named: list[int], keep: Flags) -> None:
    """Files that were joined repeat their header. If it changes, the columns below it mean something else."""
    headers = [table.headers[place] for place in named]
    spellings = [form for header in headers for form in (header, f"\ufeff{header}", header.upper(), header.lower())]
    repeats = table.columns[named[0]].among(spellings)
    keys = [name_key(header) for header in headers]
    for row in np.flatnonzero(repeats)[:10_000].tolist():
        cells = [table.columns[place][row] for place in named]
        found = [name_key(cell) for cell in cells]
        if found == keys and row not in table.damaged:
            keep[row] = False
        elif not _has_values(cells) and all(cells[:2]) and (found[0] == keys[0] or len({*found} & {*keys}) > 1):
            raise InputError(
                f"{table.place(row)}: a second table with other columns starts here. Give it its own file."
            )


def _drop_totals(table: Table, keep: Flags) -> None:
    for row in islice(compress(reversed(range(len(keep))), keep[::-1]), _MOST_TOTALS):
        cells = [cell for column in table.columns if (cell := column[row])]
        words = [cell for cell in cells if not _NUMBER.fullmatch(cell) or _DATE.fullmatch(cell)]
        if cells and cells[0].startswith("```"):
            keep[row] = False
        elif len(words) == 1 and _TOTAL.fullmatch(words[0]):
            keep[row] = False
            table.warnings.append(f"{table.place(row)}: the row {words[0]!r} sums up the others and is left out.")
        elif len(cells) > 1 or len(table.columns) == 1:  # a lone cell may be a footnote under the totals
            break
