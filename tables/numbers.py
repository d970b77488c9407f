"""Cells to numbers: decimal and thousands marks, detection limits, and the states that historians write."""

import math
import re
import unicodedata
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from faultwise.knowledge.quantities import LARGEST_NUMBER
from faultwise.tables.cells import FEW_ROWS, Cells, Flags, Labels, arrow_flags, matching, numpy_of


class Kind(IntEnum):
    """What a cell holds."""

    NUMBER = 0
    BLANK = 1
    BELOW = 2
    """`<0.5`"""
    ABOVE = 3
    """`>1000`"""
    NOT_DETECTED = 4
    WITH_UNIT = 5
    """`12 ppm`"""
    STATE = 6
    """`Bad Input`, `n/a`, `#DIV/0!`: the source says that it has no value."""
    AMBIGUOUS = 7
    """`1,234`, where nothing tells a decimal mark from a thousands mark."""
    GARBLED = 8


_REASONS = {
    Kind.BELOW: "a bound, not a number",
    Kind.ABOVE: "a bound, not a number",
    Kind.NOT_DETECTED: "'not detected' is not a number",
    Kind.WITH_UNIT: "not a number",
    Kind.STATE: "the source gives no value",
    Kind.AMBIGUOUS: "the mark may be for decimals or for thousands; give --decimal point or --decimal comma to say",
    Kind.GARBLED: "not a number",
}


def _keys(words: str) -> frozenset[str]:
    return frozenset(_key(word) for word in words.split(","))


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


_BLOCK_ROWS = 200_000  # small enough for the temporary arrays to be reused
_ALL_PLAIN = re.compile(r"(?:-?\d{1,15}+(?:\.\d++)?+(?:;|\Z))++(?<!;)", re.ASCII)
_SURE_POINT = re.compile(r"\.(?!\d{3}(?!\d))")  # 1.234 may be over a thousand
_BLANKS = {"", "-", "--", "---", "–", "—", "−"}
_NOT_DETECTED = _keys(
    "nd, not detected, non-detect, none detected, bdl, below detection limit, trace, traces, н/о, не обнаружено,"
    "не обн, отс, отсут, отсутствует, следы, сл, не виявлено, відс, відсутній, сліди, 未检出, 痕量,"
    "no detectado, no detectable, trazas, não detectado, nao detectado, traços, non détecté, nicht nachweisbar, n.n.,"
    "spuren"
)
_DETECTION_LIMITS = _keys("dl, lod, loq, mdl, rl, по, нпо, ld, lq, lc, ng, nwg, bg")
_STATES = _keys(
    "na, nan, nat, null, none, nil, missing, unknown, not measured, not tested, not available, no data, no value,"
    "no sample, no result, no lab data, unit down, equip fail, scan off, configure, failed, fail, fault, error, err,"
    "calc off, calc failed, i/o timeout, timeout, pt created, shutdown, comm fail, intf shut, over range, under range,"
    "out of serv, out of service, bad, bad input, bad data, bad quality, bad total, invalid, invalid data, offline,"
    "not connect, not connected, arc off-line, tag not found, н/д, нет данных, ошибка, немає даних, помилка,"
    "sin datos, sin dato, s/d, sem dados, k.a., n.b., keine daten, comm failure, sensor failure, device failure"
)
_SPACED = r"\d{1,3}(?:[ '’]\d{3})+"
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_NUMBER_AND_UNIT = re.compile(r"([+-]?[\d.,' ]*\d)\s*((?:[^\W\d]|[%°‰]).{0,15})")
_BOUND = re.compile(r"(?:[^\d<>()]*\()?\s*(<=?|≤|>=?|≥|less than|менее|менше|более)\s*([^()]*?)\s*\)?", re.IGNORECASE)


def _written_with(mark: str) -> str:
    other = "," if mark == "." else r"\."
    whole = rf"(?:\d+|{_SPACED}|[1-9]\d{{0,2}}(?:{other}\d{{3}})+)"
    return rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}"


_WRITTEN_WITH = {mark: re.compile(_written_with(mark), re.ASCII) for mark in ".,"}


def marks_shown(text: pa.ChunkedArray) -> dict[str, int]:
    """How many cells can be read only with a decimal point, and how many only with a decimal comma."""
    counts = {}
    for mark, other in (".,", ",."):
        sure = (
            rf"(?:0?|\d{{4,}}|{_SPACED}|\d{{1,3}}(?:[{other}]\d{{3}})+)[{mark}]\d+|\d+[{mark}](?:\d{{1,2}}|\d{{4,}})"
            rf"|[1-9]\d{{0,2}}(?:[{other}]\d{{3}}){{2,}}"
        ).replace("[ '", "[ \u00a0\u202f'")
        if count := int(matching(text, rf"\s*[<>]?\s*[+-]?(?:{sure}){_EXPONENT}\s*").sum()):
            counts[mark] = count
    return counts


@lru_cache(maxsize=65536)
def read_cell(text: str, decimal_mark: str | None = None, grouped: bool = True) -> tuple[Kind, float, str]:
    """What a cleaned cell holds, its number or NaN, and its unit if it has one.

    `decimal_mark` settles `1,234` and `1.234`. Unless `grouped`, the other mark is not trusted to mean thousands.
    """
    if text in _BLANKS:
        return Kind.BLANK, math.nan, ""
    if len(text) > 100:
        return Kind.GARBLED, math.nan, ""
    if not re.search("[²³¹⁰-⁹]", text):  # 10³ is not 103
        text = unicodedata.normalize("NFKC", text).replace("−", "-")
    if either := _EITHER_WAY.fullmatch(text):
        if decimal_mark is None or (either[1] != decimal_mark and not grouped):
            return Kind.AMBIGUOUS, math.nan, ""
        marks = decimal_mark
    else:
        marks = ".,"
    for mark in marks:
        if _WRITTEN_WITH[mark].fullmatch(text):
            number = float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
            return (Kind.NUMBER, number, "") if abs(number) <= LARGEST_NUMBER else (Kind.GARBLED, math.nan, "")
    if bound := _BOUND.fullmatch(text):
        above = bound[1].casefold() in (">", ">=", "≥", "более")
        if not above and _key(bound[2]) in _DETECTION_LIMITS:
            return Kind.NOT_DETECTED, math.nan, ""
        kind, number, unit = read_cell(bound[2], decimal_mark, grouped)
        if kind in (Kind.NUMBER, Kind.WITH_UNIT):
            return Kind.ABOVE if above else Kind.BELOW, number, unit
        return Kind.AMBIGUOUS if kind is Kind.AMBIGUOUS else Kind.GARBLED, math.nan, ""
    if text.startswith("#") or _key(text) in _STATES or text in ("?", r"\N"):
        return Kind.STATE, math.nan, ""
    if _key(text) in _NOT_DETECTED:
        return Kind.NOT_DETECTED, math.nan, ""
    if with_unit := _NUMBER_AND_UNIT.fullmatch(text):
        kind, number, _ = read_cell(with_unit[1], decimal_mark, grouped)
        if kind is Kind.NUMBER:
            return Kind.WITH_UNIT, number, with_unit[2]
    return Kind.GARBLED, math.nan, ""


@dataclass(frozen=True)
class Numbers:
    """A column read as numbers."""

    amounts: NDArray[np.float64]
    """The number in each cell, also where it is a bound or has a unit. NaN if there is none."""
    kinds: NDArray[np.uint8]
    """Each cell's `Kind`."""
    units: Labels | None
    """The unit written in each cell, if any cell has one."""

    @property
    def values(self) -> NDArray[np.float64]:
        """The plain numbers, and NaN for every other cell."""
        return np.where(self.kinds == Kind.NUMBER, self.amounts, np.nan)

    @property
    def problems(self) -> dict[int, str]:
        """Why each row that is neither blank nor a plain number is not."""
        return {row: self.reason(row) for row in np.flatnonzero(self.kinds > Kind.BLANK).tolist()}

    def reason(self, row: int) -> str:
        return _REASONS[Kind(int(self.kinds[row]))]


def few_plain_numbers(cells: Cells) -> Numbers | None:
    """The quick way for a short column of nothing but digits and plain decimal points. None for any other."""
    if cells.typed is not None or not 0 < len(cells) <= FEW_ROWS:
        return None
    texts = cells.listed
    joined = ";".join(texts)
    if not _ALL_PLAIN.fullmatch(joined) or joined.count(";") >= len(texts):
        return None
    if "." in joined and not _SURE_POINT.search(joined):
        return None
    return Numbers(np.array(list(map(float, texts))), np.zeros(len(texts), np.uint8), None)


def read_numbers(cells: Cells, settle: Callable[[pa.ChunkedArray], tuple[str | None, bool]]) -> Numbers:
    """`settle` is given the cells written as text, and returns `read_cell`'s last two arguments."""
    amounts = np.empty(len(cells)) if cells.typed is None else cells.typed.copy()
    waiting = np.ones(len(cells), np.bool_) if cells.typed is None else ~(np.abs(amounts) <= LARGEST_NUMBER)
    kinds, units = np.zeros(len(cells), np.uint8), None
    text = cells.text if waiting.all() else cells.where(waiting).text
    if len(text) == 0:
        return Numbers(amounts, kinds, units)
    mark, grouped = settle(text)
    # Arrow reads the plain cells, which are nearly all. The rest are read once for each distinct text.
    found = amounts if len(text) == len(cells) else np.empty(len(text))

    def read_block(start: int) -> None:
        found[start : start + _BLOCK_ROWS] = _plain_numbers(text.slice(start, _BLOCK_ROWS), mark)

    if len(text) <= _BLOCK_ROWS:
        read_block(0)
    else:
        with ThreadPoolExecutor(min(pa.cpu_count(), 4)) as pool:
            list(pool.map(read_block, range(0, len(text), _BLOCK_ROWS)))
    if found is not amounts:
        amounts[waiting] = found
    if (rest := np.isnan(amounts)).any():
        labels = cells.where(rest).labels
        read = [read_cell(cell, mark, grouped) for cell in labels.texts]
        kinds[rest] = np.array([kind for kind, _, _ in read], np.uint8)[labels.codes]
        amounts[rest] = np.array([number for _, number, _ in read])[labels.codes]
        if any(unit for _, _, unit in read):
            places = {"": 0}
            codes = np.zeros(len(cells), np.int32)
            codes[rest] = np.array([places.setdefault(unit, len(places)) for _, _, unit in read])[labels.codes]
            units = Labels(list(places), codes)
    return Numbers(amounts, kinds, units)


def _plain_numbers(text: pa.ChunkedArray, mark: str | None) -> NDArray[np.float64]:
    """The cells that are only digits and the decimal mark, and NaN for the others."""
    with suppress(pa.ArrowInvalid):  # as for `-` or `1.2.3`
        if (filled := _filled_with_digits(text, mark)) is not None:
            return _cast(text, filled, mark)
    is_plain = matching(text, r" *-?\d{1,30}" + (rf"(?:[{mark}]\d+)?(?:[eE][+-]?[0-6]?\d)? *" if mark else " *"))
    try:
        return _cast(text, is_plain, mark)
    except pa.ArrowInvalid:
        return _cast(pc.ascii_trim_whitespace(text), is_plain, mark)


def _filled_with_digits(text: pa.ChunkedArray, mark: str | None) -> Flags | None:
    """The cells that are not empty, if no cell has more than a few digits, signs and marks. It spares a pattern."""
    allowed, sizes = f"0123456789-{mark or ''}".encode(), []
    for chunk in filter(len, text.chunks):
        _, offsets, letters = chunk.buffers()
        edges = np.frombuffer(offsets, np.int32, len(chunk) + 1, chunk.offset * 4)
        sizes.append(np.diff(edges))
        if letters is None or sizes[-1].max() > 30 or bytes(letters[edges[0] : edges[-1]]).translate(None, allowed):
            return None
    return np.concatenate(sizes) > 0


def _cast(text: pa.ChunkedArray, which: Flags, mark: str | None) -> NDArray[np.float64]:
    plain = text if which.all() else text.filter(arrow_flags(which))
    read = numpy_of((pc.replace_substring(plain, ",", ".") if mark == "," else plain).cast(pa.float64()), np.float64)
    if len(read) == len(text):
        return read
    numbers = np.full(len(text), np.nan)
    numbers[which] = read
    return numbers
